import { MAX_DEPTH } from '../load/limits.js';
import { isList } from '../util/json.js';
import { Builder } from './builder.js';
import type { SourceDocument } from './document.js';
import { guarded } from './guarded.js';
import { JSON_DUPLICATE } from './key-faults.js';
import { loadSpectralParsers } from './libraries.js';
import { tooDeep } from './limits.js';
import { Kind } from './outline.js';
import type { Scalar } from './scalars.js';

interface JsonNode {
  type: string;
  offset: number;
  length: number;
  value?: unknown;
  children?: JsonNode[];
}

/** Parses with Spectral's JSON parser, which takes comments and recovers from errors. Undefined when it breaks down. */
export function parseJsonAsSpectral(text: string, url: string): SourceDocument | undefined {
  const { parseJson } = loadSpectralParsers();
  const parsed = guarded(text, () => parseJson(text));
  if (parsed === undefined) return undefined;
  // Its own data is made of proxies, and takes `__proto__` for the prototype.
  const builder = new Builder(text, 'json');
  if (parsed.ast !== undefined) read(parsed.ast, builder);
  const diagnostics = parsed.diagnostics.map((diagnostic) => ({ ...diagnostic, code: diagnostic.code ?? 'parser' }));
  const document = builder.finish(url, diagnostics);
  // After a syntax error the tree can lack what the data has.
  const isBroken = diagnostics.some(({ code }) => code !== JSON_DUPLICATE.code);
  return isBroken ? { ...document, data: plainCopy(parsed.data, 1) } : document;
}

function plainCopy(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH) throw tooDeep();
  if (isList(value)) return value.map((item) => plainCopy(item, depth + 1));
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, plainCopy(member, depth + 1)]));
}

function read({ type, offset, length, value, children = [] }: JsonNode, builder: Builder): void {
  if (type === 'object' || type === 'array') {
    builder.openCollection(type === 'object' ? Kind.mapping : Kind.sequence, offset);
    for (const child of children) if (type === 'array' || child.type === 'property') read(child, builder);
    builder.closeCollection(offset + length);
  } else if (type === 'property') {
    const [key, member] = children;
    if (key === undefined || member === undefined) return;
    // A key without a value takes in the members that follow it.
    if (member.type !== 'property') builder.addKey(String(key.value), false, key.offset, key.offset + key.length);
    read(member, builder);
  } else builder.addScalar(value as Scalar, offset, offset + length);
}
