// When every branch of a union fails, only the errors of the branch that was meant are of any use.
import { childOf, formatPointer } from '../../util/json.js';
import { quote } from '../../util/words.js';
import { either, wrongType, wrongValue } from './messages.js';
import { below, error, type Key, type Note } from './outcome.js';

type Branch = readonly Note[];

const ownType = (branch: Branch): Note | undefined => branch.find(({ path, types }) => !path.length && types);
const ownValue = (branch: Branch): Note | undefined => branch.find(({ path, values }) => !path.length && values);

function errorAt(branch: Branch, name: Key): Note | undefined {
  const errors = branch.filter(({ path }) => path.length === 1 && path[0] === name);
  return errors.find(({ values }) => values?.length) ?? errors[0];
}

function fewest(branches: readonly Branch[], counts: (note: Note) => unknown): readonly Branch[] {
  const scores = branches.map((branch) => branch.filter(counts).length);
  const best = scores.reduce((least, score) => Math.min(least, score));
  return branches.filter((_, index) => scores[index] === best);
}

/** Leaves out the branches that a tag such as `kind` rules out. One error stands for all when none is left. */
function byTags(branches: readonly Branch[], value: unknown): readonly Branch[] {
  const fixed = branches.flat().filter(({ path, values }) => path.length === 1 && values?.length);
  let left = branches;
  for (const name of new Set(fixed.map(({ path }) => path[0]!))) {
    if (left.length === 1) break;
    const tags = left.map((branch) => errorAt(branch, name)?.values ?? []).filter((values) => values.length > 0);
    const values = tags.flat();
    // Lists of values that overlap only limit a property. They tell no branches apart.
    const isTag = values.length === tags.length || (tags.length > 1 && new Set(values).size === values.length);
    if (isTag && tags.length === left.length) return [[below(name, wrongValue(values, childOf(value, name)))]];
    const accepting = left.filter((branch) => !errorAt(branch, name));
    if ((isTag || tags.length > 1) && accepting.length > 0)
      left = left.filter((branch) => !errorAt(branch, name)?.values?.length);
  }
  return left;
}

/** What to say when several branches are equally close. */
function undecided(keyword: string, branches: readonly Branch[]): Branch {
  const isSame = (a: Note, b: Note): boolean =>
    formatPointer(a.path) === formatPointer(b.path) && a.message() === b.message();
  const shared = branches[0]!.filter((one) => branches.every((branch) => branch.some((other) => isSame(one, other))));
  if (shared.length > 0) return shared;
  const message = (): string => {
    if (branches.every(([only, more]) => !more && only?.missing !== undefined && only.path.length === 0))
      return `One of the properties ${either(branches.map(([only]) => quote(only!.missing!)))} is required.`;
    const reasons = branches.slice(0, 3).map(([reason]) => {
      const { path, message } = reason!;
      // The message of a nested choice is long already.
      const [first] = message()
        .replace(/^The value matches no branch of `\w+`\. /, '')
        .split(' Or: ');
      return path.length > 0 ? `At ${quote(formatPointer(path))}: ${first}` : first;
    });
    return `The value matches no branch of ${quote(keyword)}. ${[...new Set(reasons)].join(' Or: ')}`;
  };
  let text: string | undefined;
  return [error(() => (text ??= message()), { issue: branches[0]![0]!.issue })];
}

/** The errors to report for a union, given those of each branch. */
export function errorsOfMeantBranch(keyword: string, all: readonly Branch[], value: unknown): Branch {
  const typed = all.filter((branch) => !ownType(branch));
  if (typed.length === 0) return [wrongType([...new Set(all.flatMap((branch) => ownType(branch)!.types!))], value)];
  const open = typed.filter((branch) => !ownValue(branch));
  if (open.length === 0) return [wrongValue([...new Set(typed.flatMap((branch) => ownValue(branch)!.values!))], value)];
  const fitting = fewest(byTags(open, value), ({ path, allowedNames }) => path.length === (allowedNames ? 1 : 0));
  const closest = fewest(fitting, () => true);
  return closest.length === 1 ? closest[0]! : undecided(keyword, closest);
}
