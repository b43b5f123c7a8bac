import type { Type } from 'avsc';
import { fileName } from '../../load/urls.js';
import { parsePointer, valueAt } from '../../util/json.js';
import { didYouMean, nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { DataSource } from '../data/source.js';
import { UnresolvedFragment } from '../language.js';
import type { AvroSchema } from './compile.js';
import { shortName } from './names.js';

const DOTTED_NAME = /^\.?[A-Za-z_]\w*(\.[A-Za-z_]\w*)*$/;

export function checkFragment(fragment: string): string | undefined {
  if (parsePointer(fragment) || DOTTED_NAME.test(fragment)) return undefined;
  return 'An Avro fragment is a JSON Pointer, or the name of a type such as `#shop.Order`.';
}

function notFound(
  fragment: string,
  name: string,
  { types, definitions }: AvroSchema,
  { data, url }: DataSource,
): string {
  const path = parsePointer(fragment);
  if (path && valueAt(data, path) !== undefined) {
    const hint = types.has(`${fragment}/type`) ? ` Did you mean ${quote(`#${fragment}/type`)}?` : '';
    return `${quote(`#${fragment}`)} is no schema in ${fileName(url)}.${hint}`;
  }
  if (!DOTTED_NAME.test(name)) return `${quote(`#${fragment}`)} does not exist in ${fileName(url)}.`;
  const fullNames = [...definitions.keys()];
  const short = nearest(shortName(name), fullNames.map(shortName));
  const alike = fullNames.filter((fullName) => shortName(fullName) === short);
  const best = name.includes('.') ? (nearest(name, alike) ?? alike[0]) : short;
  return `No type ${quote(name)} in ${fileName(url)}.${best === undefined ? '' : didYouMean(best, [best])}`;
}

export function selectType(
  fragment: string,
  schema: AvroSchema,
  source: DataSource,
): { type: Type; convention?: string } {
  const { types, definitions } = schema;
  const pointedAt = types.get(fragment);
  if (pointedAt) return { type: pointedAt };
  const name = fragment.replace(/^\/?\.?/, '');
  const matches = definitions.has(name) ? [name] : [...definitions.keys()].filter((each) => shortName(each) === name);
  if (matches.length === 0) throw new UnresolvedFragment(notFound(fragment, name, schema, source));
  if (matches.length > 1) {
    const list = matches.slice(0, 5).map(quote).join(', ');
    throw new UnresolvedFragment(
      `Several types in ${fileName(source.url)} are named ${quote(name)}. Use a full name: ${list}.`,
    );
  }
  const pointer = definitions.get(matches[0]!)!;
  const portable = pointer === '' ? 'has no fragment' : `is ${quote(`#${pointer}`)}`;
  return {
    type: types.get(pointer)!,
    convention: `${quote(`#${fragment}`)} selects an Avro type by convention only. The portable form ${portable}.`,
  };
}
