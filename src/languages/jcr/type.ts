import type { SchemaType } from '../schema-type.js';

export const jsonContentRules: SchemaType = {
  name: 'jsonContentRules',
  title: 'JSON Content Rules',
  tier: 'known',
  spec: 'https://datatracker.ietf.org/doc/draft-newton-json-content-rules/',
  aliases: ['jcr'],
  describes: ['json'],
};
