import { MAX_DEPTH } from '../load/limits.js';
import { isList, type JsonObject } from '../util/json.js';
import type { SourceDocument } from './document.js';
import { measureJson, outlineJson } from './json-scan.js';
import { describeFaults, JSON_DUPLICATE, YAML_DUPLICATE, type KeyFault } from './key-faults.js';
import { Locator, type Dialect } from './locator.js';
import { Kind, type Outline } from './outline.js';

/** Parses strict JSON. Undefined when the text is something else, or has brackets open deeper than the limit. */
export function parseJson(text: string, url: string, dialect: Dialect): SourceDocument | undefined {
  const { keys, depth } = measureJson(text);
  if (depth > MAX_DEPTH) return undefined;
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return undefined;
  }
  let locator: Locator | undefined;
  const locate = (): Locator => (locator ??= new Locator(text, outlineJson(text, dialect), dialect));
  // JSON.parse drops duplicate keys silently, so the text has some exactly when it has more keys than the data.
  const hasDuplicates = dialect !== 'payload' && keys > 0 && countKeys(data as object) !== keys;
  return {
    url,
    text,
    data,
    diagnostics: hasDuplicates ? describeFaults(findDuplicates(locate().outline, dialect), locate()) : [],
    rangeOf: (path) => locate().rangeOf(path),
    writtenPath: (path) => path,
  };
}

function countKeys(collection: object): number {
  let count = 0;
  if (isList(collection)) {
    for (const item of collection) if (typeof item === 'object' && item !== null) count += countKeys(item);
    return count;
  }
  for (const key in collection) {
    const member = (collection as JsonObject)[key];
    count += typeof member === 'object' && member !== null ? 1 + countKeys(member) : 1;
  }
  return count;
}

function findDuplicates(outline: Outline, dialect: Dialect): KeyFault[] {
  const complaint = dialect === 'json' ? JSON_DUPLICATE : YAML_DUPLICATE;
  const faults: KeyFault[] = [];
  for (let mapping = 0; mapping < outline.size; mapping++) {
    if (outline.kind(mapping) !== Kind.mapping) continue;
    const seen = new Set<string>();
    for (const row of outline.children(mapping)) {
      const key = outline.keyOf(row);
      if (seen.has(key)) faults.push({ complaint, row, start: outline.keyStart(row), end: outline.keyEnd(row) });
      seen.add(key);
    }
  }
  return faults.sort((a, b) => a.row - b.row);
}
