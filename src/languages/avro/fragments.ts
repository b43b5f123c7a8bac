import { fileName } from '../../load/urls.js';
import { isObject, parsePointer, valueAt } from '../../util/json.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { Declaration } from '../../engines/contract/language.js';
import { UnresolvedFragment } from '../../engines/issues/failures.js';
import type { AvroSchema } from './compile.js';
import { pathOf, placeOf } from './definitions.js';
import { shortName } from './model.js';

const DOTTED_NAME = /^\.?[A-Za-z_]\w*(\.[A-Za-z_]\w*)*$/;

export function checkFragment(fragment: string): string | undefined {
  if (parsePointer(fragment) || DOTTED_NAME.test(fragment)) return undefined;
  return 'An Avro fragment is a JSON Pointer, or the name of a type such as `#shop.Order`.';
}

/** Finds the types of one file by pointer or by name. */
export class Fragments {
  readonly #byShortName = new Map<string, string[]>();
  readonly #shortNames: string[];

  constructor(private readonly schema: AvroSchema) {
    for (const name of schema.file.definitions.keys()) {
      this.#byShortName.set(shortName(name), [...(this.#byShortName.get(shortName(name)) ?? []), name]);
    }
    this.#shortNames = [...this.#byShortName.keys()];
  }

  /** The pointer to the type that a fragment, which is no such pointer itself, names. */
  pointerTo(fragment: string): string {
    const { definitions, source } = this.schema.file;
    const name = fragment.replace(/^\/?\.?/, '');
    const [match, ...others] = definitions.has(name) ? [name] : (this.#byShortName.get(name) ?? []);
    if (match === undefined) throw this.#notFound(fragment, name);
    if (others.length === 0) return definitions.get(match)!.pointer;
    const list = [match, ...others.slice(0, 4)].map(quote).join(', ');
    throw new UnresolvedFragment(
      `Several types in ${fileName(source.url)} are named ${quote(name)}. Use a full name: ${list}.`,
    );
  }

  #notFound(fragment: string, name: string): UnresolvedFragment {
    const { data, url } = this.schema.file.source;
    const path = parsePointer(fragment);
    const written = quote(`#${fragment}`);
    if (path && valueAt(data, path) !== undefined) {
      const suggestion = this.schema.types.has(`${fragment}/type`) ? `${fragment}/type` : undefined;
      const message = `${written} is not a schema in ${fileName(url)}.`;
      return new UnresolvedFragment(message, { subject: fragment, suggestion });
    }
    if (!DOTTED_NAME.test(name)) return new UnresolvedFragment(`${written} does not exist in ${fileName(url)}.`);
    const short = nearest(shortName(name), this.#shortNames);
    const alike = this.#byShortName.get(short ?? '') ?? [];
    const suggestion = name.includes('.') ? (nearest(name, alike) ?? alike[0]) : short;
    return new UnresolvedFragment(`No type ${quote(name)} in ${fileName(url)}.`, { subject: fragment, suggestion });
  }
}

export function conventionOf(fragment: string, pointer: string): string | undefined {
  if (fragment === pointer) return undefined;
  const portable = pointer === '' ? 'has no fragment' : `is ${quote(`#${pointer}`)}`;
  return `${quote(`#${fragment}`)} selects an Avro type by convention only. The portable form ${portable}.`;
}

export function declarationAt({ file }: AvroSchema, pointer: string): Declaration {
  const node = valueAt(file.source.data, pathOf(pointer));
  const documentation = isObject(node) && typeof node.doc === 'string' ? node.doc : undefined;
  return { ...placeOf({ file, pointer }), documentation };
}
