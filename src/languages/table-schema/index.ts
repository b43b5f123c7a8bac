import { isObject } from '../../util/json.js';
import { quote } from '../../util/words.js';
import { withinDepth } from '../../engines/issues/limits.js';
import { otherLanguageOf, readSource } from '../../engines/text/data-source.js';
import type { CompileContext, Language, Selection } from '../../engines/contract/language.js';
import { WrongLanguage } from '../../engines/issues/failures.js';
import { checkTableFragment, fragmentsOf, selectTable, type Listed } from '../../engines/table/fragments.js';
import type { ForeignKey, Table } from '../../engines/table/model.js';
import { Place } from '../../engines/table/place.js';
import { loadKeys, unknownRows, type ReferencedTable } from '../../engines/table/references.js';
import { validateTable } from '../../engines/table/validate.js';
import { listAt, textAt } from './properties.js';
import { fieldsAt, readSchema, type Reference } from './schema.js';

/** A bare schema, or a data resource that has one. */
interface Entry extends Listed {
  readonly place: Place;
  readonly table: Table;
  readonly references: readonly Reference[];
}

async function readResource(place: Place, context: CompileContext): Promise<Entry> {
  const [schema, dialect] = [await place.at('schema').followed(context), await place.at('dialect').followed(context)];
  const { table, references } = readSchema(schema, dialect);
  const name = textAt(place.at('name'));
  const isTsv = place.at('format').value === 'tsv' && table.dialect.delimiter === undefined;
  return {
    place,
    references,
    table: isTsv ? { ...table, dialect: { ...table.dialect, delimiter: '\t' } } : table,
    names: name === undefined ? [] : [name],
    paths: [place.path, [...place.path, 'schema']],
  };
}

async function readEntries(root: Place, context: CompileContext): Promise<Entry[]> {
  const { value } = root;
  if (!isObject(value))
    throw new WrongLanguage(typeof value === 'string' ? 'plain text' : 'a document that is no object');
  if (!('fields' in value) && ('resources' in value || 'schema' in value)) {
    const resources = (listAt(root.at('resources')) ?? [root]).filter((resource) => resource.at('schema').isSet);
    if (resources.length === 0) root.fail('No resource of the data package has a `schema`.');
    const entries: Entry[] = [];
    for (const resource of resources) entries.push(await readResource(resource, context));
    return entries;
  }
  const other = 'fields' in value ? undefined : otherLanguageOf(value);
  if (other) throw new WrongLanguage(other);
  return [{ place: root, names: [], paths: [[]], ...readSchema(root, root.at('dialect')) }];
}

function dataOf({ place }: Entry): ReferencedTable['data'] {
  if (place.at('data').isSet) return { rows: place.at('data').exact() };
  const reference = place.at('path').value;
  return typeof reference === 'string'
    ? { reference, from: place.source.url, encoding: textAt(place.at('encoding')) }
    : undefined;
}

/** The table that a reference is into, when the target has it, and the columns there. */
function resolve(
  { resource, place }: Reference,
  from: Entry,
  entries: readonly Entry[],
): [Entry, number[]] | undefined {
  const named = entries.find(({ names }) => names.includes(resource));
  const entry = named ?? (resource === '' || resource === 'self' ? from : undefined);
  const isElsewhere = place.at('datapackage').isSet || place.at('package').isSet;
  return entry && !isElsewhere ? [entry, fieldsAt(place.at('fields'), entry.table)] : undefined;
}

async function selectionOf(entry: Entry, entries: readonly Entry[], context: CompileContext): Promise<Selection> {
  const foreignKeys: ForeignKey[] = [];
  for (const reference of entry.references) {
    const { columns, resource: name } = reference;
    const [other, there] = resolve(reference, entry, entries) ?? [];
    if (!other || !there)
      foreignKeys.push({ columns, where: '', target: unknownRows(name, 'the target does not describe that table') });
    else if (other === entry) foreignKeys.push({ columns, where: '', target: there });
    else {
      const target = await loadKeys({ name, table: other.table, columns: there, data: dataOf(other) }, context);
      foreignKeys.push({ columns, target, where: ` of ${quote(name)}` });
    }
  }
  const table = { ...entry.table, foreignKeys };
  // One row is not the whole table, so the row that it refers to may well be elsewhere.
  const alone = unknownRows(entry.names[0] ?? 'the same table', 'the payload is a single row');
  const forRow = {
    ...table,
    foreignKeys: foreignKeys.map((key) =>
      key.where === '' && Array.isArray(key.target) ? { ...key, target: alone } : key,
    ),
  };
  return {
    declaration: () => entry.place.declaration('title', 'description'),
    validate: withinDepth((payload, _, form) => validateTable(payload, isObject(payload) ? forRow : table, form)),
  };
}

export const language: Language = {
  checkFragment: checkTableFragment,

  async compile(resource, context) {
    const root = Place.rootOf(readSource(resource));
    const entries = await readEntries(root, context);
    for (const entry of entries) for (const reference of entry.references) resolve(reference, entry, entries);
    return {
      remarks: root.remarks,
      fragments: () => fragmentsOf(entries),
      async select(fragment) {
        const { table, convention } = selectTable(entries, fragment, resource.url);
        return { ...(await selectionOf(table, entries, context)), convention };
      },
    };
  },
};
