import { quote } from '../../../util/words.js';
import { clarkName } from '../../../engines/xml/elements.js';
import { tokensOf } from '../../../engines/values/lexical.js';
import { ANY_TYPE, contentOf, derivesFrom, isEmptiable, nameOfType } from '../derivation.js';
import type { Constraint, ElementBody, ElementDeclaration, Preset, Resolver, Type } from '../model.js';
import type { Source } from '../read/source.js';
import { checkLocalNamespace } from './attributes.js';
import { checkPreset, givenType, presetOf } from './simple-types.js';

function headsOf(source: Source, resolver: Resolver): ElementDeclaration[] {
  return tokensOf(source.get('substitutionGroup') ?? '').map((written) => resolver.resolve('element', written, source));
}

function alternativesOf(source: Source, declared: Type, resolver: Resolver): ElementBody['alternatives'] {
  return source.parts('alternative').map((part, index, all) => {
    const type = givenType(part, 'type', resolver) ?? part.fail('An alternative needs a type.');
    const hasTest = part.get('test') !== undefined;
    if (!hasTest && index < all.length - 1) resolver.remark(part, 'Only the last alternative may be without a `test`.');
    // e-props-correct.7 of XSD 1.1
    if (type.label !== 'xs:error' && !derivesFrom(type, declared)) {
      resolver.remark(part, `The type of an alternative must be derived from the element's, ${nameOfType(declared)}.`);
    }
    return { test: hasTest ? resolver.compileTest(part) : undefined, type };
  });
}

function constraintOf(source: Source, resolver: Resolver): Constraint {
  const reference = source.get('ref');
  if (reference === undefined) return resolver.build('constraint', source);
  const constraint = resolver.resolve('constraint', reference, source);
  // src-identity-constraint.5
  if (constraint.kind !== source.name) source.fail(`${quote(reference)} is not a ${quote(source.name)}.`);
  return constraint;
}

/** e-props-correct.4 */
function checkAffiliation(source: Source, type: Type, head: ElementDeclaration): void {
  const headType = head.body().type;
  if (derivesFrom(type, headType, head.source.derivations('final'))) return;
  const reason = derivesFrom(type, headType) ? 'is final' : `needs a type derived from ${nameOfType(headType)}`;
  source.fail(`The substitution group of ${quote(head.name)} ${reason}.`);
}

/** cos-valid-default */
function checkElementPreset(preset: Preset, type: Type, source: Source, resolver: Resolver): void {
  const { simple, isMixed, particle } = contentOf(type);
  const mayHoldOnlyText = isMixed && particle && isEmptiable(particle);
  if (simple) checkPreset(preset, simple, source, resolver);
  else if (!mayHoldOnlyText) source.fail('Only an element that can hold just text can have a default or fixed value.');
}

function bodyOf({ source, preset }: ElementDeclaration, resolver: Resolver): ElementBody {
  const heads = headsOf(source, resolver);
  const headTypes = heads.map((head) => head.body().type);
  const type = givenType(source, 'type', resolver) ?? headTypes[0] ?? ANY_TYPE;
  for (const head of heads) checkAffiliation(source, type, head);
  if (preset) checkElementPreset(preset, type, source, resolver);
  const constraints = source.parts('unique', 'key', 'keyref').map((part) => constraintOf(part, resolver));
  return { type, heads, constraints, alternatives: alternativesOf(source, type, resolver) };
}

export function buildElement(source: Source, resolver: Resolver): ElementDeclaration {
  const { namespace, name } = source.declaredName();
  checkLocalNamespace(source, resolver);
  let body: ElementBody | undefined;
  let isBuilding = false;
  const declaration: ElementDeclaration = {
    kind: 'element',
    namespace,
    name,
    key: clarkName({ namespace, name }),
    source,
    isAbstract: source.flag('abstract') ?? false,
    isNillable: source.flag('nillable') ?? false,
    block: source.derivations('block'),
    preset: presetOf(source),
    body() {
      if (body) return body;
      // e-props-correct.6
      if (isBuilding) source.fail(`The element ${quote(name)} is in its own substitution group.`);
      isBuilding = true;
      try {
        body = bodyOf(declaration, resolver);
        return body;
      } finally {
        isBuilding = false;
      }
    },
  };
  resolver.later(() => declaration.body());
  return declaration;
}

/**
 * cos-equiv-derived-ok-rec: whether the head, its type and the types in between let this member of
 * its group stand for it.
 */
export function maySubstitute(member: ElementDeclaration, head: ElementDeclaration): boolean {
  if (head.block.includes('substitution')) return false;
  const { type } = member.body();
  const headType = head.body().type;
  const blocked = [...head.block];
  for (let at: Type | undefined = type; at && at !== headType; at = at.base) {
    if (at.base?.variety === 'complex') blocked.push(...at.base.block);
  }
  return derivesFrom(type, headType, blocked);
}
