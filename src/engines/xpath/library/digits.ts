// Patterns of digits such as "#,##0", which the pictures for numbers, integers and dates have in common.

export const isDigit = (character: string): boolean => /^\p{Nd}$/u.test(character);

/** The code point of the zero in a digit's family. Families are ten in a row, and some follow each other. */
export function zeroOf(digit: string): number {
  const code = digit.codePointAt(0)!;
  let first = code;
  while (isDigit(String.fromCodePoint(first - 1))) first--;
  return code - ((code - first) % 10);
}

export function inFamily(digits: string, zero: number): string[] {
  return [...digits].map((digit) => String.fromCodePoint(zero + Number(digit)));
}

/** Separators by how many digits stand to their right. */
export type Separators = ReadonlyMap<number, string>;

export function separatorsIn(pattern: readonly string[], isDigitSign: (sign: string) => boolean): Separators {
  const separators = new Map<number, string>();
  let digits = 0;
  for (const sign of pattern.toReversed()) {
    if (isDigitSign(sign)) digits++;
    else separators.set(digits, sign);
  }
  return separators;
}

/** Separators at even steps through a pattern of `width` digits go on to the left of it. Width 0 turns that off. */
export function grouped(digits: readonly string[], separators: Separators, width: number): string[] {
  const places = [...separators.keys()];
  const [size = 0] = places;
  const isRegular =
    size > 0 &&
    width > 0 &&
    places.length >= Math.ceil(width / size) - 1 &&
    places.every((place, index) => place === size * (index + 1) && separators.get(place) === separators.get(size));
  return digits.flatMap((digit, index) => {
    const right = digits.length - index;
    const separator = separators.get(isRegular && right % size === 0 ? size : right);
    return index > 0 && separator !== undefined ? [separator, digit] : [digit];
  });
}
