import type { SchemaType } from '../schema-type.js';

export const sqlDdl: SchemaType = {
  name: 'sqlDdl',
  title: 'SQL DDL',
  tier: 'known',
  spec: 'https://www.iso.org/standard/76584.html',
  aliases: ['sql', 'ddl'],
};
