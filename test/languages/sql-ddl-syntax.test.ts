import { describe, expect, test } from 'vitest';
import { compile, isError, LITE, MS, MY, ORA, PG, remarksOn, twice, verdicts } from './sql-support.js';

const list = (text) => text.split(/,\s+/);
const words = (text) => text.split(/\s+/);
const T = 'CREATE TABLE t (a int, b int);';
const U = 'CREATE TABLE t (a int CONSTRAINT k UNIQUE, b int CONSTRAINT c CHECK (b > 0));';
const ONES = twice({ a: 1 });
const ZERO = { b: 0 };
const problemsIn = (script) => remarksOn(script).filter((remark) => !remark.startsWith('target-version'));

function check(script, right, wrong) {
  expect(problemsIn(script)).toEqual([]);
  expect(verdicts(script, right)).toEqual(right.map(() => 'valid'));
  expect(verdicts(script, wrong).map(isError)).toEqual(wrong.map(() => true));
}

describe('an INTEGER PRIMARY KEY in a script without a sign of its dialect', () => {
  test.each([
    ['CREATE TABLE t (a INTEGER PRIMARY KEY, b TEXT);', [{ b: 'x' }, { a: null }, 'b\nx\ny'], [ONES]],
    ['CREATE TABLE main.t (a INTEGER, PRIMARY KEY (a)); ALTER TABLE t ADD b int;', [{}], []],
    ['CREATE TABLE shop.t (a INTEGER PRIMARY KEY);', [], [{}]],
    ['CREATE TABLE t (a INTEGER); ALTER TABLE t ADD PRIMARY KEY (a);', [], [{}]],
    ['CREATE TABLE t (a INT PRIMARY KEY);', [], [{}]],
    [`${PG} CREATE TABLE t (a INTEGER PRIMARY KEY);`, [], [{}]],
  ])('%s', check);
});

describe('what follows the columns', () => {
  test.each([
    ['WIBBLE', 'not-processed 1 `WIBBLE` is not supported.'],
    ['ENGINE=InnoDB WIBBLE=1', 'not-processed 1 `WIBBLE` is not supported.'],
    ['TABLESPACE a.b wibble', 'not-processed 1 `wibble` is not supported.'],
    ['; CREATE UNIQUE INDEX i ON t (a) WIBBLE', 'not-processed 1 `WIBBLE` is not supported.'],
    ['COLATE=utf8_bin', 'target-valid 1 `COLATE` is not allowed here. Did you mean `COLLATE`?'],
    ['WITHOUT ROWD', 'target-valid 1 `ROWD` is not allowed here. Did you mean `ROWID`?'],
    ['5', 'target-valid 1 Expected a comma or the end of the statement, but found `5`.'],
    ['(b int)', 'target-valid 1 Expected a comma or the end of the statement, but found `(`.'],
  ])('%s is reported', (rest, remark) => {
    const script = `CREATE TABLE t (a int) ${rest};`;
    expect([remarksOn(script), verdicts(script, [{ a: 1 }])]).toEqual([[remark], ['not-checked']]);
  });

  test.each([
    'USING heap WITHOUT OIDS ON COMMIT PRESERVE ROWS TABLESPACE fast',
    "ENGINE InnoDB, AUTO_INCREMENT 5 DEFAULT CHARSET=utf8 ROW_FORMAT=DYNAMIC DATA DIRECTORY = '/d' UNION=(x, y)",
    'PARTITION BY LINEAR HASH (a) PARTITIONS 4',
    'PARTITION BY RANGE COLUMNS (a) (PARTITION p VALUES LESS THAN (1))',
    'DEFAULT COLLATION "C" LOB (a) STORE AS SECUREFILE "L" (CHUNK 1) ENABLE ROW MOVEMENT',
    'IN DATABASE shop INDEX IN other DATA CAPTURE NONE COMPRESS YES',
    'STRICT, WITHOUT ROWID',
    `ON [PRIMARY]\nSET ANSI_PADDING OFF\n${MS}`,
  ])('%s is skipped', (rest) => check(`CREATE TABLE t (a int NOT NULL) ${rest};`, [{ a: 1 }], [{}]));
});

