// Data whose syntax no media type names.
import { attempt } from '../../util/errors.js';
import { readData } from './data.js';
import { malformed, type BodyHints, type ParsedBody } from './parsed-body.js';
import { jsonRecords, readJsonList, readYaml } from './sequences.js';

const FIRST_CONTENT_LINE = /^[ \t]*[^\s#].*/m;
/** A document marker, a directive, a list item or a key. */
const YAML_START = /^\s*(---(\s|$)|%YAML|-(\s|$)|([^\s{["'=][^=]*?|("[^"]*"|'[^']*')[ \t]*):(\s|$))/;
/** A table's header, or a key and its value. */
const TOML_START = /^\s*(\[\[?[a-z_][\w.-]*\]\]?\s*(#|$)|[\w.-]+\s+=\s*\S)/i;

/** JSON Lines: each is a payload, unless the schema describes a list or a table. */
export function readLines(text: string, hints: BodyHints): ParsedBody {
  const isList = hints.isList === true || hints.shape?.() === 'list';
  if (isList) return readJsonList(text);
  return { records: jsonRecords([text]), isLines: true, mayBeList: hints.shape?.() === 'any' };
}

function isWholeJsonValue(line: string): boolean {
  return /^\s*[[{]/.test(line) && attempt((): unknown => JSON.parse(line)) !== undefined;
}

/** JSON, unless the name or the content says otherwise. Nearly any text is a YAML scalar, so that alone says nothing. */
export function readUnlabelledData(text: string, hints: BodyHints): ParsedBody {
  const { name = '' } = hints;
  if (/\.ya?ml$/i.test(name)) return readYaml(text);
  const json = readData(text, 'JSON');
  if (json.body || /\.json[c5]?$/i.test(name)) return json;
  const firstLine = FIRST_CONTENT_LINE.exec(text)?.[0] ?? '';
  if (isWholeJsonValue(firstLine) && text.trim() !== firstLine.trim()) return readLines(text, hints);
  if (/\.toml$/i.test(name) || TOML_START.test(firstLine)) {
    return malformed('The payload is TOML, which is not read. Convert it to JSON or YAML.');
  }
  const isJsonComment = /^\s*\/[/*]/.test(firstLine);
  return YAML_START.test(firstLine) && !isJsonComment ? readYaml(text) : json;
}
