import type { Event, MappingEvent, ScalarEvent, SequenceEvent } from 'js-yaml';
import { MAX_DEPTH } from '../load/limits.js';
import { Builder, type Anchor } from './builder.js';
import type { SourceDocument } from './document.js';
import type { SyntaxFault } from './json-syntax.js';
import { loadJsYaml } from './libraries.js';
import { tooDeep } from './limits.js';
import { Kind, NONE } from './outline.js';
import { plainValue } from './scalars.js';
import { readBlockScalar, readFlowScalar, Unusual, type ScalarText } from './yaml-scalars.js';

/** js-yaml counts scalars and attempts at keys as levels too. The builder holds the exact limit. */
const PARSER_DEPTH = MAX_DEPTH + 10;
const CLOSING_BRACKET = /[\]}]|#[^\n]*/g;
const SPACE = 0x20;
const COLON = 0x3a;

/**
 * Parses everyday YAML. Broken text gives its first fault, and text that Spectral's parser may read otherwise
 * than js-yaml gives undefined.
 */
export function parseYaml(text: string, url: string): SourceDocument | SyntaxFault | undefined {
  const yaml = loadJsYaml();
  try {
    const events = yaml.parseEvents(text, { maxDepth: PARSER_DEPTH });
    if (text.includes('\r') && /\r(?!\n)/.test(text)) return undefined;
    if (text.includes('\uFEFF') && /^\uFEFF/m.test(text)) return undefined;
    return new EventReader(text, events).read().finish(url);
  } catch (error) {
    if (error instanceof Unusual) return undefined;
    if (!(error instanceof yaml.YAMLException)) throw error;
    if (error.reason.includes('maxDepth')) throw tooDeep();
    return { offset: error.mark?.position ?? 0, message: error.reason };
  }
}

class EventReader {
  private readonly yaml = loadJsYaml();
  private readonly builder: Builder;
  private readonly anchors = new Map<string, Anchor>();
  /** For Spectral a collection ends where its last value does. */
  private lastEnd = 0;
  private nextTab: number;

  constructor(
    private readonly text: string,
    private readonly events: Event[],
  ) {
    this.builder = new Builder(text, 'yaml', events.length / 2);
    this.nextTab = this.tabFrom(0);
  }

  read(): Builder {
    const { events, builder } = this;
    const { EVENT_ID } = this.yaml;
    this.checkRoot();
    for (let index = 1; index < events.length - 1; index++) {
      const event = events[index] as Event;
      if (event.type === EVENT_ID.SCALAR) this.readScalar(event, events[index - 1]?.type === EVENT_ID.POP);
      else if (event.type === EVENT_ID.POP) builder.closeCollection(this.lastEnd);
      else if (event.type === EVENT_ID.DOCUMENT || builder.expectsKey) throw new Unusual();
      else if (event.type === EVENT_ID.ALIAS) this.readAlias(event.anchorStart, event.anchorEnd);
      else this.readCollection(event, events[index + 1]?.type === EVENT_ID.POP);
    }
    if (this.nextTab !== Infinity || builder.outline.size === 1) throw new Unusual();
    return builder;
  }

  private checkRoot(): void {
    const { EVENT_ID } = this.yaml;
    const [document, root] = this.events;
    if (document?.type !== EVENT_ID.DOCUMENT || document.explicitEnd) throw new Unusual();
    if (root?.type !== EVENT_ID.MAPPING && root?.type !== EVENT_ID.SEQUENCE) throw new Unusual();
    if (root.anchorStart !== NONE || this.text.startsWith('---', root.start)) throw new Unusual();
    // js-yaml doesn't count the indentation of the first line.
    if (this.text.startsWith(' ')) throw new Unusual();
    if (/^(?:%|\.\.\.)/m.test(this.text.slice(0, root.start))) throw new Unusual();
  }

