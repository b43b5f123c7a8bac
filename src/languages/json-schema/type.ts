import { childOf } from '../../util/json.js';
import type { SchemaType } from '../schema-type.js';

export const jsonSchema: SchemaType = {
  name: 'jsonSchema',
  title: 'JSON Schema',
  tier: 'official',
  spec: 'https://json-schema.org/specification',
  describes: ['json', 'form', 'csv'],
  label: 'a JSON Schema',
  syntaxes: ['json', 'text'],
  takes: ['data'],
  exactIntegers: true,
  recognises: (sample) => String(childOf(sample.data(), '$schema')).includes('json-schema.org/'),
  adapter: () => import('./index.js'),
};
