// Documents in libxml2's memory. Everything here runs inside `enter`.
import { MAX_DEPTH } from '../../../load/limits.js';
import { tooDeep, tooMuchExpansion, unread, XmlError } from '../../../engines/xml/tree/errors.js';
import { collect, isError, isGivingUp, rephrase, tidy, type Diagnostic, type Wordings } from './diagnostics.js';
import { lib, withCString } from './engine.js';
import { eachElement, entitiesOf, roughLineOf } from './nodes.js';
import { positionsOf } from './positions.js';

/** Parser options. */
export const EXPAND_ENTITIES = 1 << 1;
const HUGE = 1 << 19;
const IGNORE_ENCODING = 1 << 21;
const BIG_LINES = 1 << 22;
const NO_EXTERNAL_ENTITIES = 1 << 23;
const NO_CATALOG = 1 << 25;

export const UNDECLARED_ENTITY = 27;
const NOT_A_URI = 99;
const VALIDITY_DOMAINS = [4, 23];

const WORDINGS: Wordings = [
  [/^(xmlParseEntityRef: no name|EntityRef: expecting ';')/, 'An `&` starts no entity. Write it as `&amp;`'],
  [/^StartTag: invalid element name/, 'A `<` starts no tag. Write it as `&lt;`'],
  [/invalid (?:xml)?Char value (\d+)/, 'XML 1.0 does not allow the character with the code $1'],
];

export function isAboutValidity({ domain }: Diagnostic): boolean {
  return VALIDITY_DOMAINS.includes(domain);
}

/** The limit that a diagnostic says was passed, if it is one of that kind. */
export function limitPassed(diagnostic: Diagnostic): XmlError | undefined {
  const { message, line } = diagnostic;
  if (message.startsWith('Excessive depth')) return tooDeep(line);
  if (/^Maximum entity (amplification|nesting)/.test(message)) {
    return tooMuchExpansion(line);
  }
  return isGivingUp(diagnostic) ? new XmlError('limit', `The XML parser gave up: ${tidy(message)}`, line) : undefined;
}

/** The first general entity that was used but not declared. */
export function undeclaredEntity(diagnostics: readonly Diagnostic[]): { name: string; line: number } | undefined {
  for (const { message, line } of diagnostics) {
    const name = /^Entity '(.*)' not defined/.exec(message)?.[1];
    if (name !== undefined) return { name, line };
  }
  return undefined;
}

/** Parses with the options that every document gets. The result is 0 unless the text is well-formed. */
export function readDocument(
  text: string,
  options: number,
  prepare?: (parser: number) => void,
): { result: number; diagnostics: Diagnostic[] } {
  return collect((handler) => {
    const parser = lib._xmlNewParserCtxt();
    lib._xmlCtxtSetErrorHandler(parser, handler, 0);
    prepare?.(parser);
    const all = options | HUGE | IGNORE_ENCODING | BIG_LINES | NO_CATALOG;
    const document = withCString(text, (bytes, length) => lib._xmlCtxtReadMemory(parser, bytes, length, 0, 0, all));
    lib._xmlFreeParserCtxt(parser);
    return document;
  });
}

/** Throws the first fault that parsing `text` brought up, leaving validity aside. */
export function assertWellFormed(text: string, document: number, diagnostics: readonly Diagnostic[]): void {
  if (!/\S/.test(text)) throw new XmlError('malformed', 'Not well-formed XML: it is empty.', 1);
  // Namespace names are only compared, and other parsers take any string for one.
  const fault = diagnostics.find(
    (found) =>
      isError(found) && !isAboutValidity(found) && found.code !== UNDECLARED_ENTITY && found.code !== NOT_A_URI,
  );
  if (fault)
    throw (
      limitPassed(fault) ??
      new XmlError(
        'malformed',
        `Not well-formed XML: ${rephrase(fault.message, WORDINGS) ?? tidy(fault.message)}`,
        fault.line,
      )
    );
  if (document === 0) throw new XmlError('malformed', 'Not well-formed XML.');
  // libxml2 takes a NUL after the root element for the end of the text.
  if (text.includes('\0')) throw new XmlError('malformed', 'Not well-formed XML: it holds a NUL character.');
  eachElement(document, (element, depth) => {
    if (depth > MAX_DEPTH)
      throw tooDeep(positionsOf(document, text, [element]).get(element)?.line ?? roughLineOf(element));
  });
}

/** A reference to an external entity expands to nothing without a word from libxml2. */
function assertNoExternalEntity(text: string, document: number): void {
  const entities = entitiesOf(document);
  const external = new Set(entities.filter(({ kind }) => kind === 'external').map(({ name }) => name));
  if (external.size === 0) return;
  for (const source of [text, ...entities.map(({ content }) => content)]) {
    for (const { 1: name = '', index } of source.matchAll(
      /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|&([^\s&;]+);/g,
    )) {
      if (external.has(name)) throw unread(name, source === text ? text.slice(0, index).split('\n').length : undefined);
    }
  }
}

/** Parses normalized text, reading nothing else. The caller frees the result. Throws XmlError. */
function openDocument(text: string): number {
  const { result: document, diagnostics } = readDocument(text, EXPAND_ENTITIES | NO_EXTERNAL_ENTITIES);
  try {
    assertWellFormed(text, document, diagnostics);
    assertNoExternalEntity(text, document);
    const undeclared = undeclaredEntity(diagnostics);
    if (undeclared) throw unread(undeclared.name, undeclared.line);
    return document;
  } catch (error) {
    lib._xmlFreeDoc(document);
    throw error;
  }
}

export function withDocument<T>(text: string, use: (document: number) => T): T {
  const document = openDocument(text);
  try {
    return use(document);
  } finally {
    lib._xmlFreeDoc(document);
  }
}
