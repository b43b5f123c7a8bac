import { fullTextOf } from '../../engines/xml/tree/whole.js';
import { charsetNamed } from '../../load/charsets.js';
import {
  BYTE_FOR_BYTE,
  type CompiledSchema,
  type CompileContext,
  type Language,
} from '../../engines/contract/language.js';
import type { Remark } from '../../engines/issues/issue.js';
import { parseAtomic } from '../../engines/values/lexical.js';
import { BASE_TYPES } from '../../engines/values/types.js';
import { expand, token } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { checkXPointer } from '../../engines/xml/xpointer-syntax.js';
import { Compiler } from './compile.js';
import type { Expression } from './expressions.js';
import type { Term, Unknown } from './model.js';
import { isExpression, Unsupported } from './properties.js';
import { rootAt, rootNamesOf } from './roots.js';
import { loadSchemaSet, partsOf, type SchemaSet } from './schema-set.js';
import { validateText } from './validate.js';

/** The first use of each feature that we lack. */
function unknownsIn(root: Term): Unknown[] {
  const terms = new Set([root]);
  const unknowns = new Map<string, Unknown>();
  for (const term of terms) {
    if (term.kind === 'unknown') {
      if (!unknowns.has(term.feature)) unknowns.set(term.feature, term);
    } else if (term.kind !== 'element') {
      for (const inner of term.terms) terms.add(inner);
    } else if (term.content.kind !== 'simple' && term.content.kind !== 'calculated') {
      terms.add(term.content);
    }
  }
  return [...unknowns.values()];
}

function defaultOf(definition: XmlNode, value: string, { reader }: Compiler): Expression {
  const { name: type } = expand(definition, token(definition, 'type') ?? 'string');
  const constant = !isExpression(value) && BASE_TYPES.has(type) ? parseAtomic(value, type) : undefined;
  if (constant !== undefined) return () => [constant];
  try {
    return reader.expression({ value, at: definition });
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    // It stands in the way only of a payload that needs the variable.
    return () => {
      throw error;
    };
  }
}

/** The default values of the variables (DFDL 1.0, section 7.7). */
function defaultsOf(schemas: SchemaSet, compiler: Compiler): Map<string, Expression> {
  const defaults = new Map<string, Expression>();
  for (const definition of schemas.all('defineVariable')) {
    const value = definition.attribute('defaultValue') ?? (definition.ownText.trim() || undefined);
    if (value !== undefined) defaults.set(token(definition, 'name')!, defaultOf(definition, value, compiler));
  }
  return defaults;
}

function documentationOf(element: XmlNode): string | undefined {
  const notes = partsOf(element, 'annotation').flatMap((annotation) => partsOf(annotation, 'documentation'));
  return notes.map(fullTextOf).join('\n\n') || undefined;
}

/** How to read a payload that is not UTF-8. With parts that we can't read, it need not be text at all. */
function encodingFor(declared: string | undefined, unknowns: readonly Unknown[]): string | undefined {
  if (unknowns.length > 0) return BYTE_FOR_BYTE;
  const charset = charsetNamed(declared ?? '');
  return /^(iso-8859|windows)-/.test(charset ?? '') ? charset : undefined;
}

function compile(schemas: SchemaSet, context: CompileContext): CompiledSchema {
  const compiler = new Compiler(schemas);
  const variables = defaultsOf(schemas, compiler);
  for (const element of schemas.all('element')) compiler.term(element);
  const remarkOn = ({ feature, at }: Unknown): Remark => ({
    rule: 'not-processed',
    code: 'unsupported',
    message: `${feature} is not supported.`,
    url: schemas.fileOf(at).url,
    line: at.line,
  });
  return {
    version: '1.0',
    fragments: () => rootNamesOf(schemas),
    select(fragment) {
      const { element, convention } = context.bounded(() => rootAt(fragment, schemas));
      const root = compiler.term(element);
      const unknowns = unknownsIn(root);
      const { url } = schemas.fileOf(element);
      return {
        convention,
        remarks: unknowns.map(remarkOn),
        encoding: encodingFor(compiler.encodingOf(element), unknowns),
        declaration: () => ({ url, line: element.line, documentation: documentationOf(element) }),
        validate: (text) => validateText(text, { root, variables, kept: compiler.reader.names }),
      };
    },
  };
}

export const language: Language = {
  checkFragment: checkXPointer,

  async compile(resource, context) {
    const schemas = await loadSchemaSet(resource, context);
    return context.bounded(() => compile(schemas, context));
  },
};
