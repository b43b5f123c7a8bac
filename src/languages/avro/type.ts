import { isList, isObject } from '../../util/json.js';
import type { SchemaType } from '../schema-type.js';
import { embedding } from './embedding.js';

function isAvro(data: unknown): boolean {
  if (isList(data)) return data.some(isAvro);
  if (!isObject(data) || typeof data.name !== 'string') return false;
  return (data.type === 'record' && isList(data.fields)) || (data.type === 'enum' && isList(data.symbols));
}

export const avro: SchemaType = {
  name: 'avro',
  title: 'Avro',
  tier: 'known',
  spec: 'https://avro.apache.org/docs/1.12.0/specification/',
  aliases: ['avsc', 'apacheAvro'],
  describes: ['avro', 'json'],
  endings: ['.avsc'],
  label: 'an Avro schema',
  schemaFormats: [
    'application/vnd.apache.avro',
    'application/vnd.apache.avro+json',
    'application/vnd.apache.avro+yaml',
  ],
  registryType: 'AVRO',
  syntaxes: ['json', 'text'],
  takes: ['data', 'bytes'],
  checksDeadline: true,
  payloadEndings: ['.avro', '.bin'],
  exactIntegers: true,
  recognises: (sample) => isAvro(sample.data()),
  embedding,
  comparer: () => import('./compare.js'),
  adapter: () => import('./index.js'),
};
