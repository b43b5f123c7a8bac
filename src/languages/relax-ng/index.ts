import type { Resource } from '../../load/resource.js';
import type { CompileContext, CompiledSchema, Language, Selection } from '../../engines/contract/language.js';
import type { Remark } from '../../engines/issues/issue.js';
import { NamePool } from '../../engines/xml/tree/names.js';
import { parseTree } from '../../engines/xml/tree/parse.js';
import { loadSchemaFiles } from '../../engines/xml/imports.js';
import { checkXmlPayload } from '../../engines/xml/parse.js';
import { checkXPointer } from '../../engines/xml/xpointer-syntax.js';
import { byName, Expansion, faultAt, placeRoot, START, type Placed } from './components.js';
import { Matcher, type Pattern } from './matcher.js';
import { isCompact, RNG_IMPORTS } from './files.js';
import { Fragments } from './fragments.js';
import { Restrictions } from './restrictions.js';
import { Simplifier } from './simplify.js';
import { validate } from './validate.js';
import { documentationOf, is } from './vocabulary.js';

function isDocument({ kind, parts }: Pattern): boolean {
  return kind === 'element' || kind === 'notAllowed' || (kind === 'choice' && parts.every(isDocument));
}

async function compile(resource: Resource, context: CompileContext): Promise<CompiledSchema> {
  const root = placeRoot(await loadSchemaFiles(resource, context, RNG_IMPORTS));
  const defines = byName(is(root.element, 'grammar') ? new Expansion().componentsOf(root) : []);
  const fragments = new Fragments(root, defines, isCompact(resource));
  // A module of defines has no start, and is of use only with a fragment.
  const isModule = defines.size > 0 && !defines.has(START);

  const fresh = (): { simplifier: Simplifier; restrictions: Restrictions } => ({
    simplifier: new Simplifier(root, defines),
    restrictions: new Restrictions(),
  });
  let shared: ReturnType<typeof fresh> | undefined;
  /** Fragments share their patterns, unless a fault or a time-out has left those half built. */
  const prepare = (placed: Placed): { start: Pattern; matcher: Matcher } => {
    const state = shared ?? fresh();
    shared = undefined;
    const { patterns } = state.simplifier;
    const pattern = state.simplifier.simplify(placed);
    const isRoot = placed === root || isDocument(pattern);
    const start = isRoot ? pattern : patterns.leaf('element', [], { names: [{}], origin: placed });
    if (!isRoot) start.parts = [pattern];
    const declaredStart = placed === root ? defines.get(START)?.[0] : undefined;
    state.restrictions.check(start, declaredStart ?? placed);
    shared = state;
    return { start, matcher: new Matcher(patterns) };
  };
  const whole = isModule ? undefined : context.bounded(() => prepare(root));
  const unused = context.bounded(() => (shared ?? fresh()).simplifier.faultsInUnused());
  const remarks = unused.map(({ statement, url, line }): Remark => {
    return { rule: 'target-valid', code: 'wrong-value', ...statement, url, line };
  });
  const names = new NamePool();

  return {
    version: '1.0',
    fragments: () => fragments.names,
    async select(fragment): Promise<Selection> {
      const { pattern, convention } = await fragments.resolve(fragment, context);
      if (!pattern && !whole) {
        throw faultAt(root, 'The grammar has no `start`. Add one, or name a define in the fragment.');
      }
      const { start, matcher } = pattern ? context.bounded(() => prepare(pattern)) : whole!;
      const { file, element } = pattern ?? defines.get(START)?.[0] ?? root;
      return {
        convention,
        remarks,
        declaration: () => ({ url: file.url, line: element.line, documentation: documentationOf(element) }),
        validate: (payload) => checkXmlPayload(payload, (text) => validate(parseTree(text, { names }), start, matcher)),
      };
    },
  };
}

export const language: Language = { checkFragment: checkXPointer, compile };
