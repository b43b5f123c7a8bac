import { LineIndex } from '../../parse/lines.js';
import { kindOf } from '../../util/json.js';
import type { Issue } from '../../engines/issues/issue.js';
import { leftOut, MAX_ISSUES } from '../../engines/issues/limits.js';
import { NotEvaluated } from '../../engines/xpath/errors.js';
import type { Expression } from './expressions.js';
import { LiteralError } from './literals.js';
import type { Term } from './model.js';
import { Parser } from './parser.js';
import { Unsupported } from './properties.js';
import { CannotCheck, State, type OffsetIssue } from './state.js';

export interface Program {
  readonly root: Term;
  /** The names of the elements that expressions look at. */
  readonly kept: ReadonlySet<string>;
  readonly variables: ReadonlyMap<string, Expression>;
}

function parse(state: State, { root, kept }: Program): OffsetIssue[] {
  if (!new Parser(state, kept).term(root, 1, false)) {
    return [state.failure(0) ?? { kind: 'error', code: 'malformed', at: 0, message: 'The text does not parse.' }];
  }
  if (state.isAtEnd) return state.issues;
  const message = 'Text is left over after all that the schema describes.';
  const last = state.failure(state.at + 1) ?? { kind: 'error', code: 'unexpected', at: state.at, message };
  return [...state.issues.filter(({ at }) => at < state.at), last];
}

function reasonFor(error: unknown): string {
  if (error instanceof CannotCheck || error instanceof LiteralError) return error.message;
  if (error instanceof Unsupported) return CannotCheck.unsupported(error.message).message;
  if (error instanceof NotEvaluated) return `A value cannot be evaluated: ${error.message}.`;
  throw error;
}

function issuesIn(text: string, program: Program): OffsetIssue[] {
  const state = new State(text, program.variables);
  try {
    return parse(state, program);
  } catch (error) {
    return [{ kind: 'not-checked', code: 'unsupported', at: state.at, message: reasonFor(error) }];
  }
}

export function validateText(text: unknown, program: Program): Issue[] {
  if (typeof text !== 'string') return [{ kind: 'error', code: 'wrong-kind', expected: 'text', found: kindOf(text) }];
  const found = issuesIn(text, program);
  if (found.length === 0) return [];
  const lines = new LineIndex(text);
  const issues = found.slice(0, MAX_ISSUES).map(({ at, ...issue }): Issue => {
    const { line, character } = lines.positionAt(at);
    return { ...issue, line: line + 1, column: character + 1 };
  });
  return found.length > MAX_ISSUES ? [...issues, leftOut()] : issues;
}
