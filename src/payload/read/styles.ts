// Parameters and form fields in OpenAPI's styles. Text is split before it is decoded, so an escaped separator is content.
import { unescape } from 'node:querystring';
import type { Parameter, Style } from '../../description/bodies.js';
import type { JsonObject } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import { Readings, scalar, scalarValues } from './readings.js';

export type Pairs = readonly (readonly [name: string, raw: string])[];
type Decode = (raw: string) => string;

const SEPARATORS: Record<string, RegExp> = { spaceDelimited: /%20|[+ ]/, pipeDelimited: /%7C|\|/i };

export const fromQuery: Decode = (raw) => unescape(raw.replaceAll('+', ' '));

export function pairsIn(text: string, separator: string | RegExp): Pairs {
  return text
    .split(separator)
    .filter(Boolean)
    .map((pair) => [fromQuery(pair.replace(/=.*/s, '')), /=(.*)/s.exec(pair)?.[1] ?? '']);
}

function objectOf(pairs: Pairs, decode: Decode): JsonObject {
  return Object.fromEntries(pairs.map(([name, raw]) => [name, scalar(decode(raw))]));
}

/** One value, a list, or an object: `a,1,b,2`, or exploded, `a=1,b=2`. */
function delimited(raw: string, separator: string | RegExp, explode: boolean, decode: Decode): unknown[] {
  const parts = raw === '' ? [] : raw.split(separator);
  const list = parts.map((part) => scalar(decode(part)));
  const alternating = parts.flatMap((part, index) =>
    index % 2 === 0 ? [[decode(part), parts[index + 1]!] as const] : [],
  );
  const isObjectToo = explode ? parts.every((part) => part.includes('=')) : parts.length % 2 === 0;
  const object = isObjectToo ? [objectOf(explode ? pairsIn(raw, separator) : alternating, decode)] : [];
  const single = scalarValues(decode(raw));
  return parts.length > 1 ? [list, ...object, ...single] : [...single, list, ...object];
}

function deepObject(pairs: Pairs, name: string, decode: Decode): JsonObject | undefined {
  const members = new Map<string, [string, string][]>();
  for (const [key, raw] of pairs) {
    const [, member, rest] = (key.startsWith(name) && /^\[([^\]]+)\](.*)/s.exec(key.slice(name.length))) || [];
    if (member !== undefined) memo(members, member, () => []).push([member + rest!.replace(/^\[\]$/, ''), raw]);
  }
  const valueOf = (member: string, inner: Pairs): unknown =>
    deepObject(inner, member, decode) ?? new Readings(namedValues(inner, { name: member }, decode));
  return members.size === 0
    ? undefined
    : Object.fromEntries([...members].map(([member, inner]) => [member, valueOf(member, inner)]));
}

/** What the `name=value` pairs of one name may stand for. None when there is no such pair. */
export function namedValues(pairs: Pairs, { name, style = 'form', explode }: Style, decode = fromQuery): unknown[] {
  if (style === 'deepObject') return [deepObject(pairs, name, decode)].filter(Boolean);
  const raws = pairs.filter(([key]) => key === name).map(([, raw]) => raw);
  if (raws.length === 0) return [];
  const list = raws.map((raw) => scalar(decode(raw)));
  if (raws.length > 1) return [list];
  const isExploded = explode ?? (style === 'form' || style === 'cookie');
  return isExploded
    ? [...scalarValues(decode(raws[0]!)), list]
    : delimited(raws[0]!, SEPARATORS[style] ?? ',', false, decode);
}

/** What a parameter's serialised form may stand for. None when it is not in the parameter's style. */
export function parameterValues(text: string, parameter: Parameter): unknown[] {
  const isInQuery = parameter.in === 'query' || parameter.in === 'cookie';
  const { style = isInQuery ? 'form' : 'simple', explode = style === 'form' || style === 'cookie' } = parameter;
  const isRaw = parameter.in === 'header' || style === 'cookie';
  const unescaping = isInQuery ? fromQuery : unescape;
  const decode = isRaw ? (raw: string) => raw.trim() : unescaping;
  if (style === 'simple') return delimited(text, ',', explode, decode);
  if (style === 'label')
    return text.startsWith('.') ? delimited(text.slice(1), explode ? '.' : ',', explode, decode) : [];
  if (style === 'matrix' && !text.startsWith(';')) return [];
  const separator = parameter.in === 'cookie' ? /; ?|&/ : '&';
  const pairs = pairsIn(text.replace(/^[?&]/, ''), style === 'matrix' ? ';' : separator);
  const named = namedValues(pairs, { name: parameter.name, style, explode }, decode);
  // An exploded object leaves its own name out.
  const object = explode && style !== 'deepObject' && text.includes('=') ? [objectOf(pairs, decode)] : [];
  return pairs.every(([name]) => name === parameter.name) || style === 'deepObject' ? [...named, ...object] : object;
}

/** The content in a parameter that has a media type in place of a style. */
export function parameterContent(text: string, { name, in: place }: Parameter, isForm: boolean): string | undefined {
  if (place === 'header' || (place === 'querystring' && isForm)) return text;
  if (place === 'path' || place === 'querystring') return unescape(text);
  const raw = pairsIn(text.replace(/^[?&]/, ''), place === 'cookie' ? /; ?/ : '&').find(([key]) => key === name)?.[1];
  return raw === undefined ? undefined : fromQuery(raw);
}
