import { fileName } from '../../load/urls.js';
import { formatPointer, isObject, parsePointer, valueAt } from '../../util/json.js';
import { namesOf, nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { withinDepth } from '../../engines/issues/limits.js';
import { otherLanguageOf, readSource } from '../../engines/text/data-source.js';
import type { Declaration, Language } from '../../engines/contract/language.js';
import { UnresolvedFragment, WrongLanguage } from '../../engines/issues/failures.js';
import { checkSchema, type Schema, type Schemas } from './check.js';
import { KEYWORDS } from './recognise.js';
import { validateJtd } from './validate.js';

function rejectOtherData(data: unknown): void {
  if (typeof data === 'string') throw new WrongLanguage('plain text');
  if (!isObject(data)) return;
  const other = otherLanguageOf(data) ?? (data.type === 'array' ? 'a JSON Schema' : undefined);
  if (other) throw new WrongLanguage(other);
  const keys = Object.keys(data);
  if (keys.length > 0 && !keys.some((key) => nearest(key, KEYWORDS))) {
    throw new WrongLanguage('a document without any JTD keyword');
  }
}

function schemaAt(fragment: string, { root, definitions }: Schemas, url: string): Schema {
  const path = parsePointer(fragment) ?? [];
  if (path.length === 0) return root;
  const [first = '', name = first] = path;
  const isDefinition = first === 'definitions' && path.length === 2;
  const found = isDefinition && definitions.get(name);
  if (found) return found;
  const match = nearest(name, namesOf(definitions));
  const suggestion = match === undefined ? undefined : formatPointer(['definitions', match]);
  const problem = isDefinition
    ? `No definition ${quote(name)} in ${fileName(url)}.`
    : `${quote(`#${fragment}`)} is neither the root of ${fileName(url)} nor one of its definitions.`;
  throw new UnresolvedFragment(problem, { subject: fragment, suggestion });
}

export const language: Language = {
  checkFragment: (fragment) =>
    parsePointer(fragment)
      ? undefined
      : 'A JTD fragment is a JSON Pointer to a definition, such as `#/definitions/sku`.',

  compile(resource) {
    const source = readSource(resource);
    rejectOtherData(source.data);
    const schemas = checkSchema(source);
    return {
      fragments: () => [...schemas.definitions.keys()].map((name) => formatPointer(['definitions', name])),
      select(fragment) {
        const schema = schemaAt(fragment, schemas, resource.url);
        const path = parsePointer(fragment) ?? [];
        const described = valueAt(source.data, [...path, 'metadata', 'description']);
        const declaration = (): Declaration => ({
          url: source.url,
          line: source.lineOf(path),
          documentation: typeof described === 'string' ? described : undefined,
        });
        return { declaration, validate: withinDepth((payload) => validateJtd(schema, schemas.definitions, payload)) };
      },
    };
  },
};
