// Values that libxml2 is known to reject wrongly.
import { quote } from '../../util/words.js';
import type { Diagnostic } from '../xml/diagnostics.js';
import { lib, withCString } from '../xml/engine.js';
import type { Fault, Grammar } from '../xml/grammar.js';
import { attributesOf, childrenOf, eachElement, ELEMENT, nameOf, textOf, typeOf, valueOf } from '../xml/nodes.js';
import { matchesAfterAll } from './patterns.js';
import { typeClaimOf } from './type-claim.js';

const BAD_VALUE =
  /^Element '[^']*'(?:, attribute '(?:\{[^']*\})?([^']*)')?: (?:The QName value )?'(.*)' (?:is not a valid value of the (?:local )?(?:atomic|union)|has no corresponding)/s;
/** What an identity constraint says of a value that was already reported as invalid. */
const ECHO =
  /: Warning: No precomputed value available, the value was either invalid or something strange happened\.\s*$/;
const DATE_OR_NAME = /^(-?P[\dT][\dA-Z.]*|-{0,3}\d\d[\d:.TZ+-]*|-?INF|NaN|[\w.-]+:[\w.-]+)$/;

function trimmed(value: string): string | undefined {
  const bare = value.trim();
  return bare !== value && /^[ \t\n\r]*$/.test(value.replace(bare, '')) && DATE_OR_NAME.test(bare) ? bare : undefined;
}

function setContent(node: number, content: string): void {
  withCString(content, (text, length) => lib._xmlNodeSetContentLen(node, text, length));
}

/** Trims the values of each "element attribute" pair, or "element " for text. Says whether any changed. */
function trimValues(document: number, places: ReadonlySet<string>): boolean {
  let changed = false;
  const trim = (node: number, value: string): void => {
    const bare = trimmed(value);
    if (bare === undefined) return;
    setContent(node, bare);
    changed = true;
  };
  eachElement(document, (element) => {
    const name = nameOf(element);
    if (places.has(`${name} `) && childrenOf(element).every((child) => typeOf(child) !== ELEMENT))
      trim(element, textOf(element));
    for (const each of attributesOf(element)) if (places.has(`${name} ${nameOf(each)}`)) trim(each, valueOf(each));
  });
  return changed;
}

function trimTypeClaims(document: number): boolean {
  let changed = false;
  eachElement(document, (element) => {
    const claim = typeClaimOf(element);
    if (claim === undefined || valueOf(claim) === valueOf(claim).trim()) return;
    setContent(claim, valueOf(claim).trim());
    changed = true;
  });
  return changed;
}

/** Validates, and again without it where libxml2 stumbles over the white space around a date, `INF` or a name. */
export function validateForgivingSpace(grammar: Grammar, document: number): Diagnostic[] {
  for (;;) {
    const all = grammar.validate(document);
    const causes = all.filter(({ message }) => !ECHO.test(message));
    const errors = causes.length > 0 ? causes : all;
    if (errors.some(({ message }) => message.includes('xsi:type attribute')) && trimTypeClaims(document)) continue;
    const places = new Set<string>();
    for (const { node, message } of errors) {
      const [, attribute = '', value = ''] = BAD_VALUE.exec(message) ?? [];
      if (node !== 0 && trimmed(value) !== undefined) places.add(`${nameOf(node)} ${attribute}`);
    }
    if (places.size === 0 || !trimValues(document, places)) return errors;
  }
}

/** A `not-checked` fault in place of an error that is libxml2's own. */
export function doubtAbout({ node, message }: Diagnostic): Fault | undefined {
  const [, value, pattern] = /The value '(.*)' is not accepted by the pattern '(.*)'/s.exec(message) ?? [];
  if (pattern !== undefined && matchesAfterAll(pattern, value!)) {
    return {
      node,
      kind: 'not-checked',
      message: `${quote(value!)} is not checked, as libxml2 misreads the pattern ${quote(pattern)}.`,
    };
  }
  const url = /: '([^?#]*\?[^#%]*\[[^#%]*)' is not a valid value of the atomic type 'xs:anyURI'/.exec(message)?.[1];
  if (url === undefined) return undefined;
  return {
    node,
    kind: 'not-checked',
    message: `${quote(url)} is not checked, as libxml2 takes no brackets in a query.`,
  };
}
