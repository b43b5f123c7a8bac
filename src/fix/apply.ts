import type { SourceDocument } from '../parse/document.js';
import { parseDocument, parseJsonPayload } from '../parse/parse.js';
import { edited, editsFor, type Edits } from './editor.js';
import type { FixPlan } from './plan.js';
import { Style } from './style.js';
import { Item, sameShape } from './tree.js';

export interface Applied {
  readonly text: string;
  readonly fixes: ReadonlySet<FixPlan>;
}

function isStrictJson(text: string): boolean {
  return parseJsonPayload(text, '').data !== undefined;
}

/** The plans whose edits keep clear of those of the plans before them. */
function withoutOverlaps(planned: readonly [FixPlan, Edits][], length: number): [FixPlan, Edits][] {
  const taken = new Uint8Array(length + 1);
  return planned.filter(([, { edits }]) => {
    const stretches = edits.map(({ start, end }) => taken.subarray(start, end + 1));
    if (stretches.some((stretch) => stretch.includes(1))) return false;
    for (const stretch of stretches) stretch.fill(1);
    return true;
  });
}

/** Each plan with its edits, except those that the text's layout doesn't allow. */
export function planEdits(root: Item | undefined, plans: readonly FixPlan[]): [FixPlan, Edits][] {
  if (!root) return [];
  const style = new Style(root);
  return plans.flatMap((plan): [FixPlan, Edits][] => {
    const edits = editsFor(plan.changes, root, style);
    return edits ? [[plan, edits]] : [];
  });
}

/** Undefined unless the new text parses as well as the old, and says exactly what the plans meant it to. */
function attempt(document: SourceDocument, plans: readonly FixPlan[]): Applied | undefined {
  const root = Item.rootOf(document);
  const chosen = withoutOverlaps(planEdits(root, plans), document.text.length);
  if (!root || chosen.length === 0) return { text: document.text, fixes: new Set() };
  const text = edited(
    document.text,
    chosen.flatMap(([, { edits }]) => edits),
  );
  for (const [, { mirror }] of chosen) mirror();
  const after = Item.rootOf(parseDocument(text, document.url));
  const sound = after && sameShape(root, after) && (!isStrictJson(document.text) || isStrictJson(text));
  return sound ? { text, fixes: new Set(chosen.map(([plan]) => plan)) } : undefined;
}

/** Makes as many of the fixes as can be made together. One that would harm the file is found by halving, and left out. */
export function applyFixes(document: SourceDocument, plans: readonly FixPlan[]): Applied {
  const extend = (base: Applied, more: readonly FixPlan[]): Applied => {
    const applied = attempt(document, [...base.fixes, ...more]);
    if (applied || more.length <= 1) return applied ?? base;
    const half = more.length >> 1;
    return extend(extend(base, more.slice(0, half)), more.slice(half));
  };
  return extend({ text: document.text, fixes: new Set() }, plans);
}
