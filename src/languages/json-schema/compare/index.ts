// Compares two versions of a schema by what they accept.
import type { Compare } from '../../../engines/contract/comparison.js';
import type { View } from '../evaluation.js';
import { dynamicReferencesFrom } from './dynamic.js';
import { Inclusion } from './inclusion.js';
import { Sameness } from './sameness.js';
import { Shapes } from './shape.js';
import { placeOf } from './sites.js';

/** OpenAPI: a `readOnly` property is not sent in a request, nor a `writeOnly` one in a response. */
const UNSENT_MARKS = { request: 'readOnly', response: 'writeOnly', none: undefined };

/** What a selection hands over. */
export type JsonSchemaModel = () => View;

export const compare: Compare = (earlier, present, { compatibility, direction }) => {
  const before = (earlier.model as JsonSchemaModel)();
  const after = (present.model as JsonSchemaModel)();
  const [oldDynamic, newDynamic] = [dynamicReferencesFrom(before), dynamicReferencesFrom(after)];
  const shapes = new Shapes(new Map([...oldDynamic.targets, ...newDynamic.targets]));
  const sameness = new Sameness(shapes);
  const root = { name: '', schema: after };
  const isBackward = compatibility === 'backward';
  const inclusion = new Inclusion(sameness, root, isBackward, direction && UNSENT_MARKS[direction]);
  const [writer, reader] = isBackward ? [before, after] : [after, before];
  const changes = inclusion.changesOf(inclusion.ask(shapes.of(writer), shapes.of(reader)));

  const { rivals } = newDynamic;
  const isKept = (rival: (typeof rivals)[number], index: number): boolean =>
    sameness.ofSchemas(oldDynamic.rivals[index], rival);
  const isStatic = rivals.length <= 1 && oldDynamic.rivals.length <= 1;
  if (isStatic || (rivals.length === oldDynamic.rivals.length && rivals.every(isKept))) return changes;
  const message = 'A schema that a dynamic reference may lead to has changed, and was not compared.';
  return [...changes, { impact: 'risky', message, ...placeOf(root) }];
};
