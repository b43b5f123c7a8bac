import assert from 'node:assert/strict';
import parsers from '@stoplight/spectral-parsers';

export const { Json, Yaml } = parsers;

export function* pathsOf(value, path = []) {
  yield path;
  if (typeof value !== 'object' || value === null) return;
  for (const key of Object.keys(value)) yield* pathsOf(value[key], [...path, Array.isArray(value) ? Number(key) : key]);
}

function withoutProxies(value) {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(withoutProxies);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withoutProxies(member)]));
}

/** Spectral's parser repeats a diagnostic for each alias that leads to it, and its engine drops the repeats. */
function distinct(diagnostics) {
  return [...new Map(diagnostics.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).values()];
}

function withoutNegatives({ range, ...diagnostic }) {
  const clamp = ({ line, character }) => ({ line, character: Math.max(0, character) });
  return { ...diagnostic, range: { start: clamp(range.start), end: clamp(range.end) } };
}

/** Spectral gives some empty values the character -1, and some collections an end outside the text. */
function isReal({ start, end }, lineCount) {
  const inOrder = start.line < end.line || (start.line === end.line && start.character <= end.character);
  return start.character >= 0 && end.line < lineCount && inOrder;
}

/** Asserts that a document has the data, diagnostics and ranges of Spectral's parse. Returns how many ranges it compared. */
export function assertLikeSpectral(document, parser: typeof Json | typeof Yaml = Yaml) {
  const parsed = parser.parse(document.text);
  assert.deepEqual(document.data, withoutProxies(parsed.data));
  assert.deepEqual(
    distinct(document.diagnostics.map(withoutNegatives)),
    distinct(parsed.diagnostics.map(withoutNegatives)),
  );
  // After a syntax error, nodes without a position can stand anywhere in Spectral's tree.
  if (parsed.diagnostics.some(({ path, severity }) => path === undefined && severity === 0)) return 0;
  const lineCount = document.text.split(parser === Json ? /\r\n?|\n/ : '\n').length;
  let compared = 0;
  for (const path of pathsOf(document.data)) {
    // Spectral finds nothing behind an alias, so it is asked for the place where the member is written.
    const member = path.length === 0 ? path : [...document.writtenPath(path.slice(0, -1)), path.at(-1)];
    const expected = parser.getLocationForJsonPath(parsed, member)?.range;
    if (expected === undefined || !isReal(expected, lineCount)) continue;
    assert.deepEqual({ path, ...document.rangeOf(path) }, { path, ...expected });
    compared++;
  }
  return compared;
}
