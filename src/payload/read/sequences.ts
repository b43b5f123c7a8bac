// Several JSON or YAML values in one text.
import { rangeAt } from '../../findings/finding.js';
import { LoadError } from '../../load/resource.js';
import { readData, type DataSyntax } from './data.js';
import { malformed, unread, type ParsedBody } from './parsed-body.js';

/** RFC 7464 section 2.2. */
const RECORD_SEPARATOR = '\x1e';
/** YAML 1.2 section 9.1.2: at the start of a line, these are markers even inside a block of text. */
const DOCUMENT_MARKER = /^(?:---|\.\.\.)(?=\s|$)/gm;
const YAML_CONTENT = /^(?!%)[ \t]*[^\s#]/m;

interface Piece {
  readonly text: string;
  readonly firstLine: number;
}

function lineBreaksIn(text: string): number {
  return text.split('\n').length - 1;
}

/** One piece that is past a limit must not hide the others. */
function readPiece({ text, firstLine }: Piece, syntax: DataSyntax, label?: string): ParsedBody {
  try {
    return readData(text, syntax, { firstLine, label });
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    return unread(error, firstLine + 1);
  }
}

/** The items of JSON Lines, or of a JSON text sequence. */
export function* jsonRecords(text: string, label?: string): Iterable<ParsedBody> {
  const separator = text.includes(RECORD_SEPARATOR) ? RECORD_SEPARATOR : '\n';
  let firstLine = 0;
  let isEmpty = true;
  for (const record of text.split(separator)) {
    if (record.trim() !== '') {
      isEmpty = false;
      yield readPiece({ text: record, firstLine }, 'JSON', label);
    }
    firstLine += separator === '\n' ? 1 : lineBreaksIn(record);
  }
  if (isEmpty) yield malformed('The payload is empty.');
}

/** The same items as one list. */
export function readJsonList(text: string, label?: string): ParsedBody {
  const items = text.trim() === '' ? [] : [...jsonRecords(text, label)];
  const faulty = items.find(({ issue }) => issue);
  if (faulty) return faulty;
  return {
    body: { kind: 'data', value: items.map(({ body }) => body?.value) },
    locate: ([index, ...path]) => items[Number(index)]?.locate?.(path) ?? rangeAt(),
  };
}

/** The documents of a YAML stream that hold something, each with its start marker. */
function yamlDocuments(text: string): Piece[] {
  const starts = [0, ...[...text.matchAll(DOCUMENT_MARKER)].map(({ index }) => index)];
  const documents: Piece[] = [];
  let firstLine = 0;
  for (const [index, start] of starts.entries()) {
    const piece = text.slice(start, starts[index + 1]);
    const content = piece.replace(DOCUMENT_MARKER, '');
    if (YAML_CONTENT.test(content)) documents.push({ text: piece.startsWith('...') ? content : piece, firstLine });
    firstLine += lineBreaksIn(piece);
  }
  return documents;
}

/** One value, or a record for each document of a stream. */
export function readYaml(text: string): ParsedBody {
  const documents = yamlDocuments(text);
  const [only] = documents;
  if (!only) return malformed('The payload is empty.');
  if (documents.length === 1) return readPiece(only, 'YAML');
  return { records: documents.map((document) => readPiece(document, 'YAML')) };
}
