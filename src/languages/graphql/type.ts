import type { SchemaType } from '../schema-type.js';

export const graphql: SchemaType = {
  name: 'graphql',
  title: 'GraphQL',
  tier: 'known',
  spec: 'https://spec.graphql.org/',
};
