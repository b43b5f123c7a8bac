import { childOf, isList } from '../../util/json.js';
import type { SchemaType } from '../schema-type.js';

const PROFILE = /(datapackage\.org|frictionlessdata\.io)\/.*(table-?schema|data-?package|data-?resource)/;

/** Avro's records have `fields` too, but always with a `type` beside them. */
function hasFields(data: unknown): boolean {
  return isList(childOf(data, 'fields')) && !['record', 'error'].includes(childOf(data, 'type') as string);
}

function holdsSchema(data: unknown): boolean {
  const resources = childOf(data, 'resources');
  return (isList(resources) ? resources : [data]).some((resource) => {
    const schema = childOf(resource, 'schema');
    return hasFields(schema) || (typeof schema === 'string' && childOf(resource, 'path') !== undefined);
  });
}

export const tableSchema: SchemaType = {
  name: 'tableSchema',
  title: 'Table Schema',
  tier: 'known',
  spec: 'https://specs.frictionlessdata.io/table-schema/',
  label: 'a Table Schema',
  describes: ['csv', 'json', 'form'],
  syntaxes: ['json', 'text'],
  takes: ['text', 'data'],
  exactIntegers: true,
  payloadEndings: ['.csv', '.tsv'],
  recognises(sample) {
    const data = sample.data();
    const profile = childOf(data, '$schema');
    if (typeof profile === 'string') return PROFILE.test(profile) && (hasFields(data) || holdsSchema(data));
    return hasFields(data) && ['primaryKey', 'missingValues', 'foreignKeys'].some((key) => childOf(data, key));
  },
  resembles: (sample) => hasFields(sample.data()) || holdsSchema(sample.data()),
  adapter: () => import('./index.js'),
};
