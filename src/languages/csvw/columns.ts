import { attempt } from '../../util/errors.js';
import { isObject } from '../../util/json.js';
import { quote } from '../../util/words.js';
import type { Column } from '../../engines/table/model.js';
import { LANGUAGE_TAG } from '../../engines/table/xsd-types.js';
import { cellTypeAt } from './datatypes.js';
import { Description, ignore, textsIn } from './vocabulary.js';

const KEEP_SPACE = ['string', 'json', 'xml', 'html', 'anyAtomicType'];

function languagesMatch(a: string, b: string): boolean {
  const [x, y] = [`${a.toLowerCase()}-`, `${b.toLowerCase()}-`];
  return a === 'und' || b === 'und' || x.startsWith(y) || y.startsWith(x);
}

/** The titles in the language that the column's cells, and so its header, are in. */
function titlesOf(column: Description): string[] {
  const titles = column.own('titles');
  if (!titles) return [];
  if (!isObject(titles.value)) return textsIn(titles) ?? [];
  return titles.keys().flatMap((language) => {
    if (!LANGUAGE_TAG.test(language))
      return ignore(titles.at(language), `${quote(language)} is not a language tag`) ?? [];
    const texts = textsIn(titles.at(language)) ?? [];
    return languagesMatch(language, column.value('lang') ?? 'und') ? texts : [];
  });
}

function preparation(base: string, fallback: string): Column['prepare'] {
  if (KEEP_SPACE.includes(base)) return fallback === '' ? undefined : (text) => text || fallback;
  if (base === 'normalizedString') return (text) => text.replace(/[\t\r\n]/g, ' ') || fallback;
  return (text) => (/\s/.test(text) ? text.replace(/[ \t\r\n]+/g, ' ').trim() : text) || fallback;
}

function columnOf(column: Description, index: number): Column {
  const { base, datatype, checks } = cellTypeAt(column.inherited('datatype'));
  const titles = titlesOf(column);
  const name = column.value<string>('name');
  const decoded = name === undefined ? [] : [attempt(() => decodeURIComponent(name)) ?? name];
  const isTitled = column.place.at('titles').isSet;
  return {
    name: name ?? titles[0] ?? `_col.${index + 1}`,
    labels: isTitled ? titles : decoded.length > 0 ? decoded : null,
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
    if (name !== undefined && seen.has(name)) column.place.fail(`Two columns are named ${quote(name)}.`);
    if (isVirtual(described[index - 1]) && !isVirtual(column))
      column.place.fail('Virtual columns must come after all others.');
    seen.add(name);
    return name;
  });
  const columns = described.map((column, index) => columnOf(column, index));
  return { names, columns: columns.filter((_, index) => !isVirtual(described[index])) };
}
