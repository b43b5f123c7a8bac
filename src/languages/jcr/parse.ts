// The syntax of draft-newton-json-content-rules-10.
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { takeRange, takeRegex, takeString } from './literals.js';
import { once, type Container, type Item, type Ruleset, type Spec } from './model.js';
import { keyword, KEYWORD_NAMES, text, type Test } from './primitives.js';
import { Source } from './source.js';

const DEEPEST = 200;
const PARAMETERS = String.raw`(?:"(?:[^"\\]|\\.)*"|;.*[\r\n]|[^";}])*`;
const ANNOTATION = new RegExp(String.raw`@\{\s*([a-z][\w-]*)(?![\w-])${PARAMETERS}\}`, 'iy');
const DIRECTIVE = new RegExp(String.raw`#\{(${PARAMETERS})\}|#(?!\{)(.*)`, 'y');
const ASSIGNMENT = /\$([a-z][\w-]*)(?:\s|;.*[\r\n])*=(?:\s*:|\s*type(?=[\s;]))?/iy;
const REFERENCE = /\$(?:([a-z][\w-]*)\.)?([a-z][\w-]*)/iy;
const WORD = /uri\.\.[a-z][a-z\d+-]*|[a-z][\w-]*/iy;
const REPETITION = /\*\s*(?:(\d*)\.\.(\d*)|(\d+))?(?:%(\d+))?/y;
const BRACKETS = [
  ['{', '}', 'object'],
  ['[', ']', 'array'],
  ['(', ')', 'group'],
] as const;
/** Annotations that we apply, or that have no say in a verdict. */
const KNOWN = [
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
  #depth = 0;

  constructor(content: string, url: string) {
    this.#source = new Source(content, url);
    this.#ruleset = { url, rules: new Map(), roots: [], references: [], imports: [], unknowns: [] };
  }

  ruleset(): Ruleset {
    const source = this.#source;
    while (!source.isDone) {
      const { line, comment } = source;
      const directive = source.take(DIRECTIVE);
      if (directive) this.#directive(directive[1]?.replace(/;.*/g, '') ?? directive[2]!, line);
      else this.#rule(line, comment.join('\n') || undefined);
    }
    return this.#ruleset;
  }

  #directive(content: string, line: number): void {
    const [name = '', first, ...rest] = content.replace(/\s;.*/, '').trim().split(/\s+/);
    if (!['jcr-version', 'ruleset-id', 'import'].includes(name)) return;
    if (first === undefined) this.#source.fail(`The directive ${quote(name)} needs a value.`, line);
    if (name === 'ruleset-id') this.#ruleset.id = first;
    else if (name === 'import')
      this.#ruleset.imports.push({ id: first, alias: rest[0] === 'as' ? rest[1] : undefined, line });
    else {
      if (!/^\d+\.\d+$/.test(first)) this.#source.fail('Expected a version such as 0.7.', line);
      this.#ruleset.version = first;
      if (rest.length > 0)
        this.#ruleset.unknowns.push({ reason: `The extension ${quote(rest.join(' '))} is not supported.`, line });
    }
  }

  #rule(line: number, comment: string | undefined): void {
    const { rules, roots } = this.#ruleset;
    const annotations = this.#annotations();
    const name = this.#source.take(ASSIGNMENT)?.[1];
    const spec = this.#spec(annotations);
    if (name === undefined && spec.kind === 'member')
      this.#source.fail('A member must be in an object, or have a rule name.', line);
    if (name === undefined || annotations.includes('root')) roots.push(spec);
    if (name === undefined) return;
    if (rules.has(name)) this.#source.fail(`The rule ${quote(`$${name}`)} is defined twice.`, line);
    rules.set(name, { spec, line, comment });
  }

  #annotations(): string[] {
    const names: string[] = [];
    for (let found; (found = this.#source.take(ANNOTATION));) names.push(found[1]!);
    return names;
  }

  /** Adds the annotations that stand here to those given. */
  #spec(annotations: string[] = []): Spec {
    const { line } = this.#source;
    if (++this.#depth > DEEPEST) this.#source.fail(`The rules are nested deeper than the limit of ${DEEPEST} levels.`);
    annotations.push(...this.#annotations());
    const spec = this.#bare(annotations);
    this.#depth--;
    spec.negated = annotations.filter((name) => name === 'not').length % 2 === 1;
    if (annotations.includes('unordered') && (spec.kind === 'array' || spec.kind === 'reference'))
      spec.unordered = true;
    for (const name of annotations.filter((each) => !KNOWN.includes(each))) {
      this.#ruleset.unknowns.push({
        reason: `The annotation ${quote(`@{${name}}`)} is not supported.${didYouMean(name, KNOWN)}`,
        line,
      });
    }
    return spec;
  }

  #bare(annotations: readonly string[]): Spec {
    const source = this.#source;
    const { line } = source;
    for (const [opener, closer, kind] of BRACKETS)
      if (source.take(opener)) return { kind, line, ...this.#items(closer, line) };
    const [, alias, rule] = source.take(REFERENCE) ?? [];
    if (rule !== undefined) {
      this.#ruleset.references.push({ kind: 'reference', name: rule, alias, line });
      return this.#ruleset.references.at(-1)!;
    }
    const name = takeString(source) ?? takeRegex(source);
    if (name === undefined) return { kind: 'primitive', line, ...(takeRange(source, annotations) ?? this.#keyword()) };
    const value = source.take(':') && this.#spec();
    if (typeof name === 'object' && 'reason' in name) return { kind: 'unknown', line, ...name };
    if (value) return { kind: 'member', name, line, value };
    if (typeof name === 'string')
      return { kind: 'primitive', line, ...text(quote(JSON.stringify(name)), (each) => each === name) };
    return {
      kind: 'primitive',
      line,
      ...text(`a string that matches ${quote(`/${name.source}/`)}`, (each) => name.test(each)),
    };
  }

  #keyword(): Test {
    const { line } = this.#source;
    const word = this.#source.take(WORD)?.[0] ?? this.#source.fail('Expected a type, a value or a rule name.');
    // Until something has parsed, this may be any file, whose words are not ours to show.
    const isRuleset = this.#depth > 1 || this.#ruleset.rules.size + this.#ruleset.roots.length > 0;
    return (
      keyword(word) ??
      this.#source.fail(`${isRuleset ? quote(word) : 'This'} is no type.${didYouMean(word, KEYWORD_NAMES)}`, line)
    );
  }

  #items(closer: string, opened: number): Pick<Container, 'items' | 'isChoice'> {
    const source = this.#source;
    const items: Item[] = [];
    let combiner: string | undefined;
    while (!source.take(closer)) {
      if (source.isDone) source.fail(`The bracket that opens here has no ${quote(closer)}.`, opened);
      if (items.length > 0) {
        const { line } = source;
        const next = source.take(/[,|]/y)?.[0] ?? source.fail(`Expected \`,\`, \`|\` or ${quote(closer)}.`);
        if (next !== (combiner ??= next))
          source.fail('`,` and `|` cannot be mixed. Put one of them in parentheses.', line);
      }
      items.push(this.#repeated(this.#spec()));
    }
    return { items, isChoice: combiner === '|' };
  }

  #repeated(spec: Spec): Item {
    const source = this.#source;
    const { line } = source;
    if (source.take('?')) return { ...once(spec), min: 0 };
    const plus = source.take(/\+(?:%(\d+))?/y);
    const star = plus ? ['', plus[1] ?? '1', '', undefined, plus[1]] : source.take(REPETITION);
    if (!star) return once(spec);
    const [, from, to, exactly, step = 1] = star;
    const item = {
      spec,
      min: Number(exactly ?? from ?? 0),
      max: Number(exactly ?? (to || Infinity)),
      step: Number(step),
    };
    return item.min > item.max || item.step === 0 ? source.fail('No number of repetitions fits this.', line) : item;
  }
}

/** Throws InvalidTarget. */
export function parseRuleset(content: string, url: string): Ruleset {
  return new Parser(content, url).ruleset();
}
