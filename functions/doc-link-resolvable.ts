import type { DeadLink } from '../src/analysis/moved-files.js';
import type { Rule } from '../src/analysis/rule.js';
import { pathOf } from '../src/description/node.js';
import { linkPattern } from '../src/description/prose-links.js';
import type { FixPlan } from '../src/fix/plan.js';
import { displayPath } from '../src/load/paths.js';
import { LineIndex } from '../src/parse/lines.js';
import { quote } from '../src/util/words.js';
import { wordWhereabouts } from './shared/whereabouts.js';

/** From 1, where the prose spans several lines. */
function lineOf({ place, address }: DeadLink): number | undefined {
  const { document } = place.node.scope;
  const { start, end } = document.rangeOf(pathOf(place));
  if (start.line === end.line) return undefined;
  const lines = new LineIndex(document.text);
  const from = lines.offsetAt(start);
  const offset = document.text.slice(from, lines.offsetAt(end)).search(linkPattern(address));
  return offset < 0 ? undefined : lines.positionAt(from + offset).line + 1;
}

function fixOf({ place, address, replacement }: DeadLink): FixPlan | undefined {
  if (replacement === undefined) return undefined;
  const changes = [{ relink: place, from: address, to: replacement }];
  return { description: `Link to ${quote(replacement)}`, safe: false, changes };
}

export const docLinkResolvable: Rule = {
  id: 'altschema-doc-link-resolvable',
  severity: 'warn',
  summary: 'A link in prose to a schema file of this repository should lead to one.',
  remedy: 'Point the link at where the file is now, or remove it.',
  *check({ deadLinks }) {
    for (const link of deadLinks) {
      const message = `This links to ${displayPath(link.file)}, which does not exist.${wordWhereabouts(link)}`;
      yield { at: link.place, line: lineOf(link), message, fix: fixOf(link) };
    }
  },
};
