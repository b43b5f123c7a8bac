export type Scalar = string | number | boolean | null;

const WORDS = new Map<string, Scalar>([
  ['', null],
  ['~', null],
  ...spellings(['null', 'Null', 'NULL'], null),
  ...spellings(['true', 'True', 'TRUE'], true),
  ...spellings(['false', 'False', 'FALSE'], false),
  ...spellings(['.nan', '.NaN', '.NAN'], NaN),
  ...spellings(['.inf', '.Inf', '.INF', '+.inf', '+.Inf', '+.INF'], Infinity),
  ...spellings(['-.inf', '-.Inf', '-.INF'], -Infinity),
]);
const LONGEST_WORD = 5;
const NUMBER = /^(?:[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|0o[0-7]+|0x[\da-fA-F]+)$/;
const BIG_INTEGER = /^(?:\+?\d+|0x[\da-fA-F]+)$/;
const NINE = 0x39;

function spellings(words: string[], value: Scalar): [string, Scalar][] {
  return words.map((word) => [word, value]);
}

/** The value of an unquoted scalar in YAML 1.2's core schema, which Spectral follows. */
export function plainValue(text: string): Scalar {
  if (text.length <= LONGEST_WORD) {
    const word = WORDS.get(text);
    if (word !== undefined) return word;
  }
  return text.charCodeAt(0) <= NINE && NUMBER.test(text) ? Number(text) : text;
}

/** The value of an unquoted key. Spectral keeps every digit of a large integer there. */
export function plainKey(text: string): Scalar | bigint {
  const value = plainValue(text);
  return typeof value === 'number' && value > Number.MAX_SAFE_INTEGER && BIG_INTEGER.test(text) ? BigInt(text) : value;
}
