// Validation is synchronous, so `document()` can only have what was loaded beforehand.
import { decodeText } from '../../load/encoding.js';
import { LoadError, type Resource } from '../../load/resource.js';
import { fileName } from '../../load/urls.js';
import { memo } from '../../util/memo.js';
import { messageOf } from '../../util/words.js';
import type { CompileContext } from '../../engines/contract/language.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import { XmlError } from '../../engines/xml/tree/errors.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { parseTree } from '../../engines/xml/tree/parse.js';
import { applyXmlBase } from '../../engines/xml/elements.js';
import { NotEvaluated, notSupported } from '../../engines/xpath/errors.js';
import type { Placed } from './schema/files.js';
import type { DocumentReference } from './schema/references.js';

export const baseOf = ({ file, element }: Placed): string => applyXmlBase('', element, file.url) || file.url;

const urlOf = (reference: string, base: string): string => URL.parse(reference, base)?.href ?? reference;

export class Documents {
  readonly #loaded = new Map<string, Resource | InvalidTarget>();
  readonly #parsed = new Map<Resource, XmlNode | undefined>();

  static async load(references: readonly DocumentReference[], context: CompileContext): Promise<Documents> {
    const documents = new Documents();
    const wanted = new Map(references.map(({ at, reference }) => [urlOf(reference, baseOf(at)), at]));
    const loadOne = async ([url, at]: [string, Placed]): Promise<void> => {
      try {
        documents.#loaded.set(url, await context.load(url, at.file, at.element.line));
      } catch (error) {
        if (!(error instanceof InvalidTarget)) throw error;
        documents.#loaded.set(url, error);
      }
    };
    await Promise.all([...wanted].map(loadOne));
    return documents;
  }

  /** Throws NotEvaluated. */
  get(url: string): XmlNode {
    const found = this.#find(url);
    if (found instanceof InvalidTarget) {
      throw new NotEvaluated(`${fileName(url)} cannot be read (${messageOf(found.cause)})`);
    }
    const root = this.#parse(found);
    if (!root) throw new NotEvaluated(`${fileName(url)} cannot be read as XML`);
    return root;
  }

  has(url: string): boolean {
    const found = this.#find(url);
    if (!(found instanceof InvalidTarget)) return this.#parse(found) !== undefined;
    // Being offline or refused says nothing about the document.
    return !(found.cause instanceof LoadError && found.cause.kind === 'missing') && Boolean(this.get(url));
  }

  #find(url: string): Resource | InvalidTarget {
    if (url.includes('#')) notSupported('a fragment in the URL of a document');
    return this.#loaded.get(url) ?? notSupported('a document whose URL is computed');
  }

  #parse(resource: Resource): XmlNode | undefined {
    return memo(this.#parsed, resource, () => {
      try {
        return parseTree(decodeText(resource), { url: resource.url }).document;
      } catch (error) {
        if (error instanceof XmlError || error instanceof LoadError) return undefined;
        throw error;
      }
    });
  }
}
