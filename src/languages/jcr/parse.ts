// The syntax of draft-newton-json-content-rules-10.
import type { Pattern } from '../../engines/values/patterns/pattern.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { takeRange, takeRegex, takeString } from './literals.js';
import { once, type Container, type Item, type Ruleset, type Spec, type Unknown } from './model.js';
import { keyword, KEYWORD_NAMES, text, type Test } from './primitives.js';
import { Source } from './source.js';

const PARAMETERS = String.raw`(?:"(?:[^"\\]|\\.)*"|;.*[\r\n]|[^";}])*`;
const ANNOTATION = new RegExp(String.raw`@\{\s*([a-z][\w-]*)(?![\w-])${PARAMETERS}\}`, 'iy');
const DIRECTIVE = new RegExp(String.raw`#\{(${PARAMETERS})\}|#(?!\{)(.*)`, 'y');
const ASSIGNMENT = /\$([a-z][\w-]*)(?:\s|;.*[\r\n])*=(?:\s*:|\s*type(?=[\s;]))?/iy;
const REFERENCE = /\$(?:([a-z][\w-]*)\.)?([a-z][\w-]*)/iy;
const WORD = /uri\.\.[a-z][a-z\d+-]*|[a-z][\w-]*/iy;
const ONE_OR_MORE = /\+(?:%(\d+))?/y;
const REPETITION = /\*\s*(?:(\d*)\.\.(\d*)|(\d+))?(?:%(\d+))?/y;
const DIRECTIVES = ['jcr-version', 'ruleset-id', 'import'];
const BRACKETS = [
  ['{', '}', 'object'],
  ['[', ']', 'array'],
  ['(', ')', 'group'],
] as const;
/** Annotations that we apply, or that do not affect a verdict. */
const ANNOTATIONS = [
  'not',
  'unordered',
  'root',
  'min-exclusive',
  'max-exclusive',
  'exclude-min',
  'exclude-max',
  'default',
  'doc',
];

class Parser {
  readonly #source: Source;
  readonly #ruleset: Ruleset;
  /** Until something has parsed, this may be any file, whose words are not ours to show. */
  #isRuleset = false;

  constructor(content: string, url: string) {
    this.#source = new Source(content, url);
    this.#ruleset = { url, rules: new Map(), roots: [], references: [], imports: [], unknowns: [] };
  }

  /** The production `jcr`. */
  ruleset(): Ruleset {
    const source = this.#source;
    while (!source.isDone) {
      const { at, comment } = source;
      const [, multiLine, oneLine] = source.match(DIRECTIVE) ?? [];
      const directive = multiLine?.replace(/;.*/g, '') ?? oneLine;
      if (directive === undefined) this.#rule(comment.join('\n') || undefined);
      else this.#directive(directive, at);
    }
    return this.#ruleset;
  }

