// Several JSON or YAML values in one text.
import { rangeAt } from '../../findings/finding.js';
import { LoadError } from '../../load/resource.js';
import { demandRoom } from '../../load/room.js';
import { occurrences } from '../../util/plain-text.js';
import { readData, type DataSyntax } from './data.js';
import { malformed, unread, type ParsedBody } from './parsed-body.js';

/** RFC 7464 section 2.2. */
const RECORD_SEPARATOR = '\x1e';
/** YAML 1.2 section 9.1.2: at the start of a line, these are markers even inside a block of text. */
const DOCUMENT_MARKER = /^(?:---|\.\.\.)(?=\s|$)/gm;
/** What a list of parsed lines takes for each character, with what places each line's issues. */
const LIST_BYTES = 16;
const YAML_CONTENT = /^(?!%)[ \t]*[^\s#]/m;

interface Piece {
  readonly text: string;
  readonly firstLine: number;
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

/** Each record of a text that comes in pieces. The first piece that has anything shows what separates them. */
function* recordsIn(texts: Iterable<string>): Iterable<Piece> {
  let separator: string | undefined;
  let firstLine = 0;
  let open = '';
  for (const text of texts) {
    if (text === '') continue;
    separator ??= text.includes(RECORD_SEPARATOR) ? RECORD_SEPARATOR : '\n';
    const [first = '', ...later] = text.split(separator);
    open += first;
    demandRoom(2 * open.length);
    for (const next of later) {
      yield { text: open, firstLine };
      firstLine += separator === '\n' ? 1 : occurrences('\n', open);
      open = next;
    }
  }
  yield { text: open, firstLine };
}

/** The items of JSON Lines, or of a JSON text sequence. What stops the reading is the last of them. */
export function* jsonRecords(texts: Iterable<string>, label?: string): Iterable<ParsedBody> {
  let isEmpty = true;
  try {
    for (const record of recordsIn(texts)) {
      if (record.text.trim() === '') continue;
      isEmpty = false;
      yield readPiece(record, 'JSON', label);
    }
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    yield unread(error);
    return;
  }
  if (isEmpty) yield malformed('The payload is empty.');
}

/** The same items as one list. */
export function readJsonList(text: string, label?: string): ParsedBody {
  demandRoom(text.length * LIST_BYTES);
  const items = text.trim() === '' ? [] : [...jsonRecords([text], label)];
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
    firstLine += occurrences('\n', piece);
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
