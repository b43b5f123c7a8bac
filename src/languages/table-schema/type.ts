import type { SchemaType } from '../schema-type.js';

export const tableSchema: SchemaType = {
  name: 'tableSchema',
  title: 'Table Schema',
  tier: 'known',
  spec: 'https://specs.frictionlessdata.io/table-schema/',
};
