import { memo } from '../../../util/memo.js';
import { quote } from '../../../util/words.js';
import type { InvalidTarget } from '../../../engines/issues/failures.js';
import { token } from '../../../engines/xml/elements.js';
import { AssertionReader } from './assertions.js';
import type { Expressions } from './expressions.js';
import { faultAt, kindOf, notProcessed, required, VERSION_1_5, type Placed } from './files.js';
import type { Key, Pattern, Rule } from './model.js';
import { byId, isAbstract, lookUp, only, partsOf, rejectAttributes } from './structure.js';
import { readVariables } from './variables.js';

const MOST_PARTS = 100_000;

const abstractRulesIn = (holders: readonly Placed[]): Placed[] =>
  holders.flatMap((holder) => only(partsOf(holder), 'rule').filter(isAbstract));

export class PatternReader {
  /** Schematron 1.5 declares keys in rules. */
  readonly keys: Key[] = [];
  breach: InvalidTarget | undefined;
  readonly #abstractPatterns: ReadonlyMap<string, Placed>;
  readonly #diagnostics: ReadonlyMap<string, Placed>;
  readonly #readers = new Map<Expressions, AssertionReader>();
  readonly #sharedRules: readonly Placed[];
  readonly #allRules: ReadonlyMap<string, Placed>;

  /** `top` is the content of the `schema`. */
  constructor(
    top: readonly Placed[],
    private readonly expressions: Expressions,
  ) {
    const patterns = only(top, 'pattern', 'group');
    this.#abstractPatterns = byId(patterns.filter(isAbstract));
    this.#diagnostics = byId(only(top, 'diagnostics').flatMap(partsOf));
    this.#sharedRules = abstractRulesIn(only(top, 'rules'));
    this.#allRules = byId(abstractRulesIn(patterns));
  }

  read(at: Placed): Pattern {
    const own = partsOf(at);
    const base = token(at.element, 'is-a');
    const body = base === undefined ? at : lookUp(this.#abstractPatterns, base, 'abstract pattern', at);
    const parts = body === at ? own : [...partsOf(body), ...own];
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
      variables: readVariables(parts, expressions),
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
    const reader = memo(this.#readers, expressions, () => new AssertionReader(expressions, this.#diagnostics));
    return {
      context,
      variables: readVariables(parts, expressions),
      assertions: only(parts, 'assert', 'report').map((each) => reader.read(each, at)),
    };
  }

  /** A rule's content, with that of each abstract rule in the place of its `extends`. */
  #extended(rule: Placed, abstractRules: ReadonlyMap<string, Placed>, extending: readonly string[]): Placed[] {
    const own = partsOf(rule);
    if (!own.some(({ element }) => element.localName === 'extends')) return own;
    const parts = own.flatMap((part) => {
      if (kindOf(part.element) !== 'extends') return [part];
      const id = required(part, 'rule').trim();
      if (extending.includes(id)) throw faultAt(part, `The abstract rule ${quote(id)} extends itself.`);
      const foreign = abstractRules.has(id) ? undefined : this.#allRules.get(id);
      if (foreign && part.element.namespace !== VERSION_1_5) {
        const remedy = 'Move it to this pattern, or to a `rules` element of the schema.';
        this.breach ??= faultAt(part, `The abstract rule ${quote(id)} belongs to another pattern. ${remedy}`);
      }
      return this.#extended(foreign ?? lookUp(abstractRules, id, 'abstract rule', part), abstractRules, [
        ...extending,
        id,
      ]);
    });
    if (parts.length > MOST_PARTS)
      throw notProcessed(rule, `The rule, which passes the limit of ${MOST_PARTS} checks,`);
    return parts;
  }
}
