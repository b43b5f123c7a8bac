import type { SchemaType } from '../schema-type.js';
import { introspectionIn, resemblesGraphql } from './recognise.js';

export const graphql: SchemaType = {
  name: 'graphql',
  title: 'GraphQL',
  tier: 'known',
  spec: 'https://spec.graphql.org/',
  label: 'a GraphQL schema',
  syntaxes: ['text'],
  endings: ['.graphql', '.graphqls', '.gql'],
  takes: ['data', 'text'],
  payloadEndings: ['.graphql', '.gql'],
  payloadsShare: true,
  describes: ['json'],
  recognises: (sample) => sample.syntax === 'json' && introspectionIn(sample.data()) !== undefined,
  // Protobuf has enums too, but no other of these.
  resembles: ({ text }) => resemblesGraphql(text) && !/^[ \t]*message\s+\w+\s*\{/m.test(text),
  comparer: () => import('./compare/index.js'),
  adapter: () => import('./index.js'),
};
