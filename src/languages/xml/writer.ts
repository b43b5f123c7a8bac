// libxml2 compiles copies of the schemas, written from our trees. So it meets no encoding, DOCTYPE or URL of theirs.
import { attributesOf, elementAround, nameOf, parentOf, valueOf } from './nodes.js';
import type { XmlElement } from './tree.js';

const MARK = 'altschema-origin';

export interface Origin {
  readonly url: string;
  readonly element: XmlElement;
}

export interface Changes {
  /** Replaces or adds attributes, or drops those that are undefined. */
  readonly attributes?: Readonly<Record<string, string | undefined>>;
  /** A new local name. */
  readonly name?: string;
  /** The element is written away from its parent, so it must bring its namespaces along. */
  readonly moved?: boolean;
}

export function escape(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function declarations({ namespaces, parent }: XmlElement, moved: boolean): string {
  const inherited = moved ? undefined : parent?.namespaces;
  if (namespaces === inherited) return '';
  let text = inherited ? '' : ` xmlns:${MARK}="urn:${MARK}"`;
  for (const [prefix, namespace] of new Map([['', ''], ...namespaces])) {
    if (prefix === 'xml' || prefix === MARK || inherited?.get(prefix) === namespace) continue;
    text += ` xmlns${prefix && `:${prefix}`}="${escape(namespace)}"`;
  }
  return text;
}

/** Writes elements with a foreign attribute that leads from libxml2's errors back to the real file and line. */
export class SchemaWriter {
  readonly #origins: Origin[] = [];

  get size(): number {
    return this.#origins.length;
  }

  write(origin: Origin, content: string, changes: Changes = {}): string {
    const { element } = origin;
    const tag = `${element.prefix && `${element.prefix}:`}${changes.name ?? element.name}`;
    const attributes = changes.attributes
      ? new Map([...element.attributes, ...Object.entries(changes.attributes)])
      : element.attributes;
    let start = `<${tag}${declarations(element, changes.moved ?? false)}`;
    for (const [name, value] of attributes) {
      // The references that `xml:base` governs are already resolved.
      if (value !== undefined && name !== 'xml:base') start += ` ${name}="${escape(value)}"`;
    }
    return `${start} ${MARK}:${MARK}="${this.#origins.push(origin)}">${content}</${tag}>`;
  }

  originOf(mark: number): Origin | undefined {
    return this.#origins[mark - 1];
  }
}

/** The mark on a libxml2 node or on its nearest ancestor that has one, or 0. */
export function markOf(node: number): number {
  for (let element = elementAround(node); element !== 0; element = elementAround(parentOf(element))) {
    const mark = attributesOf(element).find((attribute) => nameOf(attribute) === MARK);
    if (mark !== undefined) return Number(valueOf(mark));
  }
  return 0;
}
