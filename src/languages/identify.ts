import { isList, isObject } from '../util/json.js';
import { quote } from '../util/words.js';

export interface Identity {
  readonly syntax: 'html' | 'xml' | 'json' | 'text';
  /** The registry type, when the content leaves no doubt. */
  readonly type?: string;
  /** What it is, as a noun phrase that reveals none of its data. */
  readonly label: string;
}

const XML_LANGUAGES = new Map<string, Omit<Identity, 'syntax'>>([
  ['http://www.w3.org/2001/XMLSchema', { type: 'xmlSchema', label: 'an XML Schema' }],
  ['http://purl.oclc.org/dsdl/schematron', { type: 'schematron', label: 'a Schematron schema' }],
  ['http://www.ascc.net/xml/schematron', { type: 'schematron', label: 'a Schematron schema' }],
  ['http://relaxng.org/ns/structure/1.0', { type: 'relaxNg', label: 'a RELAX NG schema' }],
]);
const HTML: Identity = { syntax: 'html', label: 'an HTML page' };
const JSON_SCHEMA: Omit<Identity, 'syntax'> = { type: 'jsonSchema', label: 'a JSON Schema' };

/** The text after leading white space, comments and processing instructions. */
function skipProlog(text: string): string {
  let rest = text.trimStart();
  for (;;) {
    const close = rest.startsWith('<!--') ? '-->' : rest.startsWith('<?') ? '?>' : undefined;
    const end = close === undefined ? -1 : rest.indexOf(close, 2);
    if (close === undefined || end < 0) return rest;
    rest = rest.slice(end + close.length).trimStart();
  }
}

function identifyMarkup(markup: string): Identity {
  if (/^<(!doctype\s+)?(html|head|body)[\s>]/i.test(markup)) return HTML;
  if (/^(<!(ELEMENT|ATTLIST|ENTITY|NOTATION)\s|<!\[)/.test(markup))
    return { syntax: 'text', type: 'dtd', label: 'a DTD' };
  const [, prefix, name, attributes = ''] = /^<(?:([^\s:<>!]+):)?([^\s:<>/!]+)([^>]*)>/.exec(markup) ?? [];
  if (name === undefined) return { syntax: 'xml', label: 'an XML document' };
  const declaration = prefix === undefined ? 'xmlns' : `xmlns:${prefix}`;
  const namespaces = [...attributes.matchAll(/\s(xmlns[^\s=]*)\s*=\s*["']([^"']*)/g)];
  const language = XML_LANGUAGES.get(namespaces.find((match) => match[1] === declaration)?.[2] ?? '');
  return { syntax: 'xml', ...(language ?? { label: `an XML document with the root element ${quote(name)}` }) };
}

function isAvro(data: unknown): boolean {
  if (isList(data)) return data.some(isAvro);
  if (!isObject(data) || typeof data.name !== 'string') return false;
  return (data.type === 'record' && isList(data.fields)) || (data.type === 'enum' && isList(data.symbols));
}

function identifyJson(text: string): Identity {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return { syntax: 'text', label: 'plain text' };
  }
  if (isAvro(data)) return { syntax: 'json', type: 'avro', label: 'an Avro schema' };
  if (isObject(data) && String(data.$schema).includes('json-schema.org/')) return { syntax: 'json', ...JSON_SCHEMA };
  return { syntax: 'json', label: 'a JSON document' };
}

/** Tells what a target is from marks that need no schema library. */
export function identify(text: string): Identity {
  const start = skipProlog(text);
  if (start.startsWith('<')) return identifyMarkup(start);
  if (/^[[{]/.test(start)) return identifyJson(start);
  if (/^[ \t]*(syntax\s*=\s*["']proto[23]|edition\s*=\s*["']\d{4})["']\s*;/m.test(start)) {
    return { syntax: 'text', type: 'protobuf', label: 'a Protobuf file' };
  }
  if (/^["']?\$schema["']?:.*json-schema\.org\//m.test(start)) return { syntax: 'text', ...JSON_SCHEMA };
  return { syntax: 'text', label: start === '' ? 'an empty file' : 'plain text' };
}
