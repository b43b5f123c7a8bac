import type { SchemaType } from '../schema-type.js';

export const uriTemplate: SchemaType = {
  name: 'uriTemplate',
  title: 'URI Template',
  tier: 'known',
  spec: 'https://www.rfc-editor.org/rfc/rfc6570',
  aliases: ['rfc6570'],
};
