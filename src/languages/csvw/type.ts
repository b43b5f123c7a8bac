import { childOf } from '../../util/json.js';
import type { SchemaType } from '../schema-type.js';

export const csvw: SchemaType = {
  name: 'csvw',
  title: 'CSV on the Web',
  tier: 'known',
  spec: 'https://www.w3.org/TR/tabular-metadata/',
  label: 'CSV on the Web metadata',
  describes: ['csv'],
  syntaxes: ['json', 'text'],
  takes: ['text'],
  endings: ['.csv-metadata.json', '.csvw'],
  payloadEndings: ['.csv', '.tsv'],
  recognises: (sample) =>
    [childOf(sample.data(), '@context')]
      .flat()
      .some((context) => typeof context === 'string' && /^https?:\/\/www\.w3\.org\/ns\/csvw#?$/.test(context)),
  resembles: (sample) => childOf(sample.data(), 'tableSchema') !== undefined,
  adapter: () => import('./index.js'),
};
