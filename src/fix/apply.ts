import type { SourceDocument } from '../parse/document.js';
import { parseDocument, parseJsonPayload } from '../parse/parse.js';
import { edited, editsFor, type Edits, type TextEdit } from './editor.js';
import type { FixPlan } from './plan.js';
import { Style } from './style.js';
import { sameShape, Tree } from './tree.js';

export interface Applied {
  readonly text: string;
  readonly fixes: ReadonlyMap<FixPlan, readonly TextEdit[]>;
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

/** Each plan with its edits, unless the text has a syntax error or a layout that they would harm. */
export function planEdits(
  { text, diagnostics }: SourceDocument,
  plans: readonly FixPlan[],
): { tree?: Tree; planned: [FixPlan, Edits][] } {
  const tree = diagnostics.some(({ severity }) => severity === 0) ? undefined : Tree.read(text);
  if (!tree) return { planned: [] };
  const style = new Style(tree);
  const planned = plans.flatMap((plan): [FixPlan, Edits][] => {
    const edits = editsFor(plan.changes, tree, style);
    return edits ? [[plan, edits]] : [];
  });
  return { tree, planned };
}

/** Undefined unless the new text parses as well as the old, and says exactly what the plans meant it to. */
function attempt(document: SourceDocument, plans: readonly FixPlan[]): Applied | undefined {
  const { tree, planned } = planEdits(document, plans);
  const chosen = withoutOverlaps(planned, document.text.length);
  if (!tree || chosen.length === 0) return { text: document.text, fixes: new Map() };
  const text = edited(
    document.text,
    chosen.flatMap(([, { edits }]) => edits),
  );
  for (const [, { mirror }] of chosen) mirror();
  const after = Tree.read(text);
  const sound =
    after &&
    sameShape(tree.root, after.root) &&
    parseDocument(text, document.url).diagnostics.length <=
      parseDocument(document.text, document.url).diagnostics.length &&
    (!isStrictJson(document.text) || isStrictJson(text));
  return sound ? { text, fixes: new Map(chosen.map(([plan, { edits }]) => [plan, edits])) } : undefined;
}

/** Makes as many of the fixes as can be made together. One that would harm the file is found by halving, and left out. */
export function applyFixes(document: SourceDocument, plans: readonly FixPlan[]): Applied {
  const extend = (base: Applied, more: readonly FixPlan[]): Applied => {
    const applied = attempt(document, [...base.fixes.keys(), ...more]);
    if (applied || more.length <= 1) return applied ?? base;
    const half = more.length >> 1;
    return extend(extend(base, more.slice(0, half)), more.slice(half));
  };
  return extend({ text: document.text, fixes: new Map() }, plans);
}
