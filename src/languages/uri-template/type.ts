import type { SchemaType } from '../schema-type.js';

export const uriTemplate: SchemaType = {
  name: 'uriTemplate',
  title: 'URI Template',
  tier: 'known',
  spec: 'https://www.rfc-editor.org/rfc/rfc6570',
  aliases: ['rfc6570'],
  label: 'a URI Template',
  syntaxes: ['text'],
  endings: ['.uritemplate'],
  takes: ['text'],
  payloadEndings: ['.txt'],
  resembles: ({ start }) => /^[^\s"{}]*\{[+#./;?&]?\w[^\s"]*\s*$/.test(start) && start.includes('}'),
  adapter: () => import('./index.js'),
};
