import type { SchemaType } from '../schema-type.js';

const FIRST_STATEMENT =
  /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:syntax\s*=\s*["']proto[23]|edition\s*=\s*["']\d{4})["']\s*;/;

export const protobuf: SchemaType = {
  name: 'protobuf',
  title: 'Protobuf',
  tier: 'known',
  spec: 'https://protobuf.dev/reference/protobuf/proto3-spec/',
  aliases: ['proto', 'protocolBuffers'],
  describes: ['protobuf', 'json'],
  endings: ['.proto'],
  label: 'a Protobuf file',
  schemaFormats: ['application/vnd.google.protobuf', 'application/x-protobuf', 'application/protobuf'],
  registryType: 'PROTOBUF',
  syntaxes: ['json', 'text'],
  comments: /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|(\/\/.*|\/\*[^]*?(?:\*\/|$))/g,
  takes: ['data', 'bytes'],
  checksDeadline: true,
  payloadEndings: ['.pb', '.binpb', '.bin'],
  exactIntegers: true,
  recognises: ({ text }) => FIRST_STATEMENT.test(text),
  resembles: ({ text }) => /^\s*message\s+\w+\s*\{/m.test(text),
  comparer: () => import('./compare/index.js'),
  adapter: () => import('./index.js'),
};
