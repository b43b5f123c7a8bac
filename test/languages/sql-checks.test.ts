import { expect, test } from 'vitest';
import { wordIssue } from '../../src/engines/issues/wording.js';
import { compile, isError, LITE, MS, MY, ORA, PG, twice, verdicts } from './sql-support.js';

function check(dialect, column, right, wrong) {
  const script = `${dialect} CREATE TABLE t (a ${column});`;
  const verdictsOn = (values) =>
    verdicts(
      script,
      values.map((a) => ({ a })),
    );
  expect(verdictsOn(right)).toEqual(right.map(() => 'valid'));
  expect(verdictsOn(wrong).map(isError)).toEqual(wrong.map(() => true));
}

test.each([
  ['', 'tinyint', [-128, 255], [-129, 256]],
  [MY, 'tinyint', [-128, 127], [128, true]],
  [MY, 'tinyint(1)', [true, 'false', 5, '5'], [128]],
  [MS, 'tinyint', [0, 255], [-1, 256]],
  [MY, 'mediumint unsigned', [0, 16777215], [-1, 16777216]],
  [PG, 'int', [-2147483648, 2147483647], [-2147483649, 2147483648]],
  [PG, 'smallserial', [32767], [32768]],
  [MY, 'serial', [18446744073709551615n, null], [-1]],
  [ORA, 'int', [10n ** 30n], [1.5]],
  [LITE, 'smallint', [-(2n ** 63n)], [2n ** 63n]],
  [MY, 'year', [2155], [2156]],
  [PG, 'numeric(2)', ['99.4', '-99.4', 'NaN'], ['99.5', '-99.5', 'Infinity']],
  [PG, 'numeric(1000,1000)', [0.5], [1]],
  [ORA, 'number(*,0)', [1e30], []],
  [PG, 'numeric(2,-1)', [994], [995]],
  [PG, 'numeric(20,2)', ['999999999999999999.994'], ['999999999999999999.995']],
  [PG, 'numeric(4,2) CHECK (a > 0)', [0.005], [0.004]],
  [LITE, 'numeric(4,2) CHECK (a > 0)', [0.004], [100]],
  [MY, 'decimal(4,2) unsigned', [0], [-0.01]],
  [MY, 'double unsigned', [0, '1e300'], [-1]],
  [PG, 'money', ['$1,200.50', 3], ['much']],
  [MS, 'bit', [1, 'off'], [2]],
  [MY, 'bit(8)', [255], []],
  [PG, 'char', ['x', 'x '], ['xy']],
  [LITE, 'char', ['xy'], []],
  [PG, 'varchar(2) CHECK (length(a) = 2)', ['ab  ', 'a  '], ['abc ', 'a']],
  [LITE, 'text(1)', ['x'], ['xy']],
  [MY, 'text(1)', ['xy'], []],
  [MS, 'varchar(max)', ['xy'], []],
  [MY, "enum('x')", ['X'], ['y']],
  [MY, "set('x','y')", [['x', 'y']], [['z'], [1]]],
  [PG, 'inet', ['10.0.0.0/8', '::1'], ['10.0.0']],
  [PG, 'uuid', ['{123E4567E89B12D3A456426614174000}'], ['123e4567e89b12d3a45642661417400']],
  [PG, 'time', ['9:30', '23:59:60', '24:00:00'], ['24:00:01', '12:60']],
  [PG, "date CHECK (a = '2024-01-31')", ['2024-01-31 09:30', '2024/1/31'], ['2024-02-01']],
  [ORA, "date CHECK (a = DATE '2024-01-31')", ['2024-01-31'], ['2024-01-31 09:30']],
  [PG, 'timestamp', ['2024-01-31-09.30.00.5'], ['2024-01-31T25:00']],
  [MS, 'timestamp', ['0x01'], []],
  [PG, 'varchar(1)[3][]', [[['x'], [null]], '{"\\"", NULL}', '["x"]', '{}'], [['xy'], '{xy}', 1]],
])('%s the type %s', check);