describe('words that hold no rule', () => {
  test.each(
    list(`UNIQUE USING INDEX x, ENCRYPT USING 'x', EXCEPTIONS INTO x, MASKED WITH (x = 1), ENCRYPTED WITH (x = 1),
    OPTIONS (x 'y'), STORAGE DEFAULT, KEY_BLOCK_SIZE = 8, ON PRIMARY, DISABLE QUERY OPTIMIZATION, SIGNED, NULL,
    CHAR SET x, BINARY, DEFAULT ~1, DEFAULT -1 * +2 || 3 <= 4 <> 5 != 6, DEFAULT x[1][y[2]],
    DEFAULT CASE WHEN 1 THEN CASE WHEN 2 THEN 3 END END, DEFAULT TIME WITH TIME ZONE '1:00',
    DEFAULT TIME WITHOUT TIME ZONE '1:00', DEFAULT INTERVAL '1' YEAR TO MONTH, DEFAULT INTERVAL '1' HOUR TO MINUTE,
    REFERENCES t MATCH PARTIAL ON DELETE NO ACTION, REFERENCES t MATCH SIMPLE ON UPDATE RESTRICT ON DELETE SET DEFAULT,
    UNIQUE NULLS DISTINCT, UNIQUE ON CONFLICT ROLLBACK, UNIQUE ON CONFLICT FAIL`),
  )('the column option %s', (option) =>
    check(`CREATE TABLE t (a int ${option} CHECK (a > 0));`, [{ a: 1 }], [{ a: 0 }]),
  );

  test.each([
    ...words(`STATISTICS STORAGE COMPRESSION GENERATED EXPRESSION INCREMENT START MINVALUE MAXVALUE NO CACHE CYCLE
      VISIBLE INVISIBLE INLINE OPTIONS`).map((word) => `ALTER a SET ${word} x`),
    ...list(`RESET (x), RESTART, OPTIONS (x), COMMENT 'x', DROP EXPRESSION, ADD MASKED, DROP MASKED, ADD ROWGUIDCOL,
      DROP PERSISTED, ADD SPARSE, DROP HIDDEN, ADD NOT FOR REPLICATION`).map((action) => `ALTER a ${action}`),
    ...list(`ADD PARTITION (x), DROP SUBPARTITION x, ADD SYSTEM VERSIONING, DROP PERIOD FOR x, DROP VERSIONING,
      DROP SUPPLEMENTAL LOG x, DROP UNUSED COLUMNS, ADD RESTRICT ON DROP, MODIFY LOB (a) (CACHE), DROP b RESTRICT,
      DROP b ONLINE, DROP CONSTRAINT x KEEP INDEX, DROP CONSTRAINT x DROP INDEX, DROP CONSTRAINT x WITH (y = 1),
      DROP IF EXISTS x, ALTER IF EXISTS x SET NOT NULL, ADD IF NOT EXISTS a text, ADD COLUMNS (x int), DROP KEY x,
      ADD SPATIAL s (b), ADD INDEX i USING BTREE (b), ADD INDEX IF NOT EXISTS i (b), ATTACH PARTITION other`),
  ])('the action %s', (action) => check(`${T} ALTER TABLE t ${action};`, [ONES], [{ a: 'x' }]));

  test.each([
    ...list(`OR REPLACE, OR ALTER, GLOBAL, LOCAL, PRIVATE, TEMP, TEMPORARY, FOREIGN, EXTERNAL, TRANSIENT, VOLATILE,
      CACHED, MEMORY, MULTISET`).map((word) => `CREATE ${word} TABLE t (a int, b int);`),
    ...list(`CLUSTERED, NONCLUSTERED, COLUMNSTORE, FULLTEXT, SPATIAL, BITMAP, PRIMARY XML, XML, ONLINE`).map(
      (word) => `${T} CREATE ${word} INDEX i ON t (a);`,
    ),
    ...list('EDITIONABLE, NONEDITIONABLE, RECURSIVE, FORCE, NO FORCE, SECURE, ALGORITHM = MERGE').map(
      (word) => `${T} CREATE ${word} VIEW v AS SELECT * FROM t; CREATE ${word} VIEW t;`,
    ),
    ...list('GRANT, REVOKE, DENY, SHOW').map((word) => `${T} ${word} CREATE TABLE t;`),
    `${T} ALTER IGNORE TABLE t ADD c int; GRANT SELECT, ALTER ON t TO me;`,
  ])('%s', (script) => check(script, [ONES], [{ a: 'x' }]));
});

