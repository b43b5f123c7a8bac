// Two declarations of one element.
import { quote } from '../../../util/words.js';
import { collapse } from '../../../engines/values/lexical.js';
import type { Constraint, ElementDeclaration } from '../model.js';
import { pairOf, type Comparison, type Pair, type Site } from './comparison.js';
import { compareDeclaredTypes } from './types.js';

/** The same for constraints that look at the same nodes, whatever their names and prefixes. */
function scopeOf({ selector, fields, refer }: Constraint): string {
  return JSON.stringify([selector, fields.map(({ paths }) => paths), refer && scopeOf(refer)]);
}

function implies(written: Constraint, wanted: Constraint): boolean {
  const isAsStrict = written.kind === wanted.kind || (written.kind === 'key' && wanted.kind === 'unique');
  return isAsStrict && scopeOf(written) === scopeOf(wanted);
}

/** Whether a document can break a constraint depends on the whole content, so these are only risky. */
function compareConstraints(comparison: Comparison, site: Site, elements: Pair<ElementDeclaration>): void {
  const written = elements.writer.body().constraints;
  for (const wanted of elements.reader.body().constraints) {
    if (written.some((each) => implies(each, wanted))) continue;
    const subject = comparison.nameOf(site);
    const constraint = `the ${quote(wanted.kind)} constraint ${quote(wanted.name)}`;
    const message = written.some(({ name }) => name === wanted.name)
      ? `The constraint ${quote(wanted.name)} of ${subject} changed.`
      : `${subject} ${comparison.has} ${constraint}.`;
    comparison.report('risky', site.sources[comparison.after], message);
  }
}

function testsOf({ source }: ElementDeclaration): string {
  return JSON.stringify(source.parts('alternative').map((part) => collapse(part.get('test') ?? '')));
}

/** The types that can govern the element, in pairs. None when the alternatives that choose them differ. */
function governingTypes(elements: Pair<ElementDeclaration>): Site['types'][] {
  if (testsOf(elements.writer) !== testsOf(elements.reader)) return [];
  const bodies = pairOf((role) => elements[role].body());
  const { alternatives } = bodies.writer;
  const chosen = alternatives.map((_, index) => pairOf((role) => bodies[role].alternatives[index]!.type));
  const hasDefault = alternatives.some(({ test }) => !test);
  return hasDefault ? chosen : [...chosen, pairOf((role) => bodies[role].type)];
}

export function compareElements(comparison: Comparison, elements: Pair<ElementDeclaration>): void {
  const sources = pairOf((role) => elements[role].source);
  const site = { sources, types: pairOf((role) => elements[role].body().type) };
  const at = sources[comparison.after];
  if (elements.writer.isNillable && !elements.reader.isNillable) {
    comparison.report('breaking', at, `${comparison.nameOf(site)} ${comparison.allows} \`xsi:nil\`.`);
  }
  compareConstraints(comparison, site, elements);
  const pairs = governingTypes(elements);
  if (pairs.length === 0) {
    comparison.report(
      'risky',
      at,
      `The type alternatives of ${comparison.nameOf(site)} changed, and were not compared.`,
    );
  }
  for (const types of pairs) compareDeclaredTypes(comparison, { sources, types }, elements);
}
