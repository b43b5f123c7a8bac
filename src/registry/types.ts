import type { Language } from '../languages/language.js';
import type { BodyKind } from './media-types.js';

export interface SchemaType {
  readonly name: string;
  readonly title: string;
  readonly tier: 'official' | 'known' | 'user';
  readonly spec?: string;
  /** Earlier names, beyond those that differ from `name` only in letter case and punctuation. */
  readonly aliases?: readonly string[];
  /** The kinds of body that the language can describe. */
  readonly describes?: readonly BodyKind[];
  /** XML languages: whether it gives a document's structure or adds rules to one. */
  readonly layer?: 'grammar' | 'rules';
  /** File endings that no other language uses. */
  readonly extensions?: readonly string[];
  /** Absent while we can't process the type. */
  readonly adapter?: () => Promise<{ language: Language }>;
}

export const BUNDLED_TYPES: readonly SchemaType[] = [
  {
    name: 'jsonSchema',
    title: 'JSON Schema',
    tier: 'official',
    spec: 'https://json-schema.org/specification',
    describes: ['json', 'form', 'csv'],
    adapter: () => import('../languages/json-schema/index.js'),
  },
  {
    name: 'xmlSchema',
    title: 'XML Schema',
    tier: 'official',
    spec: 'https://www.w3.org/TR/xmlschema-1/',
    aliases: ['xsd', 'xsdSchema'],
    describes: ['xml'],
    layer: 'grammar',
    extensions: ['.xsd'],
    adapter: () => import('../languages/xsd/index.js'),
  },
  {
    name: 'schematron',
    title: 'Schematron',
    tier: 'known',
    spec: 'https://schematron.com/',
    aliases: ['sch', 'isoSchematron'],
    describes: ['xml'],
    layer: 'rules',
    extensions: ['.sch'],
    adapter: () => import('../languages/schematron/index.js'),
  },
  {
    name: 'relaxNg',
    title: 'RELAX NG',
    tier: 'known',
    spec: 'https://relaxng.org/spec-20011203.html',
    aliases: ['rng'],
    describes: ['xml'],
    layer: 'grammar',
    extensions: ['.rng'],
    adapter: () => import('../languages/relax-ng/index.js'),
  },
  {
    name: 'dtd',
    title: 'DTD',
    tier: 'known',
    spec: 'https://www.w3.org/TR/xml/#dt-doctype',
    aliases: ['xmlDtd'],
    describes: ['xml'],
    layer: 'grammar',
    adapter: () => import('../languages/dtd/index.js'),
  },
  {
    name: 'protobuf',
    title: 'Protobuf',
    tier: 'known',
    spec: 'https://protobuf.dev/reference/protobuf/proto3-spec/',
    aliases: ['proto', 'protocolBuffers'],
    describes: ['protobuf', 'json'],
    extensions: ['.proto'],
    adapter: () => import('../languages/protobuf/index.js'),
  },
  {
    name: 'avro',
    title: 'Avro',
    tier: 'known',
    spec: 'https://avro.apache.org/docs/1.12.0/specification/',
    aliases: ['avsc', 'apacheAvro'],
    describes: ['avro', 'json'],
    extensions: ['.avsc'],
    adapter: () => import('../languages/avro/index.js'),
  },
  {
    name: 'jtd',
    title: 'JSON Type Definition',
    tier: 'known',
    spec: 'https://www.rfc-editor.org/rfc/rfc8927',
    aliases: ['jsonTypeDefinition', 'jsonTypedef', 'rfc8927'],
    describes: ['json', 'form', 'csv'],
    adapter: () => import('../languages/jtd/index.js'),
  },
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
