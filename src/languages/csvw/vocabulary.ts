// The properties of each kind of description (Metadata Vocabulary, section 5).
// Section 4 says to ignore an unknown property or a wrong value, with a warning.
import { attempt } from '../../util/errors.js';
import { isList, isObject } from '../../util/json.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { listOf } from '../../engines/issues/phrases.js';
import type { Place } from '../../engines/table/place.js';
import { LANGUAGE_TAG } from '../../engines/table/text.js';
import { checkAnnotation, checkId } from './annotations.js';

type Rule = readonly [what: string, fits: (value: unknown) => boolean];
type Rules = Readonly<Record<string, Rule>>;

const isText = (value: unknown): value is string => typeof value === 'string';
const among = (...values: unknown[]): Rule => [
  listOf(values.map((value) => quote(JSON.stringify(value)))),
  (value) => values.includes(value),
];
const ANY: Rule = ['anything', () => true];
const TEXT: Rule = ['a string', isText];
const MARK: Rule = ['a string that is not empty', (value) => isText(value) && value !== ''];
const MARK_OR_NULL: Rule = ['a string or null', (value) => value === null || MARK[1](value)];
const TEXTS: Rule = ['a string or a list of strings', (value) => isText(value) || isList(value)];
const FLAG = among(true, false);
const COUNT: Rule = ['a non-negative integer', (value) => Number.isInteger(value) && Number(value) >= 0];
const LIST: Rule = ['a list', isList];
const OBJECT: Rule = ['an object or a string', (value) => isText(value) || isObject(value)];
const TITLES: Rule = ['a string, a list or an object', (value) => TEXTS[1](value) || isObject(value)];
const LIMIT: Rule = ['a number or a string', (value) => isText(value) || typeof value === 'number'];
/** Section 5.6: a variable's name in RFC 6570, where `_` at the start is reserved. */
const NAME = /^(?!_)(\w|%[\da-f]{2})(\.?(\w|%[\da-f]{2}))*$/i;

/** Section 5.7. */
const INHERITED: Rules = {
  aboutUrl: TEXT,
  datatype: OBJECT,
  default: TEXT,
  lang: ['a language tag', (value) => isText(value) && LANGUAGE_TAG.test(value)],
  null: TEXTS,
  ordered: FLAG,
  propertyUrl: TEXT,
  required: FLAG,
  separator: MARK_OR_NULL,
  textDirection: among('ltr', 'rtl', 'auto', 'inherit'),
  valueUrl: TEXT,
};
const OF_TABLES: Rules = {
  ...INHERITED,
  dialect: OBJECT,
  notes: LIST,
  tableDirection: among('ltr', 'rtl', 'auto'),
  tableSchema: OBJECT,
  transformations: LIST,
};

const KINDS = {
  TableGroup: { ...OF_TABLES, tables: LIST },
  Table: { ...OF_TABLES, url: TEXT, suppressOutput: FLAG },
  Schema: { ...INHERITED, columns: LIST, foreignKeys: LIST, primaryKey: TEXTS, rowTitles: TEXTS },
  Column: {
    ...INHERITED,
    name: [
      'made of ASCII letters, digits, `_`, `.` and percent escapes, with no `_` first',
      (value) => isText(value) && NAME.test(value),
    ],
    suppressOutput: FLAG,
    titles: TITLES,
    virtual: FLAG,
  },
  Dialect: {
    commentPrefix: MARK_OR_NULL,
    delimiter: MARK,
    doubleQuote: FLAG,
    encoding: [
      'the name of an encoding',
      (value) => isText(value) && attempt(() => new TextDecoder(value)) !== undefined,
    ],
    header: FLAG,
    headerRowCount: COUNT,
    lineTerminators: TEXTS,
    quoteChar: MARK_OR_NULL,
    skipBlankRows: FLAG,
    skipColumns: COUNT,
    skipInitialSpace: FLAG,
    skipRows: COUNT,
    trim: among(true, false, 'true', 'false', 'start', 'end'),
  },
  Template: { url: TEXT, scriptFormat: TEXT, targetFormat: TEXT, source: ANY, titles: TITLES },
  Datatype: {
    base: TEXT,
    format: OBJECT,
    length: COUNT,
    minLength: COUNT,
    maxLength: COUNT,
    minimum: LIMIT,
    maximum: LIMIT,
    minInclusive: LIMIT,
    maxInclusive: LIMIT,
    minExclusive: LIMIT,
    maxExclusive: LIMIT,
  },
} satisfies Record<string, Rules>;

export function ignore(place: Place, problem: string): undefined {
  return place.remark(`${problem}, so it is ignored.`);
}

/** One object of the metadata, with only the properties that are right. */
export class Description {
  readonly #valid = new Map<string, Place>();

  constructor(
    readonly place: Place,
    kind: keyof typeof KINDS,
    private readonly parent?: Description,
  ) {
    for (const name of place.keys()) this.#read(name, kind);
    const notes = this.own('notes');
    if (notes) checkAnnotation(notes);
    for (const template of this.objects('transformations')) new Description(template, 'Template');
  }

  #read(name: string, kind: keyof typeof KINDS): void {
    const property = this.place.at(name);
    const rules: Rules = KINDS[kind];
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (rule) {
      const [what, fits] = rule;
      if (fits(property.value)) this.#valid.set(name, property);
      else ignore(property, `${quote(name)} is not ${what}`);
    } else if (name === '@id') {
      checkId(property);
    } else if (name === '@type') {
      if (property.value !== kind) property.fail(`The \`@type\` here must be ${quote(kind)}.`);
    } else if (name.includes(':')) {
      checkAnnotation(property);
    } else if (name !== '@context' || this.place.path.length > 0) {
      const meant = { subject: name, suggestion: nearest(name, Object.keys(rules)) };
      property.remark(`A ${kind} has no property ${quote(name)}.`, { code: 'unexpected', ...meant });
    }
  }

  own(name: string): Place | undefined {
    return this.#valid.get(name);
  }

  inherited(name: string): Place | undefined {
    return this.own(name) ?? this.parent?.inherited(name);
  }

  value<T>(name: string): T | undefined {
    return this.inherited(name)?.value as T | undefined;
  }

  objects(name: string): Place[] {
    const items = this.own(name)?.items() ?? [];
    for (const item of items) {
      if (!isObject(item.value)) ignore(item, `An item of ${quote(name)} is not an object`);
    }
    return items.filter((item) => isObject(item.value));
  }
}

export function textsIn(place: Place | undefined): string[] | undefined {
  if (!place) return undefined;
  const texts: string[] = [];
  for (const item of place.items()) {
    if (isText(item.value)) texts.push(item.value);
    else ignore(item, `An item of ${item.label} is not a string`);
  }
  return texts;
}
