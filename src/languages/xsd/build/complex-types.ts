// From a `complexType` to its component, as section 3.4.2 maps it.
import { checkContentModel } from '../check/content-model.js';
import { checkRestriction } from '../check/restriction.js';
import { ANY_TYPE, contentOf, derivesFrom, isEmptiable, nameOfType } from '../derivation.js';
import type { ComplexType, Content, Particle, Resolver, Type } from '../model.js';
import type { Source } from '../read/source.js';
import { readWildcard, union } from '../wildcard.js';
import { attributesOfType } from './attributes.js';
import { buildParticle } from './particles.js';
import { asSimple, checkFinal, withFacets } from './simple-types.js';

const NO_CHILDREN: Particle = { least: 1, most: 1, term: { kind: 'sequence', particles: [] } };

/** src-ct.2 */
function simpleContent(step: Source, base: Type, resolver: Resolver): Content {
  const { simple, particle, isMixed } = contentOf(base);
  const refuseBase = (): never => step.fail(`The base type ${nameOfType(base)} has no simple content.`);
  if (step.name === 'extension') return { simple: simple ?? refuseBase() };
  if (base.variety !== 'complex') {
    step.fail(`The simple type ${nameOfType(base)} can only be extended here, not restricted.`);
  }
  const inline = step.part('simpleType');
  if (!inline) return { simple: withFacets(simple ?? refuseBase(), step, resolver) };
  const own = asSimple(resolver.build('type', inline), inline);
  const mayHoldOnlyText = isMixed && particle && isEmptiable(particle);
  if (!simple && !mayHoldOnlyText) refuseBase();
  // derivation-ok-restriction.5.2.2.1
  if (simple && !derivesFrom(own, simple)) {
    resolver.remark(inline, `The type must be derived from ${nameOfType(simple)}.`);
  }
  return { simple: withFacets(own, step, resolver) };
}

/** Undefined when the explicit content is empty. */
function ownParticle(step: Source, resolver: Resolver): Particle | undefined {
  const model = step.part('group', 'all', 'choice', 'sequence');
  const particle = model && buildParticle(model, resolver);
  if (!particle || model.name === 'group' || model.part()) return particle;
  // A required choice of nothing matches nothing, not even empty content.
  return model.name === 'choice' && particle.least > 0 ? particle : undefined;
}

function joined(first: Particle, second: Particle, step: Source, resolver: Resolver): Particle {
  if (first === NO_CHILDREN) return second;
  if (second === NO_CHILDREN) return first;
  if (first.term.kind !== 'all' && second.term.kind !== 'all') {
    return { least: 1, most: 1, term: { kind: 'sequence', particles: [first, second] } };
  }
  // cos-all-limited.1.2
  if (first.term.kind !== 'all' || second.term.kind !== 'all') {
    step.fail('An `all` group can extend, or be extended by, only another `all` group.');
  }
  // cos-particle-extend.3.1
  if (first.least !== second.least) resolver.remark(step, 'Both `all` groups must have the same `minOccurs`.');
  resolver.needsVersion11(step, 'An `all` group extends another');
  return { ...second, term: { kind: 'all', particles: [...first.term.particles, ...second.term.particles] } };
}

/** cos-ct-extends.1.4 */
function extendedContent(own: Content, base: Content, step: Source, resolver: Resolver): Content {
  if (!own.particle || (base.simple && own.particle === NO_CHILDREN)) return base;
  if (base.simple) step.fail('A type with simple content cannot be extended with elements.');
  if (!base.particle) return own;
  if (own.isMixed !== base.isMixed) resolver.remark(step, 'The type and its base must both be mixed, or neither.');
  return { ...own, particle: joined(base.particle, own.particle, step, resolver), open: base.open };
}

/** Its own `openContent`, or else the schema's default if that applies. */
function openContentOf(content: Content, step: Source): Source | undefined {
  const own = step.part('openContent');
  const { defaultOpenContent } = step.document;
  if (own || !defaultOpenContent) return own;
  const fallback = step.at(defaultOpenContent);
  return content.particle || fallback.flag('appliesToEmpty') ? fallback : undefined;
}

function withOpenContent(content: Content, step: Source, resolver: Resolver): Content {
  const source = openContentOf(content, step);
  if (!source || content.simple) return content;
  const any = source.part();
  const mode = source.get('mode');
  // src-ct.3 and src-ct.4 of XSD 1.1
  if ((mode === 'none') === (any !== undefined)) source.fail('Open content needs an `any`, unless its mode is `none`.');
  if (!any) return content;
  const isSuffix = mode === 'suffix';
  if (isSuffix && content.open?.isSuffix === false) {
    resolver.remark(source, 'An extension cannot narrow open content to a suffix.');
  }
  const own = readWildcard(any);
  const wildcard = content.open ? union(own, content.open.wildcard) : own;
  return { ...content, particle: content.particle ?? NO_CHILDREN, open: { isSuffix, wildcard } };
}

function complexContent(type: Source, step: Source, base: Type, resolver: Resolver): Content {
  // src-ct.1
  if (base.variety !== 'complex') {
    step.fail(`\`complexContent\` cannot derive from the simple type ${nameOfType(base)}.`);
  }
  const isMixed = type.part('complexContent')?.flag('mixed') ?? type.flag('mixed') ?? false;
  const own = { isMixed, particle: ownParticle(step, resolver) ?? (isMixed ? NO_CHILDREN : undefined) };
  const closed = step.name === 'extension' ? extendedContent(own, base.content, step, resolver) : own;
  const content = withOpenContent(closed, step, resolver);
  const { particle } = content;
  if (particle && particle !== base.content.particle) {
    resolver.later(() => checkContentModel(particle, type, resolver));
  }
  if (step.name === 'restriction' && base !== ANY_TYPE) {
    resolver.later(() => checkRestriction(content, base.content, step, resolver));
  }
  return content;
}

export function buildComplexType(source: Source, resolver: Resolver): ComplexType {
  const holder = source.part('simpleContent', 'complexContent');
  const step = holder?.part() ?? source;
  const base = holder ? resolver.resolve('type', step.get('base')!, step) : ANY_TYPE;
  const method = step.name === 'extension' ? 'extension' : 'restriction';
  // In XSD 1.0, a simple type cannot be final for extension.
  if (base.variety === 'complex' || resolver.version === '1.1') checkFinal(base, method, step, resolver);
  const { uses, wildcard } = attributesOfType(source, step, base, resolver);
  const assertions = step.parts('assert').map((assert) => resolver.compileTest(assert));
  const isSimple = holder?.name === 'simpleContent';
  return {
    variety: 'complex',
    label: source.get('name'),
    base,
    method,
    isAbstract: source.flag('abstract') ?? false,
    block: source.derivations('block'),
    final: source.derivations('final'),
    content: isSimple ? simpleContent(step, base, resolver) : complexContent(source, step, base, resolver),
    uses,
    wildcard,
    expected: [...uses.values()].filter(({ isRequired, preset }) => isRequired || preset),
    assertions: base.variety === 'complex' ? [...base.assertions, ...assertions] : assertions,
  };
}
