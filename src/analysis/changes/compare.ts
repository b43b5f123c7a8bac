// Compares the two versions of one link.
import type { Compatibility, SchemaChange } from '../../engines/contract/comparison.js';
import { wordIssue } from '../../engines/issues/wording.js';
import type { Link } from '../../links/link.js';
import { obstacleOf } from '../../payload/apply-link.js';
import { truePlace } from '../../load/resource.js';
import { fileName } from '../../load/urls.js';
import { withTimeBound } from '../../util/time-bound.js';
import { messageOf, sentence } from '../../util/words.js';
import { refusedExample, type Side } from './replay.js';

function nameOf({ inline, url = '' }: Link): string {
  return inline ? 'The schema' : fileName(url);
}

function changeAt(link: Link, impact: SchemaChange['impact'], message: string): SchemaChange {
  const { url, line } = link.selection?.declaration?.() ?? { url: link.url ?? '' };
  return { impact, message, url, line };
}

function notCompared(link: Link, reason: string): SchemaChange {
  return changeAt(link, 'risky', `${nameOf(link)} has changed, and was not compared. ${reason}`);
}

async function replay(before: Side, after: Side, compatibility: Compatibility): Promise<SchemaChange> {
  const { link } = after;
  const isBackward = compatibility === 'backward';
  const error = await (isBackward ? refusedExample(before, link) : refusedExample(after, before.link));
  if (error) {
    const refusal = isBackward
      ? 'now refuses an earlier example'
      : 'now has an example that its earlier version refuses';
    return changeAt(link, 'breaking', `${nameOf(link)} ${refusal}: ${sentence(wordIssue(error))}`);
  }
  const [earlier, present] = [before.link.schemaType?.title, link.schemaType?.title];
  const reason = earlier === present ? `${present} has no rules for that` : `It was ${earlier} and is now ${present}`;
  return notCompared(link, `${reason}, and no example shows a break.`);
}

/** A schema that is written in the description has its lines there. */
function withTruePlace(change: SchemaChange, { files }: Link): SchemaChange {
  const file = files?.find(({ url }) => url === change.url);
  return file ? { ...change, ...truePlace(file, change) } : change;
}

async function changesBetween(before: Side, after: Side, compatibility: Compatibility): Promise<SchemaChange[]> {
  const { link, workspace, usage } = after;
  const [earlier, present] = [before.link.selection, link.selection];
  if (!present) return [notCompared(link, wordIssue(obstacleOf(link)))];
  if (!earlier) return [notCompared(link, `Its earlier version cannot be used: ${wordIssue(obstacleOf(before.link))}`)];
  const comparer = before.link.schemaType?.name === link.schemaType?.name ? link.schemaType?.comparer : undefined;
  if (!comparer) return [await replay(before, after, compatibility)];
  const { compare } = await comparer();
  const timeoutMs = workspace.timeLimit((before.link.size ?? 0) + (link.size ?? 0));
  try {
    return withTimeBound(timeoutMs, () =>
      compare(earlier, present, { compatibility, isJson: usage.isJson, direction: usage.direction }),
    );
  } catch (error) {
    return [notCompared(link, `The comparison was stopped: ${sentence(messageOf(error))}`)];
  }
}

export async function compareLinks(before: Side, after: Side, compatibility: Compatibility): Promise<SchemaChange[]> {
  const changes = await changesBetween(before, after, compatibility);
  return changes.map((change) => withTruePlace(change, after.link));
}
