import { attempt } from '../util/errors.js';
import { isList, type JsonObject } from '../util/json.js';
import type { SourceDocument } from './document.js';
import { JsonOutline } from './json-outline.js';
import { duplicateKeys, scanJson } from './json-scan.js';
import { findSyntaxFault } from './json-syntax.js';
import { describeFaults, JSON_DUPLICATE, YAML_DUPLICATE, type KeyFault } from './key-faults.js';
import { demandRoomForJson } from './limits.js';
import { Locator, type Dialect } from './locator.js';

/** Parses strict JSON. Undefined when the text is something else. Passing the limit on nesting throws a LoadError. */
export function parseJson(text: string, url: string, dialect: Dialect): SourceDocument | undefined {
  const scan = scanJson(text);
  if (!scan) {
    // This throws if the brackets are JSON's, before a slower parser spends memory on finding the same.
    findSyntaxFault(text);
    return undefined;
  }
  demandRoomForJson(text);
  const data = attempt((): unknown => JSON.parse(text));
  if (data === undefined) return undefined;
  const outline = new JsonOutline(text, scan, dialect);
  const locator = new Locator(text, outline, dialect);
  // JSON.parse drops duplicate keys silently, so the text has some exactly when it has more keys than the data.
  const hasDuplicates = dialect !== 'payload' && scan.keys > 0 && countKeys(data as object) !== scan.keys;
  return {
    url,
    text,
    data,
    outline,
    diagnostics: hasDuplicates ? describeFaults(findDuplicates(text, outline, dialect), locator) : [],
    rangeOf: (path) => locator.rangeOf(path),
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

function findDuplicates(text: string, outline: JsonOutline, dialect: Dialect): KeyFault[] {
  const complaint = dialect === 'json' ? JSON_DUPLICATE : YAML_DUPLICATE;
  return duplicateKeys(text).map((start) => {
    const row = outline.rowOfKey(start);
    return { complaint, row, start, end: outline.keyEnd(row) };
  });
}
