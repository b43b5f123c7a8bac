import { once } from '../../../util/memo.js';
import { nearest } from '../../../util/suggest.js';
import { count, quote } from '../../../util/words.js';
import { notSupported, StaticError } from '../errors.js';
import type { Definition, Statics } from '../runtime/statics.js';
import { BASE_TYPES, isCastTarget, LIST_TYPES } from '../../values/types.js';
import { AGGREGATES } from './aggregates.js';
import { ARRAYS } from './arrays.js';
import { DATES } from './dates.js';
import { FORMAT_DATE } from './format-date.js';
import { FORMAT_INTEGER } from './format-integer.js';
import { FORMAT_NUMBER } from './format-number.js';
import { HIGHER_ORDER } from './higher-order.js';
import { JSON_FUNCTIONS } from './json.js';
import { MAPS } from './maps.js';
import { NAMES } from './names.js';
import { NODES } from './nodes.js';
import { NUMBERS } from './numbers.js';
import { PATTERNS } from './patterns.js';
import { SEQUENCES } from './sequences.js';
import { FunctionTable, type Library } from './signatures.js';
import { STRINGS } from './strings.js';
import { URIS } from './uris.js';

/** Functions that are known, so that a call is no mistake, and that have no value here. */
export function refusing(...signatures: string[]): Library {
  const refuse = (signature: string) => () => notSupported(`the function ${quote(signature.split('(')[0]!)}`);
  return Object.fromEntries(signatures.map((signature) => [`!${signature} item*`, refuse(signature)]));
}

const REFUSED = refusing(
  'available-environment-variables()',
  'collection(string?=)',
  'environment-variable(string)',
  'idref(string*, node=.)',
  'json-doc(string?, map=)',
  'load-xquery-module(string, map=)',
  'parse-ietf-date(string?)',
  'random-number-generator(atomic?=)',
  'serialize(item*, item?=)',
  'transform(map)',
  'unparsed-text(string?, string=)',
  'unparsed-text-available(string?, string=)',
  'unparsed-text-lines(string?, string=)',
  'uri-collection(string?=)',
  'xml-to-json(node?, map=)',
);

/** They have no body, since a call of one is compiled as a cast. */
function constructors(): Library {
  const types = [...BASE_TYPES.keys(), ...LIST_TYPES.keys(), 'numeric', 'error'].filter(isCastTarget);
  const result = (type: string): string => (LIST_TYPES.has(type) ? `${LIST_TYPES.get(type)}*` : `${type}?`);
  const signature = (type: string): string => `${type === 'QName' ? '!' : ''}xs:${type}(atomic?) ${result(type)}`;
  return Object.fromEntries(types.map((type) => [signature(type), () => undefined]));
}

const standard = once(
  () =>
    new FunctionTable(
      ...[AGGREGATES, ARRAYS, DATES, FORMAT_DATE, FORMAT_INTEGER, FORMAT_NUMBER, HIGHER_ORDER, JSON_FUNCTIONS, MAPS],
      ...[NAMES, NODES, NUMBERS, PATTERNS, SEQUENCES, STRINGS, URIS, REFUSED, constructors()],
    ),
);

export function definitionOf(name: string, arity: number, statics: Pick<Statics, 'function'>): Definition | undefined {
  return statics.function?.(name, arity) ?? standard().find(name, arity);
}

/** Throws the StaticError for a call that has no definition. `ownNames` are those of the caller's own functions. */
export function noSuchFunction(name: string, arity: number, ownNames: Iterable<string> = []): never {
  const names = [...standard().names(), ...ownNames];
  const shown = (key: string): string => key.replace(/^\{.*\}/s, '');
  const subject = shown(name);
  if (names.includes(name)) {
    throw new StaticError('XPST0017', `The function ${quote(subject)} does not take ${count(arity, 'argument')}.`);
  }
  const suggestion = nearest(subject, names.map(shown));
  throw new StaticError('XPST0017', `There is no function ${quote(subject)}.`, { subject, suggestion });
}
