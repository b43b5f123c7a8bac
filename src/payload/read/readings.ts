import { exactValue } from '../../parse/exact.js';
import { parseJsonPayload } from '../../parse/parse.js';
import { attempt } from '../../util/errors.js';

/** Text that may stand for any of several values, as `5` may be a number or a string. The schema decides. */
export class Readings {
  constructor(
    /** The most likely first. They may hold Readings themselves. */
    readonly values: readonly unknown[],
    /** Why the values only stand in for content that could not be read. */
    readonly obstacle?: string,
  ) {}
}

/** The JSON value that a text spells, in a list, or an empty one. */
export function asJson(text: string): unknown[] {
  const document = attempt(() => parseJsonPayload(text, ''));
  return document?.data === undefined ? [] : [exactValue(document, () => [], document.data)];
}

/** What a word in a URL, a header or plain text may be. */
export function scalarValues(text: string): unknown[] {
  const word = text.trim().replace(/^(-?)0+(?=\d)/, '$1');
  if (word === '') return [text, null];
  return /^(-?\d|true$|false$|null$)/.test(word) ? [text, ...asJson(word)] : [text];
}

export function scalar(text: string): Readings {
  return new Readings(scalarValues(text));
}
