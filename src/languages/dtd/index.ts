import type { Resource } from '../../load/resource.js';
import type { CompileContext, CompiledSchema, Language, Selection } from '../../engines/contract/language.js';
import { checkXmlPayload } from '../../engines/xml/parse.js';
import { checkDeclarations } from './declarations.js';
import { Models } from './models.js';
import { loadDtd } from './modules.js';
import { ValidationContext } from './payload.js';
import { validate } from './validate.js';

async function compile(resource: Resource, context: CompileContext): Promise<CompiledSchema> {
  const dtd = await loadDtd(resource, context);
  const remarks = checkDeclarations(dtd, resource.url);
  const models = new Models();
  const selection: Selection = {
    declaration: () => ({ url: resource.url, line: 1 }),
    validate: (payload) => checkXmlPayload(payload, (text) => validate(new ValidationContext(text, dtd), models)),
  };
  return { remarks, fragments: () => [], select: () => selection };
}

export const language: Language = {
  checkFragment: () => 'A DTD has no fragment syntax. Remove the fragment.',
  compile,
};
