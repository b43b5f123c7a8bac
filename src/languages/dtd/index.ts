import type { Resource } from '../../load/resource.js';
import type { CompileContext, CompiledSchema, Language, Selection } from '../../engines/contract/language.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import { isError } from './libxml2/diagnostics.js';
import { isAboutValidity, limitPassed, UNDECLARED_ENTITY } from './libxml2/document.js';
import { enter, field, lib } from './libxml2/engine.js';
import { Importer } from '../../engines/xml/importer.js';
import { childrenOf, typeOf } from './libxml2/nodes.js';
import { checkXmlPayload } from '../../engines/xml/parse.js';
import { reword } from './messages.js';
import { Modules, TARGET, type Parse } from './modules.js';
import { validate } from './validate.js';

const ELEMENT_DECLARATION = 15;
const EXTERNAL_SUBSET_OFFSET = 48;
const PROBE = 'altschema-probe';

/** Parses the DTD by way of a document of one element. */
function probe(modules: Modules): Omit<Parse, 'document'> & { declaresElements: boolean } {
  const { document, diagnostics, missing } = modules.parse(`<!DOCTYPE ${PROBE} SYSTEM "${TARGET}"><${PROBE}/>`);
  const subset = document && field(document, EXTERNAL_SUBSET_OFFSET);
  const declaresElements = subset !== 0 && childrenOf(subset).some((node) => typeOf(node) === ELEMENT_DECLARATION);
  lib._xmlFreeDoc(document);
  return { diagnostics: diagnostics.filter(({ message }) => !message.includes(PROBE)), missing, declaresElements };
}

async function compile(resource: Resource, context: CompileContext): Promise<CompiledSchema> {
  const modules = new Modules(resource);
  const importer = new Importer(resource, context);
  for (;;) {
    const { diagnostics, missing, declaresElements } = context.bounded(() => enter(() => probe(modules)));
    if (missing.length > 0) {
      await modules.load(missing, importer);
      continue;
    }
    const faults = diagnostics.filter((diagnostic) => isError(diagnostic) || diagnostic.code === UNDECLARED_ENTITY);
    const fault = faults.find((diagnostic) => !isAboutValidity(diagnostic)) ?? faults[0];
    if (fault) {
      const url = modules.urlOf(fault.file);
      const message = limitPassed(fault)?.message ?? reword(fault.message);
      throw new InvalidTarget(message, url ?? resource.url, url === undefined ? undefined : fault.line);
    }
    if (!declaresElements) throw new InvalidTarget('The DTD declares no element.', resource.url);
    const selection: Selection = {
      declaration: () => ({ url: resource.url, line: 1 }),
      validate: (payload) => checkXmlPayload(payload, (text) => validate(text, modules)),
    };
    return { fragments: () => [], select: () => selection };
  }
}

export const language: Language = {
  checkFragment: () => 'A DTD has no fragment syntax. Remove the fragment.',
  compile,
};
