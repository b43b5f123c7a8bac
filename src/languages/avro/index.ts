import type { Resource } from '../../load/resource.js';
import { fileName } from '../../load/urls.js';
import { isList, isObject } from '../../util/json.js';
import { once } from '../../util/memo.js';
import { nearest } from '../../util/suggest.js';
import { withinDepth } from '../../engines/issues/limits.js';
import { otherLanguageOf } from '../../engines/text/data-source.js';
import type { CompileContext, CompiledSchema, Language } from '../../engines/contract/language.js';
import { NotProcessed, WrongLanguage } from '../../engines/issues/failures.js';
import { validateBytes } from './binary.js';
import type { AvroModel } from './compare.js';
import { validateContainer } from './container.js';
import { readFile } from './definitions.js';
import { checkFragment, conventionOf, declarationAt, Fragments } from './fragments.js';
import { KINDS, NAMED_KINDS, type AvroFile } from './model.js';
import { compileWithImports } from './name-search.js';
import { validateAvro } from './validate.js';

function looksLikeAvro(data: unknown): boolean {
  if (isList(data)) return data.some(looksLikeAvro);
  const kind = isObject(data) ? data.type : data;
  return (typeof kind === 'string' && nearest(kind, KINDS) !== undefined) || (isObject(data) && isList(data.fields));
}

function rejectOtherData({ resource, source: { data, url } }: AvroFile): void {
  if (isObject(data) && NAMED_KINDS.includes(data.type as string)) return;
  if (isObject(data) && typeof data.protocol === 'string' && (isList(data.types) || isObject(data.messages))) {
    throw new NotProcessed(`${fileName(url)} is an Avro protocol; only Avro schemas are processed.`);
  }
  const other = otherLanguageOf(data);
  if (other) throw new WrongLanguage(other);
  // An inline schema was named as Avro in its document. A registry's may be nothing but the names of its references.
  const isNamedAsAvro = /\.avsc(\?|$)|#/i.test(url) || (resource.imports !== undefined && !isObject(data));
  if (!isNamedAsAvro && !looksLikeAvro(data)) throw new WrongLanguage('a document without an Avro type');
}

async function compile(resource: Resource, context: CompileContext): Promise<CompiledSchema> {
  if (/\.avdl(\?|$)/i.test(resource.url)) {
    throw new NotProcessed(`${fileName(resource.url)} is Avro IDL; only Avro schemas in JSON are processed.`);
  }
  const file = readFile(resource);
  rejectOtherData(file);
  const schema = await compileWithImports(file, context);
  const { maxBytes } = context;
  const fragments = once(() => new Fragments(schema));
  return {
    remarks: schema.remarks,
    fragments: () => [...file.definitions.keys()],
    select(fragment) {
      const pointer = schema.types.has(fragment) ? fragment : fragments().pointerTo(fragment);
      const type = schema.types.get(pointer)!;
      const validateData = withinDepth((payload) => validateAvro(type, payload));
      return {
        convention: conventionOf(fragment, pointer),
        model: { type, at: { file, pointer } } satisfies AvroModel,
        declaration: () => declarationAt(schema, pointer),
        validate: (payload) =>
          payload instanceof Uint8Array ? validateBytes(type, payload, maxBytes) : validateData(payload),
        validateStream: (stream, kind) => (kind === 'bytes' ? validateContainer(type, stream, maxBytes) : undefined),
      };
    },
  };
}

export const language: Language = {
  checkFragment,
  compile,
};
