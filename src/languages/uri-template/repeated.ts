import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { matcherFor } from '../../engines/text/grammar/match.js';
import type { Issue } from '../../engines/issues/issue.js';
import { grammarOf, STYLES } from './expansions.js';
import type { Part, Variable } from './parse.js';

interface Use extends Variable {
  readonly keepsReserved: boolean;
}

const MOST_TRIES = 2000;

/** The pieces of a URI that could be the value. */
function* candidates(uri: string, uses: readonly Use[]): Generator<string | undefined> {
  yield undefined;
  yield '';
  const isString = uses.some(({ prefix }) => prefix !== undefined);
  const runs = uses[0]!.keepsReserved ? [uri] : (uri.match(isString ? /[\w.~%-]+/g : /[\w.~%,-]+/g) ?? []);
  const mustRecur = uses.filter(({ prefix }) => prefix === undefined).length > 1;
  // Most values fill the space between two delimiters.
  yield* runs;
  for (const run of runs) {
    for (let from = 0; from < run.length; from++) {
      for (let to = from + 1; to <= run.length; to++) {
        const piece = run.slice(from, to);
        if (mustRecur && uri.indexOf(piece) === uri.lastIndexOf(piece)) break;
        if (!/%.?$/.test(piece)) yield piece;
      }
    }
  }
}

function checkOne(parts: readonly Part[], name: string, uses: readonly Use[], uri: string): Issue[] {
  const unknown: Issue = {
    kind: 'not-checked',
    code: 'unsupported',
    subject: name,
    message: `Whether each use of ${quote(name)} has the same value is not checked.`,
  };
  const tried = new Set<string | undefined>();
  for (const value of candidates(uri, uses)) {
    if (tried.has(value)) continue;
    tried.add(value);
    const { verdict } = matcherFor(grammarOf(parts, { name, value }))(uri);
    if (verdict === 'match') return [];
    if (verdict !== 'mismatch' || tried.size > MOST_TRIES) return [{ ...unknown, code: 'limit' }];
  }
  // Such uses write one value in different ways.
  if (uses.some(({ explode, keepsReserved }) => explode || keepsReserved !== uses[0]!.keepsReserved)) return [unknown];
  const message = `The template uses ${quote(name)} more than once, and no one value gives this URI.`;
  return [{ kind: 'error', code: 'wrong-value', subject: name, message }];
}

/**
 * RFC 6570, section 3.2.1: a variable that appears more than once keeps its value. A grammar can't say that,
 * so this looks for a value that fits every use.
 */
export function checkRepeatedVariables(parts: readonly Part[], uri: string): Issue[] {
  const byName = new Map<string, Use[]>();
  for (const { operator = '', variables = [] } of parts) {
    const { keepsReserved = false } = STYLES[operator]!;
    for (const variable of variables) memo(byName, variable.name, () => []).push({ ...variable, keepsReserved });
  }
  return [...byName].flatMap(([name, uses]) => (uses.length > 1 ? checkOne(parts, name, uses, uri) : []));
}
