import type { Resource } from '../../load/resource.js';
import type { CompileContext, CompiledSchema, Language, Selection } from '../../engines/contract/language.js';
import type { Issue } from '../../engines/issues/issue.js';
import { NamePool } from '../../engines/xml/tree/names.js';
import { loadSchemaFiles } from '../../engines/xml/imports.js';
import { checkXmlPayload, checkXmlStream } from '../../engines/xml/parse.js';
import { pointedAt } from '../../engines/xml/pointed.js';
import { checkXPointer } from '../../engines/xml/xpointer-syntax.js';
import { assertSound } from './check/reach.js';
import { Fragments } from './fragments.js';
import { xsdFiles } from './read/files.js';
import { SchemaSet } from './read/schema-set.js';
import { Schema } from './schema.js';
import { ValidationContext } from './validate/context.js';
import { validateDocument } from './validate/document.js';
import { Models } from './validate/models.js';
import { documentationOf } from './vocabulary.js';

/** Under a `maxOccurs` of millions, each child leads to a new pattern, and these must not pile up. */
const MOST_COUNTED = 10_000;

async function compile(resource: Resource, context: CompileContext): Promise<CompiledSchema> {
  const files = xsdFiles(context);
  const target = await loadSchemaFiles(resource, context, files);
  const set = context.bounded(() => new SchemaSet(target, files));
  const xpath = [...set.surveys].some(({ usesXPath }) => usesXPath) ? await import('./assertions.js') : undefined;
  const schema = context.bounded(() => new Schema(set, xpath?.compileTest));
  const { faults } = schema;
  const fragments = new Fragments(target, schema);
  let models = new Models(schema, MOST_COUNTED);
  const names = new NamePool();
  return {
    version: schema.version,
    remarks: schema.remarks,
    fragments: fragments.names,
    async select(fragment): Promise<Selection> {
      const { requirement, origin, convention } = fragments.resolve(
        fragment,
        await pointedAt(target, fragment, context),
      );
      if (faults.length > 0) context.bounded(() => assertSound(requirement, schema));
      const validate = (text: string | Iterable<string>): Issue[] =>
        validateDocument(text, requirement, new ValidationContext(schema, models), names);
      return {
        convention,
        remarks: faults,
        model: { schema, requirement, origin, context },
        declaration: () => ({
          url: origin.url,
          line: origin.element.line,
          documentation: documentationOf(origin.element),
        }),
        validate: (payload) => checkXmlPayload(payload, validate),
        validateStream: (stream) => checkXmlStream(stream, validate),
      };
    },
    // The remembered steps grow with the payloads, and an old analysis may keep this target alive.
    dispose() {
      models = new Models(schema, MOST_COUNTED);
    },
  };
}

export const language: Language = { checkFragment: checkXPointer, compile };
