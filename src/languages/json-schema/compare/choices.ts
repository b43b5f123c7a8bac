// `anyOf` and `oneOf`. Each of the writer's branches must fit one of the reader's.
import type { Schema } from '../../../engines/json-schema/schema.js';
import { quote } from '../../../util/words.js';
import type { Check, Question } from './check.js';
import { kindsOf, valuesOf } from './extent.js';
import { KINDS } from './kinds.js';
import { declaredIn, propertyOf } from './members.js';
import { areDisjoint, branchesNear, mayMatch, mayMatchInFull } from './overlap.js';
import type { Choice } from './parts.js';
import type { Shape } from './shape.js';
import { siteOf } from './sites.js';

/** How many combinations of the branches of several choices are looked at. */
const MOST_COMBINATIONS = 256;
/** Objects that share less of their properties are different things, not two versions of one. */
const LEAST_LIKENESS = 0.5;

function nameOf(shape: Shape): string | undefined {
  return siteOf(shape.makeup.home)?.name;
}

/** The branch that the writer took last. */
function branchOf(writer: Shape): Shape {
  const branch = [...writer.makeup.taken.values()].at(-1);
  return branch ? writer.shapes.of(branch) : writer;
}

/** From 0 to 1 by the properties in common, and more for a definition of the same name. */
function likeness(a: Shape, b: Shape, owner: string): number {
  const all = new Set([...declaredIn(a), ...declaredIn(b)]);
  const share = all.size === 0 ? 1 : (declaredIn(a).size + declaredIn(b).size - all.size) / all.size;
  return nameOf(a) === nameOf(b) && nameOf(a) !== owner ? share + 1 : share;
}

function labelOf(branch: Shape, owner: string, position: number): string {
  const name = nameOf(branch);
  if (name && name !== owner) return quote(name);
  for (const property of declaredIn(branch)) {
    const [tag, other] = valuesOf(propertyOf(branch, property))?.values() ?? [];
    if (typeof tag === 'string' && other === undefined) return quote(tag);
  }
  return String(position);
}

/** The reader has nothing like the writer's branch. In a response, a new alternative is like a new code. */
function reportAlternative(check: Check, writer: Shape): void {
  const [choice, branch] = [...writer.makeup.taken].at(-1) ?? [];
  if (!choice || !branch) {
    const word = (subject: string): string =>
      `The alternatives of ${subject} changed, and none fits the other version.`;
    return check.report('breaking', ['oneOf', 'anyOf'], word);
  }
  const label = labelOf(writer.shapes.of(branch), siteOf(choice.part)?.name ?? '', choice.branches.indexOf(branch) + 1);
  const impact = check.isBackward ? 'breaking' : 'risky';
  const change = check.isBackward ? 'removed from' : 'added to';
  check.report(impact, ['oneOf', 'anyOf'], (subject) => `The alternative ${label} was ${change} ${subject}.`);
}

/** Whether the reader, which has no choice left, stands for another of the writer's branches. */
function isLeftOver(check: Check, branch: Shape, siblings: readonly Shape[]): boolean {
  const { reader } = check;
  if (reader.openChoices.length > 0 || !(kindsOf(branch) & KINDS.object) || mayMatch(branch, reader)) return false;
  return siblings.some((sibling) => kindsOf(sibling) & KINDS.object && mayMatch(sibling, reader));
}

export function splitWriter(check: Check, choice: Choice): void {
  const { writer, reader, examiner } = check;
  const whole = check.ask(writer.settle(writer.openChoices), reader);
  if (reader.openChoices.length === 0 && examiner.holds(whole)) return check.dependOn(whole);
  const { taken } = writer.makeup;
  const combinations = [...taken.keys(), choice].reduce((product, { branches }) => product * branches.length, 1);
  if (taken.size > 0 && combinations > MOST_COMBINATIONS) {
    const isKept = (own: Choice): boolean => reader.choices.some((each) => examiner.sameness.ofChoices(own, each));
    return check.doubting(!writer.openChoices.every(isKept)).dependOn(whole);
  }
  const branches = choice.branches.map((branch) => writer.take(choice, branch)).filter((each) => kindsOf(each) !== 0);
  for (const branch of branches) {
    const question = check.ask(branch, reader);
    if (isLeftOver(check, branch, branches) && !examiner.holds(question)) reportAlternative(check, branch);
    else check.dependOn(question);
  }
}

