import { quote } from '../../util/words.js';
import type { Issue, IssueCode } from '../../engines/issues/issue.js';
import { MAX_ISSUES } from '../../engines/issues/limits.js';
import { listOf } from '../../engines/issues/phrases.js';
import { NotEvaluated } from '../../engines/xpath/errors.js';
import type { Atomic } from '../../engines/values/atomic.js';
import type { Context, Expression, Item } from './expressions.js';
import { Scope, type Delimiter } from './literals.js';

/** An issue whose place is still an offset in the text. */
export type OffsetIssue = Issue & { readonly at: number };

/** Ends a parse that can have no verdict. The message is a sentence. */
export class CannotCheck extends Error {
  /** `feature` is a noun phrase. */
  static unsupported(feature: string): CannotCheck {
    return new CannotCheck(`${feature} is not supported.`);
  }
}

interface Failure {
  readonly code: IssueCode;
  readonly at: number;
  /** How far the parse had got, which is past `at` for a value that was read and turned down. */
  readonly reach: number;
  readonly name: string;
  readonly expected: string[];
  readonly message?: string;
}

export type Mark = Pick<State, 'at' | 'text' | 'scope' | 'item' | 'variables'> & {
  readonly children: number;
  readonly issues: number;
};

/** `element` is '' outside any. */
function errorIn(element: string, code: IssueCode, message: string, at: number): OffsetIssue {
  if (element === '') return { kind: 'error', code, message, at };
  return { kind: 'error', code, subject: element, message: `In ${quote(element)}: ${message}`, at };
}

/** Where the parse of one payload stands. A method that returns false has noted why. */
export class State implements Context {
  at = 0;
  scope = new Scope();
  item: Item = { name: '', parent: undefined, children: [], index: 1 };
  /** Replaced and never changed, so that a mark can keep it. */
  variables: ReadonlyMap<string, readonly Atomic[]> = new Map();
  /** The nearest guess is known to be right, so that a failure in it is final. */
  isResolved = false;
  /** Validation errors, which unlike processing errors don't change how the text is parsed. */
  readonly issues: OffsetIssue[] = [];
  #furthest: Failure | undefined;

  constructor(
    /** Cut short while inside an element of a given length. */
    public text: string,
    private readonly defaults: ReadonlyMap<string, Expression>,
  ) {}

  variable(name: string): readonly Atomic[] {
    const value = this.variables.get(name) ?? this.defaults.get(name)?.(this);
    if (!value) throw new NotEvaluated(`the variable ${quote(name)} has no value`);
    return value;
  }

  get isAtEnd(): boolean {
    return this.at >= this.text.length;
  }

  get atDelimiter(): boolean {
    return this.isAtEnd || this.scope.longestAt(this.text, this.at) > 0;
  }

  mark(): Mark {
    const { at, text, scope, item, variables } = this;
    return { at, text, scope, item, variables, children: item.children.length, issues: this.issues.length };
  }

  restore(mark: Mark): void {
    this.at = mark.at;
    this.text = mark.text;
    this.scope = mark.scope;
    this.item = mark.item;
    this.variables = mark.variables;
    this.item.children.length = mark.children;
    this.issues.length = mark.issues;
  }

  /** Tries what may not be there. A failure is undone, unless it came after the guess was known to be right (9.3.3). */
  guess(parse: () => boolean): 'parsed' | 'absent' | 'failed' {
    const mark = this.mark();
    const wasResolved = this.isResolved;
    this.isResolved = false;
    const isParsed = parse();
    const { isResolved } = this;
    this.isResolved = wasResolved;
    if (isParsed) return 'parsed';
    if (isResolved) return 'failed';
    this.restore(mark);
    return 'absent';
  }

  /** Passes a separator or a terminator, unless a longer one of an outer group stands here (12.3.2). */
  take(delimiter: Delimiter): boolean {
    const length = delimiter.lengthAt(this.text, this.at);
    if (length < 0 || (length > 0 && this.scope.longestAt(this.text, this.at) > length)) return false;
    this.at += length;
    return true;
  }

  invalid(code: IssueCode, message: string, at: number): void {
    if (this.issues.length <= MAX_ISSUES) this.issues.push(errorIn(this.item.name, code, message, at));
  }

  /** `what` is a noun phrase. All that is expected at one place makes one message. */
  expect(what: string, at = this.at): false {
    const known = this.#furthest;
    if (!known || this.at > known.reach) {
      this.#furthest = { code: 'malformed', at, reach: this.at, name: this.item.name, expected: [what] };
    } else if (at === known.at && !known.expected.includes(what)) {
      known.expected.push(what);
    }
    return false;
  }

  fail(code: IssueCode, message: string, at = this.at): false {
    if (this.at >= (this.#furthest?.reach ?? 0)) {
      this.#furthest = { code, at, reach: this.at, name: this.item.name, expected: [], message };
    }
    return false;
  }

  /** The failure that got furthest, which is the likeliest mistake, if it got as far as `least`. */
  failure(least: number): OffsetIssue | undefined {
    if (!this.#furthest || this.#furthest.reach < least) return undefined;
    const { code, at, name, message } = this.#furthest;
    if (message !== undefined) return errorIn(name, code, message, at);
    const expected = listOf(this.#furthest.expected);
    return { ...errorIn(name, code, `Expected ${expected}.`, at), expected };
  }
}
