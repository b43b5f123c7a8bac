import { quote } from '../../util/words.js';
import { MAX_ISSUES } from '../../engines/issues/limits.js';
import { either } from '../../engines/json-schema/messages.js';
import { NotEvaluated } from '../../engines/xpath/errors.js';
import type { Atomic } from '../../engines/values/atomic.js';
import type { Context, Expression, Item } from './expressions.js';
import { Scope, type Delimiter } from './literals.js';

export interface Fault {
  readonly at: number;
  readonly message: string;
}

interface Failure {
  readonly at: number;
  /** How far the parse had got, which is past `at` for a value that was read and turned down. */
  readonly reach: number;
  readonly name: string;
  readonly expected: string[];
  readonly message?: string;
}

export type Mark = Pick<State, 'at' | 'text' | 'scope' | 'item' | 'variables'> & {
  readonly children: number;
  readonly faults: number;
};

const inElement = (name: string, message: string): string => (name === '' ? message : `In ${quote(name)}: ${message}`);

/** Where the parse of one payload stands. A method that returns false has noted why. */
export class State implements Context {
  at = 0;
  scope = new Scope();
  item: Item = { name: '', parent: undefined, children: [], index: 1 };
  /** Replaced and never changed, so that a mark can keep it. */
  variables: ReadonlyMap<string, readonly Atomic[]> = new Map();
  /** The nearest guess is known to be right, so that a failure in it is final. */
  isResolved = false;
  /** Values that parse, but break their facets. */
  readonly faults: Fault[] = [];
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

  get atDelimiter(): boolean {
    return this.at >= this.text.length || this.scope.longestAt(this.text, this.at) > 0;
  }

  mark(): Mark {
    const { at, text, scope, item, variables } = this;
    return { at, text, scope, item, variables, children: item.children.length, faults: this.faults.length };
  }

  restore(mark: Mark): void {
    ({ at: this.at, text: this.text, scope: this.scope, item: this.item, variables: this.variables } = mark);
    this.item.children.length = mark.children;
    this.faults.length = mark.faults;
  }

  /** Tries what may not be there. A failure is undone, unless it came after the guess was known to be right. */
  guess(parse: () => boolean): 'parsed' | 'absent' | 'failed' {
    const [mark, wasResolved] = [this.mark(), this.isResolved];
    this.isResolved = false;
    const outcome = parse() ? 'parsed' : this.isResolved ? 'failed' : 'absent';
    this.isResolved = wasResolved;
    if (outcome === 'absent') this.restore(mark);
    return outcome;
  }

  /** Passes a separator or a terminator, unless a longer one of an outer group stands here. */
  take(delimiter: Delimiter): boolean {
    const length = delimiter.lengthAt(this.text, this.at);
    if (length < 0 || (length > 0 && this.scope.longestAt(this.text, this.at) > length)) return false;
    this.at += length;
    return true;
  }

  invalid(message: string, at: number): void {
    if (this.faults.length <= MAX_ISSUES) this.faults.push({ at, message: inElement(this.item.name, message) });
  }

  expect(what: string, at = this.at): false {
    const known = this.#furthest;
    if (!known || this.at > known.reach)
      this.#furthest = { at, reach: this.at, name: this.item.name, expected: [what] };
    else if (at === known.at && !known.expected.includes(what)) known.expected.push(what);
    return false;
  }

  fail(message: string, at = this.at): false {
    if (this.at >= (this.#furthest?.reach ?? 0))
      this.#furthest = { at, reach: this.at, name: this.item.name, expected: [], message };
    return false;
  }

  /** The failure that got furthest, which is the likeliest mistake, if it got as far as `least`. */
  failure(least: number): Fault | undefined {
    if (!this.#furthest || this.#furthest.reach < least) return undefined;
    const { at, name, expected, message = `Expected ${either(expected)}.` } = this.#furthest;
    return { at, message: inElement(name, message) };
  }
}
