import type { Compare } from '../../../engines/contract/comparison.js';
import { Comparison, type GraphqlModel } from './context.js';
import { compareOperations } from './operations.js';
import { ValueComparison } from './values.js';

/** Operations have no direction: it is always the old ones that must go on working. */
export const compare: Compare = (before, after, { compatibility }) => {
  const comparison = new Comparison(before.model as GraphqlModel, after.model as GraphqlModel);
  const [earlier, present] = [comparison.before.value, comparison.after.value];
  if (earlier && present) {
    new ValueComparison(comparison, compatibility === 'backward').run(earlier, present);
  } else if (!earlier && !present) {
    compareOperations(comparison);
  } else {
    const change = present ? 'a value in place of operations' : 'operations in place of a value';
    comparison.report('breaking', present, `The link now describes ${change}.`);
  }
  return comparison.changes.all();
};
