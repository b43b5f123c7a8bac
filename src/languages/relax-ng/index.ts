import type { Resource } from '../../load/resource.js';
import {
  NotProcessed,
  type CompileContext,
  type CompiledSchema,
  type Issue,
  type Language,
  type Selection,
} from '../language.js';
import { withDocument } from '../xml/document.js';
import { enter, lib } from '../xml/engine.js';
import { Grammar, RecentGrammars, toIssues, type GrammarApi } from '../xml/grammar.js';
import { loadSchemaFiles } from '../xml/imports.js';
import { checkXmlPayload } from '../xml/parse.js';
import { checkXPointer, isName } from '../xml/xpointer.js';
import { definesAmong, Expansion, faultAt, placeRoot, type Placed } from './components.js';
import { is, RNG_IMPORTS } from './files.js';
import { Fragments } from './fragments.js';
import { faultsOf, rejection } from './messages.js';
import { writeWhole, writeWithStart } from './source.js';

const RELAX_NG: GrammarApi = {
  newParser: (document) => lib._xmlRelaxNGNewDocParserCtxt(document),
  onParserError: (...args) => lib._xmlRelaxNGSetParserStructuredErrors(...args),
  parse: (parser) => lib._xmlRelaxNGParse(parser),
  freeParser: (parser) => lib._xmlRelaxNGFreeParserCtxt(parser),
  newValidator: (schema) => lib._xmlRelaxNGNewValidCtxt(schema),
  onValidatorError: (...args) => lib._xmlRelaxNGSetValidStructuredErrors(...args),
  validate: (...args) => lib._xmlRelaxNGValidateDoc(...args),
  freeValidator: (validator) => lib._xmlRelaxNGFreeValidCtxt(validator),
  free: (schema) => lib._xmlRelaxNGFree(schema),
};

function validate(text: string, grammar: Grammar): Issue[] {
  return enter(() => withDocument(text, (document) => toIssues(faultsOf(grammar.validate(document)), document, text)));
}

async function compile(resource: Resource, context: CompileContext): Promise<CompiledSchema> {
  const root = placeRoot(await loadSchemaFiles(resource, context, RNG_IMPORTS));
  const components = is(root.element, 'grammar') ? new Expansion().componentsOf(root) : [];
  const defines = definesAmong(components);
  const fragments = new Fragments(root, defines);
  // A module of defines has no start, and is of use only with a fragment.
  const isModule = defines.size > 0 && components.every(({ element }) => is(element, 'define'));

  const whole = new Grammar(
    RELAX_NG,
    () => (isModule ? writeWithStart(defines, {}) : writeWhole(root)),
    (faults) => rejection(faults, root, fragments.names),
  );
  const recent = new RecentGrammars();
  recent.use(whole);
  context.bounded(() => enter(() => whole.compile()));
  const startingAt = (pattern: Placed): Grammar =>
    new Grammar(
      RELAX_NG,
      () => writeWithStart(defines, { pattern, isContent: !fragments.isDocument(pattern) }),
      (faults) => new NotProcessed(`The selected part does not compile alone: ${rejection(faults, root, []).message}`),
    );

  return {
    version: '1.0',
    select(fragment): Selection {
      const isQuick = fragment === '' || isName(fragment);
      const { pattern, convention } = isQuick
        ? fragments.resolve(fragment)
        : context.bounded(() => fragments.resolve(fragment));
      if (!pattern && isModule)
        throw faultAt(root, 'The grammar has no `start`. Add one, or name a define in the fragment.');
      const grammar = pattern ? startingAt(pattern) : whole;
      return {
        convention,
        validate: (payload) => checkXmlPayload(payload, (text) => validate(text, recent.use(grammar))),
      };
    },
    dispose: () => recent.dispose(),
  };
}

export const language: Language = { checkFragment: checkXPointer, compile };
