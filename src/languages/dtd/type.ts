import type { SchemaType } from '../schema-type.js';

export const dtd: SchemaType = {
  name: 'dtd',
  title: 'DTD',
  tier: 'known',
  spec: 'https://www.w3.org/TR/xml/#dt-doctype',
  aliases: ['xmlDtd'],
  describes: ['xml'],
  layer: 'grammar',
  label: 'a DTD',
  takes: ['xml'],
  syntaxes: ['xml', 'text'],
  endings: ['.dtd'],
  recognises: ({ syntax, start }) => syntax === 'text' && start.startsWith('<!'),
  adapter: () => import('./index.js'),
};
