import { MAX_DEPTH } from '../../load/limits.js';
import { fileName } from '../../load/urls.js';
import { childOf, isList, isObject, kindOf, type JsonPath } from '../../util/json.js';
import { quote } from '../../util/words.js';
import { MAX_ISSUES } from '../../engines/issues/limits.js';
import type { DataSource } from '../../engines/text/data-source.js';
import type { Remark } from '../../engines/issues/issue.js';
import { boundsOf, enumOf, fail, failAtWord, flag, formatsOf, word, type Written } from './constraints.js';
import { PARTIAL, partialNames } from './files.js';
import type { Dialect, Mapping, Pattern, Rule } from './model.js';
import { patternOf, SLASHED } from './patterns.js';
import { TYPES } from './scalars.js';

/** Those of the Kwalify User's Guide. */
const ORIGINAL_KEYWORDS = [
  ...['type', 'name', 'desc', 'class', 'classname', 'required', 'enum', 'pattern', 'assert'],
  ...['range', 'length', 'ident', 'unique', 'default', 'mapping', 'sequence'],
];
/** Those that pykwalify's "Validation Rules" add. */
const LATER_KEYWORDS = [
  ...['map', 'seq', 'req', 'nullable', 'nul', 'allowempty', 'matching', 'matching-rule'],
  ...['include', 'func', 'extensions', 'format', 'example', 'version'],
];
export const KEYWORDS = [...ORIGINAL_KEYWORDS, ...LATER_KEYWORDS];
const TYPE_NAMES = Object.keys(TYPES);
const KEY_PATTERN = /^(?:regex|re);(.*)$/s;

/** An `include` of a partial schema that none of the files has. */
export class MissingPartial extends Error {
  constructor(readonly report: () => never) {
    super();
  }
}

/** The rules of a file, and the partial schemas of `others` that it includes. */
export class Rules {
  readonly byNode = new Map<unknown, Rule>();
  readonly remarks: Remark[] = [];
  /** Absent when the file has only partial schemas. */
  readonly root?: Rule;
  readonly dialect: Dialect;
  readonly #patterns: [Written, Rule][] = [];
  readonly #includes: [Written, Rule][] = [];
  #isLater = false;

  constructor(
    private readonly source: DataSource,
    private readonly others: readonly DataSource[] = [],
  ) {
    const names = partialNames(source);
    const keys = Object.keys(source.data as object).filter((key) => key !== 'extensions' && key !== 'version');
    if (keys.length > names.length || names.length === 0) this.root = this.#rule(source, [], source.data);
    for (const name of names) this.#partial(source, name);
    for (const [at, rule] of this.#includes) rule.included = this.#find(at);
    for (const [at, rule] of this.#includes) this.#refuseLoop(at, rule);
    const isSlashed = this.#patterns.some(([{ node }]) => SLASHED.test(node.pattern as string));
    this.dialect = isSlashed && !this.#isLater ? 'kwalify' : 'pykwalify';
    for (const [at, rule] of this.#patterns) {
      rule.pattern = this.#pattern(at, 'pattern', at.node.pattern as string, this.dialect);
    }
  }

  #partial(source: DataSource, name: string): Rule {
    return this.#rule(source, [PARTIAL + name], childOf(source.data, PARTIAL + name));
  }

  #find(at: Written): Rule {
    const name = at.node.include;
    if (typeof name !== 'string') fail(at, 'include', '`include` must be the name of a partial schema.');
    const has = ({ data }: DataSource): boolean => childOf(data, PARTIAL + name) !== undefined;
    const own = [at.source, this.source].find(has);
    const [file, rival] = own ? [own] : this.others.filter(has);
    if (file && rival) {
      fail(at, 'include', `${quote(name)} is defined in both ${fileName(file.url)} and ${fileName(rival.url)}.`);
    }
    if (file) return this.#partial(file, name);
    const known = [this.source, ...this.others].flatMap(partialNames);
    const message = `No partial schema ${quote(name)} in this file or beside it.`;
    throw new MissingPartial(() => failAtWord(at, 'include', message, name, known));
  }

