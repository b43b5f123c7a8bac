import type { Analysis } from '../../src/analysis/analysis.js';
import type { Report } from '../../src/analysis/rule.js';
import type { FieldName } from '../../src/description/use.js';
import { isObject, kindOf } from '../../src/util/json.js';
import { quote } from '../../src/util/words.js';

const ASYNCAPI_NAMES = { type: 'schemaFormat', location: 'schema' };

export function* requiredField({ current }: Analysis, name: FieldName): Iterable<Report> {
  for (const link of current.filter((each) => isObject(each.value) && !each[name])) {
    const field = link.fields.find((each) => each.name === name);
    // Nothing more can be said of a schema whose language is not known.
    if (link.format && !link.type && name === 'location') continue;
    const shown = link.format ? ASYNCAPI_NAMES[name] : name;
    if (field) {
      const found = typeof field.value === 'string' ? 'an empty one' : kindOf(field.value);
      yield { at: field.place, message: `\`${shown}\` must be a non-empty string, not ${found}.` };
    } else if (!link.fields.some(({ means }) => means === name)) {
      yield {
        at: link.place,
        message: `The ${link.format ? 'object' : 'alternative schema'} has no \`${shown}\`.${link.format?.meant ? ` Its file calls for ${quote(link.format.meant)}.` : ''}`,
      };
    }
  }
}