  #unsupported(what: string, subject: string, line: number, known: readonly string[] = [], shown = subject): void {
    const message = `The ${what} ${quote(shown)} is not supported.`;
    const why: Unknown['why'] = { code: 'unsupported', subject, suggestion: nearest(subject, known), message };
    this.#ruleset.unknowns.push({ why, line });
  }

  /** The production `directive`. */
  #directive(content: string, start: number): void {
    const source: Source = this.#source;
    const line = source.lineAt(start);
    const [name = '', value, ...rest] = content.replace(/\s;.*/, '').trim().split(/\s+/);
    if (!DIRECTIVES.includes(name)) {
      // The draft has other directives ignored. One that it defines, or a misspelt one, would change the verdict.
      const matters = name === 'infer-types' || nearest(name, DIRECTIVES) !== undefined;
      if (matters) this.#unsupported('directive', name, line, DIRECTIVES);
      return;
    }
    if (value === undefined) source.fail(`The directive ${quote(name)} needs a value.`, start);
    if (name === 'ruleset-id') {
      this.#ruleset.id = value;
    } else if (name === 'import') {
      const alias = rest[0] === 'as' ? rest[1] : undefined;
      this.#ruleset.imports.push({ id: value, alias, line });
    } else {
      if (!/^\d+\.\d+$/.test(value)) source.fail('Expected a version such as 0.7.', start);
      this.#ruleset.version = value;
      if (rest.length > 0) this.#unsupported('extension', rest.join(' '), line);
    }
  }

  /** The productions `rule` and `root-rule`. */
  #rule(comment: string | undefined): void {
    const source = this.#source;
    const { rules, roots } = this.#ruleset;
    const start = source.at;
    const line = source.lineAt();
    const annotations = this.#annotations();
    const name = source.match(ASSIGNMENT)?.[1];
    const spec = this.#spec(annotations);
    this.#isRuleset = true;
    if (name === undefined || annotations.includes('root')) roots.push(spec);
    if (name === undefined) {
      if (spec.kind === 'member') source.fail('A member must be in an object, or have a rule name.', start);
      return;
    }
    if (rules.has(name)) source.fail(`The rule ${quote(`$${name}`)} is defined twice.`, start);
    rules.set(name, { spec, line, comment });
  }

  #annotations(): string[] {
    const names: string[] = [];
    for (;;) {
      const name = this.#source.match(ANNOTATION)?.[1];
      if (name === undefined) return names;
      names.push(name);
    }
  }

  /** Adds the annotations that stand here to those given. */
  #spec(annotations: string[] = []): Spec {
    const line = this.#source.lineAt();
    annotations.push(...this.#annotations());
    const spec = this.#source.nested('The rule', () => this.#bare(annotations));
    spec.negated = annotations.filter((name) => name === 'not').length % 2 === 1;
    if (spec.kind === 'array' || spec.kind === 'reference') spec.unordered = annotations.includes('unordered');
    for (const name of annotations) {
      if (!ANNOTATIONS.includes(name)) this.#unsupported('annotation', name, line, ANNOTATIONS, `@{${name}}`);
    }
    return spec;
  }

  #bare(annotations: readonly string[]): Spec {
    const source = this.#source;
    const start = source.at;
    const line = source.lineAt();
    for (const [opener, closer, kind] of BRACKETS) {
      if (source.take(opener)) return { kind, line, ...this.#items(closer, start) };
    }
    const [, alias, rule] = source.match(REFERENCE) ?? [];
    if (rule !== undefined) {
      const reference = { kind: 'reference' as const, name: rule, alias, line };
      this.#ruleset.references.push(reference);
      return reference;
    }
    const name = takeString(source) ?? takeRegex(source);
    if (name !== undefined) return this.#memberOrString(name, line);
    const test = takeRange(source, annotations) ?? this.#keyword();
    return { kind: 'primitive', line, ...test };
  }

  /** A string or a regular expression is a member's name when a colon follows. */
  #memberOrString(name: string | Pattern | Unknown, line: number): Spec {
    let value: Spec | undefined;
    if (this.#source.take(':')) {
      this.#isRuleset = true;
      value = this.#spec();
    }
    if (typeof name === 'object' && 'why' in name) return name;
    if (value) return { kind: 'member', name, line, value };
    const test =
      typeof name === 'string'
        ? text(quote(JSON.stringify(name)), (each) => each === name)
        : text(`a string that matches ${quote(`/${name.source}/`)}`, (each) => name.test(each));
    return { kind: 'primitive', line, ...test };
  }

  #keyword(): Test {
    const source = this.#source;
    const start = source.at;
    const word = source.match(WORD)?.[0] ?? source.expected('a type, a value or a rule name');
    const test = keyword(word);
    if (test) return test;
    const subject = this.#isRuleset ? word : undefined;
    const message = `${subject === undefined ? 'This' : quote(subject)} is not a type.`;
    return source.fail(message, start, { subject, suggestion: nearest(word, KEYWORD_NAMES) });
  }

  /** The productions `object-items`, `array-items` and `group-items`. */
  #items(closer: string, opened: number): Pick<Container, 'items' | 'isChoice'> {
    const source = this.#source;
    const items: Item[] = [];
    let combiner: string | undefined;
    this.#isRuleset = true;
    while (!source.take(closer)) {
      if (source.isDone) source.fail(`The bracket that opens here has no ${quote(closer)}.`, opened);
      if (items.length > 0) {
        const start = source.at;
        const next = source.match(/[,|]/y)?.[0] ?? source.expected(`\`,\`, \`|\` or ${quote(closer)}`);
        combiner ??= next;
        if (next !== combiner) source.fail('`,` and `|` cannot be mixed. Put one of them in parentheses.', start);
      }
      const spec = this.#spec();
      items.push({ ...once(spec), ...this.#repetition() });
    }
    return { items, isChoice: combiner === '|' };
  }

  /** The production `repetition`. */
  #repetition(): Partial<Item> {
    const source = this.#source;
    const start = source.at;
    const counts = this.#counts();
    const { min = 0, max = Infinity, step } = counts;
    if (min > max || step === 0) source.fail('No number of repetitions fits this.', start);
    return counts;
  }

  #counts(): Partial<Item> {
    if (this.#source.take('?')) return { min: 0 };
    const plus = this.#source.match(ONE_OR_MORE);
    if (plus) {
      const step = Number(plus[1] ?? 1);
      return { min: step, max: Infinity, step };
    }
    const star = this.#source.match(REPETITION);
    if (!star) return {};
    const [, from, to, exactly, step = 1] = star;
    return { min: Number(exactly ?? from ?? 0), max: Number(exactly ?? (to || Infinity)), step: Number(step) };
  }
}

/** Throws InvalidTarget. */
export function parseRuleset(content: string, url: string): Ruleset {
  return new Parser(content, url).ruleset();
}
