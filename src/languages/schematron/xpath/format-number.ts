import { calculate, plainDigits, round } from './decimal.js';
import { NotEvaluated, notSupported } from './errors.js';

const DEFAULT_SYMBOLS = {
  'decimal-separator': '.',
  'grouping-separator': ',',
  'pattern-separator': ';',
  'minus-sign': '-',
  'zero-digit': '0',
  'per-mille': '‰',
  percent: '%',
  digit: '#',
  infinity: 'Infinity',
  NaN: 'NaN',
};
type Symbols = typeof DEFAULT_SYMBOLS;

function symbolsOf(format: ReadonlyMap<string, string> | undefined): Symbols {
  const entries = Object.entries(DEFAULT_SYMBOLS).map(([name, symbol]) => [name, format?.get(name) ?? symbol]);
  return Object.fromEntries(entries) as Symbols;
}

/** `layout` is the whole part of a picture. Evenly spaced separators repeat as far as the digits go. */
function group(digits: string, layout: string, separator: string): string {
  const [head = '', ...groups] = layout.split(',');
  const sizes = groups.map(({ length }) => length).reverse();
  const regular = sizes.every((size) => size === sizes[0] && head.length <= size);
  const parts = [];
  let end = digits.length;
  for (let size = sizes[0]; size && end > size; size = sizes[regular ? 0 : parts.length]) {
    parts.push(digits.slice(end - size, end));
    end -= size;
  }
  return [digits.slice(0, end), ...parts.reverse()].join(separator);
}

function formatDigits(value: number, layout: string, symbols: Symbols): string {
  const [wholeLayout = '', fractionLayout = ''] = layout.split('.');
  if (fractionLayout.includes(',')) notSupported('grouping after the decimal separator');
  const mandatory = (part: string): number => part.replace(/[^0]/g, '').length;
  const [before = '', after = ''] = plainDigits(round(Math.abs(value), fractionLayout.length, 'half-even')).split('.');
  const fraction = after.padEnd(mandatory(fractionLayout), '0');
  const whole = before.replace(/^0/, '').padStart(mandatory(wholeLayout), '0') || (fraction ? '' : '0');
  const grouped = group(whole, wholeLayout, symbols['grouping-separator']);
  return fraction === '' ? grouped : grouped + symbols['decimal-separator'] + fraction;
}

/** `format` holds the attributes of an `xsl:decimal-format`. */
export function formatNumber(value: number, picture: string, format?: ReadonlyMap<string, string>): string {
  const symbols = symbolsOf(format);
  if (symbols['zero-digit'] !== '0') notSupported('a `zero-digit` other than 0');
  if (Number.isNaN(value)) return symbols.NaN;
  const [positive = '', negative] = picture.split(symbols['pattern-separator']);
  const isNegative = value < 0;
  const characters = [...(isNegative ? (negative ?? positive) : positive)];
  const roles = new Map([
    [symbols['decimal-separator'], '.'],
    [symbols['grouping-separator'], ','],
    [symbols.digit, '#'],
  ]);
  const layout = characters.map((character) => roles.get(character) ?? (/\d/.test(character) ? '0' : ' ')).join('');
  const [, before, active = ''] = /^( *)((?=.*[#0])[#,]*[0,]*(?:\.[0,]*[#,]*)?) *$/.exec(layout) ?? [];
  if (before === undefined) throw new NotEvaluated('a picture of `format-number()` is malformed or has an exponent');
  const scale = characters.includes(symbols.percent) ? 100 : characters.includes(symbols['per-mille']) ? 1000 : 1;
  return [
    isNegative && negative === undefined ? symbols['minus-sign'] : '',
    ...characters.slice(0, before.length),
    Number.isFinite(value) ? formatDigits(calculate('multiplyOp', value, scale), active, symbols) : symbols.infinity,
    ...characters.slice(before.length + active.length),
  ].join('');
}