  private readCollection(event: MappingEvent | SequenceEvent, isEmpty: boolean): void {
    const { EVENT_ID, COLLECTION_STYLE } = this.yaml;
    const isMapping = event.type === EVENT_ID.MAPPING;
    const isFlow = event.style === COLLECTION_STYLE.FLOW;
    // A flow mapping without a brace is a pair in a list.
    if (event.tagStart !== NONE || (isFlow && isMapping && this.text[event.start] !== '{')) throw new Unusual();
    const anchor = this.builder.openCollection(isMapping ? Kind.mapping : Kind.sequence, event.start);
    if (event.anchorStart !== NONE) this.name(anchor, event, isFlow ? event.start : event.anchorEnd);
    if (isEmpty) this.lastEnd = this.emptyCollectionEnd(event.start);
  }

  private readScalar(event: ScalarEvent, followsCollection: boolean): void {
    const { builder } = this;
    const { SCALAR_STYLE } = this.yaml;
    if (event.tagStart !== NONE) throw new Unusual();
    if (event.valueStart === NONE) return this.readEmpty(event);
    const plain = event.style === SCALAR_STYLE.PLAIN;
    const isBlock = event.style === SCALAR_STYLE.LITERAL_BLOCK || event.style === SCALAR_STYLE.FOLDED_BLOCK;
    const scalar = (isBlock ? readBlockScalar : readFlowScalar)(this.text, event, this.yaml);
    if (this.nextTab < scalar.end) this.passTabs(event, isBlock);
    if (builder.expectsKey) {
      if (isBlock || event.anchorStart !== NONE || !this.isImplicitKey(event, scalar)) throw new Unusual();
      if (followsCollection && !this.startsEntry(scalar.start)) throw new Unusual();
      builder.addKey(scalar.value, plain, scalar.start, scalar.end);
      return;
    }
    const anchor = builder.addScalar(plain ? plainValue(scalar.value) : scalar.value, scalar.start, scalar.end);
    if (event.anchorStart !== NONE) this.name(anchor, event, scalar.start);
    this.lastEnd = scalar.end;
  }

  private readEmpty(event: ScalarEvent): void {
    const { builder } = this;
    if (event.anchorStart !== NONE || !builder.hasKey) throw new Unusual();
    this.lastEnd = builder.addEmpty();
  }

  private readAlias(start: number, end: number): void {
    const anchor = this.anchors.get(this.text.slice(start, end));
    if (anchor === undefined) throw new Unusual();
    this.builder.addAlias(anchor, start, end);
    this.lastEnd = end;
  }

  /** Spectral loses an anchor that is not on the line of its value, unless that is a block collection. */
  private name(
    anchor: Anchor,
    { anchorStart, anchorEnd }: ScalarEvent | MappingEvent | SequenceEvent,
    valueStart: number,
  ): void {
    if (this.text.slice(anchorEnd, valueStart).includes('\n')) throw new Unusual();
    this.anchors.set(this.text.slice(anchorStart, anchorEnd), anchor);
  }

  private isImplicitKey(event: ScalarEvent, { start, end }: ScalarText): boolean {
    let after = end;
    while (this.text.charCodeAt(after) === SPACE) after++;
    return this.text.charCodeAt(after) === COLON && (event.fast || !this.text.slice(start, end).includes('\n'));
  }

  /** js-yaml lets a key pass on the last line of a list, as in `- "item" key: value`. */
  private startsEntry(keyStart: number): boolean {
    let before = keyStart - 1;
    while (this.text.charCodeAt(before) === SPACE) before--;
    return this.text[before] === '\n' || this.text[before] === ',';
  }

  /** Spectral warns of a tab anywhere but in a scalar's content. */
  private passTabs({ valueStart, valueEnd }: ScalarEvent, isBlock: boolean): void {
    if (this.nextTab < valueStart || (!isBlock && this.text.slice(valueStart, valueEnd).includes('\n')))
      throw new Unusual();
    this.nextTab = this.tabFrom(valueEnd);
  }

  private tabFrom(offset: number): number {
    const tab = this.text.indexOf('\t', offset);
    return tab === -1 ? Infinity : tab;
  }

  private emptyCollectionEnd(start: number): number {
    CLOSING_BRACKET.lastIndex = start;
    while (CLOSING_BRACKET.exec(this.text)?.[0].startsWith('#'));
    return CLOSING_BRACKET.lastIndex;
  }
}
