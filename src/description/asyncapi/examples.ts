import { isList, isObject } from '../../util/json.js';
import type { Example } from '../bodies.js';
import type { Description } from '../description.js';
import { below, mergedField, type Member } from './messages.js';

/** Microcks fills these in when it serves an example. */
const TEMPLATE = /\{\{[^{}"]+\}\}/;

/** Microcks also writes each example under its name. */
function exampleObjects(list: Member | undefined): Member[] {
  if (!list || !isList(list.value)) return [];
  return list.value.map((value, index) => {
    const item = below(list, index);
    const [only, ...others] = isObject(value) ? Object.keys(value) : [];
    const isNamed = only !== undefined && others.length === 0 && !/^(payload|headers|name|summary|x-.*)$/.test(only);
    return isNamed ? below(item, only) : item;
  });
}

export function* examplesOf(description: Description): Iterable<Example> {
  for (const { holder, carriers = [] } of description.uses) {
    for (const { message, part } of carriers) {
      // A Message Example Object has no key.
      if (part === 'key') continue;
      for (const example of exampleObjects(mergedField(description, message, 'examples'))) {
        const { value, place } = below(example, part);
        if (value === undefined) continue;
        yield {
          owner: holder,
          schema: holder.value,
          place,
          value,
          form: 'value',
          mayBeJson: true,
          direction: 'none',
          isTemplate: TEMPLATE.test(JSON.stringify(value)),
        };
      }
    }
  }
}
