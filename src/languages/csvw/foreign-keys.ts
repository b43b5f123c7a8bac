import { isObject } from '../../util/json.js';
import { quote } from '../../util/words.js';
import type { CompileContext } from '../../engines/contract/language.js';
import type { ForeignKey } from '../../engines/table/model.js';
import type { Place } from '../../engines/table/place.js';
import { loadKeys, unknownRows } from '../../engines/table/references.js';
import { baseOf } from './annotations.js';
import { resolveUrl, type Entry } from './metadata.js';

export interface Reference {
  readonly columns: readonly number[];
  readonly name: string;
  /** Absent for a schema on its own, which can't know the other tables. */
  readonly into?: { readonly entry: Entry; readonly columns: readonly number[] };
}

function allowOnly(place: Place, names: readonly string[]): void {
  const other = place.keys().find((key) => !names.includes(key));
  if (other !== undefined) place.at(other).fail(`${quote(other)} is not allowed in a foreign key.`);
}

function columnsAt(holder: Place, { columnNames }: Entry): number[] {
  const items = holder.at('columnReference').items();
  if (items.length === 0) holder.fail('A foreign key and its `reference` each need a `columnReference`.');
  return items.map((item) => item.indexIn(columnNames, 'column'));
}

/** Metadata Vocabulary, section 5.5 (`foreignKeys`). */
function referenceAt(key: Place, from: Entry, entries: readonly Entry[]): Reference {
  const reference = key.at('reference');
  allowOnly(key, ['columnReference', 'reference']);
  if (!isObject(reference.value)) key.fail('A foreign key needs a `reference` that is an object.');
  allowOnly(reference, ['resource', 'schemaReference', 'columnReference']);
  const resource = reference.at('resource');
  const schema = reference.at('schemaReference');
  if (resource.isSet === schema.isSet) reference.fail('A `reference` needs either `resource` or `schemaReference`.');
  const link = resource.isSet ? resource : schema;
  const name = String(link.value);
  const url = resolveUrl(link, baseOf(link));
  const columns = columnsAt(key, from);
  const entry = entries.find((each) => url !== undefined && url === (resource.isSet ? each.url : each.schemaUrl));
  if (!entry && from.url === undefined) return { columns, name };
  if (!entry) return link.fail(`The metadata describes no table at ${quote(name)}.`);
  const there = columnsAt(reference, entry);
  if (there.length !== columns.length) {
    reference.fail('A foreign key and its `reference` must have the same number of columns.');
  }
  return { columns, name, into: { entry, columns: there } };
}

export function referencesOf(entry: Entry, entries: readonly Entry[]): Reference[] {
  return (entry.schema?.objects('foreignKeys') ?? []).map((key) => referenceAt(key, entry, entries));
}

/** Tabular Data Model, section 6.6: a foreign key must refer to exactly one row. */
export async function follow(
  { columns, name, into }: Reference,
  from: Entry,
  context: CompileContext,
): Promise<ForeignKey> {
  if (!into) return { columns, where: '', target: unknownRows(name, 'the target does not describe that table') };
  if (into.entry === from) return { columns, where: '', single: true, target: into.columns };
  const { table, url, encoding, place, names } = into.entry;
  const data = url === undefined ? undefined : { reference: url, from: place.source.url, encoding };
  const target = await loadKeys({ name, table, columns: into.columns, data }, context);
  return { columns, target, single: true, where: ` of ${quote(names[0] ?? name)}` };
}
