import { formatPointer } from '../../util/json.js';
import type { Note, Outcome } from './outcome.js';
import { wrongConstant, wrongType } from './values.js';

function isOtherType({ types, path }: Note): boolean {
  return types !== undefined && path.length === 0;
}

/** The value, or a property that tells the branches apart, is not this branch's constant. */
function isOtherConstant({ constants, path }: Note): boolean {
  return constants !== undefined && (path.length === 0 || (path.length === 1 && constants.length === 1));
}

/** One error for branches that all want another constant in the same place. */
function mergeConstants(branches: readonly Outcome[], value: unknown, outcome: Outcome): boolean {
  const notes = branches.map((branch) => branch.notes.find(isOtherConstant)!);
  const { path } = notes[0]!;
  if (notes.some((note) => formatPointer(note.path) !== formatPointer(path))) return false;
  const constants = [...new Set(notes.flatMap((note) => note.constants))];
  outcome.fail(wrongConstant(constants, path.length === 0 ? value : undefined), { path, constants });
  return true;
}

/** Reports the errors of the branch that the value was most likely meant for, and not those of all. */
export function explainNoMatch(keyword: string, branches: readonly Outcome[], value: unknown, outcome: Outcome): void {
  const sameType = branches.filter(({ notes }) => !notes.some(isOtherType));
  if (sameType.length === 0) {
    const types = [...new Set(branches.flatMap(({ notes }) => notes.find(isOtherType)!.types!))];
    return outcome.fail(wrongType(types, value), { types });
  }
  const sameKind = sameType.filter(({ notes }) => !notes.some(isOtherConstant));
  if (sameKind.length === 0 && sameType.length > 1 && mergeConstants(sameType, value, outcome)) return;
  const candidates = sameKind.length > 0 ? sameKind : sameType;
  const closest = candidates.reduce((best, next) =>
    next.notesOf('error').length < best.notesOf('error').length ? next : best,
  );
  const errors = closest.notesOf('error');
  if (candidates.length > 1 && !errors.some(({ summary, path }) => summary && path.length === 0)) {
    const message = `No branch of \`${keyword}\` matches; branch ${branches.indexOf(closest) + 1} comes closest.`;
    outcome.fail(message, { summary: true });
  }
  for (const note of errors) outcome.add(note);
  outcome.includeEvaluated(closest);
}