test.each([
  [PG, 'bigint CHECK (a + 1 = 9007199254740993)', [9007199254740992n], [9007199254740993n]],
  [PG, 'bigint CHECK (a * 3 - 1 = 27021597764222972)', [9007199254740991], [9007199254740990]],
  [PG, 'numeric CHECK (a % 0.1 = 0)', [0.3], [0.35]],
  [PG, 'int CHECK (7 % a = 1)', [2, 0], [7]],
  [PG, 'float8 CHECK (a + 0.2 > 0.3)', [0.1], [0.09]],
  [PG, 'int CHECK (-a = +2 + 3 * 2)', [-8], [-10, 8]],
  [PG, 'numeric CHECK (abs(a) < 1)', [-0.5, '-0.99999999999999999999'], [-1, 1]],
  [PG, "numeric(4,2) CHECK (a > '0.001'::numeric AND a < '2')", [0.01], [0, 2]],
  [PG, 'int CHECK (a != 1 AND t.a <= 2 AND a >= 0)', [0, 2], [-1, 1, 3]],
  [LITE, 'int CHECK (a == 1)', [1], [2]],
  [PG, 'int CHECK (a NOT BETWEEN 1 AND 2)', [0, 3], [1, 2]],
  [PG, 'int CHECK (a <> ALL (ARRAY[1, 2]))', [3], [1, 2]],
  [PG, 'int CHECK (a IN (1, NULL))', [1, 2], []],
  [PG, 'int CHECK (NULL AND a = 1)', [1], [2]],
  [PG, 'int CHECK (a IS DISTINCT FROM 1)', [null, 2], [1]],
  [PG, 'int CHECK (a IS NOT DISTINCT FROM NULL)', [null], [1]],
  [PG, 'int CHECK (a > 0 IS TRUE)', [1], [0, null]],
  [PG, 'boolean CHECK (a IS NOT FALSE)', [true, null], [false]],
  [PG, "boolean CHECK (a = 't' AND a = TRUE)", [true], [false]],
  [PG, 'int CHECK ((a IS NULL)::int + CAST(a > 0 AS integer) = 1)', [1], [0]],
  [PG, 'int CHECK (num_nonnulls(a, 1) = 2 AND num_nulls(a, NULL) = 1)', [1], [null]],
  [PG, 'int CHECK (coalesce(nullif(a, 1), 0) = 0)', [0, 1, null], [2]],
  [PG, 'int CHECK (CASE a WHEN 1 THEN TRUE WHEN 2 THEN FALSE END)', [1, 3], [2]],
  [PG, 'int CHECK (CASE WHEN a > 0 THEN a = 1 ELSE FALSE END)', [1], [2, 0, null]],
  [PG, "text CHECK (a LIKE 'a_c')", ['abc', 'a😀c', 'a\nc'], ['ac', 'abbc', 'Abc', 'xabc', 'abcx']],
  [PG, "text CHECK (a LIKE '%.\\%\\_')", ['.%_', 'ab.%_'], ['x%_', '.x_', '.%x']],
  [PG, "text CHECK (a LIKE '!_\\' ESCAPE '!')", ['_\\'], ['x\\']],
  [LITE, "text CHECK (a LIKE 'a\\_')", ['A\\x'], ['a_']],
  [MS, "varchar(9) CHECK (a LIKE '[a-c][^0]')", ['B1'], ['d1', 'a0']],
  [PG, "text CHECK (a LIKE '[a]')", ['[a]'], ['a']],
  [PG, "text CHECK (a ILIKE 'a%' AND a !~~ '%z' AND a NOT LIKE '%y')", ['Ab', 'aZ'], ['b', 'az', 'ay']],
  [PG, "text CHECK (a ~ 'b' AND a !~* 'z')", ['abc'], ['B', 'bZ']],
  [MY, "text CHECK (a REGEXP '^b' AND regexp_like(a, 'c$'))", ['BC'], ['ac', 'ba']],
  [PG, "text CHECK (upper(a) || lower(a) = 'Xx')", ['x', 'X'], ['y']],
  [PG, "text CHECK (TRIM(BOTH FROM a) = 'x' AND ltrim(a) <> rtrim(a))", [' x', 'x '], [' y', 'x']],
  [PG, 'text CHECK (length(a) = 1 AND octet_length(a) = 2)', ['é'], ['e', 'ee']],
  [MY, 'text CHECK (length(a) = 2)', ['é'], ['e']],
  [MS, 'text CHECK (len(a) = 1)', ['x '], [' x']],
  [LITE, 'text CHECK (json_valid(a))', ['{}'], ['{']],
  [PG, "uuid CHECK (a <> '00000000-0000-0000-0000-000000000000')", ['1'.repeat(32)], ['0'.repeat(32)]],
])('%s the check %s', check);

