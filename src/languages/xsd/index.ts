import type { Resource } from '../../load/resource.js';
import { NotProcessed, type CompileContext, type CompiledSchema, type Language, type Selection } from '../language.js';
import { enter, lib } from '../xml/engine.js';
import { Grammar, RecentGrammars, type GrammarApi } from '../xml/grammar.js';
import { loadSchemaFiles } from '../xml/imports.js';
import { checkXmlPayload } from '../xml/parse.js';
import { clarkName, type ExpandedName } from '../xml/tree.js';
import { checkXPointer, isName } from '../xml/xpointer.js';
import { xsdImports } from './files.js';
import { Fragments, type Pin } from './fragments.js';
import { rejection } from './messages.js';
import { gatherNamespaces } from './schema-set.js';
import { standInForLocal, standInForType, writeSource, type StandIns } from './source.js';
import { validate, type Check, type Route } from './validate.js';

const XSD: GrammarApi = {
  newParser: (document) => lib._xmlSchemaNewDocParserCtxt(document),
  onParserError: (...args) => lib._xmlSchemaSetParserStructuredErrors(...args),
  parse: (parser) => lib._xmlSchemaParse(parser),
  freeParser: (parser) => lib._xmlSchemaFreeParserCtxt(parser),
  newValidator: (schema) => lib._xmlSchemaNewValidCtxt(schema),
  onValidatorError: (...args) => lib._xmlSchemaSetValidStructuredErrors(...args),
  validate: (...args) => lib._xmlSchemaValidateDoc(...args),
  freeValidator: (validator) => lib._xmlSchemaFreeValidCtxt(validator),
  free: (schema) => lib._xmlSchemaFree(schema),
};

async function compile(resource: Resource, context: CompileContext): Promise<CompiledSchema> {
  const target = await loadSchemaFiles(resource, context, xsdImports(context));
  const namespaces = gatherNamespaces(target);
  const fragments = new Fragments(target, namespaces);
  const { components } = fragments;
  const elements = components.filter(({ kind }) => kind === 'element');
  const types = components.filter(({ kind }) => kind === 'type');

  const grammarWith = (standIns?: StandIns): Grammar =>
    new Grammar(
      XSD,
      () => writeSource(target, namespaces, standIns ?? {}),
      (faults) => {
        const error = rejection(faults, target.url, components);
        return standIns ? new NotProcessed(`The selected part does not compile alone: ${error.message}`) : error;
      },
    );
  const recent = new RecentGrammars();
  const whole = grammarWith();
  context.bounded(() => enter(() => whole.compile()));
  // One more compile serves every type, and only once a payload needs it.
  const byType = grammarWith({ types });

  const typeIndexes = new Map(types.map((type, index) => [clarkName(type), index]));
  const asType = (type: ExpandedName): Route | undefined => {
    const index = typeIndexes.get(clarkName(type));
    return index === undefined ? undefined : { grammar: byType, standIn: standInForType(index) };
  };
  const checkFor = ({ roots, type, local }: Pin): Omit<Check, 'namespaces' | 'hasReferences'> => {
    if (type) return { ...asType(type)!, roots };
    if (local) return { grammar: grammarWith({ local }), roots, standIn: standInForLocal(target) };
    return roots ? { grammar: whole, roots } : { grammar: whole, roots: elements, asType };
  };
  const known = new Set(namespaces.keys());
  const hasReferences = [...namespaces.values()].some(({ files }) =>
    [...files].some(({ tree }) => tree.text.includes('IDREF')),
  );
  return {
    version: '1.0',
    select(fragment): Selection {
      const isQuick = fragment === '' || isName(fragment);
      const pin = isQuick ? fragments.resolve(fragment) : context.bounded(() => fragments.resolve(fragment));
      const check = { ...checkFor(pin), namespaces: known, hasReferences };
      return {
        convention: pin.convention,
        validate(payload) {
          if (pin.local) recent.use(check.grammar);
          return checkXmlPayload(payload, (text) => validate(text, check));
        },
      };
    },
    dispose: () => [whole, byType, recent].forEach((each) => each.dispose()),
  };
}

export const language: Language = { checkFragment: checkXPointer, compile };
