import { decodeText } from '../../load/encoding.js';
import { LoadError, type Resource } from '../../load/resource.js';
import { fileName } from '../../load/urls.js';
import { kindOf } from '../../util/json.js';
import { messageOf, sentence } from '../../util/words.js';
import { InvalidTarget, NotProcessed, type Issue } from '../language.js';
import { sampleOf } from '../sample.js';
import { normalize, withDocument, XmlError } from './document.js';
import { enter, isCrash } from './engine.js';
import * as nodes from './nodes.js';
import { eachPosition } from './positions.js';
import { XML_NAMESPACE, type XmlElement, type XmlTree } from './tree.js';

export { XmlError };

export interface ParseOptions {
  /** Elements whose content is of no interest, and is left out of the tree. */
  readonly skipContent?: (element: XmlElement) => boolean;
}

const BUILT_IN_NAMESPACES: ReadonlyMap<string, string> = new Map([['xml', XML_NAMESPACE]]);

function copyTree(document: number, text: string, { skipContent }: ParseOptions): XmlElement {
  const open = new Map<number, XmlElement & { children: XmlElement[] }>();
  let root: XmlElement | undefined;
  eachPosition(document, text, (node, { line, column }) => {
    const parent = open.get(nodes.parentOf(node));
    if (root && !parent) return;
    const inherited = parent?.namespaces ?? BUILT_IN_NAMESPACES;
    const declared = nodes.declarationsOf(node);
    const element = {
      name: nodes.nameOf(node),
      prefix: nodes.prefixOf(node),
      namespace: nodes.namespaceOf(node),
      attributes: new Map(nodes.attributesOf(node).map((each) => [nodes.qualifiedNameOf(each), nodes.valueOf(each)])),
      namespaces: declared.length === 0 ? inherited : new Map([...inherited, ...declared]),
      parent,
      children: [],
      text: nodes.textOf(node),
      line,
      column,
    };
    root ??= element;
    parent?.children.push(element);
    if (!skipContent?.(element)) open.set(node, element);
  });
  return root!;
}

/**
 * Parses decoded text, whatever encoding it declares. Internal entities are expanded within a limit, and nothing
 * external is read. Throws XmlError.
 */
export function parseXml(source: string, options: ParseOptions = {}): XmlTree {
  const text = normalize(source);
  return { text, root: enter(() => withDocument(text, (document) => copyTree(document, text, options))) };
}

/** A schema file's text. Throws InvalidTarget. */
export function schemaText(resource: Resource): string {
  try {
    return decodeText(resource);
  } catch (cause) {
    if (!(cause instanceof LoadError)) throw cause;
    throw new InvalidTarget(`Cannot decode the file: ${sentence(cause.message)}`, resource.url, undefined, { cause });
  }
}

/** Parses a target or an import. Throws InvalidTarget or NotProcessed. */
export function parseSchemaFile(resource: Resource, options: ParseOptions = {}): XmlTree {
  const text = schemaText(resource);
  try {
    return parseXml(text, options);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    if (error.kind === 'unread') throw new NotProcessed(`${fileName(resource.url)} is not processed. ${error.message}`);
    // The parser quotes what it stumbles over, which only a schema's text may show.
    const { syntax, label } = sampleOf(text);
    const discreet = syntax === 'xml' ? 'Not well-formed XML.' : `Expected XML, but this is ${label}.`;
    const mayQuote = error.kind === 'limit' || hasSchemaRoot(text);
    throw new InvalidTarget(mayQuote ? error.message : discreet, resource.url, error.line);
  }
}

/** Whether text that doesn't parse was at least meant as a schema. */
export function hasSchemaRoot(text: string): boolean {
  return /<([\w.-]+:)?(schema|grammar|element)\s[^<>]*xmlns|<(xsd?:schema|grammar)[\s>]/.test(text);
}

/** Runs `check` on a payload that is text, and turns what it throws about the XML into an issue. */
export function checkXmlPayload(payload: unknown, check: (text: string) => Issue[]): Issue[] {
  if (typeof payload !== 'string') {
    return [{ kind: 'not-checked', message: `An XML schema can only check XML text, and this is ${kindOf(payload)}.` }];
  }
  try {
    return check(normalize(payload));
  } catch (error) {
    if (error instanceof XmlError) {
      return [{ kind: error.kind === 'unread' ? 'not-checked' : 'error', message: error.message, line: error.line }];
    }
    if (error instanceof NotProcessed) return [{ kind: 'not-checked', message: error.message }];
    if (!isCrash(error)) throw error;
    return [{ kind: 'not-checked', message: `The validator gave up: ${sentence(messageOf(error))}` }];
  }
}
