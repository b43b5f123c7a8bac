// `anyOf` and `oneOf`. When every branch fails, only the failures of the branch that was meant are of any use.
import { childOf, formatPointer } from '../../../util/json.js';
import { quote } from '../../../util/words.js';
import type { Schema } from '../model.js';
import { below, errorsIn, failure, NONE, passes, type Check, type Failure } from './failure.js';
import { either, wrongType, wrongValue } from './messages.js';

type Branch = readonly Failure[];

const ownType = (branch: Branch): Failure | undefined => branch.find(({ path, types }) => !path.length && types);
const ownValue = (branch: Branch): Failure | undefined => branch.find(({ path, values }) => !path.length && values);

/** The failure of a property with fixed values, such as `kind`, which tells the branches apart. */
function tagIn(branch: Branch, name: string | number): Failure | undefined {
  return branch.find(({ path, values }) => path.length === 1 && path[0] === name && values?.length);
}

function fewest(branches: readonly Branch[], counts: (failure: Failure) => unknown): readonly Branch[] {
  const scores = branches.map((branch) => branch.filter(counts).length);
  const best = scores.reduce((least, score) => Math.min(least, score));
  return branches.filter((_, index) => scores[index] === best);
}

/** Leaves out the branches that a tag rules out. One failure stands for all when none is left. */
function byTags(branches: readonly Branch[], data: unknown): readonly Branch[] {
  const names = branches.flatMap((branch) => branch.filter(({ path, values }) => path.length === 1 && values));
  let left = branches;
  for (const name of new Set(names.map(({ path }) => path[0]!))) {
    if (left.length === 1) break;
    const tags = left.flatMap((branch) => tagIn(branch, name) ?? []);
    const values = tags.flatMap((tag) => tag.values!);
    if (tags.length === left.length) return [below([name], [wrongValue(values, childOf(data, name))])];
    if (tags.length > 1 || values.length === 1) left = left.filter((branch) => !tagIn(branch, name));
  }
  return left;
}

/** What to say when several branches are equally close. */
function undecided(keyword: string, branches: readonly Branch[]): Branch {
  const [first = NONE] = branches;
  const isSame = (a: Failure, b: Failure): boolean =>
    formatPointer(a.path) === formatPointer(b.path) && a.message() === b.message();
  const shared = first.filter((one) => branches.every((branch) => branch.some((other) => isSame(one, other))));
  if (shared.length > 0) return shared;
  const message = (): string => {
    if (branches.every(([only, more]) => !more && only?.missing !== undefined && only.path.length === 0))
      return `One of the properties ${either(branches.map(([only]) => quote(only!.missing!)))} is required.`;
    const reasons = branches.slice(0, 3).map(([reason]) => {
      const place = reason!.path.length > 0 ? `At ${quote(formatPointer(reason!.path))}: ` : '';
      // The message of a nested choice is long already.
      return (
        place +
        reason!
          .message()
          .replace(/^The value matches no branch of `\w+`\. /, '')
          .split(' Or: ')[0]
      );
    });
    return `The value matches no branch of ${quote(keyword)}. ${[...new Set(reasons)].join(' Or: ')}`;
  };
  let text: string | undefined;
  return [{ path: [], message: () => (text ??= message()) }];
}

function explain(keyword: string, all: readonly Branch[], data: unknown): Branch {
  const typed = all.filter((branch) => !ownType(branch));
  if (typed.length === 0) return [wrongType([...new Set(all.flatMap((branch) => ownType(branch)!.types!))], data)];
  const open = typed.filter((branch) => !ownValue(branch));
  if (open.length === 0) return [wrongValue([...new Set(typed.flatMap((branch) => ownValue(branch)!.values!))], data)];
  const fitting = fewest(byTags(open, data), ({ path, allowedNames }) => path.length === (allowedNames ? 1 : 0));
  const closest = fewest(fitting, () => true);
  return closest.length === 1 ? closest[0]! : undecided(keyword, closest);
}

export function branchCheck(keyword: 'anyOf' | 'oneOf', branches: readonly Schema[]): Check {
  return (data, evaluator) => {
    const results: Branch[] = [];
    const matches: number[] = [];
    for (const branch of branches) {
      const failures = evaluator.apply(branch, data);
      if (keyword === 'anyOf' && failures.length === 0) return NONE;
      if (passes(failures)) matches.push(results.length);
      results.push(failures);
    }
    const [first, second] = matches;
    if (first === undefined) return explain(keyword, results.map(errorsIn), data);
    if (keyword === 'anyOf' || second === undefined) return results[first]!;
    return [failure(`The value matches branches ${first + 1} and ${second + 1} of \`oneOf\`, but may match only one.`)];
  };
}
