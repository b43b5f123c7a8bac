import { parseDocument, parseJsonPayload } from '../../parse/parse.js';
import { attempt } from '../../util/errors.js';
import { once } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { firstError, yamlError, type SyntaxFault } from '../text/syntax-error.js';

/** What a text shows of itself without any schema library. Each language tells its own files from this. */
export interface Sample {
  readonly text: string;
  readonly syntax: 'html' | 'xml' | 'json' | 'text';
  /** What it is, as a noun phrase that reveals none of its data. */
  readonly label: string;
  /** The text after leading white space, XML comments and processing instructions. */
  readonly start: string;
  /** The root element of XML. */
  readonly root?: { readonly name: string; readonly namespace: string };
  /** The data, when the text is well-formed JSON, or YAML that has a mapping at its top. */
  data(): unknown;
}

const CLOSERS = [
  ['<!--', '-->'],
  ['<?', '?>'],
] as const;

function skipProlog(text: string): string {
  let rest = text.trimStart();
  for (;;) {
    const close = CLOSERS.find(([opener]) => rest.startsWith(opener))?.[1];
    const end = close === undefined ? -1 : rest.indexOf(close, 2);
    if (close === undefined || end < 0) return rest;
    rest = rest.slice(end + close.length).trimStart();
  }
}

function ofMarkup(markup: string): Pick<Sample, 'syntax' | 'label' | 'root'> {
  if (/^<(!doctype\s+)?(html|head|body)[\s>]/i.test(markup)) return { syntax: 'html', label: 'an HTML page' };
  if (/^(<!(ELEMENT|ATTLIST|ENTITY|NOTATION)\s|<!\[)/.test(markup))
    return { syntax: 'text', label: 'a list of markup declarations' };
  const [, prefix, name, attributes = ''] = /^<(?:([^\s:<>!]+):)?([^\s:<>/!]+)([^>]*)>/.exec(markup) ?? [];
  if (name === undefined) return { syntax: 'xml', label: 'an XML document' };
  const declaration = prefix === undefined ? 'xmlns' : `xmlns:${prefix}`;
  const namespaces = [...attributes.matchAll(/\s(xmlns[^\s=]*)\s*=\s*["']([^"']*)/g)];
  const namespace = namespaces.find((match) => match[1] === declaration)?.[2] ?? '';
  return { syntax: 'xml', label: `an XML document with the root element ${quote(name)}`, root: { name, namespace } };
}

function startsLikeYaml(text: string): boolean {
  const firstLine = /^(?!\s*(#|---|%|$)).*/m.exec(text)?.[0] ?? '';
  return /^\s*\S+:(\s|$)/.test(firstLine);
}

function yamlIn(text: string): unknown {
  if (!startsLikeYaml(text)) return undefined;
  const document = parseDocument(text, '');
  return firstError(document) ? undefined : document.data;
}

function withSyntaxError(syntax: string, error: SyntaxFault | undefined): string | undefined {
  return error && `${syntax} with a syntax error on line ${error.line} (${error.problem})`;
}

/** Names the mistake in text that was meant as JSON or YAML. */
function labelOfText(text: string, start: string): string | undefined {
  if (start === '') return 'an empty file';
  if (/^(\{\s*"|\[\s*["{])/.test(start)) return withSyntaxError('JSON', firstError(parseJsonPayload(text, '')));
  return startsLikeYaml(text) ? withSyntaxError('YAML', yamlError(parseDocument(text, ''))) : undefined;
}

export function sampleOf(text: string): Sample {
  const start = skipProlog(text);
  if (start.startsWith('<')) return { text, start, ...ofMarkup(start), data: () => undefined };
  const json = /^[[{]/.test(start) ? attempt((): unknown => JSON.parse(start)) : undefined;
  if (json !== undefined) return { text, start, syntax: 'json', label: 'a JSON document', data: () => json };
  return {
    text,
    start,
    syntax: 'text',
    data: once(() => attempt(() => yamlIn(text))),
    get label() {
      return attempt(() => labelOfText(text, start)) ?? 'plain text';
    },
  };
}
