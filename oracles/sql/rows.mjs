// Rows to try, made from what the database says of a table's columns: { name, type, length }.

const SAMPLES = [
  [/bool/i, [true, false]],
  [/\[\]|array/i, ['{a}', '{b}']],
  [/int|year/i, [2001, 2002]],
  [/numeric|decimal|real|double/i, [1.5, 2.5]],
  [/date|time/i, ['2024-01-31', '2024-02-29']],
  [/uuid/i, ['123e4567-e89b-12d3-a456-426614174000', '223e4567-e89b-12d3-a456-426614174000']],
  [/json/i, ['{}', '[]']],
  [/rating/i, ['G', 'R']],
  [/features/i, ['Trailers', 'Commentaries']],
  [/(?:)/, ['a', 'b']],
];

function goodRow(columns, which) {
  const sampleFor = ({ name, type }) => SAMPLES.find(([pattern]) => pattern.test(`${type} ${named(name)}`))[1][which];
  return Object.fromEntries(columns.map((column) => [column.name, sampleFor(column)]));
}

/** Sakila limits these two text columns to a list of values. */
function named(name) {
  return /^(rating|special_features)$/.test(name) ? name : '';
}

function oddValues({ type, length }) {
  if (length) return ['x'.repeat(length), 'x'.repeat(length + 1)];
  if (/\[\]|array|bool|date|time|uuid/i.test(type)) return ['nonsense'];
  if (/int|year/i.test(type)) return [0, 32768, 2147483648, 'nonsense'];
  if (/numeric|decimal/i.test(type)) return [99.994, 99.995, 1000, 1e8];
  return ['nonsense'];
}

/** Lists of rows: good ones, each with one value wrong or missing, and pairs that share values. */
export function payloadsFor(columns) {
  const first = goodRow(columns, 0);
  const second = goodRow(columns, 1);
  const payloads = [[first], [first, second], [first, first]];
  for (const column of columns) {
    const { [column.name]: value, ...without } = first;
    payloads.push([without], [first, { ...second, [column.name]: value }]);
    for (const odd of [null, ...oddValues(column)]) payloads.push([{ ...first, [column.name]: odd }]);
  }
  return payloads;
}

/** One or two rows of a few values, which are likely to meet a table's rules. */
export function randomPayload(columns, random) {
  const randomRow = () => {
    const cells = columns.map(({ name, type }) => {
      const values = /int|numeric/i.test(type) ? [1, 1, 2, 5, 0, -1] : ['a', 'a', 'b', 'A', 'abc', 'a '];
      return [name, random.pick([...values, ...values, null, undefined])];
    });
    return Object.fromEntries(cells.filter(([, value]) => value !== undefined));
  };
  return random.below(2) === 0 ? [randomRow()] : [randomRow(), randomRow()];
}

export function insertsOf(table, rows) {
  const literal = (value) => (value === null ? 'NULL' : `'${value}'`);
  const insert = (row) => {
    const names = Object.keys(row).map((name) => `"${name}"`);
    const values = names.length === 0 ? 'DEFAULT VALUES' : `(${names}) VALUES (${Object.values(row).map(literal)})`;
    return `INSERT INTO "${table}" ${values};`;
  };
  return rows.map(insert).join(' ');
}
