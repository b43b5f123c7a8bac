// Writes the descriptions that the benchmark lints. Each planted fault is a misspelt `type`, which every peer can find.
import fs from 'node:fs';
import path from 'node:path';
import { dump } from 'js-yaml';

export const KEYWORD = 'x-oas-draft-alternativeSchema';
const FAULT_EVERY = 50;
const DRAFT_7 = 'http://json-schema.org/draft-07/schema#';

export const alternative = (type, location) => ({ [KEYWORD]: { type, location } });
export const refTo = (name) => ({ $ref: `#/components/schemas/${name}` });

export function description(schemas, paths = {}) {
  return { openapi: '3.0.3', info: { title: 'Benchmark', version: '1' }, paths, components: { schemas } };
}

export function write(dir, name, content) {
  const file = path.join(dir, name);
  const serialize = name.endsWith('.yaml')
    ? (data) => dump(data, { noRefs: true })
    : (data) => JSON.stringify(data, null, 2);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, typeof content === 'string' ? content : serialize(content));
}

/** Gives every component schema an alternative, a definition of its own in one JSON Schema. Returns the faults. */
function linkSchemas(dir, api, target) {
  const schemas = Object.entries(api.components.schemas);
  const definitions = Object.fromEntries(schemas.map(([name, { required }]) => [name, { title: name, required }]));
  write(dir, target, { $schema: DRAFT_7, definitions });
  for (const [index, [name, schema]] of schemas.entries()) {
    Object.assign(
      schema,
      alternative(index % FAULT_EVERY === 0 ? 'jsonShema' : 'jsonSchema', `${target}#/definitions/${name}`),
    );
  }
  return Math.ceil(schemas.length / FAULT_EVERY);
}

function gitHub(dir) {
  const api = JSON.parse(
    fs.readFileSync(path.join(dir, 'node_modules/@octokit/openapi/generated/api.github.com.json'), 'utf8'),
  );
  const faults = linkSchemas(dir, api, 'github.schema.json');
  return ['json', 'yaml'].map((syntax) => {
    write(dir, `github.${syntax}`, api);
    return { id: syntax, name: `GitHub, ${syntax.toUpperCase()}`, files: [`github.${syntax}`], faults };
  });
}

function operation(id, mediaType, schema) {
  const content = { [mediaType]: { schema: refTo(schema) } };
  return { operationId: id, requestBody: { content }, responses: { 200: { description: 'Done', content } } };
}

function small(dir) {
  const names = ['Pet', 'Order', 'User', 'Tag', 'Category', 'Problem'];
  const properties = {
    id: { type: 'integer' },
    name: { type: 'string' },
    tags: { type: 'array', items: refTo('Tag') },
  };
  const api = description(
    Object.fromEntries(names.map((name) => [name, { type: 'object', required: ['name'], properties }])),
    Object.fromEntries(names.map((name) => [`/${name}`, { post: operation(`add${name}`, 'application/json', name) }])),
  );
  const faults = linkSchemas(dir, api, 'pets.schema.json');
  write(dir, 'pets.yaml', api);
  return { id: 'small', name: 'Petstore-sized YAML', files: ['pets.yaml'], faults };
}

export function sharingUbl(dir, ubl) {
  const documents = ['Invoice', 'CreditNote', 'Order'];
  const files = Array.from({ length: 200 }, (_, index) => {
    const name = documents[index % documents.length];
    const target = path.relative(path.join(dir, 'ubl'), path.join(ubl, `xsd/maindoc/UBL-${name}-2.1.xsd`));
    const schema = alternative(index % FAULT_EVERY === 0 ? 'xmlShema' : 'xmlSchema', `${target}#${name}`);
    write(
      dir,
      `ubl/${index}.yaml`,
      description({ [name]: schema }, { '/': { post: operation('send', 'application/xml', name) } }),
    );
    return `ubl/${index}.yaml`;
  });
  return { id: 'ubl', name: '200 descriptions sharing UBL', files, faults: files.length / FAULT_EVERY };
}

export function writeInputs(dir, corpus) {
  return [...gitHub(dir), small(dir), ...(corpus ? [sharingUbl(dir, path.join(corpus, 'ubl-2.1'))] : [])];
}
