// Patterns and rules, with abstract ones expanded (ISO/IEC 19757-3, 5.4 and 6.2).
import { memo } from '../../../util/memo.js';
import { quote } from '../../../util/words.js';
import { token } from '../../../engines/xml/elements.js';
import { VERSION_1_5 } from '../namespaces.js';
import { AssertionReader } from './assertions.js';
import type { Expressions } from './expressions.js';
import { faultAt, kindOf, notProcessed, required, type Placed } from './files.js';
import type { Assertion, Expression, Key, Pattern, Rule, Variable } from './model.js';
import type { Remarks } from './remarks.js';
import { byId, checkSpelling, isAbstract, lookUp, only, partsOf, rejectAttributes } from './structure.js';
import { readGlobals, readLocals } from './variables.js';

const MOST_PARTS = 100_000;

class ReadRule implements Rule {
  constructor(
    readonly context: Expression,
    readonly variables: readonly Variable[],
    readonly assertions: readonly Assertion[],
    private readonly at: Placed,
    private readonly expressions: Expressions,
  ) {}

  get labels(): Rule['labels'] {
    const label = (name: string): string | undefined => this.expressions.label(this.at, name);
    return { id: label('id'), context: label('context') ?? '', flag: label('flag'), role: label('role') };
  }
}

export class PatternReader {
  /** Schematron 1.5 declares keys in rules. */
  readonly keys: Key[] = [];
  readonly #abstractPatterns: ReadonlyMap<string, Placed>;
  readonly #diagnostics: ReadonlyMap<string, Placed>;
  readonly #readers = new Map<Expressions, AssertionReader>();
  readonly #sharedRules: readonly Placed[];
  readonly #allRules: ReadonlyMap<string, Placed>;

  /** `top` is the content of the `schema`. */
  constructor(
    top: readonly Placed[],
    private readonly expressions: Expressions,
    private readonly remarks: Remarks,
  ) {
    const partsIn = (holders: readonly Placed[]): Placed[] => holders.flatMap((holder) => partsOf(holder, remarks));
    const abstractRulesAmong = (parts: readonly Placed[]): Placed[] => only(parts, 'rule').filter(isAbstract);
    const patterns = only(top, 'pattern', 'group');
    this.#abstractPatterns = byId(patterns.filter(isAbstract));
    this.#diagnostics = byId(partsIn(only(top, 'diagnostics')));
    this.#sharedRules = abstractRulesAmong([...top, ...partsIn(only(top, 'rules'))]);
    this.#allRules = byId(abstractRulesAmong(partsIn(patterns)));
  }

  read(at: Placed): Pattern {
    checkSpelling(at, ['is-a', 'abstract', 'documents'], this.remarks);
    const own = partsOf(at, this.remarks);
    const base = token(at.element, 'is-a');
    const body = base === undefined ? at : lookUp(this.#abstractPatterns, base, 'abstract pattern', at);
    const parts = body === at ? own : [...partsOf(body, this.remarks), ...own];
    const parameters = only(parts, 'param').map((each) => [required(each, 'name').trim(), each] as const);
    const expressions = this.expressions.withParameters(new Map(parameters));
    const rules = only(parts, 'rule');
    const abstractRules = byId([...this.#sharedRules, ...rules.filter(isAbstract)]);
    const withDocuments = [at, body].find(({ element }) => element.hasAttribute('documents'));
    return {
      at,
      id: token(at.element, 'id'),
      isGroup: at.element.localName === 'group',
      documents: withDocuments && expressions.read(withDocuments, 'documents'),
      variables: readGlobals(parts, expressions),
      rules: rules.filter((rule) => !isAbstract(rule)).map((rule) => this.#rule(rule, abstractRules, expressions)),
    };
  }

  #rule(at: Placed, abstractRules: ReadonlyMap<string, Placed>, expressions: Expressions): Rule {
    rejectAttributes(at, 'visit-each');
    const parts = this.#extended(at, abstractRules, []);
    const context = expressions.readContext(at);
    for (const key of only(parts, 'key')) {
      this.keys.push({ name: required(key, 'name').trim(), match: { ...context }, use: expressions.read(key, 'path') });
    }
    const reader = memo(
      this.#readers,
      expressions,
      () => new AssertionReader(expressions, this.#diagnostics, this.remarks),
    );
    const variables = readLocals(parts, expressions, this.remarks);
    const assertions = only(parts, 'assert', 'report').map((each) => reader.read(each, at));
    return new ReadRule(context, variables, assertions, at, expressions);
  }

  /** A rule's content, with that of each abstract rule in the place of its `extends`. */
  #extended(rule: Placed, abstractRules: ReadonlyMap<string, Placed>, extending: readonly string[]): Placed[] {
    const own = partsOf(rule, this.remarks);
    if (!own.some(({ element }) => element.localName === 'extends')) return own;
    const parts = own.flatMap((part) => {
      if (kindOf(part.element) !== 'extends') return [part];
      const id = required(part, 'rule').trim();
      if (extending.includes(id)) throw faultAt(part, `The abstract rule ${quote(id)} extends itself.`);
      const foreign = abstractRules.has(id) ? undefined : this.#allRules.get(id);
      if (foreign && part.element.namespace !== VERSION_1_5) {
        const remedy = 'Move it to this pattern, or to a `rules` element of the schema.';
        const message = `The abstract rule ${quote(id)} belongs to another pattern. ${remedy}`;
        this.remarks.add(part, { code: 'unknown-name', subject: id, message });
      }
      const base = foreign ?? lookUp(abstractRules, id, 'abstract rule', part);
      return this.#extended(base, abstractRules, [...extending, id]);
    });
    if (parts.length > MOST_PARTS)
      throw notProcessed(rule, `The rule, which exceeds the limit of ${MOST_PARTS} checks,`);
    return parts;
  }
}
