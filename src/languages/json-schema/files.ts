import { createRequire } from 'node:module';
import { decodeText } from '../../load/encoding.js';
import type { Resource } from '../../load/resource.js';
import { isObject, kindOf, type JsonObject, type JsonPath } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import { readSource, type DataSource } from '../../engines/text/data-source.js';
import type { Edition } from '../../engines/json-schema/dialect.js';
import { InvalidTarget, WrongLanguage } from '../../engines/issues/failures.js';
import { DRAFT_4_META_SCHEMA } from './draft-04.js';
import { assumedDraft, DRAFTS, editionShownBy, type Draft } from './drafts.js';
import { isKeyword } from './keywords.js';
import type { Schema, SchemaFile } from './model.js';
import { buildTree, draftNamedBy } from './tree.js';

interface Reading {
  readonly file: SchemaFile;
  /** Declared, or shown by its keywords. */
  readonly draft?: Draft;
  readonly roots: Map<string, Schema>;
}

const META_SCHEMAS = [
  [/^(draft-0[67])\/schema$/, 'ajv/dist/refs/json-schema-$1.json'],
  [/^draft\/(2019-09|2020-12)\/schema$/, 'ajv/dist/refs/json-schema-$1/schema.json'],
  [
    /^draft\/(2019-09|2020-12)\/(meta\/(?:core|applicator|validation|meta-data|content))$/,
    'ajv/dist/refs/json-schema-$1/$2.json',
  ],
  [/^draft\/2019-09\/meta\/format$/, 'ajv/dist/refs/json-schema-2019-09/meta/format.json'],
  [/^draft\/2020-12\/(meta\/(?:unevaluated|format-annotation))$/, 'ajv/dist/refs/json-schema-2020-12/$1.json'],
  [/^schema$/, 'ajv/dist/refs/json-schema-2020-12/schema.json'],
] as const;

/** The published meta-schema at this path of json-schema.org. Most are the copies that come with ajv. */
function metaSchemaData(name: string): JsonObject | undefined {
  if (name === 'draft-04/schema') return DRAFT_4_META_SCHEMA;
  for (const [pattern, module] of META_SCHEMAS) {
    if (pattern.test(name)) return createRequire(import.meta.url)(name.replace(pattern, module)) as JsonObject;
  }
  return undefined;
}

function readMetaSchema(uri: string, name: string): Schema | undefined {
  const data = metaSchemaData(name);
  if (!data) return undefined;
  const fail = (_: JsonPath, message: string): never => {
    throw new InvalidTarget(message, uri);
  };
  const source: DataSource = { data, url: uri, lineOf: () => 1, exact: (_, value) => value, fail };
  return buildTree({ source, origin: 'bundled' }, data, [], draftNamedBy(data.$schema, uri)!);
}

/** A schema in YAML may also be served as plain text, under a name that doesn't say so. */
function readJsonOrYaml(resource: Resource): DataSource {
  try {
    return readSource(resource);
  } catch (error) {
    const showsYaml = /^["']?(\$schema|\$id|\$ref|\$defs|definitions|type|properties|allOf|anyOf|oneOf)["']?:\s/m;
    if (!(error instanceof WrongLanguage) || !showsYaml.test(decodeText(resource))) throw error;
    return readSource({ ...resource, contentType: `application/yaml; ${resource.contentType ?? ''}` });
  }
}

function isDescription(data: JsonObject): boolean {
  return ['openapi', 'swagger'].some((key) => /^(string|number)$/.test(typeof data[key]));
}

function dialectOf({ openapi, jsonSchemaDialect }: JsonObject, url: string): Draft {
  if (!/^3\.[1-9]/.test(String(openapi))) return assumedDraft(4);
  return draftNamedBy(jsonSchemaDialect, url) ?? { ...DRAFTS[2020], isOpenApi: true };
}

function otherContentOf(data: unknown): string | undefined {
  if (typeof data === 'string') return 'plain text';
  if (!isObject(data)) return typeof data === 'boolean' ? undefined : `a document that holds ${kindOf(data)}`;
  if (isDescription(data)) return 'an OpenAPI description';
  if (typeof data.asyncapi === 'string') return 'an AsyncAPI document';
  const keys = Object.keys(data);
  return keys.length > 0 && !keys.some(isKeyword) ? 'a document without any JSON Schema keyword' : undefined;
}

function draftOf({ data, url }: DataSource): Draft | undefined {
  if (!isObject(data)) return undefined;
  const declared = isDescription(data) ? dialectOf(data, url) : draftNamedBy(data.$schema, url);
  const shown = declared || 'asyncapi' in data ? undefined : editionShownBy(data);
  return shown === undefined ? declared : assumedDraft(shown);
}

function read(resource: Resource): Reading {
  const source = readJsonOrYaml(resource);
  const origin = resource.file !== undefined || source.url.startsWith('file:') ? 'local' : 'remote';
  const file: SchemaFile = { source, origin, imports: resource.imports, otherContent: otherContentOf(source.data) };
  return { file, draft: draftOf(source), roots: new Map() };
}

/** Each file is read and checked once, however many targets import it. */
class SchemaFiles {
  readonly #metaSchemas = new Map<string, Schema | undefined>();
  readonly #readings = new WeakMap<Resource, Reading>();

  metaSchemaAt(uri: string): Schema | undefined {
    const name = /^https?:\/\/json-schema\.org\/(.*)/.exec(uri)?.[1];
    return name === undefined ? undefined : memo(this.#metaSchemas, name, () => readMetaSchema(uri, name));
  }

  /** The root schema of a file. A file that shows no draft is taken to be in that of its `importer`, unless a format `named` one. */
  rootOf(resource: Resource, importer?: Edition, named?: Draft): Schema {
    const { file, draft: own, roots } = memo(this.#readings, resource, () => read(resource));
    const draft = (own && !own.assumed ? own : named) ?? own ?? assumedDraft(importer ?? 2020);
    const value = file.otherContent === undefined ? file.source.data : {};
    // From 2019-09 on, the specification has an import of an earlier draft keep that draft's meaning.
    const borrowsUpTo = importer !== undefined && importer >= 2019 && importer > draft.edition ? 7 : undefined;
    return memo(roots, `${draft.edition} ${draft.isOpenApi} ${borrowsUpTo}`, () =>
      buildTree(file, value, [], { ...draft, borrowsUpTo }),
    );
  }
}

export const schemaFiles = (): SchemaFiles => new SchemaFiles();
