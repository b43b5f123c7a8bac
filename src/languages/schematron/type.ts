import type { SchemaType } from '../schema-type.js';
import { GRAMMARS, SCHEMATRON, SVRL, XSL } from './namespaces.js';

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
  mayStandIn: ({ root }) => GRAMMARS.includes(root?.namespace ?? ''),
  adapter: () => import('./index.js'),
};
