// Resolves `include` and `div`, as sections 4.7 and 4.11 of the RELAX NG specification do.
import { MAX_IMPORTS } from '../../load/limits.js';
import { fileName } from '../../load/urls.js';
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { InvalidTarget, type FailureOptions } from '../../engines/issues/failures.js';
import type { SchemaFile } from '../../engines/xml/imports.js';
import { token } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { is, partsOf } from './vocabulary.js';

/** An element with what it inherits from the way it was reached. */
export interface Placed {
  readonly element: XmlNode;
  readonly file: SchemaFile;
  readonly ns: string;
  readonly datatypeLibrary: string;
  /** The files that led here, this one included. */
  readonly trail: readonly SchemaFile[];
}

/** The name under which a grammar's start stands among its defines. */
export const START = '';

/** The parts of each define, by its name. */
export type Defines = ReadonlyMap<string, readonly Placed[]>;

/** Sections 4.3 and 4.9 */
export function placeChild(parent: Placed, element: XmlNode): Placed {
  const ns = element.attribute('ns') ?? parent.ns;
  const datatypeLibrary = element.attribute('datatypeLibrary') ?? parent.datatypeLibrary;
  return { element, file: parent.file, ns, datatypeLibrary, trail: parent.trail };
}

export function placeRoot(file: SchemaFile, ns = '', trail: readonly SchemaFile[] = []): Placed {
  const { root } = file.tree;
  return placeChild({ element: root, file, ns, datatypeLibrary: '', trail: [...trail, file] }, root);
}

export function faultAt({ file, element }: Placed, message: string, options?: FailureOptions): InvalidTarget {
  return new InvalidTarget(message, file.url, element.line, options);
}

function keyOf({ element }: Placed): string {
  return is(element, 'start') ? START : token(element, 'name')!;
}

export function byName(components: readonly Placed[]): Defines {
  const defines = new Map<string, Placed[]>();
  for (const each of components) memo(defines, keyOf(each), () => []).push(each);
  return defines;
}

/**
 * One pass over a schema. It counts the references followed, as a few files can multiply them
 * without end.
 */
export class Expansion {
  #followed = 0;

  /** The root of the file that an `include` or `externalRef` names. */
  follow(reference: Placed): Placed {
    const linked = reference.file.links.get(reference.element)!;
    // Sections 4.6 and 4.7
    if (reference.trail.includes(linked)) throw faultAt(reference, `${fileName(linked.url)} refers back to itself.`);
    this.#followed++;
    if (this.#followed > MAX_IMPORTS) {
      throw faultAt(reference, `The target exceeds the limit of ${MAX_IMPORTS} imports.`);
    }
    return placeRoot(linked, reference.ns, reference.trail);
  }

  /** The starts and defines of a grammar. */
  componentsOf(container: Placed, inInclude = false): Placed[] {
    return partsOf(container.element).flatMap((element) => {
      const child = placeChild(container, element);
      if (is(element, 'div')) return this.componentsOf(child, inInclude);
      if (!is(element, 'include')) return [child];
      if (inInclude) throw faultAt(child, 'An `include` cannot hold another.');
      return this.#include(child);
    });
  }

  #include(include: Placed): Placed[] {
    const grammar = this.follow(include);
    const file = fileName(grammar.file.url);
    if (!is(grammar.element, 'grammar')) {
      throw faultAt(include, `Only a \`grammar\` can be included, and ${file} is not one.`);
    }
    const included = this.componentsOf(grammar);
    const overrides = this.componentsOf(include, true);
    const present = new Set(included.map(keyOf));
    const idle = overrides.find((override) => !present.has(keyOf(override)));
    if (idle) {
      const what = keyOf(idle) === START ? '`start`' : `define ${quote(keyOf(idle))}`;
      throw faultAt(idle, `${file} has no ${what} to override.`);
    }
    const replaced = new Set(overrides.map(keyOf));
    return [...included.filter((component) => !replaced.has(keyOf(component))), ...overrides];
  }
}
