import { childOf, isObject, type JsonObject } from '../../util/json.js';
import type { FieldEncoding, Parameter, Serialization, Style } from '../bodies.js';
import { dereference, type Description } from '../description.js';
import type { Node } from '../node.js';
import { NODE_TYPES } from './node-types.js';

function styleOf({ style, explode }: JsonObject): Omit<Style, 'name'> {
  return {
    style: typeof style === 'string' ? style : undefined,
    explode: typeof explode === 'boolean' ? explode : undefined,
  };
}

export function parameterOf({ type, value, steps }: Node): Parameter {
  const isHeader = type === NODE_TYPES.Header;
  return {
    ...styleOf(value),
    name: String(isHeader ? steps.at(-1) : value.name),
    in: isHeader ? 'header' : String(value.in),
  };
}

/** What a Media Type Object says about how its body is written, apart from the media type itself. */
export function serializationOf(description: Description, { type, value }: Node): Serialization {
  if (type !== NODE_TYPES['Media Type']) return {};
  const schema = dereference(description, value.schema)?.value;
  const encodings = Object.entries(dereference(description, value.encoding)?.value ?? {});
  const fields = encodings.map(([name, written]): [string, FieldEncoding] => {
    const encoding = isObject(written) ? written : {};
    const property = dereference(description, childOf(schema?.properties, name))?.value;
    const contentType = typeof encoding.contentType === 'string' ? encoding.contentType : undefined;
    return [name, { ...styleOf(encoding), contentType, isObject: (property?.type ?? 'object') === 'object' }];
  });
  return { isList: value.itemSchema !== undefined || schema?.type === 'array', fields: new Map(fields) };
}