test.each([
  ["text CHECK (a > 'x')", 'the order of text'],
  ['text CHECK (a = 1)', 'a comparison of different types'],
  ['text CHECK (a)', 'a value in place of a condition'],
  ['text CHECK (NOT a)', 'a value in place of a condition'],
  ['int CHECK (a / 2 = 1)', 'this use of `/`'],
  ['int CHECK (a > b)', '`b`'],
  ['int CHECK (a > 0 0)', '`0`'],
  ['int CHECK (a >)', 'an incomplete expression'],
  ['int CHECK (a IN 1)', 'syntax of its own'],
  ['int CHECK (a IS 1)', '`1`'],
  ["int CHECK (a = 'x')", 'a constant in another form'],
  ['int CHECK (a = ANY (f()))', 'an array that is not a constant'],
  ["int CHECK (a::text = '1')", 'a cast to another type'],
  ['numeric CHECK (a::int = 1)', 'a cast to another type'],
  ["text CHECK (a::char(1) = '1')", 'this cast'],
  ['text CHECK (coalesce(a, 1) = 1)', 'a mix of types'],
  ['text CHECK (a LIKE a)', 'a pattern that is not a constant'],
  ["text CHECK (a ~ '[[:alpha:]]')", 'this pattern'],
  [`int CHECK (${'('.repeat(5000)}a${')'.repeat(5000)} = 1)`, 'more nested operations than the limit of 100'],
  [`int CHECK (a${' + 1'.repeat(5000)} = 1)`, 'more nested operations than the limit of 100'],
  [`int CHECK (${'CASE '.repeat(5000)})`, 'more nested operations than the limit of 100'],
])('%s is not checked', (column, what) => {
  const issues = compile(`CREATE TABLE t (a ${column});`)
    .select('')
    .validate([{ a: '1' }, { a: '1' }]);
  expect(issues).toMatchObject([{ kind: 'not-checked', code: 'unsupported', path: [0] }]);
  expect(wordIssue(issues[0])).toBe(`The check on line 1 of the script has ${what}, which is not supported.`);
});

test('an index that cannot be evaluated is not checked where it might matter', () => {
  const script = (index) => `CREATE TABLE t (a int); CREATE UNIQUE INDEX i ON t ${index};`;
  expect(verdicts(script('(a) WHERE odd(a)'), [{ a: 1 }, twice({ a: 1 })])).toEqual(['valid', 'not-checked']);
  const collated = `${LITE} CREATE TABLE t (a text COLLATE mine UNIQUE, b text COLLATE mine CHECK (b = 'x'));`;
  expect(compile(collated).select('').validate({})).toHaveLength(2);
  expect(verdicts(script('(odd(a))'), [{ a: 1 }])).toEqual(['not-checked']);
});

test('a failed check is named', () => {
  const issues = compile('CREATE TABLE t (a int CONSTRAINT c CHECK (a > 0));').select('').validate({ a: 0 });
  expect(issues).toMatchObject([
    { code: 'assertion', subject: 'c', message: 'The check `c` on line 1 of the script fails.' },
  ]);
});

test('CSV may have semicolons, and a quoted empty cell is text', () => {
  const script = "CREATE TABLE t (a text CHECK (a <> ''), b int NOT NULL);";
  const payloads = ['a;b\nx,y;1', 'a|b\nx|', 'a,b\n,1', 'a,b\n"",1', 'a\tb\nx\t1'];
  expect(verdicts(script, payloads)).toEqual(['valid', 'missing', 'valid', 'assertion', 'warning']);
  expect(verdicts(`${ORA} CREATE TABLE t (a text NOT NULL);`, ['a\n""\nx', { a: '' }])).toEqual(['missing', 'missing']);
});
