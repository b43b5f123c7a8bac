// Functions on JSON (F&O 3.1, 17.5).
import { attempt } from '../../../util/errors.js';
import { isXmlCharacter } from '../../xml/tree/entities.js';
import { XmlName } from '../../xml/tree/names.js';
import { ATTRIBUTE } from '../../xml/tree/node.js';
import { fail, notSupported } from '../errors.js';
import { newDocument, newLeaf, type Draft } from '../runtime/construct.js';
import { ArrayItem, type MapItem, type Sequence } from '../runtime/items.js';
import type { Call } from '../runtime/statics.js';
import { FN } from '../syntax/names.js';
import { merged, optionOf } from './maps.js';
import type { Library } from './signatures.js';

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|[^\s,:[\]{}"]+/g;

/** How to make a result of JSON's parts. */
interface Maker<T> {
  scalar(kind: 'string' | 'number' | 'boolean' | 'null', text: string): T;
  array(members: T[]): T;
  object(entries: [string, T][]): T;
}

function stringIn(token: string): string {
  return (JSON.parse(token) as string).replace(/[^]/gu, (each) =>
    isXmlCharacter(each.codePointAt(0)!) ? each : '\uFFFD',
  );
}

/** `JSON.parse` checks the text, but loses repeated keys and how numbers are written. */
function read<T>(call: Call, written: string, options: MapItem | undefined, make: Maker<T>): T {
  const isOn = (name: string): boolean => optionOf(call, options, name, [false, true]);
  const unsupported = ['escape', 'validate'].find(isOn) ?? (options?.get('fallback') && 'fallback');
  if (unsupported) notSupported(`the JSON option \`${unsupported}\``);
  const text = written.replace(/^\uFEFF/, '');
  const isLiberal = isOn('liberal');
  if (attempt((): unknown => JSON.parse(text)) === undefined) {
    return isLiberal ? notSupported('liberal JSON') : fail('FOJS0001', 'a string is not JSON');
  }
  const tokens = text.match(TOKEN)!.reverse();
  const upTo = <Part>(close: string, part: () => Part): Part[] => {
    const parts = [];
    while (tokens.at(-1) !== close) parts.push(part());
    tokens.pop();
    return parts;
  };
  const value = (): T => {
    const token = tokens.pop()!;
    if (token === '[') return make.array(upTo(']', value));
    if (token === '{') return make.object(upTo('}', () => [stringIn(tokens.pop()!), value()]));
    if (token.startsWith('"')) return make.scalar('string', stringIn(token));
    return token === 'null' ? make.scalar(token, '') : make.scalar(/^[tf]/.test(token) ? 'boolean' : 'number', token);
  };
  return value();
}

const asItems = (duplicates: string): Maker<Sequence> => ({
  scalar(kind, text) {
    if (kind === 'null') return [];
    if (kind === 'number') return [Number(text)];
    return [kind === 'string' ? text : text === 'true'];
  },
  array: (members) => [new ArrayItem(members)],
  object: (entries) => [merged(entries, duplicates)],
});

const element = (local: string, content: Draft['content']): Draft => ({ element: new XmlName(FN, local), content });

function firstOfEachKey<T>(entries: [string, T][]): [string, T][] {
  const firsts = new Map<string, T>();
  for (const [key, value] of entries) {
    if (!firsts.has(key)) firsts.set(key, value);
  }
  return [...firsts];
}

const asElements = (duplicates: string): Maker<Draft> => ({
  scalar: (kind, text) => element(kind, [text]),
  array: (members) => element('array', members),
  object: (entries) => {
    const kept = duplicates === 'retain' ? entries : firstOfEachKey(entries);
    if (kept.length < entries.length && duplicates === 'reject') fail('FOJS0003', 'a key comes twice');
    const name = new XmlName('', 'key');
    return element(
      'map',
      kept.map(([key, draft]) => ({ ...draft, content: [newLeaf(ATTRIBUTE, key, name), ...draft.content] })),
    );
  },
});

export const JSON_FUNCTIONS: Library = {
  '~parse-json(string?, map=) item?': (call: Call, text?: string, options?: MapItem) => {
    const duplicates = optionOf(call, options, 'duplicates', ['use-first', 'use-last', 'reject']);
    return text === undefined ? undefined : read(call, text, options, asItems(duplicates))[0];
  },
  '!json-to-xml(string?, map=) node?': (call: Call, text?: string, options?: MapItem) => {
    const duplicates = optionOf(call, options, 'duplicates', ['retain', 'use-first', 'reject']);
    return text === undefined ? undefined : newDocument([read(call, text, options, asElements(duplicates))]);
  },
};
