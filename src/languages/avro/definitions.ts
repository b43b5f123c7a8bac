import { isList, isObject, parsePointer, type JsonObject, type JsonPath } from '../../util/json.js';
import { InvalidTarget, type FailureOptions } from '../../engines/issues/failures.js';
import { readSource } from '../../engines/text/data-source.js';
import { truePlace, type LinePlace, type Resource } from '../../load/resource.js';
import { isPrimitive, NAMED_KINDS, namespaceOf, qualify, type AvroFile, type Definition, type Place } from './model.js';

export function pathOf(pointer: string): JsonPath {
  return parsePointer(pointer)!.map((step) => (/^\d+$/.test(step) ? Number(step) : step));
}

/** For an inline schema, the place is in the document that holds it. */
export function placeOf({ file: { resource, source }, pointer }: Place): LinePlace {
  return truePlace(resource, { url: source.url, line: source.lineOf(pathOf(pointer)) });
}

export function fail(at: Place, message: string, options?: FailureOptions): never {
  const { url, line } = placeOf(at);
  throw new InvalidTarget(message, url, line, options);
}

function definedName({ type, name, namespace }: JsonObject, outer: string): string | undefined {
  if (!NAMED_KINDS.includes(type as string) || typeof name !== 'string') return undefined;
  return qualify(name, typeof namespace === 'string' ? namespace : outer);
}

/** The definitions at and below a place. It judges nothing, so that a fault harms only those who need that part. */
export function definitionsIn(file: AvroFile, root: unknown, rootPointer = '', rootNamespace = ''): Definition[] {
  const found: Definition[] = [];
  const visit = (node: unknown, pointer: string, outer: string): void => {
    if (isList(node)) node.forEach((branch, index) => visit(branch, `${pointer}/${index}`, outer));
    if (!isObject(node)) return;
    if (node.type === 'array') visit(node.items, `${pointer}/items`, outer);
    if (node.type === 'map') visit(node.values, `${pointer}/values`, outer);
    const name = definedName(node, outer);
    if (name === undefined) return;
    found.push({ file, pointer, name, node, outer });
    for (const [index, field] of isList(node.fields) ? node.fields.entries() : []) {
      if (isObject(field)) visit(field.type, `${pointer}/fields/${index}/type`, namespaceOf(name));
    }
  };
  visit(root, rootPointer, rootNamespace);
  return found;
}

export function readFile(resource: Resource): AvroFile {
  // Avro's own parser allows comments, and many files start with a licence in one.
  const source = readSource(resource, { comments: true });
  const file = { resource, source, definitions: new Map<string, Definition>() };
  for (const definition of definitionsIn(file, source.data)) {
    if (!file.definitions.has(definition.name)) file.definitions.set(definition.name, definition);
  }
  return file;
}

function outline(node: unknown, namespace: string): unknown {
  if (typeof node === 'string') return isPrimitive(node) ? node : qualify(node, namespace);
  if (isList(node)) return node.map((branch) => outline(branch, namespace));
  if (!isObject(node)) return null;
  if (node.type === 'array') return { items: outline(node.items, namespace) };
  if (node.type === 'map') return { values: outline(node.values, namespace) };
  return definedName(node, namespace) ?? outline(node.type, namespace);
}

/** The same for two definitions that take the same payloads. The named types within count by name only. */
export function signatureOf({ node, name }: Definition): string {
  const fields = (isList(node.fields) ? node.fields : [])
    .filter(isObject)
    .map((field) => [field.name, outline(field.type, namespaceOf(name)), field.default !== undefined]);
  return JSON.stringify([node.type, node.size, node.symbols, fields]);
}
