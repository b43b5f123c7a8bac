import { canonical } from '../../util/json-values.js';
import { formatPointer } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import { didYouMean, nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { errorsFirst, expected, leftOut } from '../issues/limits.js';
import type { Issue } from '../issues/issue.js';
import { error, type Note, type Outcome } from './outcome.js';

const MOST_LISTED = 10;
const TYPE_NAMES: Record<string, string> = {
  null: 'null',
  array: 'a list',
  object: 'an object',
  integer: 'an integer',
};

export function either(choices: readonly string[]): string {
  const different = [...new Set(choices)];
  if (different.length > MOST_LISTED)
    return `${different.slice(0, MOST_LISTED).join(', ')} or ${different.length - MOST_LISTED} more`;
  return [different.slice(0, -1).join(', '), different.at(-1)].filter(Boolean).join(' or ');
}

export function wrongType(types: readonly string[], value: unknown): Note {
  const message = (): string => {
    const wanted = either(types.map((type) => TYPE_NAMES[type] ?? `a ${type}`));
    const isFraction = typeof value === 'number' && types.includes('integer');
    return isFraction ? `Expected ${wanted}, but found a number with a fraction.` : expected(wanted, value);
  };
  return error(message, { types });
}

export function wrongValue(values: readonly unknown[], value: unknown): Note {
  const message = (): string => {
    if (values.length === 0) return 'No value is allowed here.';
    const words = values.filter((each) => typeof each === 'string');
    const hint = typeof value === 'string' && values.length > 1 ? didYouMean(value, words) : '';
    // Quotation marks tell "1" from 1.
    const isPlain = typeof value === 'string' && words.length === values.length && !words.includes('');
    return `Expected ${either(values.map((each) => quote(isPlain ? (each as string) : canonical(each))))}.${hint}`;
  };
  return error(message, { values });
}

export function unknownProperty(name: string, allowedNames: readonly string[], object: object): Note {
  const absent = (): string[] => allowedNames.filter((each) => !Object.hasOwn(object, each));
  return error(() => `The property ${quote(name)} is not allowed.${didYouMean(name, absent())}`, {
    path: [name],
    allowedNames,
  });
}

/** Leaves out what follows from another error: the rest after a wrong type, and a property that is misspelt. */
function withoutEchoes(notes: readonly Note[]): Note[] {
  const wrongTypes = new Map<string, Note>();
  const misspelt = new Set<string>();
  for (const note of notes) {
    const { path, types, allowedNames } = note;
    if (types) memo(wrongTypes, formatPointer(path), () => note);
    const meant = allowedNames && nearest(String(path.at(-1)), allowedNames);
    if (meant !== undefined) misspelt.add(formatPointer([...path.slice(0, -1), meant]));
  }
  return notes.filter((note) => {
    const { path, missing, allowedNames, issue } = note;
    if (missing !== undefined && misspelt.has(formatPointer([...path, missing]))) return false;
    return allowedNames !== undefined || issue !== undefined || (wrongTypes.get(formatPointer(path)) ?? note) === note;
  });
}

/** An outcome's notes as a user gets them, each once. */
export function issuesOf({ notes, cut }: Outcome): Issue[] {
  const issues = new Map<string, Issue>();
  for (const { kind, path, message, issue } of notes.length > 1 ? withoutEchoes(notes) : notes) {
    const text = message();
    issues.set(`${kind} ${formatPointer(path)} ${issue?.line} ${issue?.column} ${text}`, {
      ...issue,
      kind,
      message: text,
      path,
    });
  }
  return [...errorsFirst(issues.values()), ...(cut ? [{ ...leftOut(), path: [] }] : [])];
}