  #refuseLoop(at: Written, start: Rule): void {
    const seen = new Set<Rule>();
    for (let rule: Rule | undefined = start; rule; rule = rule.included) {
      if (seen.has(rule)) fail(at, 'include', 'The partial schemas only include each other.');
      if (seen.size > MAX_DEPTH) fail(at, 'include', `The chain of includes exceeds the limit of ${MAX_DEPTH}.`);
      seen.add(rule);
    }
  }

  #remark(rule: Remark['rule'], { source, path }: Written, key: string, message: string): void {
    if (this.remarks.length >= MAX_ISSUES) return;
    const code = rule === 'not-processed' ? 'unsupported' : 'missing';
    this.remarks.push({ rule, code, message, url: source.url, line: source.lineOf([...path, key]) });
  }

  #pattern(at: Written, key: string, text: string, dialect: Dialect): Pattern {
    const pattern = patternOf(text, dialect, key === 'pattern');
    if (typeof pattern === 'string') fail(at, key, `The pattern is not a regular expression: ${pattern}.`);
    if (!pattern.regExp) {
      this.#remark('not-processed', at, key, 'The pattern uses syntax that JavaScript lacks, and is not applied.');
    }
    return pattern;
  }

  #rule(source: DataSource, path: JsonPath, node: unknown): Rule {
    const rule: Rule = { path, type: 'str' };
    if (node === null) return rule;
    if (!isObject(node)) source.fail(path, `A rule is a mapping such as \`type: str\`, not ${kindOf(node)}.`);
    const known = this.byNode.get(node);
    if (known) return known;
    this.byNode.set(node, rule);
    const at = { source, path, node };
    for (const key of Object.keys(node)) {
      const isPartial = path.length === 0 && key.startsWith(PARTIAL);
      if (!isPartial && !KEYWORDS.includes(key)) {
        failAtWord(at, key, `Kwalify has no keyword ${quote(key)}.`, key, KEYWORDS);
      }
      this.#isLater ||= !ORIGINAL_KEYWORDS.includes(key);
    }
    if (typeof node.desc === 'string') rule.description = node.desc;
    rule.unique = flag(at, 'unique') === true || flag(at, 'ident');
    rule.required = flag(at, 'required', 'req') === true || flag(at, 'ident');
    rule.nullable = flag(at, 'nullable', 'nul');
    if (node.include === undefined) this.#constrain(rule, at);
    else this.#includes.push([at, rule]);
    return rule;
  }

  #constrain(rule: Rule, at: Written): void {
    const { node } = at;
    const mapKey = ['mapping', 'map'].find((key) => key in node);
    const listKey = ['sequence', 'seq'].find((key) => key in node);
    const type = word(at, 'type', TYPE_NAMES) ?? (mapKey && 'map') ?? (listKey && 'seq') ?? 'str';
    rule.type = type;
    if (mapKey && type !== 'map') fail(at, mapKey, `${quote(mapKey)} needs \`type: map\`.`);
    if (listKey && type !== 'seq') fail(at, listKey, `${quote(listKey)} needs \`type: seq\`.`);
    rule.values = enumOf(at, type);
    rule.range = boundsOf(at, 'range', type);
    rule.length = boundsOf(at, 'length', type);
    rule.formats = formatsOf(at);
    rule.code = ['assert', 'func'].find((key) => key in node);
    if (rule.code) this.#remark('not-processed', at, rule.code, `${quote(rule.code)} is code, which is never run.`);
    if (node.pattern !== undefined) {
      if (typeof node.pattern !== 'string') fail(at, 'pattern', '`pattern` must be a string.');
      this.#patterns.push([at, rule]);
    }
    if (mapKey) rule.mapping = this.#mapping(at, mapKey);
    if (listKey) this.#sequence(rule, at, listKey);
    if ((type === 'map' && !mapKey && !flag(at, 'allowempty')) || (type === 'seq' && !listKey)) {
      const needed = type === 'map' ? '`mapping` or `allowempty: true`' : '`sequence`';
      this.#remark('target-valid', at, 'type', `A ${quote(type)} needs ${needed}. Any content is accepted.`);
    }
  }

  #sequence(rule: Rule, at: Written, key: string): void {
    const items = at.node[key];
    if (!isList(items) || items.length === 0) fail(at, key, `${quote(key)} must be a list of one or more rules.`);
    rule.matching = word(at, 'matching', ['any', 'all', '*']) ?? 'any';
    rule.sequence = items.map((item, index) => this.#rule(at.source, [...at.path, key, index], item));
  }

  #mapping(at: Written, key: string): Mapping {
    const node = at.node[key];
    if (!isObject(node)) fail(at, key, `${quote(key)} must be a mapping of keys to rules, not ${kindOf(node)}.`);
    const inner = { ...at, path: [...at.path, key] };
    const mapping: Mapping = {
      named: new Map(),
      patterns: [],
      allowsOthers: flag(at, 'allowempty') === true,
      needsAllPatterns: word(at, 'matching-rule', ['any', 'all']) === 'all',
    };
    for (const [name, child] of Object.entries(node)) {
      const rule = this.#rule(at.source, [...inner.path, name], child);
      const pattern = KEY_PATTERN.exec(name)?.[1];
      this.#isLater ||= pattern !== undefined;
      if (pattern !== undefined) mapping.patterns.push([this.#pattern(inner, name, pattern, 'pykwalify'), rule]);
      else if (name === '=') mapping.rest = rule;
      else mapping.named.set(name, rule);
    }
    return mapping;
  }
}
