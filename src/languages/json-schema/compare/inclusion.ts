// Answers the questions of a comparison, each once.
import { ChangeList } from '../../../engines/comparison/changes.js';
import type { SchemaChange } from '../../../engines/contract/comparison.js';
import { memo, once } from '../../../util/memo.js';
import { compareArrays } from './arrays.js';
import { Check, type Examiner, type Question } from './check.js';
import { chooseBranch, splitWriter } from './choices.js';
import { compareConditions, hasOwnConditions, holdsEitherWay } from './conditions.js';
import { kindsOf, valuesOf } from './extent.js';
import { ALL_KINDS, KINDS, NUMBERS, describeKinds, eachKindIn } from './kinds.js';
import { propertyOf, requiredIn } from './members.js';
import { compareObjects } from './objects.js';
import { Reach } from './reach.js';
import type { Sameness } from './sameness.js';
import { compareNumbers, compareStrings, compareValues, compareWithList } from './scalars.js';
import type { Shape } from './shape.js';
import type { Site } from './sites.js';

function isUnreadable({ parts, makeup }: Shape): boolean {
  return makeup.unknown.length > 0 || parts.some(({ dialect }) => dialect.unknown !== undefined);
}

/** The kinds of the writer's values, less objects when a required property can have no value. */
function writtenKinds(writer: Shape): number {
  const isImpossible = [...requiredIn(writer)].some((name) => kindsOf(propertyOf(writer, name)) === 0);
  return isImpossible ? kindsOf(writer) & ~KINDS.object : kindsOf(writer);
}

function reportKinds(check: Check): void {
  // Several choices together may leave no value of a kind that each of them allows.
  const isDoubtful = hasOwnConditions(check) || check.writer.openChoices.length > 1;
  const describe = (shape: Shape): string => describeKinds(kindsOf(shape));
  const word = (subject: string): string =>
    `The type of ${subject} changed from ${describe(check.before)} to ${describe(check.after)}.`;
  check.doubting(isDoubtful).report('breaking', ['type'], word);
}

function compareKeywords(check: Check): void {
  const kinds = kindsOf(check.writer);
  const sure = check.doubting(hasOwnConditions(check));
  if (valuesOf(check.reader)) return compareWithList(sure);
  if (kinds & NUMBERS) compareNumbers(sure);
  if (kinds & KINDS.string) compareStrings(sure);
  if (kinds & KINDS.array) compareArrays(sure);
  if (kinds & KINDS.object) compareObjects(sure);
  compareConditions(check, sure);
}

/** Each step either answers the question or hands it on as simpler ones. */
function examine(check: Check): void {
  const { writer, reader, examiner } = check;
  const kinds = writtenKinds(writer);
  if (kinds === 0) return;
  const isWhole = reader.makeup.taken.size === 0 && (kinds & ~reader.makeup.only) === 0;
  if (isWhole && examiner.sameness.ofShapes(writer, reader)) return;
  if (isUnreadable(writer) || isUnreadable(reader)) {
    const word = (subject: string): string =>
      `A change to ${subject} was not compared, since its dialect or one of its references is not known.`;
    return check.report('risky', [], word);
  }
  if (holdsEitherWay(check)) return;
  const dependOn = (written: Shape, wanted: Shape): void => check.dependOn(check.ask(written, wanted));

  if (kinds & ~kindsOf(reader)) {
    reportKinds(check);
    // A schema that has come or gone as a whole is one change.
    if (writer.parts.length > 0 || kinds !== ALL_KINDS) dependOn(writer.narrow(kindsOf(reader)), reader);
    return;
  }
  if (valuesOf(writer)) return compareValues(check);

  const kept = reader.openChoices.filter((choice) =>
    writer.choices.some((own) => examiner.sameness.ofChoices(own, choice)),
  );
  if (kept.length > 0) return dependOn(writer, reader.settle(kept));
  const [ownChoice] = writer.openChoices;
  const choices = valuesOf(reader) ? [] : reader.openChoices;
  if (ownChoice) return splitWriter(check, ownChoice);

  const eachKind = eachKindIn(kinds);
  const needsOneKind = choices.length > 0 || valuesOf(reader) !== undefined || reader.children('not').length > 0;
  if (needsOneKind && eachKind.length > 1) return eachKind.forEach((kind) => dependOn(writer.narrow(kind), reader));
  const [choice, ...others] = choices;
  if (!choice) return compareKeywords(check);
  if (others.length === 0) return chooseBranch(check.doubting(hasOwnConditions(check)), choice);
  // Each choice must hold, whatever the others do.
  for (const each of choices) dependOn(writer, reader.settle(choices.filter((other) => other !== each)));
}

export class Inclusion implements Examiner {
  readonly #questions = new Map<string, Question>();
  readonly #siteIds = new Map<unknown, number>();
  readonly #examined = new Set<Question>();
  readonly #reach = new Reach<Question>((question) => {
    const { findings, dependencies } = this.#answered(question);
    return findings.length > 0 ? undefined : dependencies.map((each) => each.question);
  });
  readonly #strict = once(
    (): Inclusion => new Inclusion(this.sameness, this.root, this.isBackward, this.unsentMark, true),
  );

  constructor(
    readonly sameness: Sameness,
    readonly root: Site,
    readonly isBackward: boolean,
    readonly unsentMark: string | undefined,
    readonly isStrict = false,
  ) {}

  ask(writer: Shape, reader: Shape, site?: Site): Question {
    // Only the last step of the name counts, since recursion can make it grow without end.
    const step = site && /[^.[]*$/.exec(site.name)?.[0];
    const key = `${writer.id} ${reader.id} ${memo(this.#siteIds, site?.schema, () => this.#siteIds.size)} ${step}`;
    return memo(this.#questions, key, () => ({ writer, reader, site, findings: [], dependencies: [] }));
  }

  holds(question: Question): boolean {
    return this.#reach.isClean(question);
  }

  includes(outer: Shape, inner: Shape): boolean {
    const strict = this.isStrict ? this : this.#strict();
    return strict.holds(strict.ask(inner, outer));
  }

  /** The findings of a question and of all that it depends on. */
  changesOf(start: Question): SchemaChange[] {
    const changes = new ChangeList();
    const [certain, doubtful] = [new Set([start]), new Set<Question>()];
    for (const group of [certain, doubtful]) {
      for (const question of group) {
        const { findings, dependencies } = this.#answered(question);
        for (const { impact, word } of findings) {
          const { place, message } = word();
          changes.add(group === certain ? impact : 'risky', place, message);
        }
        for (const each of dependencies) (each.isDoubtful ? doubtful : group).add(each.question);
      }
    }
    return changes.all();
  }

  /** A question that is met again while it is being examined counts as far as it has got, which ends recursion. */
  #answered(question: Question): Question {
    if (!this.#examined.has(question)) {
      this.#examined.add(question);
      examine(new Check(this, question));
    }
    return question;
  }
}
