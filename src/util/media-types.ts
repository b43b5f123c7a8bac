import { memoRecent } from './memo.js';

/** `json` covers every syntax for JSON's data model. `media` is pictures, sound and the like. */
export type BodyKind = 'json' | 'xml' | 'protobuf' | 'avro' | 'csv' | 'form' | 'media';

const SEQUENCE = /[/+](x-)?(jsonl|jsonlines|ndjson|json-seq)$/;
const YAML = /[/+](x-)?yaml$/;
const KINDS: readonly [RegExp, BodyKind][] = [
  [/[/+]xml$/, 'xml'],
  [/[/+](x-)?json$/, 'json'],
  [SEQUENCE, 'json'],
  [YAML, 'json'],
  [/[/+.-](protobuf|proto)$|\/grpc(-web)?$/, 'protobuf'],
  [/\bavro\b/, 'avro'],
  [/^text\/(csv|tab-separated-values)$/, 'csv'],
  [/^(application\/x-www-form-urlencoded|multipart\/form-data)$/, 'form'],
  [/^(image|audio|video|font)\/[^*]|^application\/pdf$/, 'media'],
];

interface Traits {
  readonly essence: string;
  readonly kind: BodyKind | undefined;
  readonly isSequence: boolean;
  readonly isYaml: boolean;
}

/** Each payload asks about its media type several times. */
const traitsOf = memoRecent((mediaType: string): Traits => {
  const essence = mediaType.replace(/;.*/s, '').trim().toLowerCase();
  const kind = KINDS.find(([pattern]) => pattern.test(essence))?.[1];
  return { essence, kind, isSequence: SEQUENCE.test(essence), isYaml: YAML.test(essence) };
});

/** The type and subtype alone, in lower case. */
export function essenceOf(mediaType: string): string {
  return traitsOf(mediaType).essence;
}

/** Undefined for a type that may carry anything, such as a wildcard, `text/plain` or `application/octet-stream`. */
export function bodyKindOf(mediaType: string): BodyKind | undefined {
  return traitsOf(mediaType).kind;
}

export function isSequence(mediaType: string): boolean {
  return traitsOf(mediaType).isSequence;
}

export function isYaml(mediaType: string): boolean {
  return traitsOf(mediaType).isYaml;
}

/** Whether `range`, which may hold a wildcard, covers `mediaType`. */
export function covers(range: string, mediaType: string): boolean {
  const [before = '', after] = essenceOf(range).replace('*/*', '*').split('*');
  const essence = essenceOf(mediaType);
  return after === undefined ? before === essence : essence.startsWith(before) && essence.endsWith(after);
}
