import { fileName } from '../../load/urls.js';
import { childOf, formatPointer, isObject, kindOf, parsePointer, valueAt, type JsonPath } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import { namesOf, nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { Declaration } from '../../engines/contract/language.js';
import { UnresolvedFragment } from '../../engines/issues/failures.js';
import { looksLikeSchema } from './keywords.js';
import type { Reference, Schema } from './model.js';
import { buildTree } from './tree.js';

const CONTAINERS = [['$defs'], ['definitions'], ['components', 'schemas'], []];

function rawValueOf({ tree, path, value }: Schema): unknown {
  return path.length === 0 ? tree.file.source.data : value;
}

function nameOf({ tree, path, base }: Schema): string {
  const file = fileName(tree.file.source.url);
  return path.length === 0 ? file : `the subschema of ${file} whose id is ${quote(fileName(base.uri))}`;
}

/** The pointer to a definition with this name, or nearly. Names of anything but schemas stay unsaid. */
function definitionNear(root: Schema, name: string): string | undefined {
  for (const container of CONTAINERS) {
    const members = valueAt(rawValueOf(root), container);
    if (!isObject(members)) continue;
    const match = nearest(name, namesOf(members));
    if (match !== undefined && looksLikeSchema(members[match])) return formatPointer([...container, match]);
  }
  return undefined;
}

function keyNear(value: unknown, segment: string): string | undefined {
  if (childOf(value, segment) !== undefined) return segment;
  return isObject(value) ? nearest(segment, namesOf(value)) : undefined;
}

function pointerNear(root: Schema, path: readonly string[]): string | undefined {
  if (path.join('/') === '') return '';
  let value = rawValueOf(root);
  const repaired: string[] = [];
  for (const segment of path) {
    const key = keyNear(value, segment);
    if (key === undefined) return definitionNear(root, path.at(-1)!);
    repaired.push(key);
    value = childOf(value, key);
  }
  return looksLikeSchema(value) ? formatPointer(repaired) : undefined;
}

/** Follows keywords as far as they lead to subschemas. */
function descend(root: Schema, path: readonly string[]): { schema: Schema; rest: readonly string[] } {
  let schema = root;
  let index = 0;
  while (index < path.length) {
    const child = schema.children.get(path[index]!);
    const member = path[index + 1];
    const next = child instanceof Map ? member !== undefined && child.get(member) : child;
    if (!next) break;
    index += child instanceof Map ? 2 : 1;
    schema = next;
  }
  return { schema, rest: path.slice(index) };
}

function atPointer(root: Schema, path: readonly string[], isReference: boolean): Schema {
  const { schema, rest } = descend(root, path);
  const [keyword] = rest;
  if (keyword === undefined) return schema;
  const value = valueAt(rawValueOf(schema), rest);
  const pointer = quote(`#${formatPointer(path)}`);
  if (value === undefined) {
    const options = { subject: formatPointer(path), suggestion: pointerNear(root, path) };
    throw new UnresolvedFragment(`Nothing at ${pointer} in ${nameOf(root)}.`, options);
  }
  // In AsyncAPI, generators refer to the object that pairs a schema with its format.
  const format = schema.tree.file.otherContent === undefined ? undefined : childOf(value, 'schemaFormat');
  if (typeof format === 'string' && /schema\+|openapi|asyncapi/.test(format))
    return atPointer(root, [...path, 'schema'], isReference);
  const holdsSchemas = schema.children.has(keyword);
  const isData = rawValueOf(schema) === schema.value && schema.dialect.keywords.has(keyword);
  // Validators follow a `$ref` to any object in a schema, so it is given the benefit of the doubt.
  const isTrusted = isReference && schema.tree.file.otherContent === undefined;
  const isSchema = isTrusted ? isObject(value) || (typeof value === 'boolean' && !isData) : looksLikeSchema(value);
  if (holdsSchemas || !isSchema || (isData && !isReference)) {
    const what = holdsSchemas && rest.length === 1 ? 'a collection of schemas' : kindOf(value);
    throw new UnresolvedFragment(`${pointer} in ${nameOf(root)} is ${what}, not a schema.`);
  }
  const place: JsonPath = [...schema.path, ...rest];
  schema.outlying ??= new Map<unknown, Schema>();
  return memo(schema.outlying, value, () => buildTree(schema.tree.file, value, place, schema.dialect, schema.base));
}

function anchorsOf({ base, tree }: Schema): string[] {
  const prefix = `${base.uri}#`;
  base.anchors ??= [...tree.names.keys()]
    .filter((key) => key.startsWith(prefix))
    .map((key) => key.slice(prefix.length));
  return base.anchors;
}

function atAnchor(root: Schema, name: string, reference?: Reference): Schema {
  const prefix = `${root.base.uri}#`;
  const own = reference?.from.tree.file === root.tree.file ? reference.from.tree.names.get(prefix + name) : undefined;
  const named = (own ?? root.tree.names.get(prefix + name) ?? []).filter(({ base }) => base === root.base);
  if (named.length === 1) return named[0]!;
  if (named.length > 1) {
    const places = named.slice(0, 3).map(({ path }) => quote(`#${formatPointer(path)}`));
    throw new UnresolvedFragment(`${quote(name)} names several schemas in ${nameOf(root)}: ${places.join(', ')}.`);
  }
  const embedded = root.path.length === 0 ? root.tree.anchored.get(name) : undefined;
  const near = embedded ? formatPointer(embedded.path) : (nearest(name, anchorsOf(root)) ?? definitionNear(root, name));
  throw new UnresolvedFragment(`No anchor ${quote(name)} in ${nameOf(root)}.`, { subject: name, suggestion: near });
}

/** The schema that a decoded fragment selects below `root`, for a location or else for `reference`. */
export function locate(root: Schema, fragment: string, reference?: Reference): Schema {
  const path = parsePointer(fragment);
  return path ? atPointer(root, path, reference !== undefined) : atAnchor(root, fragment, reference);
}

/** The pointers to a file's definitions, and its anchors. */
export function fragmentsIn(root: Schema): string[] {
  const pointers = CONTAINERS.filter((container) => container.length > 0).flatMap((container) => {
    const members = valueAt(rawValueOf(root), container);
    return isObject(members) ? Object.keys(members).map((name) => formatPointer([...container, name])) : [];
  });
  return [...pointers, ...anchorsOf(root)];
}

export function declarationOf({ tree, path, value }: Schema): Declaration {
  const { source } = tree.file;
  const texts = ['title', 'description']
    .map((keyword) => childOf(value, keyword))
    .filter((text) => typeof text === 'string');
  return { url: source.url, line: source.lineOf(path), documentation: texts.join('\n\n') || undefined };
}
