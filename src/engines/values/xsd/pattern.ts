import { xsdRegExp } from '../patterns/translate.js';

const CLASS = String.raw`\[(?:\\[^]|[^\\\]])*\]+`;
const PIECE = new RegExp(String.raw`\\[pP]\{[^}]*\}|\\[^]|${CLASS}|\{\d+(?:,\d*)?\}|[^]`, 'gu');
/** What Java, .NET and libxml2 take in a pattern, though the standard does not. */
const LIBERTY = new RegExp(String.raw`\\[pP]\{[^}]*\}|\\u[\dA-Fa-f]{4}|\\[^]|(?<=[^(|])\{\d+(?:,\d*)?\}|[{}]`, 'g');
const REPEATS: Readonly<Record<string, readonly [number, number]>> = {
  '?': [0, 1],
  '*': [0, Infinity],
  '+': [1, Infinity],
};

function standardized(pattern: string): string {
  return pattern.replace(LIBERTY, (piece) => {
    if (piece.length === 1) return `\\${piece}`;
    if (/^\\u..../.test(piece))
      return String.fromCharCode(parseInt(piece.slice(2), 16)).replace(/[\\|.?*+(){}[\]^-]/, '\\$&');
    return /^\\[ !"#$%&',/:;<=>@_`~]$/.test(piece) ? piece.charAt(1) : piece;
  });
}

/** From the places where a part of a pattern may start, to those where it may then end. */
type Matcher = (characters: readonly string[], starts: readonly number[]) => readonly number[];

function repeatIn(piece: string | undefined): readonly [number, number] | undefined {
  const [, least, comma, most] = /^\{(\d+)(,?)(\d*)\}$/.exec(piece ?? '') ?? [];
  if (least === undefined) return REPEATS[piece ?? ''];
  return [Number(least), comma === '' ? Number(least) : most === '' ? Infinity : Number(most)];
}

function repeated(part: Matcher, [least, most]: readonly [number, number]): Matcher {
  return (characters, starts) => {
    let front = starts;
    let count = 0;
    for (; count < least && front.length > 0; count++) front = part(characters, front);
    const reached = new Set(front);
    for (; count < most && front.length > 0; count++) {
      front = part(characters, front).filter((end) => reached.size < reached.add(end).size);
    }
    return [...reached];
  };
}

/** Takes pieces off the end of `rest`, up to a closing parenthesis. */
function branchesOf(rest: string[]): Matcher {
  const branches: Matcher[][] = [[]];
  for (let piece = rest.pop(); piece !== undefined && piece !== ')'; piece = rest.pop()) {
    const repeat = repeatIn(piece);
    const branch = branches.at(-1)!;
    if (piece === '|') branches.push([]);
    else if (piece === '(') branch.push(branchesOf(rest));
    else if (repeat) branch.push(repeated(branch.pop()!, repeat));
    else {
      const one = xsdRegExp(piece);
      branch.push((characters, starts) => starts.filter((at) => one.test(characters[at] ?? '')).map((at) => at + 1));
    }
  }
  return (characters, starts) => [
    ...new Set(branches.flatMap((parts) => parts.reduce((places, part) => part(characters, places), starts))),
  ];
}

/** Whether a group that can match in several ways is repeated, where backtracking can take exponential time. */
function isRisky(pieces: readonly string[]): boolean {
  const varies = [false];
  return pieces.some((piece, index) => {
    const [least, most] = repeatIn(piece) ?? [1, 1];
    if (piece === '(') varies.push(false);
    else if (piece === '|' || least !== most) varies[varies.length - 1] = true;
    else if (piece === ')' && varies.pop()!) {
      varies[varies.length - 1] = true;
      return (repeatIn(pieces[index + 1])?.[1] ?? 1) > 3;
    }
    return false;
  });
}

/** Tests whole values against a `pattern` facet. Throws ValueError when that is malformed. */
export function compilePattern(written: string): (text: string) => boolean {
  const pattern = standardized(written);
  const regExp = xsdRegExp(pattern);
  const pieces = pattern.match(PIECE) ?? [];
  if (!isRisky(pieces)) return (text) => regExp.test(text);
  const matcher = branchesOf(pieces.toReversed());
  return (text) => {
    const characters = [...text];
    return matcher(characters, [0]).includes(characters.length);
  };
}
