import type { Resource } from '../../load/resource.js';
import type { CompileContext, CompiledSchema, Language, Selection } from '../../engines/contract/language.js';
import { loadSchemaFiles } from '../../engines/xml/imports.js';
import { checkXmlPayload } from '../../engines/xml/parse.js';
import { checkXPointer } from '../../engines/xml/xpointer.js';
import { Documents } from './documents.js';
import { declarationOf, fragmentsOf, resolveFragment } from './fragments.js';
import { Program } from './program.js';
import { SCHEMATRON_IMPORTS, VERSION_1_5 } from './schema/files.js';
import { readSchema } from './schema/read.js';
import { checkReferences } from './schema/references.js';
import { validate } from './validate.js';

async function compile(resource: Resource, context: CompileContext): Promise<CompiledSchema> {
  const file = await loadSchemaFiles(resource, context, SCHEMATRON_IMPORTS);
  const schema = context.bounded(() => readSchema(file));
  const documents = await Documents.load(
    context.bounded(() => checkReferences(schema)),
    context,
  );
  return {
    version: file.tree.root.namespace === VERSION_1_5 ? '1.5' : 'ISO',
    breach: schema.breach,
    fragments: () => fragmentsOf(schema),
    select(fragment): Selection {
      const {
        patterns,
        phase,
        at = schema.root,
        convention,
      } = context.bounded(() => resolveFragment(schema, fragment));
      const program = new Program(schema, documents, patterns, phase);
      return {
        convention,
        declaration: () => declarationOf(at),
        validate: (payload) => checkXmlPayload(payload, (text) => validate(program, text)),
      };
    },
  };
}

export const language: Language = { checkFragment: checkXPointer, compile };
