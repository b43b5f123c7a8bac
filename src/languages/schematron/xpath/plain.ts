// Every lint compiles the rule set, few validate with it, and fontoxpath's parser is slow. Most expressions keep to a
// small part of XPath that is quick to recognize. Those are parsed when first needed, and all others at once.
import type { Namespaces } from './names.js';
import { STANDARD_FUNCTIONS } from './standard-functions.js';
import { FN } from './syntax.js';

const NAME = '[A-Za-z_][\\w.-]*';
const AXIS = '(?:child|self|parent|(?:ancestor|descendant)(?:-or-self)?|(?:following|preceding)(?:-sibling)?)::';
const TOKEN = new RegExp(
  `('[^']*'|"[^"]*"|\\d+(?:\\.\\d+)?(?![\\w.]))|(@|${AXIS})|(?:(${NAME}):)?(${NAME})(\\s*\\()?|[<>!]=|//|\\.\\.|[^ \\t\\n]`,
  'g',
);

/** Tokens become one character each: l literal, a axis, n name, f function, o operator, c comparison, k and/or. */
const SYMBOLS = new Map([
  ...[...'()[],/*'].map((symbol) => [symbol, symbol] as const),
  ...['=', '!=', '<', '<=', '>', '>='].map((symbol) => [symbol, 'c'] as const),
  ...['+', '-', '|'].map((symbol) => [symbol, 'o'] as const),
  ...Object.entries({ '//': '/', '.': '.', '..': '.' }),
]);
const WORDS = new Map(Object.entries({ and: 'k', or: 'k', div: 'o', mod: 'o' }));
/** Their arguments are read when the schema is compiled. */
const REFERRING = ['key', 'doc', 'doc-available', 'document'];

// Calls and parentheses are then reduced to g, and predicates to p, from the inside out.
const STEP = '(?:a?[n*]|[.g])p*';
const OPERAND = `(?:l|/?${STEP}(?:/${STEP})*)`;
const SUM = `${OPERAND}(?:[o*]${OPERAND})*`;
const COMPARISON = `${SUM}(?:c${SUM})?`;
const EXPRESSION = `${COMPARISON}(?:k${COMPARISON})*`;
const WHOLE = new RegExp(`^${EXPRESSION}$`);
const INNERMOST = /f?\(([^()[\]]*)\)|\[([^()[\]]*)\]/g;
const LONGEST = 2000;

function symbolOf([token, literal, axis, prefix, name, bracket]: RegExpExecArray, namespaces: Namespaces): string {
  if (literal !== undefined) return 'l';
  if (axis !== undefined) return 'a';
  if (name === undefined) return SYMBOLS.get(token) ?? '?';
  if (prefix !== undefined) return (namespaces(prefix) ?? FN) === FN ? '?' : bracket ? 'f(' : 'n';
  if (WORDS.has(name)) return WORDS.get(name)! + (bracket ? '(' : '');
  if (!bracket) return 'n';
  return STANDARD_FUNCTIONS.has(name) && !REFERRING.includes(name) ? 'f(' : '?';
}

function reduce(group: string, items: string | undefined, predicate = ''): string {
  if (items === undefined) return WHOLE.test(predicate) ? 'p' : '?';
  return group === 'f()' || items.split(',').every((item) => WHOLE.test(item)) ? 'g' : '?';
}

/** True only of an expression that has no mistake and refers to no variable, key or document. */
export function isPlain(source: string, namespaces: Namespaces): boolean {
  let symbols = '';
  for (const token of source.matchAll(TOKEN)) symbols += symbolOf(token, namespaces);
  if (symbols.length > LONGEST || symbols.includes('?')) return false;
  for (let before = ''; before !== symbols;) [before, symbols] = [symbols, symbols.replace(INNERMOST, reduce)];
  return WHOLE.test(symbols);
}
