import type { Resource } from '../../load/resource.js';
import { fileName } from '../../load/urls.js';
import { isList, isObject } from '../../util/json.js';
import { nearest } from '../../util/suggest.js';
import { withinDepth } from '../data/payload.js';
import { otherLanguageOf, readSource, type DataSource } from '../data/source.js';
import { NotProcessed, WrongLanguage, type CompileContext, type CompiledSchema, type Language } from '../language.js';
import { compileAvro } from './compile.js';
import { checkFragment, selectType } from './fragments.js';
import { KINDS, NAMED_KINDS } from './names.js';
import { validateAvro } from './validate.js';

function looksLikeAvro(data: unknown): boolean {
  if (isList(data)) return data.some(looksLikeAvro);
  const kind = isObject(data) ? data.type : data;
  return (typeof kind === 'string' && nearest(kind, KINDS) !== undefined) || (isObject(data) && isList(data.fields));
}

function rejectOtherData({ data, url }: DataSource): void {
  if (isObject(data) && NAMED_KINDS.includes(data.type as string)) return;
  if (isObject(data) && typeof data.protocol === 'string' && (isList(data.types) || isObject(data.messages))) {
    throw new NotProcessed(`${fileName(url)} is an Avro protocol; only Avro schemas are processed.`);
  }
  const other = otherLanguageOf(data);
  if (other) throw new WrongLanguage(other);
  if (!looksLikeAvro(data) && !/\.avsc(\?|$)/i.test(url)) throw new WrongLanguage('a document without an Avro type');
}

function compile(resource: Resource, context: CompileContext): CompiledSchema {
  if (/\.avdl(\?|$)/i.test(resource.url)) {
    throw new NotProcessed(`${fileName(resource.url)} is Avro IDL; only Avro schemas in JSON are processed.`);
  }
  // Avro's own parser allows comments, and many files start with a licence in one.
  const source = readSource(resource, { comments: true });
  rejectOtherData(source);
  const schema = context.bounded(() => compileAvro(source));
  return {
    select(fragment) {
      const { type, convention } = selectType(fragment, schema, source);
      return { convention, validate: withinDepth((payload) => validateAvro(type, payload, schema.defaulted)) };
    },
  };
}

export const language: Language = {
  checkFragment,
  compile,
};
