import type { SchemaType } from '../schema-type.js';
import { isKwalify, resemblesKwalify } from './recognise.js';

export const kwalify: SchemaType = {
  name: 'kwalify',
  title: 'Kwalify',
  tier: 'known',
  spec: 'https://rubygems.org/gems/kwalify',
  aliases: ['pykwalify'],
  label: 'a Kwalify schema',
  syntaxes: ['json', 'text'],
  endings: ['.kwalify.yaml', '.kwalify.yml', '.kwalify.json'],
  takes: ['data'],
  exactIntegers: true,
  describes: ['json'],
  recognises: (sample) => /mapping|sequence|schema;/.test(sample.text) && isKwalify(sample.data()),
  resembles: (sample) => resemblesKwalify(sample.data()),
  adapter: () => import('./index.js'),
};
