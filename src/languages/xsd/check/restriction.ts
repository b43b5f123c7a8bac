// A restriction is validated by its own content alone, so that it allows more than its base is a
// remark.
import { isEmptiable } from '../derivation.js';
import type { Content, Resolver } from '../model.js';
import type { Source } from '../read/source.js';
import { followsBase } from './particles.js';
import { compareContent } from './subsumption.js';

/** derivation-ok-restriction.5, short of comparing the children. */
function faultInKind(content: Content, base: Content): string | undefined {
  if (base.simple) return 'A type with simple content must be restricted with `simpleContent`.';
  if (!content.particle) {
    const mayBeEmpty = !base.particle || isEmptiable(base.particle);
    return mayBeEmpty ? undefined : 'The content is empty, and that of the base cannot be.';
  }
  if (!base.particle) return 'The base has no content, so a restriction cannot add any.';
  if (content.isMixed && !base.isMixed) return 'The type is mixed, and its base is not.';
  return undefined;
}

/**
 * XSD 1.0 compares the structure of the two models, and 1.1 only what they accept. A schema does
 * not say which version it is for, so one that breaks only the older rule is not called invalid.
 */
export function checkRestriction(content: Content, base: Content, step: Source, resolver: Resolver): void {
  const wrongKind = faultInKind(content, base);
  if (wrongKind !== undefined) {
    resolver.remark(step, wrongKind);
    return;
  }
  if (!content.particle || !base.particle) return;
  const is10 = resolver.version === '1.0';
  if (is10 && followsBase(content.particle, base.particle, resolver)) return;
  const { fault, isComplete } = compareContent(content, base, resolver);
  const mismatch = 'The restriction does not follow the structure of its base, particle by particle';
  if (fault !== undefined) resolver.remark(step, fault);
  else if (isComplete) resolver.needsVersion11(step, mismatch);
  else if (is10) resolver.remark(step, `${mismatch}.`);
}
