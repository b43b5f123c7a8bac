import { LineIndex } from '../../parse/lines.js';
import { expected, leftOut, MAX_ISSUES } from '../../engines/issues/limits.js';
import type { Issue } from '../../engines/issues/issue.js';
import { NotEvaluated } from '../../engines/xpath/errors.js';
import type { Expression } from './expressions.js';
import { LiteralError } from './literals.js';
import type { Term } from './model.js';
import { Parser } from './parser.js';
import { Unsupported } from './properties.js';
import { State, type Fault } from './state.js';
import { CannotCheck } from './values.js';

export interface Program {
  readonly root: Term;
  /** The names of the elements that expressions look at. */
  readonly kept: ReadonlySet<string>;
  readonly variables: ReadonlyMap<string, Expression>;
}

function faultsIn(state: State, { root, kept }: Program): Fault[] {
  if (!new Parser(state, kept).term(root, 1, false))
    return [state.failure(0) ?? { at: 0, message: 'The text does not parse.' }];
  if (state.at === state.text.length) return state.faults;
  const last = state.failure(state.at + 1) ?? {
    at: state.at,
    message: 'Text is left over after all that the schema describes.',
  };
  return [...state.faults.filter(({ at }) => at < state.at), last];
}

function reasonFor(error: unknown): string {
  if (error instanceof CannotCheck || error instanceof LiteralError) return error.message;
  if (error instanceof Unsupported) return `${error.message} is not supported.`;
  if (error instanceof NotEvaluated) return `A value cannot be worked out: ${error.message}.`;
  throw error;
}

export function validateText(text: unknown, program: Program): Issue[] {
  if (typeof text !== 'string') return [{ kind: 'error', message: expected('text', text) }];
  const state = new State(text, program.variables);
  let lines: LineIndex | undefined;
  const issue = ({ at, message }: Fault, kind: Issue['kind'] = 'error'): Issue => {
    const { line, character } = (lines ??= new LineIndex(text)).positionAt(at);
    return { kind, message, line: line + 1, column: character + 1 };
  };
  try {
    const issues = faultsIn(state, program).map((fault) => issue(fault));
    return issues.length > MAX_ISSUES ? [...issues.slice(0, MAX_ISSUES), leftOut()] : issues;
  } catch (error) {
    return [issue({ at: state.at, message: reasonFor(error) }, 'not-checked')];
  }
}
