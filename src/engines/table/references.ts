import { decodeText } from '../../load/encoding.js';
import { LoadError } from '../../load/resource.js';
import { quote } from '../../util/words.js';
import type { CompileContext } from '../contract/language.js';
import { InvalidTarget } from '../issues/failures.js';
import type { KeyCounts, Table } from './model.js';
import { keysIn } from './validate.js';
import { Unchecked } from './values.js';

export interface ReferencedTable {
  readonly name: string;
  readonly table: Table;
  readonly columns: readonly number[];
  /** Its rows, or the place of its CSV file. */
  readonly data: { rows: unknown } | { reference: string; from: string; encoding?: string } | undefined;
}

export function unknownRows(name: string, why: string): Unchecked {
  return new Unchecked(`The foreign key into ${quote(name)} is not followed, since ${why}.`, name, 'unavailable');
}

async function rowsOf(data: NonNullable<ReferencedTable['data']>, context: CompileContext): Promise<unknown> {
  if ('rows' in data) return data.rows;
  const file = await context.load(data.reference, { url: data.from });
  return decodeText(file, data.encoding);
}

/** The keys that a foreign key into another table may have, from that table's own data. */
export async function loadKeys(
  { name, table, columns, data }: ReferencedTable,
  context: CompileContext,
): Promise<KeyCounts | Unchecked> {
  if (!data) return unknownRows(name, 'that table has no data here');
  try {
    const rows = await rowsOf(data, context);
    return context.bounded(() => keysIn(rows, table, columns)) ?? unknownRows(name, "that table's data has faults");
  } catch (error) {
    if (!(error instanceof InvalidTarget || error instanceof LoadError)) throw error;
    return unknownRows(name, "that table's data cannot be read");
  }
}
