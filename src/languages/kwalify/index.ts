import { decodeText } from '../../load/encoding.js';
import type { Resource } from '../../load/resource.js';
import { fileName } from '../../load/urls.js';
import { formatPointer, isObject, parsePointer, valueAt } from '../../util/json.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { reported } from '../../engines/issues/nested.js';
import { withinDepth } from '../../engines/issues/limits.js';
import { otherLanguageOf, type DataSource } from '../../engines/text/data-source.js';
import type { CompileContext, Language, Selection } from '../../engines/contract/language.js';
import { UnresolvedFragment, WrongLanguage } from '../../engines/issues/failures.js';
import { sampleOf } from '../../engines/contract/sample.js';
import { KEYWORDS, MissingPartial, Rules } from './compile.js';
import { filesBeside, PARTIAL, partialNames, readFile } from './files.js';
import type { Rule } from './model.js';
import { resemblesKwalify } from './recognise.js';
import { Validator } from './validate.js';

function rejectOtherData(resource: Resource, { data }: DataSource): void {
  if (resemblesKwalify(data)) return;
  const other = otherLanguageOf(data);
  const keys = isObject(data) ? Object.keys(data) : [];
  // `type: number` is a rule in both languages.
  const mayBeRule = !other || valueAt(data, ['type']) === 'number';
  if (mayBeRule && keys.length > 0 && keys.every((key) => KEYWORDS.includes(key))) return;
  if (other) throw new WrongLanguage(other);
  if (keys.length > 0 && (keys.includes('type') || /\.kwalify\.|#/i.test(resource.url))) return;
  throw new WrongLanguage(isObject(data) ? 'a document without a Kwalify rule' : sampleOf(decodeText(resource)).label);
}

/** The files beside the target are read only when it includes a partial schema that it lacks. */
async function readRules(resource: Resource, source: DataSource, context: CompileContext): Promise<Rules> {
  for (let others: DataSource[] | undefined; ; others = await filesBeside(resource, context)) {
    try {
      return new Rules(source, others);
    } catch (error) {
      if (!(error instanceof MissingPartial)) throw error;
      if (others) error.report();
    }
  }
}

function find(rules: Rules, source: DataSource, fragment: string, names: readonly string[]): Rule {
  const file = fileName(source.url);
  const path = parsePointer(fragment);
  const node = valueAt(source.data, path ?? [PARTIAL + fragment]);
  const rule = fragment === '' ? rules.root : rules.byNode.get(node);
  if (rule) return rule;
  if (fragment === '') {
    throw new UnresolvedFragment(`${file} has only partial schemas. Name one, such as ${quote(`#${names[0]}`)}.`);
  }
  if (!path) {
    const meant = { subject: fragment, suggestion: nearest(fragment, names) };
    throw new UnresolvedFragment(`No partial schema ${quote(fragment)} in ${file}.`, meant);
  }
  const place = quote(`#${fragment}`);
  if (node !== undefined) throw new UnresolvedFragment(`${place} is not a rule in ${file}.`);
  const above = path.slice(0, -1);
  const parent = valueAt(source.data, above);
  const key = isObject(parent) ? nearest(path.at(-1) ?? '', Object.keys(parent)) : undefined;
  const suggestion = key === undefined ? undefined : formatPointer([...above, key]);
  throw new UnresolvedFragment(`${place} does not exist in ${file}.`, { subject: fragment, suggestion });
}

function selectionOf(rule: Rule, { dialect }: Rules, source: DataSource, fragment: string): Selection {
  const portable = quote(`#/${PARTIAL}${fragment}`);
  return {
    convention: parsePointer(fragment)
      ? undefined
      : `${quote(`#${fragment}`)} selects a partial schema by convention only. The portable form is ${portable}.`,
    declaration: () => ({ url: source.url, line: source.lineOf(rule.path), documentation: rule.description }),
    validate: withinDepth((payload) => reported(new Validator(dialect).check(rule, payload))),
  };
}

export const language: Language = {
  checkFragment: (fragment) =>
    parsePointer(fragment) || /^[^/()]+$/.test(fragment)
      ? undefined
      : 'A Kwalify fragment is a JSON Pointer, or the name of a partial schema.',

  async compile(resource, context) {
    const source = readFile(resource);
    rejectOtherData(resource, source);
    const rules = await readRules(resource, source, context);
    const names = partialNames(source);
    return {
      remarks: rules.remarks,
      fragments: () => names,
      select: (fragment) => selectionOf(find(rules, source, fragment, names), rules, source, fragment),
    };
  },
};
