import { decodeText } from '../../load/encoding.js';
import type { Resource } from '../../load/resource.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { CompileContext } from '../../engines/contract/language.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import { resolve, type Reference, type Ruleset, type Spec } from './model.js';
import { parseRuleset } from './parse.js';

/** An identifier is opaque, so it is looked for in the rulesets beside the file, and only then taken as an address. */
async function findImport(
  id: string,
  from: Ruleset,
  read: (reference: string) => Promise<Ruleset>,
  context: CompileContext,
  line: number,
): Promise<Ruleset | undefined> {
  const siblings = context.list(new URL('.', from.url).href, from).filter((url) => url.endsWith('.jcr'));
  for (const url of siblings) {
    const sibling = await read(url).catch(() => undefined);
    if (sibling?.id === id) return sibling;
  }
  if (!/^https?:|\.jcr$/i.test(id)) return undefined;
  const resource = await context.load(id, from, line).catch(() => undefined);
  return resource && !/^\s*</.test(decodeText(resource)) ? read(resource.url) : undefined;
}

function bind(reference: Reference, ruleset: Ruleset, imported: ReadonlyMap<string, Ruleset | undefined>): void {
  const { name, alias, line } = reference;
  const ids = ruleset.imports.filter((each) => each.alias === alias).map(({ id }) => id);
  if (alias !== undefined && ids.length === 0) {
    throw new InvalidTarget(`No import has the alias ${quote(alias)}.`, ruleset.url, line);
  }
  const scopes = ids.flatMap((id) => imported.get(id) ?? []);
  if (alias === undefined) scopes.unshift(ruleset);
  const lost = ids.find((id) => !imported.get(id));
  reference.target = scopes.map(({ rules }) => rules.get(name)).find(Boolean)?.spec;
  if (reference.target) return;
  if (lost === undefined) {
    const known = scopes.flatMap(({ rules }) => [...rules.keys()]);
    const meant = { subject: name, suggestion: nearest(name, known) };
    throw new InvalidTarget(`No rule is named ${quote(name)}.`, ruleset.url, line, meant);
  }
  const message = `The rule ${quote(name)} is in the ruleset ${quote(lost)}, which was not found.`;
  reference.target = { kind: 'unknown', line, why: { code: 'unavailable', subject: lost, message } };
}

function rejectCycles({ references, url }: Ruleset): void {
  const ending = new Set<Spec>();
  for (const reference of references) {
    const chain = new Set<Spec>();
    for (let spec: Spec = reference; spec.kind === 'reference' && !ending.has(spec); spec = spec.target!) {
      if (chain.has(spec)) {
        throw new InvalidTarget(`The rule ${quote(reference.name)} only names itself.`, url, reference.line);
      }
      chain.add(spec);
    }
    for (const spec of chain) ending.add(spec);
  }
}

/** What may stand in a place. */
type Wanted = 'member' | 'value' | 'any';

interface Use {
  readonly spec: Spec;
  readonly wanted: Wanted;
  /** Where to report it: for the content of a named group, the place that uses the group. */
  readonly line: number;
}

function usesWithin({ spec, wanted, line }: Use): Use[] {
  const useOf = (inner: Spec, as: Wanted): Use => ({ spec: inner, wanted: as, line: inner.line });
  switch (spec.kind) {
    case 'member':
      return [useOf(spec.value, 'value')];
    case 'object':
      return spec.items.map((item) => useOf(item.spec, 'member'));
    case 'array':
      return spec.items.map((item) => useOf(item.spec, 'value'));
    case 'group':
      return spec.items.map((item) => ({ spec: item.spec, wanted, line: wanted === 'any' ? item.spec.line : line }));
    default:
      return [];
  }
}

/** Members belong in objects, and nothing else does. A named group may be of either kind until it is used. */
function checkPlaces({ rules, roots, url }: Ruleset): void {
  const seen = { member: new Set<Spec>(), value: new Set<Spec>(), any: new Set<Spec>() };
  const outermost = [...rules.values()].map(({ spec }) => spec).concat(roots);
  const waiting = outermost.map((spec): Use => ({ spec, wanted: 'any', line: spec.line }));
  for (const use of waiting) {
    const { wanted, line } = use;
    const { spec } = resolve(use.spec);
    if (seen[wanted].has(spec) || spec.kind === 'unknown') continue;
    seen[wanted].add(spec);
    if (wanted === 'member' && spec.kind !== 'member' && spec.kind !== 'group') {
      throw new InvalidTarget('An object can hold only members.', url, line);
    }
    if (wanted === 'value' && spec.kind === 'member') {
      throw new InvalidTarget('A member can stand only in an object.', url, line);
    }
    for (const inner of usesWithin({ ...use, spec })) waiting.push(inner);
  }
}

/** The target's ruleset and then those that it imports, with every reference bound. */
export async function loadRulesets(target: Resource, context: CompileContext): Promise<Ruleset[]> {
  const parse = (resource: Resource): Ruleset =>
    context.bounded(() => parseRuleset(decodeText(resource), resource.url));
  const parsed = new Map([[target.url, parse(target)]]);
  const read = async (url: string): Promise<Ruleset> => {
    const ruleset = parsed.get(url) ?? parse(await context.load(url, target));
    parsed.set(url, ruleset);
    return ruleset;
  };
  const rulesets = new Set(parsed.values());
  for (const ruleset of rulesets) {
    const imported = new Map<string, Ruleset | undefined>();
    for (const { id, line } of ruleset.imports) {
      const found = await findImport(id, ruleset, read, context, line);
      imported.set(id, found);
      if (found) rulesets.add(found);
    }
    for (const reference of ruleset.references) bind(reference, ruleset, imported);
  }
  rulesets.forEach(rejectCycles);
  [...rulesets].reverse().forEach(checkPlaces);
  return [...rulesets];
}
