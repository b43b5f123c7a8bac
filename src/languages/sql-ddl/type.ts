import type { SchemaType } from '../schema-type.js';

export const sqlDdl: SchemaType = {
  name: 'sqlDdl',
  title: 'SQL DDL',
  tier: 'known',
  spec: 'https://www.iso.org/standard/76584.html',
  aliases: ['sql', 'ddl'],
  label: 'an SQL script',
  describes: ['csv', 'json', 'form'],
  syntaxes: ['text'],
  comments: /"[^"]*"|'[^']*'|(--.*|\/\*[^]*?(?:\*\/|$))/g,
  takes: ['text', 'data'],
  exactIntegers: true,
  endings: ['.sql', '.ddl'],
  payloadEndings: ['.csv', '.tsv'],
  resembles: ({ syntax, text }) => syntax === 'text' && /^[ \t]*create\s+table\s/im.test(text),
  adapter: () => import('./index.js'),
};
