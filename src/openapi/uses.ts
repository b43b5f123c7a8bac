import { isList, isObject } from '../util/json.js';
import { NODE_TYPES } from './node-types.js';
import { at, type Node, type Place } from './node.js';
import { isKeywordLike, KEYWORD, roleOf, type FieldName, type FieldRole } from './spellings.js';

export interface Field extends FieldRole {
  readonly name: string;
  readonly value: unknown;
  readonly place: Place;
}

/** A field that holds text that the later checks can use. */
export interface TextField extends Field {
  readonly value: string;
}

/** One type and location pair: the keyword's value, or an item of an earlier keyword's list. */
export interface Use {
  readonly holder: Node;
  /** The key as it is written. */
  readonly keyword: string;
  readonly legacyKeyword: boolean;
  readonly inSchema: boolean;
  readonly place: Place;
  readonly value: unknown;
  readonly fields: readonly Field[];
  readonly type: TextField | undefined;
  readonly location: TextField | undefined;
}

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
