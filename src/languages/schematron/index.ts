import type { Resource } from '../../load/resource.js';
import type { CompileContext, CompiledSchema, Language, Selection } from '../../engines/contract/language.js';
import { checkXmlPayload } from '../../engines/xml/parse.js';
import { checkXPointer } from '../../engines/xml/xpointer.js';
import { Documents } from './documents.js';
import { declarationOf, fragmentsOf, resolveFragment } from './fragments.js';
import { VERSION_1_5 } from './namespaces.js';
import { Program } from './program.js';
import { loadRules } from './schema/load.js';
import { readSchema } from './schema/read.js';
import { checkReferences } from './schema/references.js';
import { validate } from './validate.js';

async function compile(resource: Resource, context: CompileContext): Promise<CompiledSchema> {
  const file = await loadRules(resource, context);
  const schema = context.bounded(() => readSchema(file));
  const references = context.bounded(() => checkReferences(schema));
  const documents = await Documents.load(references, context);
  return {
    version: schema.patterns[0]?.at.element.namespace === VERSION_1_5 ? '1.5' : 'ISO',
    remarks: schema.remarks,
    fragments: () => fragmentsOf(schema),
    select(fragment): Selection {
      const { patterns, phase, at, convention } = context.bounded(() => resolveFragment(schema, fragment));
      const program = new Program(schema, documents, patterns, phase, context.assertions);
      return {
        convention,
        declaration: () => declarationOf(at ?? schema.root),
        validate: (payload, _direction, _form, about) =>
          checkXmlPayload(payload, (text) => validate(program, text, about)),
      };
    },
  };
}

export const language: Language = { checkFragment: checkXPointer, compile };