test.each([
  [U, [{ a: 1, b: 1 }], [ONES, ZERO]],
  ...list(
    'ALTER CHECK c NOT ENFORCED, MODIFY CONSTRAINT c DISABLE, NOCHECK CONSTRAINT all, DISABLE CONSTRAINT c, DROP CHECK c',
  ).map((action) => [`${U} ALTER TABLE t ${action};`, [ZERO], [ONES]]),
  ...list('ALTER CHECK c ENFORCED, MODIFY CONSTRAINT c ENABLE, CHECK CONSTRAINT c, ENABLE CONSTRAINT c').map(
    (action) => [`${U} ALTER TABLE t NOCHECK CONSTRAINT c; ALTER TABLE t ${action};`, [], [ZERO]],
  ),
  ...[
    'ALTER TABLE t DROP UNIQUE k',
    'ALTER TABLE t RENAME KEY k TO z, DROP KEY z',
    'ALTER INDEX IF EXISTS k ON t DISABLE',
    'DROP INDEX CONCURRENTLY IF EXISTS x, k',
    "EXEC sp_rename 'k', 'z'; DROP INDEX z",
    "EXEC sp_rename '[t].[k]', 'z'; DROP INDEX z",
  ].map((statement) => [`${U} ${statement};`, [ONES], [ZERO]]),
  [`${U} ALTER INDEX k ON t DISABLE; ALTER INDEX k ON t REBUILD;`, [], [ONES]],
  ...list(
    'CLUSTERED INDEX i, NONCLUSTERED INDEX i, WHERE NOT NULL INDEX i, NULL_FILTERED INDEX i, INDEX i USING BTREE, INDEX i USING HASH, INDEX',
  ).map((head) => [`${T} CREATE UNIQUE ${head} ON t (a DESC NULLS FIRST, a NULLS LAST);`, [{ a: 1 }], [ONES]]),
  [`${MS} CREATE TABLE t (a int, INDEX i UNIQUE (a) WHERE a > 1);`, [ONES], [twice({ a: 2 })]],
  ...['DEFAULT COLLATE x_ci', 'DEFAULT COLLATION "BINARY_CI"'].map((clause) => [
    `CREATE TABLE t (a text UNIQUE) ${clause};`,
    [],
    [[{ a: 'x' }, { a: 'X' }]],
  ]),
  ['CREATE TABLE t (a int UNIQUE ON CONFLICT REPLACE);', [ONES], []],
  ['CREATE TABLE t (a int NOT NULL); ALTER TABLE t ALTER a SET NULL;', [{}], []],
  ['CREATE TABLE t (a int NOT NULL); ALTER TABLE t ALTER a SET WITH DEFAULT 1;', [{}], [{ a: null }]],
  ['CREATE TABLE t (a int NOT NULL); ALTER TABLE t ALTER a ADD GENERATED ALWAYS AS IDENTITY;', [{}], [{ a: null }]],
  ...['IDENTITY', 'GENERATED'].map((word) => [
    `CREATE TABLE t (a int GENERATED ALWAYS AS IDENTITY); ALTER TABLE t ALTER a DROP ${word};`,
    [{ a: 1 }],
    [{}],
  ]),
  ...[
    ['smallserial', 15],
    ['serial', 31],
    ['bigserial', 63],
  ].map(([type, bits]) => [
    `CREATE TABLE t (a ${type}); ALTER TABLE t ALTER a DROP DEFAULT;`,
    [{ a: 2n ** BigInt(bits) - 1n }],
    [{}, { a: 2n ** BigInt(bits) }],
  ]),
  ...list(`GENERATED BY DEFAULT ON NULL AS IDENTITY, DEFAULT ON NULL 1, SERIAL DEFAULT VALUE`).map((option) => [
    `CREATE TABLE t (a int ${option} NOT NULL);`,
    [{}, { a: null }],
    [],
  ]),
  ...words('TRANSACTION TRANSACTION_ID SEQUENCE_NUMBER').map((word) => [
    `CREATE TABLE t (a int GENERATED ALWAYS FOR EACH ROW ON UPDATE AS ${word} START);`,
    [{}],
    [{ a: null }],
  ]),
  [`${T} ALTER TABLE t ALTER a RENAME TO z;`, [{ z: 1 }], [{ a: 1 }]],
  [
    `${T} ALTER TABLE t ALTER a SET DATA TYPE text COLLATE x_ci USING a, ADD UNIQUE (a);`,
    [{ a: 'x' }],
    [[{ a: 'x' }, { a: 'X' }]],
  ],
  [`${T} ALTER TABLE t ADD NOT NULL a;`, [{ a: 1 }], [{}]],
  ['CREATE TABLE u (a int); ALTER TABLE u RENAME AS v; RENAME TABLES v TO t;', [{ a: 1 }], []],
  ['CREATE DISTINCT TYPE d AS int WITH COMPARISONS; CREATE TABLE t (a d);', [{ a: 1 }], [{ a: 'x' }]],
  ...['+migrate Down', 'migrate:down'].map((mark) => [
    `${T}\n--${mark}\nDROP TABLE t;\n-- ${mark.replace(/down/i, 'up')}\nALTER TABLE t ADD UNIQUE (a);`,
    [],
    [ONES],
  ]),
])('applies %s', check);

