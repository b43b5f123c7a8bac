// `not`, `if` and dependent schemas.
import type { Schema } from '../../../engines/json-schema/schema.js';
import type { Check } from './check.js';
import { kindsOf, takes, valuesOf } from './extent.js';
import { KINDS } from './kinds.js';
import { declaredIn, dependentSchemasOf, requiredIn } from './members.js';
import { given, maySend } from './objects.js';
import { areDisjoint, branchesNear, mayMatchInFull } from './overlap.js';
import type { Shape } from './shape.js';

function conditionalsOf({ parts }: Shape): Schema[] {
  return parts.filter((part) => part.child('if'));
}

function dependentsOf({ parts }: Shape): [string, Schema][] {
  return parts.flatMap(dependentSchemasOf);
}

function isSameConditional({ examiner }: Check, a: Schema, b: Schema): boolean {
  return ['if', 'then', 'else'].every((keyword) => examiner.sameness.ofSchemas(a.child(keyword), b.child(keyword)));
}

/** A `oneOf` excludes what two branches take, and looking at one branch ignores that. */
function hasOverlappingBranch({ writer, reader, examiner }: Check): boolean {
  return [...writer.makeup.taken].some(([choice, taken]) => {
    if (choice.keyword !== 'oneOf' || reader.choices.some((each) => examiner.sameness.ofChoices(choice, each)))
      return false;
    return branchesNear(writer, choice).some(
      (branch) => branch !== taken && mayMatchInFull(writer, writer.shapes.of(branch)),
    );
  });
}

/** Whether the writer has a condition that the reader lacks. It may say just what the reader says with other keywords. */
export function hasOwnConditions(check: Check): boolean {
  const { writer, reader, examiner } = check;
  if (writer.makeup.isWithin) return false;
  const isAmong = (schema: Schema, others: readonly Schema[]): boolean =>
    others.some((other) => examiner.sameness.ofSchemas(schema, other));
  const dependents = dependentsOf(reader).map(([, schema]) => schema);
  const isKept = (part: Schema): boolean =>
    conditionalsOf(reader).some((other) => isSameConditional(check, part, other));
  return (
    !writer.children('not').every((negated) => isAmong(negated, reader.children('not'))) ||
    !dependentsOf(writer).every(([, schema]) => isAmong(schema, dependents)) ||
    !conditionalsOf(writer).every(isKept) ||
    hasOverlappingBranch(check)
  );
}

/** Whether the reader takes the writer's data on both sides of an `if`, as when a keyword of both has moved out. */
export function holdsEitherWay({ writer, reader, examiner }: Check): boolean {
  const { shapes, makeup } = writer;
  if (makeup.isWithin) return false;
  const within = shapes.intern({ ...makeup, isWithin: true });
  return conditionalsOf(writer).some((part) => {
    const [test, then, otherwise] = [part.child('if'), part.child('then'), part.child('else')];
    const holdsOtherwise =
      examiner.includes(shapes.of(test), within) ||
      (otherwise !== undefined && examiner.includes(reader, within.and(otherwise)));
    return holdsOtherwise && examiner.includes(reader, within.and(test, then));
  });
}

/** Whether some value of the writer's certainly matches `negated`. */
function certainlyOverlaps({ writer, examiner }: Check, negated: Shape): boolean {
  const values = valuesOf(negated);
  if (values) return [...values.values()].some((value) => takes(writer, value));
  if (examiner.includes(negated, writer)) return true;
  const names = [...requiredIn(negated)];
  if (!(kindsOf(writer) & KINDS.object) || !names.every((name) => declaredIn(writer).has(name))) return false;
  return names.length > 0 && examiner.includes(negated, names.reduce(given, writer));
}

function compareNegation(check: Check, sure: Check, negated: Shape): void {
  const { writer, examiner } = check;
  const isRuledOut = (own: Schema): boolean => examiner.includes(writer.shapes.of(own), negated);
  if (areDisjoint(writer, negated) || writer.children('not').some(isRuledOut)) return;
  const word = (subject: string): string => `What the \`not\` of ${subject} rules out changed.`;
  const isListed = valuesOf(negated) !== undefined;
  (isListed ? check : sure).report(certainlyOverlaps(check, negated) ? 'breaking' : 'risky', ['not'], word);
}

/** Core 2020-12, section 10.2.2. */
function compareConditional(check: Check, sure: Check, part: Schema): void {
  const { writer, examiner } = check;
  const shapeOf = (holder: Schema, keyword: string): Shape => writer.shapes.of(holder.child(keyword));
  const test = shapeOf(part, 'if');
  const hasSameTest = (own: Schema): boolean =>
    examiner.includes(test, shapeOf(own, 'if')) && examiner.includes(shapeOf(own, 'if'), test);
  const twins = conditionalsOf(writer).filter(hasSameTest);
  // With the same test on both sides, each side of the condition is compared with its counterpart.
  const whenMet = writer.and(part.child('if'), ...twins.map((twin) => twin.child('then')));
  const otherwise = writer.and(...twins.map((twin) => twin.child('else')));
  const needsUnsent = kindsOf(writer) === KINDS.object && ![...requiredIn(test)].every((name) => maySend(check, name));
  const certain = twins.length > 0 ? check : sure;
  if (part.child('then') && !needsUnsent && !areDisjoint(writer, test)) {
    certain.dependOn(
      check.askWithin(
        whenMet,
        part.child('then'),
        twins.map((twin) => twin.child('then')),
      ),
    );
  }
  if (part.child('else') && !examiner.includes(test, writer)) {
    // That the test fails is not among what `otherwise` says.
    const question = check.askWithin(
      otherwise,
      part.child('else'),
      twins.map((twin) => twin.child('else')),
    );
    check.doubting(!twins.some((twin) => twin.child('else'))).dependOn(question);
  }
}

/** `sure` is the check to use where the writer's own conditions may have a say. */
export function compareConditions(check: Check, sure: Check): void {
  const { writer, reader } = check;
  for (const negated of reader.children('not')) compareNegation(check, sure, reader.shapes.of(negated));
  for (const part of conditionalsOf(reader)) {
    if (!conditionalsOf(writer).some((own) => isSameConditional(check, own, part)))
      compareConditional(check, sure, part);
  }
  if (!(kindsOf(writer) & KINDS.object)) return;
  for (const [name, schema] of dependentsOf(reader)) {
    if (!maySend(check, name)) continue;
    const twins = dependentsOf(writer)
      .filter(([key]) => key === name)
      .map(([, own]) => own);
    if (twins.some((own) => check.examiner.sameness.ofSchemas(own, schema))) continue;
    (twins.length > 0 ? check : sure).dependOn(check.askWithin(given(writer, name), schema, twins));
  }
}
