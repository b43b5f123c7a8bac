import { fileName } from '../../load/urls.js';
import { formatPointer, parsePointer, type JsonPath } from '../../util/json.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { listOf } from '../issues/phrases.js';
import { UnresolvedFragment } from '../issues/failures.js';

/** One of the tables that a JSON document describes. */
export interface Listed {
  readonly names: readonly string[];
  /** The places that select it. The first is the one to suggest. */
  readonly paths: readonly [JsonPath, ...JsonPath[]];
}

export function checkTableFragment(fragment: string): string | undefined {
  return fragment.startsWith('/') && !parsePointer(fragment)
    ? 'In a JSON Pointer, `~` is followed by `0` or `1`.'
    : undefined;
}

export function fragmentsOf(tables: readonly Listed[]): string[] {
  return tables.flatMap(({ names, paths }) => [...names.slice(0, 1), formatPointer(paths[0])]).filter(Boolean);
}

/** The table that a JSON Pointer or a name selects. With no fragment, the only one. */
export function selectTable<T extends Listed>(
  tables: readonly T[],
  fragment: string,
  url: string,
): { table: T; convention?: string } {
  const isPointer = fragment.startsWith('/');
  const spellings = ({ names, paths }: T): readonly string[] => (isPointer ? paths.map(formatPointer) : names);
  const found = fragment === '' ? tables : tables.filter((table) => spellings(table).includes(fragment));
  const [table] = found;
  if (!table) {
    const suggestion = nearest(fragment, tables.flatMap(spellings));
    const hint = suggestion === undefined ? ` Use ${choices(tables)}.` : '';
    const message = `No table ${isPointer ? 'at ' : ''}${quote(fragment)} in ${fileName(url)}.${hint}`;
    throw new UnresolvedFragment(message, { subject: fragment, suggestion });
  }
  if (found.length > 1) {
    throw new UnresolvedFragment(
      `${fileName(url)} has ${found.length} tables that fit. Select one: ${choices(found)}.`,
    );
  }
  if (fragment === '' || isPointer) return { table };
  const portable = quote(`#${formatPointer(table.paths[0])}`);
  return {
    table,
    convention: `${quote(`#${fragment}`)} selects a table by its name, which is a convention. The portable form is ${portable}.`,
  };
}

function choices(tables: readonly Listed[]): string {
  return listOf(tables.map(({ names, paths }) => quote(`#${names[0] ?? formatPointer(paths[0])}`)));
}
