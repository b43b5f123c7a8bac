import { decodeText } from '../../load/encoding.js';
import { LoadError } from '../../load/resource.js';
import { quote } from '../../util/words.js';
import type { CompileContext } from '../contract/language.js';
import { InvalidTarget } from '../issues/failures.js';
import type { KeyCounts, Table } from './model.js';
import { keysIn } from './validate.js';
import { Doubt } from './values.js';

export interface ReferencedTable {
  readonly name: string;
  readonly table: Table;
  readonly columns: readonly number[];
  /** Its rows, or the place of its CSV file. */
  readonly data: { rows: unknown } | { reference: string; from: string; encoding?: string } | undefined;
}

export function unknownRows(name: string, why: string): Doubt {
  return new Doubt(`The foreign key into ${quote(name)} is not followed, since ${why}.`);
}

/** The keys that a foreign key into another table may have, from that table's own data. */
export async function loadKeys(
  { name, table, columns, data }: ReferencedTable,
  context: CompileContext,
): Promise<KeyCounts | Doubt> {
  if (!data) return unknownRows(name, 'that table has no data here');
  try {
    const rows =
      'rows' in data ? data.rows : decodeText(await context.load(data.reference, { url: data.from }), data.encoding);
    return context.bounded(() => keysIn(rows, table, columns)) ?? unknownRows(name, "that table's data has faults");
  } catch (error) {
    if (!(error instanceof InvalidTarget || error instanceof LoadError)) throw error;
    return unknownRows(name, "that table's data cannot be read");
  }
}
