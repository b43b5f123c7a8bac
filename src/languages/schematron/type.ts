import type { SchemaType } from '../schema-type.js';

const NAMESPACES = ['http://purl.oclc.org/dsdl/schematron', 'http://www.ascc.net/xml/schematron'];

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
  recognises: ({ root }) => NAMESPACES.includes(root?.namespace ?? ''),
  adapter: () => import('./index.js'),
};
