import type { SchemaType } from '../schema-type.js';
import { GRAMMARS, SCHEMATRON, SVRL, XSL } from './namespaces.js';

/** In XML, or as an annotation in RELAX NG's compact syntax. */
function findRule(text: string): number {
  if (!SCHEMATRON.some((namespace) => text.includes(namespace))) return -1;
  return text.search(/<(?:[\w.-]+:)?rule\s[^>]*\bcontext\s*=|:rule\s*\[/);
}

export const schematron: SchemaType = {
  name: 'schematron',
  title: 'Schematron',
  tier: 'known',
  spec: 'https://schematron.com/',
  aliases: ['sch', 'isoSchematron'],
  describes: ['xml'],
  layer: 'rules',
  endings: ['.sch'],
  label: 'a Schematron schema',
  takes: ['xml'],
  syntaxes: ['xml', 'text'],
  xpointers: true,
  recognises: ({ root }) => SCHEMATRON.includes(root?.namespace ?? ''),
  // Compiled rules are refused with a hint at their source.
  resembles: ({ root, text }) => root?.namespace === XSL && text.includes(SVRL),
  asGuest: { fits: ({ root }) => GRAMMARS.includes(root?.namespace ?? ''), sign: '/schematron', find: findRule },
  adapter: () => import('./index.js'),
};
