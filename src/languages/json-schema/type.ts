import { childOf } from '../../util/json.js';
import type { SchemaType } from '../schema-type.js';

const KEYWORDS =
  `$schema $id $ref $defs definitions type properties patternProperties additionalProperties required items
  prefixItems enum const pattern format minimum maximum minLength maxLength allOf anyOf oneOf not if`.split(/\s+/);

export const jsonSchema: SchemaType = {
  name: 'jsonSchema',
  title: 'JSON Schema',
  tier: 'official',
  spec: 'https://json-schema.org/specification',
  describes: ['json', 'form', 'csv'],
  label: 'a JSON Schema',
  schemaFormats: [
    'application/schema+json',
    'application/schema+yaml',
    'application/vnd.oai.openapi',
    'application/vnd.oai.openapi+json',
    'application/vnd.oai.openapi+yaml',
  ],
  registryType: 'JSON',
  syntaxes: ['json', 'text'],
  takes: ['data'],
  exactIntegers: true,
  checksDeadline: true,
  recognises: (sample) => String(childOf(sample.data(), '$schema')).includes('json-schema.org/'),
  resembles: (sample) => KEYWORDS.some((keyword) => childOf(sample.data(), keyword) !== undefined),
  embedding: { followsRefs: true },
  comparer: () => import('./compare/index.js'),
  adapter: () => import('./index.js'),
};
