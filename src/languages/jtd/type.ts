import { childOf } from '../../util/json.js';
import type { SchemaType } from '../schema-type.js';
import { isPlainlyJtd } from './recognise.js';

export const jtd: SchemaType = {
  name: 'jtd',
  title: 'JSON Type Definition',
  tier: 'known',
  spec: 'https://www.rfc-editor.org/rfc/rfc8927',
  aliases: ['jsonTypeDefinition', 'jsonTypedef', 'rfc8927'],
  describes: ['json', 'form', 'csv'],
  syntaxes: ['json', 'text'],
  takes: ['data'],
  checksDeadline: true,
  label: 'a JSON Type Definition',
  // Many JTD files are well-formed JSON Schema too, with another meaning, so their name has to tell.
  endings: ['.jtd', '.jtd.json', '.jtd.yaml', '.jtd.yml'],
  recognises: (sample) => isPlainlyJtd(sample.data()),
  resembles: (sample) =>
    ['elements', 'optionalProperties', 'values', 'mapping'].some(
      (keyword) => childOf(sample.data(), keyword) !== undefined,
    ) && childOf(sample.data(), 'type') === undefined,
  adapter: () => import('./index.js'),
};
