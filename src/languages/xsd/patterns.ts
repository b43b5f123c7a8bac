// A second opinion on XSD patterns. libxml2's `\p{L}` lacks Chinese and Korean, and it miscounts nested repeats.
import { attempt } from '../../util/errors.js';

const DOUBTFUL = /\\[pP]\{|\)\{|\\[wds]-/;
const TOKEN = /\\[pP]\{[^}]*\}|\\.|-\[|[^]/gu;
const CLASSES = new Map([
  ['\\s', '[ \\t\\n\\r]'],
  ['\\S', '[^ \\t\\n\\r]'],
  ['\\d', '\\p{Nd}'],
  ['\\D', '\\P{Nd}'],
  ['\\w', '[^\\p{P}\\p{Z}\\p{C}]'],
  ['\\W', '[\\p{P}\\p{Z}\\p{C}]'],
]);

function isSet(token: string): boolean {
  return CLASSES.has(token) || /^\\[pP]/.test(token);
}

/** One character or named set, in the syntax of JavaScript's `v` flag. Unknown escapes stay, and fail there. */
function atom(token: string): string {
  if (/^\\[a-z]/i.test(token)) return CLASSES.get(token) ?? token;
  return `\\u{${token.replace(/^\\/, '').codePointAt(0)?.toString(16)}}`;
}

/** Translates a class whose `[` is already read, taking its tokens off the end of `rest`. */
function translateClass(rest: string[]): string {
  let members = rest.at(-1) === '^' ? rest.pop()! : '';
  for (let token = rest.pop(); token !== undefined && token !== ']'; token = rest.pop()) {
    if (token === '-[') {
      const subtracted = translateClass(rest);
      rest.pop();
      return `[[${members}]--${subtracted}]`;
    }
    const isRange = !isSet(token) && rest.at(-1) === '-' && ![']', '-['].includes(rest.at(-2) ?? ']');
    members += isRange ? `${atom(token)}${rest.pop()}${atom(rest.pop()!)}` : atom(token);
  }
  return `[${members}]`;
}

function translate(pattern: string): string {
  const rest = (pattern.match(TOKEN) ?? []).reverse();
  let source = '';
  for (let token = rest.pop(); token !== undefined; token = rest.pop()) {
    if (token.endsWith('[') && token !== '\\[') source += token.slice(0, -1) + translateClass(rest);
    else if (token === '.') source += '[^\\n\\r]';
    else source += /^[()|?*+{},\d]$/.test(token) ? token : atom(token);
  }
  return source;
}

/** Whether a value that libxml2 turned down matches all the same. */
export function matchesAfterAll(pattern: string, value: string): boolean {
  if (!DOUBTFUL.test(pattern)) return false;
  return attempt(() => new RegExp(`^(?:${translate(pattern)})$`, 'v').test(value)) ?? false;
}
