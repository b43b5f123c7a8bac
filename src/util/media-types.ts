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

/** The type and subtype alone, in lower case. */
export function essenceOf(mediaType: string): string {
  return mediaType.replace(/;.*/s, '').trim().toLowerCase();
}

/** Undefined for a type that may carry anything, such as a wildcard, `text/plain` or `application/octet-stream`. */
export function bodyKindOf(mediaType: string): BodyKind | undefined {
  const essence = essenceOf(mediaType);
  return KINDS.find(([pattern]) => pattern.test(essence))?.[1];
}

export function isSequence(mediaType: string): boolean {
  return SEQUENCE.test(essenceOf(mediaType));
}

export function isYaml(mediaType: string): boolean {
  return YAML.test(essenceOf(mediaType));
}

/** Whether `range`, which may hold a wildcard, covers `mediaType`. */
export function covers(range: string, mediaType: string): boolean {
  const [before = '', after] = essenceOf(range).replace('*/*', '*').split('*');
  const essence = essenceOf(mediaType);
  return after === undefined ? before === essence : essence.startsWith(before) && essence.endsWith(after);
}
