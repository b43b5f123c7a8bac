import { isObject } from '../../util/json.js';
import { quote } from '../../util/words.js';
import type { CompileContext } from '../../engines/contract/language.js';
import type { Dialect } from '../../engines/table/csv.js';
import type { Listed } from '../../engines/table/fragments.js';
import type { Key, Table } from '../../engines/table/model.js';
import type { Place } from '../../engines/table/place.js';
import { baseOf } from './annotations.js';
import { readColumns } from './columns.js';
import { Description, ignore, textsIn } from './vocabulary.js';

export interface Entry extends Listed {
  readonly place: Place;
  readonly table: Table;
  /** Of its CSV file. */
  readonly url?: string;
  readonly encoding?: string;
  readonly schema?: Description;
  readonly schemaUrl?: string;
  readonly columnNames: readonly (string | undefined)[];
}

export function resolveUrl(place: Place, base: string): string | undefined {
  return typeof place.value === 'string' ? URL.parse(place.value, base)?.href : undefined;
}

/** `skipInitialSpace` counts only where `trim` is not set. */
function trimOf(dialect: Description | undefined): string {
  const trim = dialect?.value<string | boolean>('trim');
  if (trim !== undefined) return String(trim);
  const skipsInitialSpace = dialect?.value<boolean>('skipInitialSpace');
  if (skipsInitialSpace === undefined) return 'true';
  return skipsInitialSpace ? 'start' : 'false';
}

/** Metadata Vocabulary, section 5.9. */
function dialectOf(dialect: Description | undefined): Dialect {
  const value = <T>(name: string): T | undefined => dialect?.value<T>(name);
  const trim = trimOf(dialect);
  const commentPrefix = value<string | null>('commentPrefix');
  return {
    delimiter: value('delimiter') ?? ',',
    quote: value('quoteChar'),
    escape: value('doubleQuote') === false ? '\\' : undefined,
    lineTerminators: textsIn(dialect?.own('lineTerminators'))?.filter(Boolean),
    commentPrefix: commentPrefix ?? undefined,
    // The standard gives both `#` and none as the default.
    likelyCommentPrefix: commentPrefix === undefined ? '#' : undefined,
    skipRows: value('skipRows'),
    headerRows: value('headerRowCount') ?? (value('header') === false ? 0 : 1),
    skipColumns: value('skipColumns'),
    skipBlankRows: value('skipBlankRows'),
    trimStart: trim === 'true' || trim === 'start',
    trimEnd: trim === 'true' || trim === 'end',
  };
}

/** Metadata Vocabulary, section 5.1.4: a column reference with an unknown name is ignored, with a warning. */
function columnsNamedBy(property: Place | undefined, names: readonly (string | undefined)[]): number[] {
  const wanted = textsIn(property) ?? [];
  const unknown = wanted.find((name) => !names.includes(name));
  if (!property || unknown === undefined) return wanted.map((name) => names.indexOf(name));
  ignore(property, `${property.label} has ${quote(unknown)}, which is not the \`name\` of any column`);
  return [];
}

function contentOf(schema: Description | undefined, dialect: Dialect): Pick<Entry, 'table' | 'columnNames'> {
  if (!schema) return { columnNames: [], table: { columns: [], keys: [], header: { mayAdd: true }, dialect } };
  const { columns, names } = readColumns(schema);
  const primaryKey = columnsNamedBy(schema.own('primaryKey'), names);
  columnsNamedBy(schema.own('rowTitles'), names);
  // Tabular Data Model, section 6.6: no two rows have the same primary key.
  const keys: Key[] = primaryKey.length > 0 ? [{ columns: primaryKey, primary: true, nullsEqual: true }] : [];
  return { columnNames: names, table: { columns, dialect, keys, header: { ordered: true } } };
}

/** Metadata Vocabulary, section 5.4. */
async function readTable(place: Place, group: Description | undefined, context: CompileContext): Promise<Entry> {
  const base = baseOf(place);
  const table = new Description(place, 'Table', group);
  const written = table.own('url') ?? place.fail('A table needs a `url`.');
  const dialectPlace = await table.inherited('dialect')?.followed(context, base);
  const dialect = dialectPlace && new Description(dialectPlace, 'Dialect');
  const given = table.inherited('tableSchema') ?? (place.at('tableSchema').isSet ? place.at('tableSchema') : undefined);
  const schemaPlace = await given?.followed(context, base);
  if (schemaPlace && !isObject(schemaPlace.value)) {
    schemaPlace.fail('`tableSchema` must be an object, or the URL of one.');
  }
  const schema = schemaPlace && new Description(schemaPlace, 'Schema', table);
  const name = written.value as string;
  const schemaId = schemaPlace && resolveUrl(schemaPlace.at('@id'), baseOf(schemaPlace));
  return {
    place,
    schema,
    ...contentOf(schema, dialectOf(dialect)),
    url: resolveUrl(written, base),
    encoding: dialect?.value('encoding'),
    schemaUrl: schemaId ?? (given && resolveUrl(given, base)),
    names: [...new Set([name, name.replace(/.*\//, '')])],
    paths: [place.path, [...place.path, 'tableSchema']],
  };
}

/** The tables of a table group, a table or a schema on its own. */
export async function readMetadata(root: Place, context: CompileContext): Promise<Entry[]> {
  if (root.at('columns').isSet && !root.at('url').isSet) {
    const schema = new Description(root, 'Schema');
    const content = contentOf(schema, dialectOf(undefined));
    return [{ place: root, schema, schemaUrl: root.source.url, names: [], paths: [[]], ...content }];
  }
  const isGroup = root.at('tables').isSet || (root.at('@type').value === 'TableGroup' && !root.at('url').isSet);
  const group = isGroup ? new Description(root, 'TableGroup') : undefined;
  const places = group?.objects('tables') ?? [root];
  // Metadata Vocabulary, section 5.3.
  if (places.length === 0) root.fail('A table group needs a list of `tables` with at least one table.');
  const entries: Entry[] = [];
  for (const place of places) entries.push(await readTable(place, group, context));
  return entries;
}
