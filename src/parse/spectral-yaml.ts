import type {
  YAMLException,
  YAMLMapping,
  YAMLNode,
  YAMLScalar,
  YAMLSequence,
  YamlMap,
} from '@stoplight/yaml-ast-parser';
import { once } from '../util/memo.js';
import { Builder, type Anchor } from './builder.js';
import type { ParseDiagnostic, SourceDocument } from './document.js';
import { guarded } from './guarded.js';
import { ERROR, WARNING } from './key-faults.js';
import { loadYamlAstParser } from './libraries.js';
import { Kind, NONE } from './outline.js';
import { plainValue } from './scalars.js';

const MAX_SYNTAX_ERRORS = 100_000;
const MISSED_COMMA = 'missed comma between flow collection entries';

type Node = YAMLNode | null | undefined;

/**
 * Parses with the syntax parser inside Spectral's, which recovers from errors. Undefined when that breaks down.
 * We make the data from its tree ourselves: Spectral would expand every alias first, and compare all keys in pairs.
 */
export function parseYamlAsSpectral(text: string, url: string): SourceDocument | undefined {
  const { load } = loadYamlAstParser();
  const parsed = guarded(text, () => ({
    root: load(text, { ignoreDuplicateKeys: true, filename: errorCounter() }),
  }));
  if (parsed === undefined) return undefined;
  const builder = new Builder(text, 'yaml');
  if (!parsed.root) return builder.finish(url);
  new TreeReader(builder).read(parsed.root);
  return builder.finish(url, describeErrors(parsed.root.errors ?? [], text));
}

/** The parser can make errors until memory runs out. It prints the file name for each, which is our one way to stop it. */
function errorCounter(): string {
  let errors = 0;
  const toString = (): string => {
    if (++errors > MAX_SYNTAX_ERRORS) throw new Error('too many syntax errors');
    return '';
  };
  return { toString } as string;
}

class TreeReader {
  private readonly kinds = loadYamlAstParser().Kind;
  private readonly anchors = new Map<YAMLNode, Anchor>();

  constructor(private readonly builder: Builder) {}

  read(node: Node): void {
    const { builder, kinds } = this;
    if (!node || this.isLeftOut(node)) builder.addEmpty();
    else if (node.kind === kinds.MAP) this.readMapping(node as YamlMap);
    else if (node.kind === kinds.SEQ) this.readSequence(node as YAMLSequence);
    else if (node.kind === kinds.ANCHOR_REF) this.readAlias(node);
    else if (node.kind === kinds.SCALAR) this.readScalar(node as YAMLScalar);
    else builder.addAlias(null, node.startPosition ?? 0, node.endPosition ?? 0); // Such as `!include`, which is null.
  }

  private readScalar(node: YAMLScalar): void {
    const value = node.plainScalar ? plainValue(node.value) : node.value;
    this.remember(node, this.builder.addScalar(value, node.startPosition, node.endPosition));
  }

  private readMapping(node: YamlMap): void {
    const { builder } = this;
    this.remember(node, builder.openCollection(Kind.mapping, node.startPosition));
    for (const { key, value } of node.mappings) {
      if (key.kind !== this.kinds.SCALAR) {
        builder.rejectKey(key.startPosition ?? 0, key.endPosition ?? 0);
        continue;
      }
      builder.addKey(key.value, key.plainScalar === true, key.startPosition, Math.max(0, key.endPosition));
      this.read(value);
    }
    builder.closeCollection(this.endOf(node));
  }

  private readSequence(node: YAMLSequence): void {
    this.remember(node, this.builder.openCollection(Kind.sequence, node.startPosition));
    for (const item of node.items) this.read(item);
    this.builder.closeCollection(this.endOf(node));
  }

  private readAlias(node: YAMLNode): void {
    const target = node.value as Node;
    const anchor = target && this.anchors.get(target);
    // An anchor in a pair that was left out is first met here.
    if (target && !anchor) this.read(target);
    else this.builder.addAlias(anchor, node.startPosition, node.endPosition);
  }

  private remember(node: YAMLNode, anchor: Anchor): void {
    if (node.anchorId !== undefined) this.anchors.set(node, anchor);
  }

  /** The parser makes a scalar without a position for some empty values. */
  private isLeftOut(node: YAMLNode): boolean {
    return node.kind === this.kinds.SCALAR && node.startPosition === NONE;
  }

  /** A collection ends where its last value does. */
  private endOf(collection: YAMLNode): number {
    let node = collection;
    for (;;) {
      const pair: YAMLMapping | undefined = (node as Partial<YamlMap>).mappings?.at(-1);
      const last: Node = pair ? pair.value : (node as Partial<YAMLSequence>).items?.at(-1);
      if (!last || this.isLeftOut(last)) return pair ? pair.key.endPosition + 1 : node.endPosition;
      node = last;
    }
  }
}

/** Spectral folds a run of missed commas into one diagnostic, if another error follows. */
function describeErrors(errors: readonly YAMLException[], text: string): ParseDiagnostic[] {
  const diagnostics: ParseDiagnostic[] = [];
  const lines = once(() => text.split('\n'));
  let runStart: number | undefined;
  for (const { name, reason, isWarning, mark } of errors) {
    const start = { line: mark.line, character: mark.column };
    const end = { ...start };
    if (mark.toLineEnd) end.character = lines()[mark.line]?.length ?? mark.column;
    if (reason === MISSED_COMMA) runStart ??= diagnostics.length;
    else if (runStart !== undefined) {
      const [first] = diagnostics.splice(runStart) as [ParseDiagnostic];
      const range = { start: first.range.start, end };
      diagnostics.push({ ...first, message: 'invalid mixed usage of block and flow styles', range });
      runStart = undefined;
    }
    diagnostics.push({ code: name, message: reason, severity: isWarning ? WARNING : ERROR, range: { start, end } });
  }
  return diagnostics;
}
