import type { SchemaType } from '../schema-type.js';
import { resemblesCompact } from './compact/recognise.js';

export const relaxNg: SchemaType = {
  name: 'relaxNg',
  title: 'RELAX NG',
  tier: 'known',
  spec: 'https://relaxng.org/spec-20011203.html',
  aliases: ['rng', 'rnc'],
  describes: ['xml'],
  layer: 'grammar',
  endings: ['.rng', '.rnc'],
  label: 'a RELAX NG schema',
  takes: ['xml'],
  syntaxes: ['xml', 'text'],
  xpointers: true,
  recognises: ({ root }) => root?.namespace === 'http://relaxng.org/ns/structure/1.0',
  resembles: resemblesCompact,
  adapter: () => import('./index.js'),
};
