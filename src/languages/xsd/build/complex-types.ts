import { checkContentModel } from '../check/content-model.js';
import { checkRestriction } from '../check/restriction.js';
import { ANY_TYPE, contentOf, derivesFrom, isEmptiable, nameOfType } from '../derivation.js';
import type { ComplexType, Content, OpenContent, Particle, Resolver, Type } from '../model.js';
import type { Source } from '../read/source.js';
import { readWildcard, union } from '../wildcard.js';
import { attributesOfType } from './attributes.js';
import { buildParticle } from './particles.js';
import { asSimple, checkFinal, withFacets } from './simple-types.js';

const NO_CHILDREN: Particle = { least: 1, most: 1, term: { kind: 'sequence', particles: [] } };

function simpleContent(step: Source, base: Type, resolver: Resolver): Content {
  const { simple, particle, isMixed } = contentOf(base);
  if (step.name === 'extension')
    return simple ? { simple } : step.fail(`The base type ${nameOfType(base)} has no simple content.`);
  if (base.variety !== 'complex')
    step.fail(`The simple type ${nameOfType(base)} can only be extended here, not restricted.`);
  const inline = step.part('simpleType');
  const own = inline && asSimple(resolver.build('type', inline), inline);
  if (!simple && !(own && isMixed && isEmptiable(particle!)))
    step.fail(`The base type ${nameOfType(base)} has no simple content.`);
  if (own && simple && !derivesFrom(own, simple))
    resolver.remark(inline, `The type must be derived from ${nameOfType(simple)}.`);
  return { simple: withFacets(own ?? simple!, step, resolver) };
}

function ownParticle(step: Source, resolver: Resolver): Particle | undefined {
  const model = step.part('group', 'all', 'choice', 'sequence');
  const particle = model && buildParticle(model, resolver);
  const isEmpty =
    particle && model.name !== 'group' && !model.part() && (model.name !== 'choice' || particle.least === 0);
  return isEmpty ? undefined : particle;
}

function joined(first: Particle, second: Particle, step: Source, resolver: Resolver): Particle {
  if (first === NO_CHILDREN || second === NO_CHILDREN) return first === NO_CHILDREN ? second : first;
  const [a, b] = [first.term, second.term];
  if (a.kind !== 'all' && b.kind !== 'all')
    return { least: 1, most: 1, term: { kind: 'sequence', particles: [first, second] } };
  if (a.kind !== 'all' || b.kind !== 'all')
    step.fail('An `all` group can extend, or be extended by, only another `all` group.');
  if (first.least !== second.least) resolver.remark(step, 'Both `all` groups must have the same `minOccurs`.');
  resolver.needsVersion11(step, 'An `all` group extends another');
  return { ...second, term: { kind: 'all', particles: [...a.particles, ...b.particles] } };
}

function extendedContent(own: Content, base: Content, step: Source, resolver: Resolver): Content {
  if (!own.particle || (base.simple && own.particle === NO_CHILDREN)) return base;
  if (base.simple) step.fail('A type with simple content cannot be extended with elements.');
  if (!base.particle) return own;
  if (own.isMixed !== base.isMixed) resolver.remark(step, 'The type and its base must both be mixed, or neither.');
  return { ...own, particle: joined(base.particle, own.particle, step, resolver), open: base.open };
}

function withOpenContent(content: Content, step: Source, resolver: Resolver): Content {
  const { defaultOpenContent } = step.document;
  const fallback = defaultOpenContent && step.at(defaultOpenContent);
  const source =
    step.part('openContent') ?? (content.particle || fallback?.flag('appliesToEmpty') ? fallback : undefined);
  if (!source || content.simple) return content;
  const any = source.part();
  if ((source.get('mode') === 'none') === (any !== undefined))
    source.fail('Open content needs an `any`, unless its mode is `none`.');
  if (!any) return content;
  const wildcard = readWildcard(any);
  const open: OpenContent = {
    isSuffix: source.get('mode') === 'suffix',
    wildcard: content.open ? union(wildcard, content.open.wildcard) : wildcard,
  };
  if (open.isSuffix && content.open?.isSuffix === false)
    resolver.remark(source, 'An extension cannot narrow open content to a suffix.');
  return { ...content, particle: content.particle ?? NO_CHILDREN, open };
}

function complexContent(type: Source, step: Source, base: Type, resolver: Resolver): Content {
  if (base.variety !== 'complex')
    step.fail(`\`complexContent\` cannot derive from the simple type ${nameOfType(base)}.`);
  const isMixed = type.part('complexContent')?.flag('mixed') ?? type.flag('mixed') ?? false;
  const own = { isMixed, particle: ownParticle(step, resolver) ?? (isMixed ? NO_CHILDREN : undefined) };
  const content = withOpenContent(
    step.name === 'extension' ? extendedContent(own, base.content, step, resolver) : own,
    step,
    resolver,
  );
  if (content.particle && content.particle !== base.content.particle)
    resolver.later(() => checkContentModel(content.particle!, type, resolver));
  if (step.name === 'restriction' && base !== ANY_TYPE)
    resolver.later(() => checkRestriction(content, base.content, step, resolver));
  return content;
}

export function buildComplexType(source: Source, resolver: Resolver): ComplexType {
  const holder = source.part('simpleContent', 'complexContent');
  const step = holder?.part() ?? source;
  const base = holder ? resolver.resolve('type', step.get('base')!, step) : ANY_TYPE;
  const method = step.name === 'extension' ? 'extension' : 'restriction';
  if (base.variety === 'complex' || resolver.version === '1.1') checkFinal(base, method, step, resolver);
  const { uses, wildcard } = attributesOfType(source, step, base, resolver);
  const assertions = step.parts('assert').map((assert) => resolver.compileTest(assert));
  return {
    variety: 'complex',
    label: source.get('name'),
    base,
    method,
    isAbstract: source.flag('abstract') ?? false,
    block: source.derivations('block'),
    final: source.derivations('final'),
    content:
      holder?.name === 'simpleContent'
        ? simpleContent(step, base, resolver)
        : complexContent(source, step, base, resolver),
    uses,
    wildcard,
    expected: [...uses.values()].filter(({ isRequired, preset }) => isRequired || preset),
    assertions: base.variety === 'complex' ? [...base.assertions, ...assertions] : assertions,
  };
}
