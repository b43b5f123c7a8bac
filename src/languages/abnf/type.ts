import type { SchemaType } from '../schema-type.js';
import { resemblesAbnf } from './recognise.js';

export const abnf: SchemaType = {
  name: 'abnf',
  title: 'ABNF',
  tier: 'known',
  spec: 'https://www.rfc-editor.org/rfc/rfc5234',
  aliases: ['httpAbnf', 'rfc5234'],
  label: 'an ABNF grammar',
  syntaxes: ['text'],
  endings: ['.abnf'],
  takes: ['text'],
  payloadEndings: ['.txt'],
  resembles: ({ text }) => resemblesAbnf(text),
  adapter: () => import('./index.js'),
};
