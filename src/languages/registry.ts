import { avro } from './avro/type.js';
import { dtd } from './dtd/type.js';
import { jsonSchema } from './json-schema/type.js';
import { jtd } from './jtd/type.js';
import { protobuf } from './protobuf/type.js';
import { relaxNg } from './relax-ng/type.js';
import type { SchemaType } from './schema-type.js';
import { schematron } from './schematron/type.js';
import { xmlSchema } from './xsd/type.js';

/** When several recognise one file, the later is the more specific. */
export const BUNDLED_TYPES: readonly SchemaType[] = [
  jsonSchema,
  xmlSchema,
  schematron,
  relaxNg,
  dtd,
  protobuf,
  avro,
  jtd,
  {
    name: 'csvw',
    title: 'CSV on the Web',
    tier: 'known',
    spec: 'https://www.w3.org/TR/tabular-metadata/',
    describes: ['csv'],
  },
  {
    name: 'tableSchema',
    title: 'Table Schema',
    tier: 'known',
    spec: 'https://specs.frictionlessdata.io/table-schema/',
  },
  { name: 'dfdl', title: 'DFDL', tier: 'known', spec: 'https://ogf.org/documents/GFD.240.pdf' },
  { name: 'graphql', title: 'GraphQL', tier: 'known', spec: 'https://spec.graphql.org/' },
  {
    name: 'abnf',
    title: 'ABNF',
    tier: 'known',
    spec: 'https://www.rfc-editor.org/rfc/rfc5234',
    aliases: ['httpAbnf', 'rfc5234'],
  },
  {
    name: 'uriTemplate',
    title: 'URI Template',
    tier: 'known',
    spec: 'https://www.rfc-editor.org/rfc/rfc6570',
    aliases: ['rfc6570'],
  },
  {
    name: 'sqlDdl',
    title: 'SQL DDL',
    tier: 'known',
    spec: 'https://www.iso.org/standard/76584.html',
    aliases: ['sql', 'ddl'],
  },
  { name: 'kwalify', title: 'Kwalify', tier: 'known', spec: 'https://rubygems.org/gems/kwalify' },
  {
    name: 'jsonContentRules',
    title: 'JSON Content Rules',
    tier: 'known',
    spec: 'https://datatracker.ietf.org/doc/draft-newton-json-content-rules/',
    aliases: ['jcr'],
    describes: ['json'],
  },
  { name: 'schemaType', title: 'SchemaType', tier: 'known', spec: 'https://github.com/schematype' },
];
