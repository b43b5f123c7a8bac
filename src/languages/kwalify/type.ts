import type { SchemaType } from '../schema-type.js';

export const kwalify: SchemaType = {
  name: 'kwalify',
  title: 'Kwalify',
  tier: 'known',
  spec: 'https://rubygems.org/gems/kwalify',
};
