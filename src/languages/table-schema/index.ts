import { charsetNamed } from '../../load/charsets.js';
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
import { validateCsv } from '../../engines/table/validate-csv.js';
import { validateTable } from '../../engines/table/validate.js';
import { listAt, textAt } from './properties.js';
import { fieldsAt, readSchema, type Reference } from './schema.js';

/** A bare schema, or a data resource that has one. */
interface Entry extends Listed {
  readonly place: Place;
  readonly table: Table;
  readonly references: readonly Reference[];
  /** Of its CSV file. */
  readonly encoding?: string;
}

/** Data Resource, `encoding`. Python's `utf-8-sig` is UTF-8 with a byte-order mark. */
function encodingAt(place: Place): string | undefined {
  const subject = textAt(place);
  if (subject === undefined) return undefined;
  const respelt = subject.toLowerCase().replaceAll('_', '-').replace('-sig', '').replace('latin-', 'latin');
  const known = [subject, respelt].find(charsetNamed);
  const message = `The encoding ${quote(subject)} is not supported, so CSV files are read as UTF-8.`;
  return known ?? place.remark(message, { rule: 'not-processed', code: 'unsupported', subject });
}

async function readResource(place: Place, context: CompileContext): Promise<Entry> {
  const schema = await place.at('schema').followed(context);
  const dialect = await place.at('dialect').followed(context);
  const { table, references } = readSchema(schema, dialect);
  const name = textAt(place.at('name'));
  const isTsv = place.at('format').value === 'tsv' && table.dialect.delimiter === undefined;
  return {
    place,
    references,
    encoding: encodingAt(place.at('encoding')),
    table: isTsv ? { ...table, dialect: { ...table.dialect, delimiter: '\t' } } : table,
    names: name === undefined ? [] : [name],
    paths: [place.path, [...place.path, 'schema']],
  };
}

async function readEntries(root: Place, context: CompileContext): Promise<Entry[]> {
  const { value } = root;
  if (typeof value === 'string') throw new WrongLanguage('plain text');
  if (!isObject(value)) throw new WrongLanguage('a document that is not an object');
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

function dataOf({ place, encoding }: Entry): ReferencedTable['data'] {
  if (place.at('data').isSet) return { rows: place.at('data').exact() };
  const reference = place.at('path').value;
  return typeof reference === 'string' ? { reference, from: place.source.url, encoding } : undefined;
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

async function foreignKeyOf(
  reference: Reference,
  from: Entry,
  entries: readonly Entry[],
  context: CompileContext,
): Promise<ForeignKey> {
  const { columns, resource: name } = reference;
  const resolved = resolve(reference, from, entries);
  if (!resolved) return { columns, where: '', target: unknownRows(name, 'the target does not describe that table') };
  const [other, there] = resolved;
  if (other === from) return { columns, where: '', target: there };
  const target = await loadKeys({ name, table: other.table, columns: there, data: dataOf(other) }, context);
  return { columns, target, where: ` of ${quote(name)}` };
}

async function selectionOf(entry: Entry, entries: readonly Entry[], context: CompileContext): Promise<Selection> {
  const foreignKeys: ForeignKey[] = [];
  for (const reference of entry.references) foreignKeys.push(await foreignKeyOf(reference, entry, entries, context));
  const table = { ...entry.table, foreignKeys };
  // One row is not the whole table, so the row that it refers to may well be elsewhere.
  const alone = unknownRows(entry.names[0] ?? 'the same table', 'the payload is a single row');
  const withinOneRow = foreignKeys.map((key) => (Array.isArray(key.target) ? { ...key, target: alone } : key));
  const forRow = { ...table, foreignKeys: withinOneRow };
  return {
    encoding: entry.encoding,
    declaration: () => entry.place.declaration('title', 'description'),
    validate: withinDepth((payload, _, form) => validateTable(payload, isObject(payload) ? forRow : table, form)),
    validateStream: (stream, _, form) => validateCsv(stream, table, form),
  };
}

export const language: Language = {
  checkFragment: checkTableFragment,

  async compile(resource, context) {
    const root = Place.rootOf(readSource(resource));
    const entries = await readEntries(root, context);
    // A reference to a field that doesn't exist is reported whichever table is selected.
    for (const entry of entries) {
      for (const reference of entry.references) resolve(reference, entry, entries);
    }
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