test.each([
  ['int2, serial2', 2 ** 15 - 1, 2 ** 15],
  ['int4, serial4', 2 ** 31 - 1, 2 ** 31],
  ['int8, serial8, unsigned big int', 2n ** 63n - 1n, 2n ** 63n],
  ['dec(1), decimal(1), number(1)', 9, 10],
  ['real, double precision, decfloat(1), smallmoney', 10.5, 'x'],
  ['nchar(1), national char(1), nvarchar2(1), char varying(1), national varchar(1), varying character(1)', 'é', 'ab'],
  ['varchar(2 octets)', 'é', 'éa'],
  ['ntext, long varchar, character large object, sysname', 'x', 1],
  ['bytea, long raw, binary large object, sql_variant, rowversion', 'x'],
  ['timetz, time with time zone', '09:30+01', '25:00'],
  ['smalldatetime, datetimeoffset', '2024-01-31 09:30', 'x'],
  ['cidr', '::1/128', '::1/1280'],
  ['int array', [1], 1],
  ['bool', ' Yes ', 'yess'],
])('the types %s', (types, right, wrong) => {
  for (const type of list(types)) check(`CREATE TABLE t (a ${type});`, [{ a: right }], wrong ? [{ a: wrong }] : []);
});

test('reads each word for true and false', () => {
  const rows = (text) => words(text).map((a) => ({ a }));
  check('CREATE TABLE t (a boolean CHECK (a));', rows('true t yes y on 1'), rows('false f no n off 0'));
  check('CREATE TABLE t (a boolean CHECK (NOT a));', rows('false f no n off 0'), []);
});

