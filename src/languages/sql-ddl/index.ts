import type { Language, Selection } from '../../engines/contract/language.js';
import { InvalidTarget, NotProcessed, UnresolvedFragment, WrongLanguage } from '../../engines/issues/failures.js';
import { MAX_ISSUES, withinDepth } from '../../engines/issues/limits.js';
import { listOf } from '../../engines/issues/phrases.js';
import { wordIssue } from '../../engines/issues/wording.js';
import { validateCsv } from '../../engines/table/validate-csv.js';
import { validateTable } from '../../engines/table/validate.js';
import { decodeText } from '../../load/encoding.js';
import { fileName } from '../../load/urls.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { Catalog } from './catalog.js';
import { dialectOf, type Dialect } from './dialects.js';
import { SqlError } from './errors.js';
import { fullName, localName, type TableDefinition } from './model.js';
import { readScript } from './script.js';
import { tablesFor } from './tables.js';
import { unappliedRulesOf } from './unapplied.js';

function choicesAmong(tables: readonly TableDefinition[]): string {
  return listOf(tables.map((table) => quote(`#${fullName(table)}`)));
}

function tablesAt(fragment: string, { tables }: Catalog): TableDefinition[] {
  if (fragment === '') return tables.all;
  const unquoted = fragment.split('.').map((part) => part.replace(/^["`[](.*)["`\]]$/s, '$1'));
  const qualified = tables.matching(unquoted);
  // A table's own name may have a dot in it.
  return qualified.length > 0 ? qualified : tables.matching([fragment]);
}

function tableAt(fragment: string, catalog: Catalog, file: string): TableDefinition {
  const found = tablesAt(fragment, catalog);
  if (found.length > 1) {
    throw new UnresolvedFragment(`${file} has ${found.length} tables that fit. Select one: ${choicesAmong(found)}.`);
  }
  if (found[0]) return found[0];
  const { all } = catalog.tables;
  const names = all.flatMap((table) => [localName(table), fullName(table)]);
  const suggestion = nearest(fragment, names);
  const hint = suggestion === undefined ? ` Use ${choicesAmong(all)}.` : '';
  throw new UnresolvedFragment(`No table ${quote(fragment)} in ${file}.${hint}`, { subject: fragment, suggestion });
}

function catalogOf(script: string, dialect: Dialect, url: string): Catalog {
  if (script.trim() === '') throw new InvalidTarget('The file is empty.', url);
  if (!/\b(?:create|alter|insert|select|drop)\s|\btable\s+\S+\s*\(/i.test(script)) {
    throw new WrongLanguage('text without any SQL statement');
  }
  try {
    const catalog = readScript(script, dialect);
    if (catalog.tables.all.length > 0) return catalog;
    const [fault] = catalog.faults;
    if (fault) {
      const { subject, suggestion, line } = fault;
      throw new InvalidTarget(wordIssue({ ...fault, suggestion: undefined }), url, line, { subject, suggestion });
    }
    throw new InvalidTarget('The script leaves no table defined by `CREATE TABLE`.', url);
  } catch (error) {
    throw error instanceof SqlError ? new InvalidTarget(error.message, url, error.line) : error;
  }
}

function select(fragment: string, catalog: Catalog, url: string): Selection {
  const definition = tableAt(fragment, catalog, fileName(url));
  if (definition.unknown) throw new NotProcessed(`The table ${quote(fullName(definition))} ${definition.unknown}.`);
  const { csv, data, faults } = tablesFor(definition, catalog);
  const unread = [...definition.unread, ...catalog.unread].filter(({ rule }) => rule === 'not-processed');
  const remarks = [...faults, ...unread.slice(0, MAX_ISSUES), ...unappliedRulesOf(definition, catalog)];
  const convention = `${quote(`#${fragment}`)} selects a table by convention only. SQL defines no fragments.`;
  return {
    convention: fragment === '' ? undefined : convention,
    remarks: remarks.map((remark) => ({ ...remark, url })),
    declaration: () => ({ url, line: definition.line, documentation: definition.comment }),
    validate: withinDepth((payload, _, form) => validateTable(payload, typeof payload === 'string' ? csv : data, form)),
    validateStream: (stream, _, form) => validateCsv(stream, csv, form),
  };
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
      remarks: catalog.faults.map((fault) => ({ ...fault, url })),
      fragments: () => catalog.tables.all.map(fullName),
      select: (fragment) => select(fragment, catalog, url),
    };
  },
};