/** Core 2020-12, section 10.2.1.3: a value that a second branch takes as well is refused. */
function checkExclusive(check: Check, choice: Choice, others: readonly Schema[]): void {
  const { writer, examiner } = check;
  const excluded = [...writer.makeup.taken].flatMap(([own, taken]) =>
    own.keyword === 'oneOf' ? branchesNear(writer, own).filter((branch) => branch !== taken) : [],
  );
  for (const other of others.map((branch) => writer.shapes.of(branch))) {
    if (!mayMatch(writer, other)) continue;
    const narrowed = other.narrow(kindsOf(writer));
    const wasExcluded = (branch: Schema): boolean => examiner.holds(examiner.ask(narrowed, writer.shapes.of(branch)));
    if (excluded.some(wasExcluded)) continue;
    const isCertain = excluded.length === 0 && examiner.includes(other, writer);
    const word = (subject: string): string =>
      `The alternatives of ${subject} changed, and a value may match two of them.`;
    return check.report(isCertain ? 'breaking' : 'risky', [choice.keyword], word);
  }
}

/** Whether a property lists values in both, and none in common. */
function haveOtherTags(writer: Shape, branch: Shape): boolean {
  return [...declaredIn(writer)].some((name) => {
    const [own, other] = [propertyOf(writer, name), propertyOf(branch, name)];
    return valuesOf(own) !== undefined && valuesOf(other) !== undefined && areDisjoint(own, other);
  });
}

interface Candidates {
  /** The branches that may take some of the writer's values, the most alike first. */
  readonly possible: readonly Schema[];
  /** The branch that is another version of the writer, if any. It may take none of its values. */
  readonly counterpart: Schema | undefined;
}

function candidatesFor(writer: Shape, choice: Choice): Candidates {
  const own = branchOf(writer);
  const owner = siteOf(choice.part)?.name ?? '';
  const ranked = branchesNear(writer, choice)
    .map((branch) => ({ branch, shape: writer.shapes.of(branch) }))
    .filter(({ shape }) => kindsOf(shape) & kindsOf(writer))
    .map(({ branch, shape }) => ({
      branch,
      shape,
      score: likeness(own, shape, owner) - Number(haveOtherTags(writer, shape)),
      isApart: areDisjoint(writer, shape),
    }))
    .sort((a, b) => b.score - a.score || Number(a.isApart) - Number(b.isApart));
  const isAlike = ({ shape, score }: (typeof ranked)[number]): boolean =>
    score >= LEAST_LIKENESS || mayMatch(writer, shape);
  return {
    possible: ranked.filter(({ isApart }) => !isApart).map(({ branch }) => branch),
    counterpart: ranked.find(isAlike)?.branch,
  };
}

/** The writer has one kind of value, and no choice left. */
export function chooseBranch(check: Check, choice: Choice): void {
  const { writer, reader, examiner } = check;
  const { possible, counterpart } = candidatesFor(writer, choice);
  const questionOf = (branch: Schema): Question => check.ask(writer, reader.take(choice, branch));
  // With nothing to choose from there is no trial, so a chain of nullable references needs no stack.
  if (counterpart && possible.every((branch) => branch === counterpart)) return check.dependOn(questionOf(counterpart));

  // A branch that declares other properties would fit only because those count as new.
  const fits = (branch: Schema): boolean =>
    (branch === counterpart || examiner.includes(reader.shapes.of(branch), writer)) &&
    examiner.holds(questionOf(branch));
  const fitting = possible.find(fits);
  const others = possible.filter((branch) => branch !== (fitting ?? counterpart));
  if (fitting) {
    check.dependOn(questionOf(fitting));
    if (choice.keyword === 'oneOf') checkExclusive(check, choice, others);
    return;
  }
  // What one branch refuses, another may take.
  const sure = check.doubting(others.some((branch) => mayMatchInFull(writer, reader.shapes.of(branch))));
  if (counterpart) sure.dependOn(questionOf(counterpart));
  else reportAlternative(sure, writer);
}
