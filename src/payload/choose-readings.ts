import type { Issue } from '../engines/issues/issue.js';
import { formatPointer, isList, isObject } from '../util/json.js';
import { memo } from '../util/memo.js';
import type { Evaluation } from './evaluation.js';
import { Readings } from './read/readings.js';

const MOST_ROUNDS = 40;

/** A value of the right kind that breaks a constraint is likelier to be meant than one of another kind. */
function severityOf({ kind, code }: Issue): number {
  if (kind === 'warning') return 0;
  if (kind === 'not-checked') return 2;
  return code === 'wrong-kind' ? 3 : 1;
}

/** How badly the reading at a place fits, by the issues at that very place. */
function misfitOf(issues: readonly Issue[]): number {
  return Math.max(0, ...issues.map(severityOf));
}

/**
 * Evaluates data with the readings that suit its schema. Each place starts with its first, moves on while that has an issue,
 * and ends with the one that fitted best. So it works for any schema language.
 */
export function withBestReadings(data: unknown, evaluate: (value: unknown) => Evaluation): Evaluation {
  const chosen = new Map<Readings, { index: number; misfits: number[] }>();
  for (let round = 1; ; round++) {
    const places = new Map<string, Readings>();
    const resolve = (value: unknown, pointer: string): unknown => {
      if (value instanceof Readings) {
        places.set(pointer, value);
        return resolve(value.values[chosen.get(value)?.index ?? 0], pointer);
      }
      if (isList(value)) return value.map((item, index) => resolve(item, `${pointer}/${index}`));
      if (!isObject(value)) return value;
      return Object.fromEntries(
        Object.entries(value).map(([key, member]) => [key, resolve(member, pointer + formatPointer([key]))]),
      );
    };
    const result = evaluate(resolve(data, ''));
    const byPlace = new Map<string, Issue[]>();
    for (const issue of result.issues) memo(byPlace, formatPointer(issue.path ?? []), () => []).push(issue);
    let changed = false;
    for (const [pointer, issues] of byPlace) {
      const readings = places.get(pointer);
      if (!readings || misfitOf(issues) === 0) continue;
      const state = memo(chosen, readings, () => ({ index: 0, misfits: [] }));
      const before = state.index;
      state.misfits[before] = misfitOf(issues);
      const hasUntried = state.misfits.length < readings.values.length;
      state.index = hasUntried ? state.misfits.length : state.misfits.indexOf(Math.min(...state.misfits));
      changed ||= state.index !== before;
    }
    if (!changed) return excusingUnread(result, places);
    // Only so many issues come back each time, so a long form takes many rounds.
    if (round === MOST_ROUNDS) {
      const message = 'It has too many values whose type depends on the schema.';
      return { ...result, verdict: 'not-checked', issues: [{ kind: 'not-checked', code: 'limit', message }] };
    }
  }
}

/** What a schema says about a stand-in says nothing about the content. */
function excusingUnread(result: Evaluation, places: ReadonlyMap<string, Readings>): Evaluation {
  const issues = result.issues.map((issue): Issue => {
    const message = places.get(formatPointer(issue.path ?? []))?.obstacle;
    return message === undefined ? issue : { kind: 'not-checked', code: 'unsupported', message, path: issue.path };
  });
  const isExcused = result.verdict === 'invalid' && !issues.some(({ kind }) => kind === 'error');
  return { ...result, issues, verdict: isExcused ? 'not-checked' : result.verdict };
}
