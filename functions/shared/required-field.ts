import type { Analysis } from '../../src/analysis/analysis.js';
import type { Report } from '../../src/analysis/rule.js';
import type { FieldName } from '../../src/description/use.js';
import { isObject, kindOf } from '../../src/util/json.js';

export function* requiredField({ current }: Analysis, name: FieldName): Iterable<Report> {
  for (const link of current.filter((each) => isObject(each.value) && !each[name])) {
    const field = link.fields.find((each) => each.name === name);
    if (field) {
      const found = typeof field.value === 'string' ? 'an empty one' : kindOf(field.value);
      yield { at: field.place, message: `\`${name}\` must be a non-empty string, not ${found}.` };
    } else if (!link.fields.some(({ means }) => means === name)) {
      yield { at: link.place, message: `The alternative schema has no \`${name}\`.` };
    }
  }
}
