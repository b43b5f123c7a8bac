import { isObject } from '../../util/json.js';
import { otherLanguageOf, readSource } from '../../engines/text/data-source.js';
import type { Language } from '../../engines/contract/language.js';
import { WrongLanguage } from '../../engines/issues/failures.js';
import { checkTableFragment, fragmentsOf, selectTable } from '../../engines/table/fragments.js';
import { Place } from '../../engines/table/place.js';
import { validateCsv } from '../../engines/table/validate-csv.js';
import { follow, referencesOf } from './foreign-keys.js';
import { readMetadata } from './metadata.js';

function rejectOtherData(data: unknown): void {
  if (typeof data === 'string') throw new WrongLanguage('plain text');
  if (!isObject(data)) throw new WrongLanguage('a document that is not an object');
  if (['@context', 'url', 'tables', 'tableSchema', 'columns'].some((key) => key in data)) return;
  const likely = 'fields' in data ? 'a Table Schema' : 'a document that describes no table';
  throw new WrongLanguage(otherLanguageOf(data) ?? likely);
}

export const language: Language = {
  checkFragment: checkTableFragment,

  async compile(resource, context) {
    const root = Place.rootOf(readSource(resource));
    rejectOtherData(root.value);
    const entries = await readMetadata(root, context);
    const references = new Map(entries.map((entry) => [entry, referencesOf(entry, entries)]));
    return {
      remarks: root.remarks,
      fragments: () => fragmentsOf(entries),
      async select(fragment) {
        const { table: entry, convention } = selectTable(entries, fragment, resource.url);
        const own = references.get(entry) ?? [];
        const foreignKeys = await Promise.all(own.map((each) => follow(each, entry, context)));
        const table = { ...entry.table, foreignKeys };
        return {
          convention,
          encoding: entry.encoding,
          declaration: () => entry.place.declaration('dc:title', 'dc:description', 'rdfs:comment'),
          validate: (text, _, form) => validateCsv(text as string, table, form),
          validateStream: (stream, _, form) => validateCsv(stream, table, form),
        };
      },
    };
  },
};
