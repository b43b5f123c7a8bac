import { isList, isObject } from '../../util/json.js';
import { at, type Node, type Place } from '../node.js';
import type { Field, FieldName, TextField, Use } from '../use.js';
import { NODE_TYPES } from './node-types.js';
import { isKeywordLike, KEYWORD, roleOf } from './spellings.js';

function textField(fields: readonly Field[], name: FieldName): TextField | undefined {
  const field =
    fields.find((each) => each.name === name) ?? fields.find(({ role, means }) => role === 'legacy' && means === name);
  return typeof field?.value === 'string' && field.value.trim() !== '' ? (field as TextField) : undefined;
}

function readUse(holder: Node, keyword: string, place: Place, value: unknown): Use {
  const entries = isObject(value) ? Object.entries(value) : [];
  const fields = entries.map(([name, member]) => ({ ...roleOf(name), name, value: member, place: at(place, name) }));
  return {
    holder,
    keyword,
    legacyKeyword: keyword !== KEYWORD,
    inSchema: holder.type === NODE_TYPES.Schema,
    place,
    value,
    fields,
    type: textField(fields, 'type'),
    location: textField(fields, 'location'),
  };
}

/** Always at least one use, so that an empty list is still reported. */
export function readUses(holder: Node, keyword: string): Use[] {
  const value = holder.value[keyword];
  if (keyword === KEYWORD || !isList(value) || value.length === 0) {
    return [readUse(holder, keyword, at(holder, keyword), value)];
  }
  return value.map((item, index) => {
    const place = at(holder, keyword, index);
    const wrapper = isObject(item) ? Object.entries(item).find(([key]) => isKeywordLike(key)) : undefined;
    return wrapper
      ? readUse(holder, keyword, at(place, wrapper[0]), wrapper[1])
      : readUse(holder, keyword, place, item);
  });
}