test.each([
  ['MySQL', 'engine =1, auto_increment, utf8mb3, longtext, mediumblob, enum (1)'],
  ['SQL Server', '( max ), nonclustered, datetime2, uniqueidentifier, int]  identity, null identity'],
  ['Oracle', 'nvarchar2, varchar2, ( "a"  number'],
  ['SQLite', 'autoincrement, sqlite_master, collate rtrim, )strict, ( strftime (, on conflict fail, exists [a]'],
  ['PostgreSQL', 'a[], owner to, bigserial, timestamptz, pg_catalog, as enum (1)'],
  ['Db2', 'dbclob, for bit data, userspace1'],
  [undefined, "engines, ago, numbers, a number, 'serial', /* serial */"],
])('tells %s by each of its signs', (dialect, signs) => {
  for (const sign of list(signs)) expect(compile(`${T} SELECT ${sign};`).version, sign).toBe(dialect);
});

test.each([
  ['', 'The file is empty.'],
  [`${T} /* x`, 'The comment that starts here is not closed.'],
  [`${T} SELECT "x`, 'The quoted name that starts here is not closed.'],
  [`${T} SELECT $a$ x`, 'The string that starts here is not closed.'],
  ['CREATE TABLE t (a int));', 'This parenthesis closes nothing.'],
  ['CREATE TABLE t;', 'Expected the columns of the table, in parentheses.'],
  ['CREATE TABLE t OF x;', 'The table `t` takes its columns from a type or a module.'],
  ['CREATE TABLE t (LIKE a.b);', 'takes its columns from `a.b`, which the script does not define.'],
  ['CREATE TABLE u (a int);', 'No table `t` in s.sql.'],
  ...list('AS WITH x, AS (SELECT 1), AS TABLE x, AS VALUES (1), AS EXECUTE x, SELECT 1, CLONE x').map((query) => [
    `CREATE TABLE t ${query};`,
    'The table `t` is made from a query.',
  ]),
])('refuses %j', (script, message) => expect(() => compile(script).select('t')).toThrow(message));

test.each([
  ['a int CHECK (a +)', 'an incomplete expression'],
  ['a int CHECK (a IS UNKNOWN)', '`UNKNOWN`'],
  ['a int CHECK (a IN 1)', 'syntax of its own'],
  ['a int CHECK (a = ANY (b))', 'an array that is not a constant'],
  ["a int CHECK (a = 'x')", 'a constant in another form'],
  ['a int CHECK (a / 2 = 1)', 'this use of `/`'],
  ['a int CHECK (a::numeric(1) = 1)', 'this cast'],
  ["a int CHECK (a::date = '2024-01-31')", 'a cast to another type'],
  ["a int CHECK (a LIKE '1')", 'this pattern'],
  ['a int, b text CHECK (b)', 'a value in place of a condition'],
  ['a int, b text CHECK (NOT b)', 'a value in place of a condition'],
  ['a int, b text CHECK (b LIKE b)', 'a pattern that is not a constant'],
  ['a int, b text CHECK (a = b)', 'a comparison of different types'],
  ['a int, b text CHECK (coalesce(a, b) = 1)', 'a mix of types'],
  ["a int, b text CHECK (b <= 'x')", 'the order of text'],
  ['a int, b uuid CHECK (b > b)', 'the order of this type'],
  ["a int, b text CHECK (b ~ '[[:alpha:]]')", 'this pattern'],
])('says why it cannot check %s', (columns, what) => {
  const issues = compile(`CREATE TABLE t (${columns});`).select('t').validate({ a: 1 });
  const message = `The check on line 1 of the script has ${what}, which is not supported.`;
  expect(issues).toMatchObject([{ kind: 'not-checked', message }]);
});

test.each([
  [ORA, "q'(it's)'", "it's"],
  [ORA, "nq'{it's}'", "it's"],
  [ORA, "q'<it's>'", "it's"],
  [ORA, "q'!it's!'", "it's"],
  [PG, "E'it\\'s'", "it's"],
  [MY, "'a\\\\b''c'", "a\\b'c"],
  [LITE, "'a\\'", 'a\\'],
])('%s reads the string %s', (dialect, written, a) =>
  check(`${dialect} CREATE TABLE t (a text CHECK (a = ${written}));`, [{ a }], [{ a: 'x' }]),
);
