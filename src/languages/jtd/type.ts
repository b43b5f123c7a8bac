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
  adapter: () => import('./index.js'),
};
