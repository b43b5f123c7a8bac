// Schemas that are written in the document, as targets whose faults have the document's own lines.
import type { SchemaType } from '../../languages/schema-type.js';
import { MAX_DEPTH } from '../../load/limits.js';
import { embeddedText, type LinePlace, type Resource } from '../../load/resource.js';
import { isRegistryReply } from '../../load/schema-registry.js';
import type { SourceDocument } from '../../parse/document.js';
import { attempt } from '../../util/errors.js';
import { childOf, formatPointer, isList, valueAt, type JsonObject, type JsonPath } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import type { Walker } from '../description.js';
import { at, pathOf, type Node, type Place } from '../node.js';
import type { RefProblem } from '../references.js';
import type { Use } from '../use.js';
import { formatNamed } from './formats.js';
import { below, type Member } from './messages.js';
import { NODE_TYPES } from './node-types.js';

type Inline = NonNullable<Use['inline']>;

/** The most objects that references may add to one schema. */
const MOST_EXPANDED = 200_000;

function documentOf({ node }: Place): SourceDocument {
  return node.scope.document;
}

function placeOfMember(place: Place): LinePlace {
  const document = documentOf(place);
  return { url: document.url, line: document.rangeOf(pathOf(place)).start.line + 1 };
}

function embedded(text: string, place: Place, placeOf: (line: number) => LinePlace): Inline {
  return { resource: embeddedText(text, documentOf(place).url, formatPointer(pathOf(place)), placeOf), fragment: '' };
}

export function inlineText(text: string, place: Place): Inline {
  return embedded(text, place, (line) => {
    const document = documentOf(place);
    const { start, end } = document.rangeOf(pathOf(place));
    const written = document.text.split('\n').slice(start.line, end.line + 1);
    const isLiteral = /\|[-+\d]*\s*(#.*)?$/.test(written[0]!.slice(Math.max(0, start.character - 1)).trimEnd());
    // Other styles fold or escape their line breaks, so the line is looked for by its text.
    const wanted = text.split('\n')[line - 1]?.trim().slice(0, 30) ?? '';
    const found = written.findIndex((each) => each.includes(wanted));
    const offset = isLiteral ? Math.min(line, written.length - 1) : Math.max(0, found);
    return { url: document.url, line: start.line + offset + 1 };
  });
}

/** For a language that follows references itself. */
export function inlinePointer(place: Place, wholeDocuments: Map<SourceDocument, Resource>): Inline {
  const document = documentOf(place);
  const whole = (): Resource => ({
    ...embeddedText(document.text, document.url, 'whole', 0),
    contentType: 'application/yaml',
  });
  return { resource: memo(wholeDocuments, document, whole), fragment: formatPointer(pathOf(place)) };
}

/** The path of each line that `JSON.stringify` writes with an indent. */
function pathsOfLines(value: unknown, path: JsonPath = [], lines: JsonPath[] = []): JsonPath[] {
  lines.push(path);
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  for (const [key, member] of entries) pathsOfLines(member, [...path, key], lines);
  if (entries.length > 0) lines.push(path);
  return lines;
}

export function holdsRef(value: unknown): boolean {
  return typeof value === 'object' && value !== null && ('$ref' in value || Object.values(value).some(holdsRef));
}

export class LostReference extends Error {
  constructor(
    readonly place: Place,
    readonly problem: RefProblem,
  ) {
    super(problem.problem);
  }
}

/** What a member's `$ref` leads to. Throws a LostReference. */
export async function followMember({ value, place }: Member, walker: Walker): Promise<Member> {
  const found = await walker.resolve(childOf(value, '$ref') as string, place.node.scope);
  if ('problem' in found) throw new LostReference(at(place, '$ref'), found);
  const { scope, path } = found;
  // It stands for the object around the target, since the target may be text.
  const around = valueAt(scope.document.data, path.slice(0, -1)) as JsonObject;
  const node: Node = {
    ...place.node,
    value: around,
    type: NODE_TYPES['Foreign Schema'],
    scope,
    parent: undefined,
    steps: path.slice(0, -1),
    via: place.node,
  };
  return { value: found.value, place: at(node, ...path.slice(-1)) };
}

/** The schema that a reference's target stands for, which may wrap it with its format, or in a registry's reply. */
function unwrapped(target: Member, type: SchemaType, reference: Place): Member {
  const format = childOf(target.value, 'schemaFormat');
  const schema = below(target, 'schema');
  const isWrapper = typeof format === 'string' || isRegistryReply(target.value, documentOf(target.place).url);
  if (!isWrapper || schema.value === undefined) return target;
  // AsyncAPI 3.0, Multi Format Schema Object: a reference leads to a schema in the same format.
  if (typeof format === 'string' && formatNamed(format)?.type !== type) {
    const problem = `The reference leads to a schema in the format ${quote(format)}, not to ${type.title}.`;
    throw new LostReference(at(reference, '$ref'), { problem });
  }
  const text = schema.value;
  const parsed = typeof text === 'string' ? attempt((): unknown => JSON.parse(text)) : undefined;
  return { ...schema, value: parsed ?? schema.value };
}

/** Data as JSON text. If the language allows, each `$ref` in it is replaced by its target. Throws a LostReference. */
export async function inlineData(root: Member, type: SchemaType, walker: Walker): Promise<Inline> {
  const { embedding } = type;
  const targets = new Map<unknown, Member>();
  const origins = new Map<unknown, Place>();
  const firstAround = new Map<unknown, readonly unknown[]>();
  const expand = async (member: Member, around: readonly unknown[]): Promise<unknown> => {
    const { value, place } = member;
    if (typeof value !== 'object' || value === null) return value;
    const earlier = firstAround.get(value);
    const name = earlier && embedding?.nameOf?.(value, earlier);
    if (name !== undefined) return name;
    if (around.length > MAX_DEPTH || origins.size > MOST_EXPANDED)
      throw new LostReference(place, { problem: 'The references here go round in a circle, or add too much.' });
    memo(firstAround, value, () => around);
    const inner = [...around, value];
    if (typeof childOf(value, '$ref') === 'string') {
      const found = await followMember(member, walker);
      const target = memo(targets, found.value, () => unwrapped(found, type, place));
      return expand(target, inner);
    }
    const entries: [string, unknown][] = [];
    for (const key of Object.keys(value)) entries.push([key, await expand(below(member, key), inner)]);
    const copy = isList(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
    origins.set(copy, place);
    return copy;
  };
  const data = embedding?.nameOf && holdsRef(root.value) ? await expand(root, []) : root.value;
  return embedded(JSON.stringify(data, null, 1), root.place, (line) => {
    let member: Member = { value: data, place: root.place };
    for (const step of pathsOfLines(data)[line - 1] ?? []) {
      const next = below(member, step);
      member = { ...next, place: origins.get(next.value) ?? next.place };
    }
    return placeOfMember(member.place);
  });
}
