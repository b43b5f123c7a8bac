// A grammar can carry rules in another language, which its own validators pass over.
import { decodeText } from '../load/encoding.js';
import type { Resource } from '../load/resource.js';
import { LineIndex } from '../parse/lines.js';
import { attempt } from '../util/errors.js';
import { BUNDLED_TYPES } from './registry.js';
import type { SchemaType } from './schema-type.js';

export interface EmbeddedRules {
  readonly type: SchemaType;
  /** Where the first of them stands. */
  readonly url: string;
  readonly line: number;
}

/** `files` are a grammar and its imports. */
export function findEmbeddedRules(files: Iterable<Resource>): EmbeddedRules | undefined {
  for (const file of files) {
    const bytes = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.byteLength);
    const isWide = bytes.subarray(0, 8).includes(0);
    for (const type of BUNDLED_TYPES) {
      const { asGuest } = type;
      // Grammars are large, and few are worth decoding again.
      if (!asGuest || !(isWide || bytes.includes(asGuest.sign))) continue;
      const text = attempt(() => decodeText(file)) ?? '';
      const offset = asGuest.find(text);
      if (offset >= 0) return { type, url: file.url, line: new LineIndex(text).positionAt(offset).line + 1 };
    }
  }
  return undefined;
}
