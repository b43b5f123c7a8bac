import type { SchemaType } from '../schema-type.js';

export const jsonContentRules: SchemaType = {
  name: 'jsonContentRules',
  title: 'JSON Content Rules',
  tier: 'known',
  spec: 'https://datatracker.ietf.org/doc/draft-newton-json-content-rules/',
  aliases: ['jcr'],
  label: 'a JSON Content Rules ruleset',
  describes: ['json'],
  // Any JSON text is also a ruleset.
  syntaxes: ['text', 'json'],
  takes: ['data'],
  exactIntegers: true,
  endings: ['.jcr'],
  recognises: ({ start }) => /^(?:;.*[\r\n]\s*)*#\{?\s*jcr-version\s/.test(start.slice(0, 4000)),
  resembles: ({ syntax, text }) => syntax === 'text' && /^\$[a-z][\w-]* *=/im.test(text),
  adapter: () => import('./index.js'),
};
