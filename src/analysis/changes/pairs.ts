// Which link of the earlier description each link of this one continues.
import type { Description } from '../../description/description.js';
import { splitReference } from '../../description/location.js';
import { routeOf } from '../../description/node.js';
import type { Usage } from '../../description/usage.js';
import type { Use } from '../../description/use.js';
import { memo } from '../../util/memo.js';

export interface Pair {
  readonly before: Usage;
  readonly after: Usage;
}

export function typeNameOf({ format, type }: Use): string | undefined {
  return format?.type?.name ?? type?.value;
}

/** A link that no operation uses goes by its way from the description's root. */
function unusedUsage(use: Use): Usage {
  const route = routeOf(use.place)
    .join('/')
    .replace(/\/(all|any|one)Of\/\d+/g, '');
  return { use, slot: `unused ${route}`, isJson: false, owners: [use.holder.value] };
}

async function usagesBySlot(description: Description): Promise<Map<string, Usage[]>> {
  const usages = await description.kind.usages(description);
  const used = new Set(usages.map(({ use }) => use));
  const unused = description.uses.filter((use) => use.inSchema && !use.legacyKeyword && !used.has(use));
  const bySlot = new Map<string, Usage[]>();
  for (const usage of [...usages, ...unused.map(unusedUsage)]) memo(bySlot, usage.slot, () => []).push(usage);
  return bySlot;
}

/** What may show that two links in one slot are the same, the surest first. */
const SIGNS: readonly ((usage: Usage) => string | undefined)[] = [
  ({ name }) => name,
  ({ use }) => (use.inline ? undefined : `${typeNameOf(use)} ${use.location?.value}`),
  ({ use }) => {
    const { fragment } = use.inline ?? splitReference(use.location?.value ?? '');
    return fragment ? `${typeNameOf(use)} ${fragment}` : undefined;
  },
];

function distinctUses(usages: readonly Usage[]): Use[] {
  return [...new Set(usages.map(({ use }) => use))];
}

/** Links that nothing else pairs go in their order, if there are as many before as after. Else some were added or removed. */
function pairInOrder(before: readonly Usage[], after: readonly Usage[]): Pair[] {
  const [earlier, present] = [distinctUses(before), distinctUses(after)];
  if (earlier.length !== present.length) return [];
  return after.map((usage) => {
    const use = earlier[present.indexOf(usage.use)];
    return { before: before.find((each) => each.use === use)!, after: usage };
  });
}

function pairInSlot(earlier: readonly Usage[], present: readonly Usage[]): Pair[] {
  const pairs: Pair[] = [];
  const restBefore = (): Usage[] => earlier.filter(({ use }) => !pairs.some(({ before }) => before.use === use));
  const restAfter = (): Usage[] => present.filter((usage) => !pairs.some(({ after }) => after === usage));
  for (const signOf of SIGNS) {
    const candidates = restBefore();
    for (const after of restAfter()) {
      const sign = signOf(after);
      const before = sign === undefined ? undefined : candidates.find((each) => signOf(each) === sign);
      if (before) pairs.push({ before, after });
    }
  }
  // Among several messages of a channel, one with a new name is a new message.
  const hasNames = present.some(({ name }) => name !== undefined);
  if (hasNames && (distinctUses(earlier).length > 1 || distinctUses(present).length > 1)) return pairs;
  for (const type of new Set(present.map(({ use }) => typeNameOf(use)))) {
    const isOfType = ({ use }: Usage): boolean => typeNameOf(use) === type;
    pairs.push(...pairInOrder(restBefore().filter(isOfType), restAfter().filter(isOfType)));
  }
  return [...pairs, ...pairInOrder(restBefore(), restAfter())];
}

export async function pairUsages(earlier: Description, present: Description): Promise<Pair[]> {
  const before = await usagesBySlot(earlier);
  const after = await usagesBySlot(present);
  return [...after].flatMap(([slot, usages]) => pairInSlot(before.get(slot) ?? [], usages));
}
