import { quote } from '../../../util/words.js';
import { clarkName } from '../../../engines/xml/elements.js';
import { tokensOf } from '../../../engines/values/lexical.js';
import { ANY_TYPE, contentOf, derivesFrom, isEmptiable, nameOfType } from '../derivation.js';
import type { Constraint, ElementBody, ElementDeclaration, Resolver, Type } from '../model.js';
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
    if (type.label !== 'xs:error' && !derivesFrom(type, declared))
      resolver.remark(part, `The type of an alternative must be derived from the element's, ${nameOfType(declared)}.`);
    return { test: hasTest ? resolver.compileTest(part) : undefined, type };
  });
}

function constraintOf(source: Source, resolver: Resolver): Constraint {
  const reference = source.get('ref');
  if (reference === undefined) return resolver.build('constraint', source);
  const constraint = resolver.resolve('constraint', reference, source);
  return constraint.kind === source.name ? constraint : source.fail(`${quote(reference)} is no ${quote(source.name)}.`);
}

function bodyOf({ source, preset }: ElementDeclaration, resolver: Resolver): ElementBody {
  const heads = headsOf(source, resolver);
  const headTypes = heads.map((head) => head.body().type);
  const type = givenType(source, 'type', resolver) ?? headTypes[0] ?? ANY_TYPE;
  for (const head of heads) {
    const { type: headType } = head.body();
    if (derivesFrom(type, headType, head.source.derivations('final'))) continue;
    const reason = derivesFrom(type, headType) ? 'is final' : `needs a type derived from ${nameOfType(headType)}`;
    source.fail(`The substitution group of ${quote(head.name)} ${reason}.`);
  }
  if (preset) {
    const { simple, isMixed, particle } = contentOf(type);
    if (simple) checkPreset(preset, simple, source, resolver);
    else if (!isMixed || !isEmptiable(particle!))
      source.fail('Only an element that can hold just text can have a default or fixed value.');
  }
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
      if (isBuilding) source.fail(`The element ${quote(name)} is in its own substitution group.`);
      isBuilding = true;
      try {
        return (body = bodyOf(declaration, resolver));
      } finally {
        isBuilding = false;
      }
    },
  };
  resolver.later(() => declaration.body());
  return declaration;
}

/** Whether the head, its type and the types in between let this member of its group stand for it. */
export function maySubstitute(member: ElementDeclaration, head: ElementDeclaration): boolean {
  if (head.block.includes('substitution')) return false;
  const [type, headType] = [member.body().type, head.body().type];
  const blocked = [...head.block];
  for (let at: Type | undefined = type; at && at !== headType;) {
    at = at.base;
    if (at?.variety === 'complex') blocked.push(...at.block);
  }
  return derivesFrom(type, headType, blocked);
}
