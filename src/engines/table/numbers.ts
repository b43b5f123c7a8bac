import { escapeRegExp } from './text.js';
import { compare, isNumber, numberValue, type Datatype, type Decimal, type Value } from './values.js';

export interface NumberStyle {
  readonly kind: 'integer' | 'decimal' | 'float';
  readonly decimalChar?: string;
  readonly groupChar?: string;
}

const FORMS = {
  integer: /^[-+]?\d+$/,
  decimal: /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)$/,
  float: /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
};

function specialValue(text: string): number | undefined {
  if (/^nan$/i.test(text)) return NaN;
  if (!/^[-+]?inf(inity)?$/i.test(text)) return undefined;
  return text.startsWith('-') ? -Infinity : Infinity;
}

/** Rewrites a number with JavaScript's marks. A mark out of place stays, or becomes one that no number has. */
function plainMarks({ decimalChar = '.', groupChar }: NumberStyle): (text: string) => string {
  // Spreadsheets write a no-break space where people type a space.
  const group = groupChar === ' ' ? '[ \\xa0\\u202f]' : escapeRegExp(groupChar ?? '');
  const groups = group === '' ? undefined : new RegExp(`(?<=\\d)${group}(?=\\d)`, 'g');
  return (text) => {
    const ungrouped = groups ? text.replace(groups, '') : text;
    return decimalChar === '.' ? ungrouped : ungrouped.replace('.', '?').replace(decimalChar, '.');
  };
}

export function numberType(style: NumberStyle): Datatype {
  const { kind, decimalChar = '.' } = style;
  const [form, plain] = [FORMS[kind], plainMarks(style)];
  const noun = kind === 'integer' ? 'an integer' : 'a number';
  return {
    expected: kind === 'integer' || decimalChar === '.' ? noun : `${noun} with \`${decimalChar}\` as its decimal mark`,
    read(text) {
      const number = plain(text.trim());
      if (form.test(number)) return numberValue(number);
      return kind === 'float' ? specialValue(number) : undefined;
    },
    accept(data) {
      if (typeof data !== 'bigint' && typeof data !== 'number') return undefined;
      const fits = kind !== 'integer' || typeof data === 'bigint' || Number.isInteger(data);
      return fits ? numberValue(String(data)) : undefined;
    },
  };
}

export type Range = readonly [lowest: bigint | undefined, highest: bigint | undefined];

export function rangeOfBits(bits: number, unsigned = false): Range {
  const size = 2n ** BigInt(bits);
  return unsigned ? [0n, size - 1n] : [-size / 2n, size / 2n - 1n];
}

/** Narrows a type of integers. */
export function within(type: Datatype, [lowest, highest]: Range): Datatype {
  const bound = (end: bigint | undefined): number | Decimal | undefined =>
    end === undefined ? undefined : numberValue(String(end));
  const [low = -Infinity, high = Infinity] = [bound(lowest), bound(highest)];
  const narrow = (value: Value | undefined): Value | undefined =>
    isNumber(value) && (compare(value, low) < 0 || compare(value, high) > 0) ? undefined : value;
  const ends = [lowest === undefined ? '' : ` from ${lowest}`, highest === undefined ? '' : ` up to ${highest}`];
  return {
    expected: type.expected + ends.join(''),
    read: (text) => narrow(type.read(text)),
    accept: (data) => narrow(type.accept?.(data)),
  };
}
