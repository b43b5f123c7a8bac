import { Decimal } from '../values/decimal.js';
import { isInRange, type IntegerRange } from '../values/integers.js';
import { escapeRegExp } from './text.js';
import { numberValue, type Datatype, type Value } from './values.js';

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
  const form = FORMS[kind];
  const plain = plainMarks(style);
  const mark = decimalChar === '.' ? '' : ` with \`${decimalChar}\` as its decimal mark`;
  return {
    expected: kind === 'integer' ? 'an integer' : `a number${mark}`,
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

/** Narrows a type of integers. */
export function within(type: Datatype, range: IntegerRange): Datatype {
  const { min, max } = range;
  // Comparing two doubles is much quicker than comparing one with a bigint.
  const low = Number(min ?? -Infinity);
  const high = Number(max ?? Infinity);
  const narrow = (value: Value | undefined): Value | undefined => {
    if (value instanceof Decimal) return isInRange(value.toBigInt(), range) ? value : undefined;
    if (typeof value !== 'number' || (value > low && value < high)) return value;
    return isInRange(value, range) ? value : undefined;
  };
  const from = min === undefined ? '' : ` from ${min}`;
  const upTo = max === undefined ? '' : ` up to ${max}`;
  return {
    expected: type.expected + from + upTo,
    read: (text) => narrow(type.read(text)),
    accept: (data) => narrow(type.accept?.(data)),
  };
}
