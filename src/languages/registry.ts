import { abnf } from './abnf/type.js';
import { avro } from './avro/type.js';
import { csvw } from './csvw/type.js';
import { dfdl } from './dfdl/type.js';
import { dtd } from './dtd/type.js';
import { graphql } from './graphql/type.js';
import { jsonContentRules } from './jcr/type.js';
import { jsonSchema } from './json-schema/type.js';
import { jtd } from './jtd/type.js';
import { kwalify } from './kwalify/type.js';
import { protobuf } from './protobuf/type.js';
import { relaxNg } from './relax-ng/type.js';
import type { SchemaType } from './schema-type.js';
import { schematron } from './schematron/type.js';
import { sqlDdl } from './sql-ddl/type.js';
import { tableSchema } from './table-schema/type.js';
import { uriTemplate } from './uri-template/type.js';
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
  csvw,
  tableSchema,
  dfdl,
  graphql,
  abnf,
  uriTemplate,
  sqlDdl,
  kwalify,
  jsonContentRules,
  { name: 'schemaType', title: 'SchemaType', tier: 'known', spec: 'https://github.com/schematype' },
];
