import type { SchemaType } from '../schema-type.js';

export const abnf: SchemaType = {
  name: 'abnf',
  title: 'ABNF',
  tier: 'known',
  spec: 'https://www.rfc-editor.org/rfc/rfc5234',
  aliases: ['httpAbnf', 'rfc5234'],
};
