import { childOf } from '../../util/json.js';
import type { SchemaType } from '../schema-type.js';

export const jtd: SchemaType = {
  name: 'jtd',
  title: 'JSON Type Definition',
  tier: 'known',
  spec: 'https://www.rfc-editor.org/rfc/rfc8927',
  aliases: ['jsonTypeDefinition', 'jsonTypedef', 'rfc8927'],
  describes: ['json', 'form', 'csv'],
  syntaxes: ['json', 'text'],
  takes: ['data'],
  resembles: (sample) =>
    ['elements', 'optionalProperties', 'values', 'mapping'].some(
      (keyword) => childOf(sample.data(), keyword) !== undefined,
    ) && childOf(sample.data(), 'type') === undefined,
  adapter: () => import('./index.js'),
};
