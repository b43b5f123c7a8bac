import { decodeText } from '../../load/encoding.js';
import type { Resource } from '../../load/resource.js';
import { didYouMean } from '../../util/suggest.js';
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
  if (alias !== undefined && ids.length === 0)
    throw new InvalidTarget(`No import has the alias ${quote(alias)}.`, ruleset.url, line);
  const scopes = [...(alias === undefined ? [ruleset] : []), ...ids.flatMap((id) => imported.get(id) ?? [])];
  const lost = ids.find((id) => !imported.get(id));
  reference.target = scopes.map(({ rules }) => rules.get(name)).find(Boolean)?.spec;
  if (reference.target) return;
  if (lost === undefined) {
    const hint = didYouMean(
      name,
      scopes.flatMap(({ rules }) => [...rules.keys()]),
    );
    throw new InvalidTarget(`No rule is named ${quote(name)}.${hint}`, ruleset.url, line);
  }
  reference.target = {
    kind: 'unknown',
    line,
    reason: `The rule ${quote(name)} is in the ruleset ${quote(lost)}, which was not found.`,
  };
}

function rejectCycles({ references, url }: Ruleset): void {
  const ending = new Set<Spec>();
  for (const reference of references) {
    const chain = new Set<Spec>();
    for (let spec: Spec = reference; spec.kind === 'reference' && !ending.has(spec); spec = spec.target!) {
      if (chain.has(spec))
        throw new InvalidTarget(`The rule ${quote(reference.name)} only names itself.`, url, reference.line);
      chain.add(spec);
    }
    for (const spec of chain) ending.add(spec);
  }
}

/** Members belong in objects, and nothing else does. A named group may be of either kind until it is used. */
function checkPlaces({ rules, roots, url }: Ruleset): void {
  const seen = { member: new Set<Spec>(), value: new Set<Spec>(), any: new Set<Spec>() };
  const waiting = [...[...rules.values()].map(({ spec }) => spec), ...roots].map(
    (spec): [Spec, keyof typeof seen, number] => [spec, 'any', spec.line],
  );
  for (const [written, wanted, usedAt] of waiting) {
    const { spec } = resolve(written);
    if (seen[wanted].has(spec) || spec.kind === 'unknown') continue;
    seen[wanted].add(spec);
    if (spec.kind !== 'group' && wanted !== 'any' && (wanted === 'member') !== (spec.kind === 'member')) {
      throw new InvalidTarget(
        wanted === 'member' ? 'An object can hold only members.' : 'A member can stand only in an object.',
        url,
        usedAt,
      );
    }
    if (spec.kind === 'member') waiting.push([spec.value, 'value', spec.value.line]);
    else if (spec.kind !== 'primitive') {
      const inner = spec.kind === 'group' ? wanted : spec.kind === 'object' ? 'member' : 'value';
      for (const item of spec.items)
        waiting.push([item.spec, inner, spec.kind === 'group' && wanted !== 'any' ? usedAt : item.spec.line]);
    }
  }
}

/** The target's ruleset and then those that it imports, with every reference bound. */
export async function loadRulesets(target: Resource, context: CompileContext): Promise<Ruleset[]> {
  const parse = (resource: Resource): Ruleset =>
    context.bounded(() => parseRuleset(decodeText(resource), resource.url));
  const parsed = new Map([[target.url, parse(target)]]);
  const read = async (url: string): Promise<Ruleset> => {
    if (!parsed.has(url)) parsed.set(url, parse(await context.load(url, target)));
    return parsed.get(url)!;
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
