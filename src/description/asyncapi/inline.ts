// Schemas that are written in the document, as targets whose faults have the document's own lines.
import type { Embedding } from '../../languages/schema-type.js';
import { MAX_DEPTH } from '../../load/limits.js';
import { embeddedText, type LinePlace, type Resource } from '../../load/resource.js';
import type { SourceDocument } from '../../parse/document.js';
import { childOf, formatPointer, isList, valueAt, type JsonObject, type JsonPath } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import type { Walker } from '../description.js';
import { at, pathOf, type Node, type Place } from '../node.js';
import type { RefProblem } from '../references.js';
import type { Use } from '../use.js';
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
    const offset = isLiteral
      ? Math.min(line, written.length - 1)
      : Math.max(
          0,
          written.findIndex((each) => each.includes(wanted)),
        );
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

/** Data as JSON text. If the language allows, each `$ref` in it is replaced by its target. Throws a LostReference. */
export async function inlineData(root: Member, embedding: Embedding | undefined, walker: Walker): Promise<Inline> {
  const origins = new Map<unknown, Place>();
  const firstAround = new Map<unknown, readonly unknown[]>();
  const expand = async (member: Member, around: readonly unknown[]): Promise<unknown> => {
    const { value, place } = member;
    if (typeof value !== 'object' || value === null) return value;
    const name = firstAround.has(value) ? embedding?.nameOf?.(value, firstAround.get(value)!) : undefined;
    if (name !== undefined) return name;
    if (around.length > MAX_DEPTH || origins.size > MOST_EXPANDED)
      throw new LostReference(place, { problem: 'The references here go round in a circle, or add too much.' });
    memo(firstAround, value, () => around);
    const inner = [...around, value];
    if (typeof childOf(value, '$ref') === 'string') return expand(await followMember(member, walker), inner);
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
