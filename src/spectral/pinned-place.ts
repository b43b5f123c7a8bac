// Spectral finds a result's place from its path, in the resolved document. That can't reach a `$ref` itself, nor a line
// inside a block of text. So for these we answer its look-up ourselves, when it asks for a path that ends in our mark.
import type { RulesetFunctionContext } from '@stoplight/spectral-core';
import type { PlacedReport } from '../analysis/run-rule.js';
import { rangeOfReport } from '../analysis/to-finding.js';
import { sourceOf } from '../load/urls.js';

type Inventory = RulesetFunctionContext['documentInventory'];
type Item = ReturnType<Inventory['findAssociatedItemForPath']>;

const PINNED = Symbol.for('spectral-altschema pinned places');

function pinnedIn(inventory: Inventory & { [PINNED]?: Map<unknown, Item> }): Map<unknown, Item> {
  if (inventory[PINNED]) return inventory[PINNED];
  const pinned = new Map<unknown, Item>();
  inventory[PINNED] = pinned;
  const find = inventory.findAssociatedItemForPath.bind(inventory);
  inventory.findAssociatedItemForPath = (path, resolved) => pinned.get(path.at(-1)) ?? find(path, resolved);
  return pinned;
}

/** A result's path that leads to exactly this report's place. A Spectral that asks otherwise lands on `route`. */
export function pinnedPath(report: PlacedReport, route: readonly string[], inventory: Inventory): string[] {
  const pinned = pinnedIn(inventory);
  const mark = `altschema place ${pinned.size}`;
  const { url, data } = report.document;
  const document = {
    source: sourceOf(url),
    data,
    diagnostics: [],
    getRangeForJsonPath: () => rangeOfReport(report),
    trapAccess: <T>(value: T): T => value,
  };
  const path = report.path.map(String);
  pinned.set(mark, { document, path, missingPropertyPath: path });
  return [...route, mark];
}
