// The findings and fixes for XML bodies whose examples match a schema in the repository.
import type { Related, Report } from '../../src/analysis/rule.js';
import type { ExampleMatch, UnlinkedBody } from '../../src/analysis/unlinked/match.js';
import { hasOwnKeywords } from '../../src/description/composition.js';
import type { Description } from '../../src/description/description.js';
import { referenceTo } from '../../src/description/location.js';
import { at, type Node } from '../../src/description/node.js';
import { KEYWORD } from '../../src/description/openapi/spellings.js';
import { listOf } from '../../src/engines/issues/phrases.js';
import { wordIssue } from '../../src/engines/issues/wording.js';
import type { Change, FixPlan, NewMapping, NewValue } from '../../src/fix/plan.js';
import { displayPath } from '../../src/load/paths.js';
import { sourceOf } from '../../src/load/urls.js';
import { isObject } from '../../src/util/json.js';
import { quote } from '../../src/util/words.js';

const DOUBTS: Record<NonNullable<ExampleMatch['doubt']>, string> = {
  tie: 'Nothing says which is meant, so the example was not checked.',
  'not-compiled': 'That schema does not compile from local files, so the example was not checked.',
  envelope: 'The example holds content that the schema does not declare, so it was not checked.',
  'not-checked': 'The example could not be checked against it.',
};

function wordMatch({ root, files }: ExampleMatch): string {
  return `${quote(root)} is declared in ${listOf(files.map(displayPath), 'and')}`;
}

function wordVerdict(matches: readonly ExampleMatch[]): string {
  const errors = matches.flatMap(({ error }) => error ?? []);
  const [error] = errors;
  const isOnly = matches.length === 1;
  if (error) {
    const which = errors.length === 1 ? '1 example is' : `${errors.length} examples are`;
    return `${isOnly ? 'The example is' : which} invalid under it: ${wordIssue(error)}`;
  }
  const doubt = matches.find((match) => match.doubt)?.doubt;
  if (doubt) return DOUBTS[doubt];
  return isOnly ? 'The example obeys it.' : `All ${matches.length} examples obey it.`;
}

/** Adds a member to a body's schema, where it takes effect and leaves the native keywords as they are. */
function besideNative(holder: Node, key: string, value: NewValue, description: Description): Change[] {
  const { schema } = holder.value;
  if (schema === undefined) return [{ add: 'schema', value: { [key]: value }, into: at(holder) }];
  if (!isObject(schema) || key in schema) return [];
  const addition = { add: key, value, into: at(holder, 'schema') };
  if (hasOwnKeywords(description, schema)) return [addition];
  // Beside the `$ref` it would be ignored, and the schema behind that may serve JSON too.
  const isSole = Object.keys(schema).length === 1;
  return isSole ? [{ wrap: at(holder, 'schema', '$ref'), under: 'allOf', inList: true }, addition] : [];
}

function linkFix(
  { site, matches, isShared, hasOtherRoots }: UnlinkedBody,
  description: Description,
): FixPlan | undefined {
  if (isShared || hasOtherRoots || matches.some(({ doubt }) => doubt)) return undefined;
  const from = sourceOf(site.holder.scope.document.url);
  const links = new Map<string, NewMapping>();
  for (const { files, root, type } of matches) {
    const location = `${referenceTo(files[0]!, from)}#${root}`;
    links.set(location, { type: type.name, location });
  }
  const all = [...links.values()];
  const branches = all.map((link) => ({ [KEYWORD]: link }));
  const changes =
    all.length === 1
      ? besideNative(site.holder, KEYWORD, all[0]!, description)
      : besideNative(site.holder, 'anyOf', branches, description);
  return { description: 'Add an alternative schema', safe: false, changes };
}

export function unlinkedBodyReport(body: UnlinkedBody, description: Description): Report {
  const { holder } = body.site;
  const declared = [...new Set(body.matches.map(wordMatch))].join('; ');
  const invalid = body.matches.filter(({ error }) => error);
  return {
    at: holder.value.schema === undefined ? at(holder) : at(holder, 'schema'),
    message: `This body links no schema, but ${declared}. ${wordVerdict(body.matches)}`,
    related: invalid.map(({ example }): Related => ({ at: example.place, message: 'An invalid example' })),
    fix: linkFix(body, description),
  };
}
