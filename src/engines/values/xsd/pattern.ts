import { xsdRegExp } from '../patterns/translate.js';
import { standardize, type Liberty } from './pattern-liberties.js';

const CLASS = String.raw`\[(?:\\[^]|[^\\\]])*\]+`;
const PIECE = new RegExp(String.raw`\\[pP]\{[^}]*\}|\\[^]|${CLASS}|\{\d+(?:,\d*)?\}|[^]`, 'gu');
const COUNT = /^\{(?<least>\d+)(?:,(?<most>\d*))?\}$/;
/** Backtracking over this many rounds is still quick. */
const FEW_ROUNDS = 3;

type Repeat = readonly [least: number, most: number];

const REPEATS = new Map<string, Repeat>([
  ['?', [0, 1]],
  ['*', [0, Infinity]],
  ['+', [1, Infinity]],
]);

/** From the places where a part of a pattern may start, to those where it may then end. */
type Matcher = (characters: readonly string[], starts: readonly number[]) => readonly number[];

function repeatIn(piece = ''): Repeat | undefined {
  const { least, most = least } = COUNT.exec(piece)?.groups ?? {};
  if (least === undefined) return REPEATS.get(piece);
  return [Number(least), most === '' ? Infinity : Number(most)];
}

function repeated(part: Matcher, [least, most]: Repeat): Matcher {
  return (characters, starts) => {
    let front = starts;
    let count = 0;
    for (; count < least && front.length > 0; count++) front = part(characters, front);
    const reached = new Set(front);
    for (; count < most && front.length > 0; count++) {
      front = part(characters, front).filter((end) => !reached.has(end));
      for (const end of front) reached.add(end);
    }
    return [...reached];
  };
}

function oneCharacter(piece: string): Matcher {
  const regExp = xsdRegExp(piece);
  return (characters, starts) => starts.filter((at) => regExp.test(characters[at] ?? '')).map((at) => at + 1);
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
    else branch.push(oneCharacter(piece));
  }
  return (characters, starts) => {
    const ends = branches.flatMap((parts) => parts.reduce((places, part) => part(characters, places), starts));
    return [...new Set(ends)];
  };
}

/**
 * Whether a group that can match in several ways is repeated, where backtracking can take
 * exponential time.
 */
function isRisky(pieces: readonly string[]): boolean {
  // For the pattern and each open group, whether it can match in several ways.
  const varies = [false];
  for (const [index, piece] of pieces.entries()) {
    const [least, most] = repeatIn(piece) ?? [1, 1];
    if (piece === '(') varies.push(false);
    const closesVaryingGroup = piece === ')' && varies.pop();
    if (closesVaryingGroup || piece === '|' || least !== most) varies[varies.length - 1] = true;
    if (!closesVaryingGroup) continue;
    const [, rounds] = repeatIn(pieces[index + 1]) ?? [1, 1];
    if (rounds > FEW_ROUNDS) return true;
  }
  return false;
}

/** Tests whole values against a `pattern` facet. Throws ValueError when that is malformed. */
export function compilePattern(written: string, onLiberty?: (liberty: Liberty) => void): (text: string) => boolean {
  const { pattern, liberty } = standardize(written);
  const regExp = xsdRegExp(pattern);
  if (liberty) onLiberty?.(liberty);
  const pieces = pattern.match(PIECE) ?? [];
  if (!isRisky(pieces)) return (text) => regExp.test(text);
  const matcher = branchesOf(pieces.toReversed());
  return (text) => {
    const characters = [...text];
    return matcher(characters, [0]).includes(characters.length);
  };
}
