import { InvalidTarget, WrongLanguage } from '../dist/src/engines/issues/failures.js';

/** What stopped a target, or else its first harmless fault. Lint reports both. */
export function faultOf({ failure, schema, selection }) {
  const remarks = [...(schema?.remarks ?? []), ...(selection?.remarks ?? [])];
  return failure ?? remarks.find(({ rule }) => rule === 'target-valid');
}

export function isRejection(fault) {
  return fault instanceof InvalidTarget || fault instanceof WrongLanguage || fault?.rule === 'target-valid';
}
