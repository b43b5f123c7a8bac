import type { SchemaType } from '../schema-type.js';
import { isWsdl } from './read/wsdl.js';

export const xmlSchema: SchemaType = {
  name: 'xmlSchema',
  title: 'XML Schema',
  tier: 'official',
  spec: 'https://www.w3.org/TR/xmlschema-1/',
  aliases: ['xsd', 'xsdSchema'],
  describes: ['xml'],
  layer: 'grammar',
  endings: ['.xsd', '.wsdl'],
  label: 'an XML Schema',
  schemaFormats: ['application/xml', 'text/xml', 'application/xsd+xml'],
  takes: ['xml'],
  checksDeadline: true,
  syntaxes: ['xml', 'text'],
  xpointers: true,
  recognises: ({ root }) => root?.namespace === 'http://www.w3.org/2001/XMLSchema',
  resembles: ({ root }) => root !== undefined && isWsdl(root),
  discovery: { ending: '.xsd', load: () => import('./discovery.js') },
  comparer: () => import('./compare/index.js'),
  adapter: () => import('./index.js'),
};
