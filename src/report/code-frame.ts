import type { Range } from '../public/types.js';
import { UNPRINTABLE } from '../util/plain-text.js';
import { maskSecrets } from '../util/secrets.js';

const WIDTH = 140;
const LEAD = 40;
const LONGEST_URL = 4096;

/** Replaces character for character, so that columns stay true. */
function presentable(text: string): string {
  return maskSecrets(text)
    .replaceAll('\t', ' ')
    .replace(UNPRINTABLE, '\ufffd')
    .replace(/#(?=#(vso|teamcity)?\[)/g, '\uff03');
}

/** The line where a range starts, cut to a window if it is long, and the marks to put under it. */
export function codeFrame(line: string, { start, end }: Range): { code: string; marks: string } {
  // An object's range starts after its key, often at the end of the line, and a bare line number has no columns.
  const wholeLine =
    !/\S/.test(line.slice(start.character, start.character + WIDTH)) || (start.character === 0 && end.character === 0);
  const from = wholeLine ? Math.max(0, line.search(/\S/)) : start.character;
  const offset = line.length > WIDTH ? Math.max(0, from - LEAD) : 0;
  // Masking needs the whole of a URL that the window cuts.
  const margin = Math.min(offset, LONGEST_URL);
  const code = presentable(line.slice(offset - margin, offset + WIDTH + LONGEST_URL))
    .slice(margin, margin + WIDTH)
    .trimEnd();
  const spans = !wholeLine && end.line === start.line && end.character > start.character;
  const to = Math.min(code.length, spans ? end.character - offset : Infinity);
  const first = from - offset + Math.max(0, code.slice(from - offset).search(/\S/));
  const before = offset > 0 ? '…' : '';
  return {
    code: before + code + (line.length > offset + WIDTH ? '…' : ''),
    marks: ' '.repeat(before.length + first) + '^'.repeat(Math.max(1, to - first)),
  };
}
