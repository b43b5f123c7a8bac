import { attempt } from '../../util/errors.js';
import { isObject } from '../../util/json.js';
import { quote } from '../../util/words.js';
import type { Column } from '../../engines/table/model.js';
import { LANGUAGE_TAG } from '../../engines/table/text.js';
import { collapse } from '../../engines/values/lexical.js';
import { cellTypeAt } from './datatypes.js';
import { Description, ignore, textsIn } from './vocabulary.js';

const KEEP_SPACE = ['string', 'json', 'xml', 'html', 'anyAtomicType'];

/** Metadata Vocabulary, section 5.5.1: `und` matches any language, and tags are compared as far as the shorter goes. */
function languagesMatch(a: string, b: string): boolean {
  if (a === 'und' || b === 'und') return true;
  const first = `${a.toLowerCase()}-`;
  const second = `${b.toLowerCase()}-`;
  return first.startsWith(second) || second.startsWith(first);
}

/** The titles in the language that the column's cells, and so its header, are in. */
function titlesOf(column: Description): string[] {
  const titles = column.own('titles');
  if (!titles) return [];
  if (!isObject(titles.value)) return textsIn(titles) ?? [];
  const wanted: string[] = [];
  for (const language of titles.keys()) {
    if (!LANGUAGE_TAG.test(language)) {
      ignore(titles.at(language), `${quote(language)} is not a language tag`);
      continue;
    }
    const texts = textsIn(titles.at(language)) ?? [];
    if (languagesMatch(language, column.value('lang') ?? 'und')) wanted.push(...texts);
  }
  return wanted;
}

/** Tabular Data Model, section 6.4, steps 1 to 3: white space is normalised, and an empty cell takes the default. */
function preparation(base: string, fallback: string): Column['prepare'] {
  if (KEEP_SPACE.includes(base)) return fallback === '' ? undefined : (text) => text || fallback;
  if (base === 'normalizedString') return (text) => text.replace(/[\t\r\n]/g, ' ') || fallback;
  return (text) => (/\s/.test(text) ? collapse(text) : text) || fallback;
}

/** A column without titles goes by its name, and one without either takes any label. */
function labelsOf(column: Description, titles: string[]): Column['labels'] {
  if (column.place.at('titles').isSet) return titles;
  const name = column.value<string>('name');
  return name === undefined ? null : [attempt(() => decodeURIComponent(name)) ?? name];
}

/** Metadata Vocabulary, sections 5.6 and 5.7. */
function columnOf(column: Description, index: number): Column {
  const { base, datatype, checks } = cellTypeAt(column.inherited('datatype'));
  const titles = titlesOf(column);
  return {
    name: column.value('name') ?? titles[0] ?? `_col.${index + 1}`,
    labels: labelsOf(column, titles),
    datatype,
    checks,
    nulls: textsIn(column.inherited('null')) ?? [''],
    required: column.value('required') === true,
    separator: column.value<string | null>('separator') ?? undefined,
    prepare: preparation(base, column.value('default') ?? ''),
  };
}

/** The columns that the file has, and the `name` of each column, virtual ones included. */
export function readColumns(schema: Description): { columns: Column[]; names: (string | undefined)[] } {
  const described = schema.objects('columns').map((place) => new Description(place, 'Column', schema));
  const isVirtual = (column: Description | undefined): boolean => column?.value('virtual') === true;
  const seen = new Set<string | undefined>();
  const names = described.map((column, index) => {
    const name = column.value<string>('name');
    // Metadata Vocabulary, section 5.5 (`columns`) and section 5.6 (`virtual`).
    if (name !== undefined && seen.has(name)) column.place.fail(`Two columns are named ${quote(name)}.`);
    if (isVirtual(described[index - 1]) && !isVirtual(column)) {
      column.place.fail('Virtual columns must come after all others.');
    }
    seen.add(name);
    return name;
  });
  const columns = described.map((column, index) => columnOf(column, index));
  return { names, columns: columns.filter((_, index) => !isVirtual(described[index])) };
}
