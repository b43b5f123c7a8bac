import { decodeText } from '../../load/encoding.js';
import { fileName } from '../../load/urls.js';
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { withinDepth } from '../../engines/issues/limits.js';
import { either } from '../../engines/json-schema/messages.js';
import type { Language } from '../../engines/contract/language.js';
import { InvalidTarget, NotProcessed, UnresolvedFragment, WrongLanguage } from '../../engines/issues/failures.js';
import { validateTable } from '../../engines/table/validate.js';
import type { Catalog, TableDefinition } from './catalog.js';
import { dialectOf, type Dialect } from './dialects.js';
import { readScript } from './script.js';
import { tablesFor } from './tables.js';
import { SqlError } from './tokens.js';

const nameOf = ({ parts }: TableDefinition): string => parts.join('.');

function tableAt(fragment: string, catalog: Catalog, file: string): TableDefinition {
  const unquoted = fragment.split('.').map((part) => part.replace(/^["`[](.*)["`\]]$/s, '$1'));
  const named = [catalog.matching(unquoted), catalog.matching([fragment])].find((tables) => tables.length > 0);
  const found = fragment === '' ? catalog.tables : (named ?? []);
  if (found.length === 1) return found[0]!;
  const choices = (tables: TableDefinition[]): string => either(tables.map((table) => quote(`#${nameOf(table)}`)));
  if (found.length > 1)
    throw new UnresolvedFragment(`${file} has ${found.length} tables that fit. Select one: ${choices(found)}.`);
  const names = catalog.tables.flatMap((table) => [table.parts.at(-1)!, nameOf(table)]);
  throw new UnresolvedFragment(
    `No table ${quote(fragment)} in ${file}.${didYouMean(fragment, names) || ` Use ${choices(catalog.tables)}.`}`,
  );
}

function catalogOf(script: string, dialect: Dialect, url: string): Catalog {
  if (script.trim() === '') throw new InvalidTarget('The file is empty.', url);
  if (!/\b(create|alter|insert|select|drop)\s/i.test(script)) throw new WrongLanguage('text without any SQL statement');
  try {
    const catalog = readScript(script, dialect);
    if (catalog.tables.length === 0)
      throw new InvalidTarget('The script leaves no table defined by `CREATE TABLE`.', url);
    return catalog;
  } catch (error) {
    throw error instanceof SqlError ? new InvalidTarget(error.message, url, error.line) : error;
  }
}

export const language: Language = {
  checkFragment: (fragment) =>
    fragment.startsWith('/') ? "An SQL fragment is a table's name, such as `#item` or `#shop.item`." : undefined,

  compile(resource, context) {
    const { url } = resource;
    const script = decodeText(resource);
    const dialect = context.bounded(() => dialectOf(script));
    const catalog = context.bounded(() => catalogOf(script, dialect, url));
    return {
      version: dialect === 'standard' ? undefined : dialect,
      remarks: catalog.faults.map((fault) => ({ rule: 'target-valid', url, ...fault })),
      fragments: () => catalog.tables.map(nameOf),
      select(fragment) {
        const definition = tableAt(fragment, catalog, fileName(url));
        if (definition.unknown) throw new NotProcessed(`The table ${quote(nameOf(definition))} ${definition.unknown}.`);
        const { csv, data } = tablesFor(definition, catalog);
        return {
          convention:
            fragment === ''
              ? undefined
              : `${quote(`#${fragment}`)} selects a table by convention only. SQL defines no fragments.`,
          declaration: () => ({ url, line: definition.line, documentation: definition.comment }),
          validate: withinDepth((payload, _, form) =>
            validateTable(payload, typeof payload === 'string' ? csv : data, form),
          ),
        };
      },
    };
  },
};
