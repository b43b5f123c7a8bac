import { nearest } from '../util/suggest.js';
import { BUNDLED_TYPES } from './registry.js';
import type { Sample } from '../engines/contract/sample.js';
import type { SchemaType } from './schema-type.js';

function squash(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9]/g, '');
}

/** The bundled types together with the user's own. */
export class Registry {
  readonly #types = new Map<string, SchemaType>();
  readonly #spellings = new Map<string, SchemaType>();

  constructor(userTypes: readonly string[] = []) {
    for (const type of [
      ...userTypes.map((name): SchemaType => ({ name, title: name, tier: 'user' })),
      ...BUNDLED_TYPES,
    ]) {
      this.#types.set(type.name, type);
      for (const spelling of [type.name, ...(type.aliases ?? [])]) this.#spellings.set(squash(spelling), type);
    }
  }

  get(name: string): SchemaType | undefined {
    return this.#types.get(name);
  }

  /** The type that an earlier name such as `XSD` or `json-schema-07` certainly stands for. */
  renamed(name: string): SchemaType | undefined {
    const spelling = squash(name);
    return this.#spellings.get(spelling) ?? this.#spellings.get(spelling.replace(/(draft|v)?\d+$/, ''));
  }

  suggest(name: string): SchemaType | undefined {
    return this.renamed(name) ?? this.#spellings.get(nearest(squash(name), this.#spellings.keys()) ?? '');
  }
}

/** The language that a URL's file ending gives away. */
export function typeOfFile(url: string): SchemaType | undefined {
  if (url.startsWith('#')) return undefined;
  const address = url.replace(/[?#].*/s, '').toLowerCase();
  return BUNDLED_TYPES.find(({ endings }) => endings?.some((ending) => address.endsWith(ending)));
}

/** The language that a schema registry names so. */
export function typeInRegistry(name: string | undefined): SchemaType | undefined {
  return name === undefined ? undefined : BUNDLED_TYPES.find(({ registryType }) => registryType === name);
}

export function typeRecognising(sample: Sample): SchemaType | undefined {
  return BUNDLED_TYPES.findLast((type) => type.recognises?.(sample));
}

/** The language of a file that nobody named one for. */
export function detectType(url: string, sample: Sample): SchemaType | undefined {
  return typeRecognising(sample) ?? typeOfFile(url) ?? BUNDLED_TYPES.findLast((type) => type.resembles?.(sample));
}
