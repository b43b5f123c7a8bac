import type { SchemaType } from '../schema-type.js';

export const relaxNg: SchemaType = {
  name: 'relaxNg',
  title: 'RELAX NG',
  tier: 'known',
  spec: 'https://relaxng.org/spec-20011203.html',
  aliases: ['rng'],
  describes: ['xml'],
  layer: 'grammar',
  endings: ['.rng'],
  label: 'a RELAX NG schema',
  takes: ['xml'],
  syntaxes: ['xml', 'text'],
  xpointers: true,
  recognises: ({ root }) => root?.namespace === 'http://relaxng.org/ns/structure/1.0',
  adapter: () => import('./index.js'),
};
