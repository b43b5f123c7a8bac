import { fileName } from '../../load/urls.js';
import type { CompiledSchema, Language } from '../../engines/contract/language.js';
import { NotProcessed } from '../../engines/issues/failures.js';
import type { Remark } from '../../engines/issues/issue.js';
import { expand, token } from '../../engines/xml/elements.js';
import { checkXPointer } from '../../engines/xml/xpointer.js';
import { parseAtomic } from '../../engines/values/lexical.js';
import { BASE_TYPES } from '../../engines/values/types.js';
import { Compiler } from './compile.js';
import type { Expression } from './expressions.js';
import { BINARY, type Term, type Unknown } from './model.js';
import { isExpression } from './properties.js';
import { rootAt, rootNamesOf } from './roots.js';
import { loadSchemaSet, partsOf, type SchemaSet } from './schema-set.js';
import { validateText } from './validate.js';

function unknownsIn(root: Term): Unknown[] {
  const terms = new Set([root]);
  for (const term of terms) {
    if (term.kind === 'element' && term.content.kind !== 'simple') terms.add(term.content);
    else if ('terms' in term) for (const inner of term.terms) terms.add(inner);
  }
  return [...terms].filter((term) => term.kind === 'unknown');
}

function defaultsOf(schemas: SchemaSet, { reader }: Compiler): Map<string, Expression> {
  const defaults = new Map<string, Expression>();
  for (const at of schemas.all('defineVariable')) {
    const value = at.attribute('defaultValue') ?? (at.ownText.trim() || undefined);
    if (value === undefined) continue;
    const { name: type } = expand(at, token(at, 'type') ?? 'string');
    const constant = !isExpression(value) && BASE_TYPES.has(type) ? parseAtomic(value, type) : undefined;
    defaults.set(token(at, 'name')!, constant === undefined ? reader.expression({ value, at }) : () => [constant]);
  }
  return defaults;
}

function compile(schemas: SchemaSet, bounded: <T>(work: () => T) => T): CompiledSchema {
  const compiler = new Compiler(schemas);
  const variables = defaultsOf(schemas, compiler);
  for (const element of schemas.all('element')) compiler.term(element);
  return {
    version: '1.0',
    fragments: () => rootNamesOf(schemas),
    select(fragment) {
      const { element, convention } = bounded(() => rootAt(fragment, schemas));
      const root = compiler.term(element);
      const remarks = unknownsIn(root).map(({ feature, at }): Remark => {
        const { url } = schemas.fileOf(at);
        if (feature === BINARY)
          throw new NotProcessed(`${BINARY} is not processed, and line ${at.line} of ${fileName(url)} has it.`);
        return { rule: 'not-processed', message: `${feature} is not supported.`, url, line: at.line };
      });
      const notes = partsOf(element, 'annotation').flatMap((annotation) => partsOf(annotation, 'documentation'));
      const documentation = notes.map(({ ownText: text }) => text.trim()).join('\n\n') || undefined;
      return {
        convention,
        remarks: remarks.filter(
          ({ message }, index) => remarks.findIndex((other) => other.message === message) === index,
        ),
        declaration: () => ({ url: schemas.fileOf(element).url, line: element.line, documentation }),
        validate: (text) => validateText(text, { root, variables, kept: compiler.reader.names }),
      };
    },
  };
}

export const language: Language = {
  checkFragment: checkXPointer,

  async compile(resource, context) {
    const schemas = await loadSchemaSet(resource, context);
    return context.bounded(() => compile(schemas, (work) => context.bounded(work)));
  },
};
