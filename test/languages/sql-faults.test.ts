import { expect, test } from 'vitest';
import { compile, LITE, MS, MY, ORA, PG, remarksOn, verdicts } from './sql-support.js';

const T = 'CREATE TABLE t (a int, b int);';
const table = (elements) => `\nCREATE TABLE t (${elements});`;
const after = (statement) => `${T}\n${statement};`;

test.each([
  [table('a int CHEK (a > 0)'), '`CHEK` is not allowed here. Did you mean `CHECK`?'],
  [table('a int, weight int CHECK (wieght > 0)'), 'no column `wieght` for this condition. Did you mean `weight`?'],
  [after('DO $$ BEGIN ALTER TABLE tt ADD UNIQUE (a); END $$'), 'Did you mean `t`?'],
  [table('a int UNIQE'), 'Did you mean `UNIQUE`?'],
  [table('a int NOT NUL'), 'Expected `NULL`, but found `NUL`. Did you mean `NULL`?'],
  [table('a int NO NULL'), 'Did you mean `NOT`?'],
  [table('a int PRIMARY'), 'Expected `KEY`.'],
  [table('a int KEY'), '`KEY` is not allowed here.'],
  [table('a int 5'), 'Expected a comma or the end of the statement, but found `5`.'],
  [table("a int 'secret'"), 'Expected a comma or the end of the statement.'],
  [table('a int DEFAULT NOT NULL'), 'Expected a value, but found `NOT`.'],
  [table('a int CONSTRAINT NULL'), "Expected a constraint's name"],
  [table('a int CHECK ()'), 'Expected a condition.'],
  [table('a int REFERENCES t ON DELETE CASCDE'), 'Did you mean `CASCADE`?'],
  [table('a int, b varchar()'), 'Expected the size of the type `varchar` in parentheses.'],
  [table('a int, b varchar(1, 2)'), 'Expected the size'],
  [table('a int, b numeric(x)'), 'Expected the size'],
  [table('a int, NULL'), 'Expected a column or a constraint, but found `NULL`.'],
  [table('a int,'), 'A comma has no column or constraint after it.'],
  [table('a int, UNIQE (a)'), 'Did you mean `UNIQUE`?'],
  [table('a int, PRIMRY KEY (a)'), 'Did you mean `PRIMARY`?'],
  [table('a int, CONSTRANT c UNIQUE (a)'), 'Did you mean `CONSTRAINT`?'],
  [table('a int, CONSTRAINT c KEY (a)'), 'Expected a constraint, but found `KEY`.'],
  [table('a int, CONSTRAINT c'), 'Expected a constraint.'],
  [table('a int, PRIMARY KEY ()'), 'A key needs at least one column.'],
  [table('a int, b int, UNIQUE (a b)'), 'Expected a comma between the columns of the key'],
  [table('a int, UNIQUE (1)'), 'Expected a column, but found `1`.'],
  [table('a int, PRIMARY KEY ((a))'), 'A primary key is made of columns'],
  [table('a int PRIMARY KEY, b int PRIMARY KEY'), 'The table `t` already has a primary key.'],
  [table('a int, FOREIGN KEY (a)'), 'Expected `REFERENCES`.'],
  [PG + table('a int, KEY (a)'), '`KEY` is not allowed here.'],
  [PG + table('a int, UNIQUE KEY (a)'), 'Expected `(`'],
  [PG + table('a NOT NULL'), 'The column `a` has no type.'],
  ['CREATE TABLE p (a int);\nCREATE TABLE t (a int) INHERIT (p);', 'Did you mean `INHERITS`?'],
  ['\nCREATE TABLE t (a int) ALTER TABLE t ADD UNIQUE (a);', '`ALTER` is not allowed here.'],
  [after('ALTER TABLE t AD UNIQUE (a)'), 'Did you mean `ADD`?'],
  [after('ALTER TABLE t'), 'Expected an action'],
  [after('ALTER TABLE t (a)'), 'Expected an action'],
  [after('ALTER TABLE t CONSTRAINT c UNIQUE (a)'), '`CONSTRAINT` is not allowed here.'],
  [after('ALTER TABLE t OWNER TO me ADD UNIQUE (a)'), '`ADD` is not allowed here.'],
  [after('ALTER TABLE t DROP CONSTRAINT c UNIQUE (a)'), 'but found `UNIQUE`.'],
  [after('ALTER TABLE t ADD a text'), 'The column `a` already exists.'],
  [after('ALTER TABLE t ADD UNIQUE USING INDEX i'), '`i` is not defined.'],
  [after('ALTER TABLE t ALTER aa SET NOT NULL'), 'The table `t` has no column `aa`. Did you mean `a`?'],
  [after('ALTER TABLE t DROP zzz'), 'has no column `zzz`.'],
  [after('ALTER TABLE t RENAME zzz TO y'), 'has no column `zzz`.'],
  [after('ALTER TABLE t ALTER a SET NOT NUL'), 'Did you mean `NULL`?'],
  [after('ALTER TABLE t ALTER a SET DEFALT 1'), 'Did you mean `DEFAULT`?'],
  [after('ALTER TABLE t ALTER a TYPE int NOT NULL'), 'but found `NOT`.'],
  [PG + after('ALTER TABLE t ALTER a NOT NULL'), 'Expected `SET` or `DROP` or `TYPE`'],
  [after('ALTER TABLE tt ADD UNIQUE (a)'), 'No table `tt` is defined before this statement. Did you mean `t`?'],
  [after('ALTER TABLE tt DROP a'), 'Did you mean `t`?'],
  [after('ALTER TABLE other ADD UNIQUE (a)'), 'No table `other` is defined before this statement.'],
  [after('CREATE UNIQUE INDEX i ON other (a)'), 'No table `other`'],
  [`\nALTER TABLE t ADD UNIQUE (a); ${T}`, 'No table `t` is defined before this statement.'],
  [after('ALTR TABLE t ADD UNIQUE (a)'), 'Did you mean `ALTER`?'],
  [after('TABLE t ADD UNIQUE (a)'), 'but found `TABLE`.'],
  [after('CRATE UNIQUE INDEX i ON t (a)'), 'Did you mean `CREATE`?'],
  [after('NOT DOMAIN d ADD CHECK (VALUE > 0)'), 'but found `NOT`.'],
  [after('CHECK TABLE t ADD UNIQUE (a)'), 'but found `CHECK`.'],
  [after('DX $$ BEGIN END $$'), 'Did you mean `DO`?'],
  [after('DRP INDEX i'), 'Did you mean `DROP`?'],
  [after('ALTER UNIQUE t ADD CHECK (a > 0)'), '`UNIQUE` is not allowed here.'],
  [after('ALTER TABEL t ADD UNIQUE (a)'), 'Did you mean `TABLE`?'],
  [after('CREATE UNIQE INDEX i ON t (a)'), 'Did you mean `UNIQUE`?'],
  [after('CREATE UNIQUE INDEX i ON t (a) WERE b > 0'), 'Did you mean `WHERE`?'],
  [after("CREATE TYPE e AS ENUM ('x' 'y')"), 'Expected a comma'],
  [after('CREATE TYPE e AS ENUM (x)'), 'Expected a label in quotes'],
])('%j is a fault', (script, message) => {
  const [remark, ...others] = remarksOn(script);
  expect([remark.slice(0, 14), others]).toEqual(['target-valid 2', []]);
  expect(remark).toContain(message);
  expect(verdicts(script, [{ a: 1 }])).toEqual(['not-checked']);
});

test.each([
  [table('a int WIBBLE'), '`WIBBLE` is not supported.'],
  [table('a int, KEY (a)'), '`KEY` is not supported.'],
  [table('a int, UNIQUE (a WITHOUT OVERLAPS)'), '`WITHOUT` is not supported.'],
  ['\nCREATE TABLE t (a int) PRIMARY KEY (a);', '`PRIMARY` is not supported.'],
  [after('ALTER TABLE t WIBBLE'), '`WIBBLE` is not supported.'],
  [after('ALTER TABLE t SET UNUSED (a)'), '`SET` is not supported.'],
  [after('ALTER TABLE t SET CONSTRAINT c CHECK (a > 0)'), '`CHECK` is not supported.'],
  [after('ALTER DEFAULT t ADD UNIQUE (a)'), '`DEFAULT` is not supported.'],
  [after('ALTER t DROP a'), '`t` is not supported.'],
  [after('ALTER t ADD UNIQUE (a)'), '`t` is not supported.'],
  [
    after('ALTER TABLE t ADD UNIQUE (a); ALTER TABLE t DROP CONSTRAINT UQ__t__3BD0'),
    'which constraint `UQ__t__3BD0` is.',
  ],
  [after('ALTER TABLE t ADD UNIQUE (a); ALTER TABLE t DROP CONSTRAINT t_a_ky'), 'Did you mean `t_a_key`?'],
])('%j is not checked', (script, message) => {
  expect(remarksOn(script)).toEqual([expect.stringMatching(/^not-processed 2 /)]);
  expect(remarksOn(script)[0]).toContain(message);
  expect(verdicts(script, [{ a: 1 }])).toEqual(['not-checked']);
});

test('a fault in one table leaves the rows of another checked', () => {
  expect(verdicts(`${T} CREATE TABLE u (a int UNIQE);`, [{ a: 1 }])).toEqual(['valid']);
});

test('a fault in a domain reaches its columns', () => {
  const script = 'CREATE DOMAIN d AS int CHEK (VALUE > 0); CREATE TABLE t (a d);';
  expect(verdicts(script, [{ a: 0 }, {}])).toEqual(['not-checked', 'valid']);
});

test('a column without a type is not checked in a script that may not be for SQLite', () => {
  expect(verdicts(table('a varchar(1), b'), [{ b: 1 }])).toEqual(['not-checked']);
});

test('the only table of a script may be the damaged one', () => {
  expect(() => compile('CREAT TABLE t (a int);')).toThrow('but found `CREAT`. Did you mean `CREATE`?');
});

test.each([
  `${T} ALTER TABLE IF EXISTS other ADD UNIQUE (a); ALTER TABLE t DROP CONSTRAINT gone;`,
  `${T} DO $$ BEGIN ALTER TABLE tt RENAME TO t; ALTER TABLE other ADD c int; END $$;`,
  `${MY} CREATE TABLE t (date date, time time, KEY date (date), KEY time (time));`,
  'CREATE TABLE t (a int UNIQUE); ALTER TABLE t DROP CONSTRAINT something_else;',
  'CREATE TABLE t (a int CONSTRAINT k UNIQUE); ALTER TABLE t DROP CONSTRAINT UQ__t__3BD0;',
  `CREATE TABLE t (a int REFERENCES other); ALTER TABLE other ADD b int;`,
  `alter table t drop constraint fk; drop table if exists t cascade; ${T} LOCK TABLE t; TRUNCATE TABLE t;`,
  `${T} CREATE SEQUENCE s; CREATE VIEW v AS SELECT 1; ALTER TABLE s OWNER TO me; ALTER TABLE v ALTER a SET DEFAULT 1;`,
  `${PG} CREATE UNLOGGED TABLE t (a text COLLATE pg_catalog."C" STORAGE EXTERNAL DEFAULT ''::text NOT NULL,
     b timestamp(6) without time zone DEFAULT now() AT TIME ZONE 'utc' + interval '1' day,
     c text[] DEFAULT ARRAY['x', 'y']::text[], d interval day to second(3), e text DEFAULT current_setting('x')::jsonb ->> 'y',
     key int, index text, f int REFERENCES t (key) MATCH FULL ON DELETE SET NULL (f) DEFERRABLE INITIALLY DEFERRED,
     CONSTRAINT k UNIQUE (a) INCLUDE (b) WITH (fillfactor=70) USING INDEX TABLESPACE x) WITH (oids=false) ON COMMIT DROP;
   ALTER TABLE t ENABLE ROW LEVEL SECURITY, REPLICA IDENTITY FULL, CLUSTER ON k, VALIDATE CONSTRAINT k, SET (x = 1);
   CREATE POLICY p ON t FOR INSERT WITH CHECK (true); ALTER PUBLICATION p ADD TABLE t;
   ALTER DEFAULT PRIVILEGES IN SCHEMA public GRANT ALL ON TABLES TO me; GRANT EXECUTE ON FUNCTION f TO me;
   CREATE UNIQUE INDEX CONCURRENTLY i ON ONLY t USING btree (a text_pattern_ops) TABLESPACE x;
   CREATE MATERIALIZED VIEW m AS SELECT 1; CREATE UNIQUE INDEX j ON m (a); CREATE EXTENSION IF NOT EXISTS citext;`,
  `${MY} CREATE TABLE \`t\` (\`a\` int(10) unsigned zerofill NOT NULL COMMENT 'x', b bit(1) DEFAULT b'0',
     c datetime(3) NULL DEFAULT CURRENT_TIMESTAMP(3) ON UPDATE CURRENT_TIMESTAMP(3), d text CHARSET utf8 DEFAULT _utf8'x',
     e int GENERATED ALWAYS AS (a + 1) VIRTUAL INVISIBLE, date date, PRIMARY KEY (a) USING BTREE, KEY (c), KEY \`date\` (\`date\`),
     KEY date (date), FULLTEXT KEY f (d), UNIQUE INDEX u USING HASH (c ASC) VISIBLE, CONSTRAINT FOREIGN KEY i (a) REFERENCES t (a),
     CONSTRAINT n UNIQUE KEY (d(9))) ENGINE=InnoDB AUTO_INCREMENT=5 ROW_FORMAT=DYNAMIC COMMENT='x';
   ALTER TABLE t DISABLE KEYS; ALTER TABLE t ADD g int AFTER a, ADD INDEX x (g), DROP INDEX f, DROP FOREIGN KEY y,
     MODIFY b int FIRST, AUTO_INCREMENT=7, ALGORITHM=INPLACE, RENAME INDEX u TO v;`,
  `${MS} SET ANSI_NULLS ON
   IF OBJECT_ID('gone') IS NOT NULL ALTER TABLE gone ADD x int
   CREATE TABLE [dbo].[t] ([a] [int] IDENTITY(1,1) NOT FOR REPLICATION NOT NULL, [b] [uniqueidentifier] ROWGUIDCOL NOT NULL
     CONSTRAINT [d] DEFAULT (newid()), [c] AS (isnull(N'x' + [b], '')) PERSISTED, [e] [nvarchar](max) SPARSE NULL,
     f int DEFAULT NEXT VALUE FOR s FOREIGN KEY REFERENCES t (a), g datetime2 GENERATED ALWAYS AS ROW START HIDDEN NOT NULL,
     PERIOD FOR SYSTEM_TIME (g, g), CONSTRAINT [k] PRIMARY KEY CLUSTERED ([a] ASC) WITH (PAD_INDEX = OFF) ON [PRIMARY]
   ) ON [PRIMARY] TEXTIMAGE_ON [PRIMARY]
   ALTER TABLE [dbo].[t] WITH CHECK ADD CONSTRAINT [r] FOREIGN KEY([f]) REFERENCES [dbo].[t] ([a])
   ON UPDATE CASCADE ON DELETE SET NULL
   SET IDENTITY_INSERT t ON
   ALTER TABLE t ADD h int
   UPDATE t SET h = 1
   ALTER TABLE t ADD i int
   DROP INDEX x ON t
   ALTER TABLE [dbo].[t] CHECK CONSTRAINT [r]
   IF @v IS NOT NULL EXEC(N'ALTER TABLE [t] DROP CONSTRAINT [' + @v + '];');
   EXEC sys.sp_addextendedproperty @name=N'MS_Description', @value=N'x'`,
  `${ORA} CREATE TABLE "S"."T" ("A" NUMBER(*,0) GENERATED ALWAYS AS IDENTITY MINVALUE 1 INCREMENT BY 1 NOCYCLE NOT NULL ENABLE,
     "B" VARCHAR2(9 BYTE) COLLATE "USING_NLS_COMP", "C" NUMBER DEFAULT "S"."Q"."NEXTVAL", "D" TIMESTAMP (6) WITH LOCAL TIME ZONE,
     CONSTRAINT "K" PRIMARY KEY ("A") USING INDEX PCTFREE 10 COMPUTE STATISTICS STORAGE(INITIAL 1) TABLESPACE "U" ENABLE
   ) SEGMENT CREATION IMMEDIATE PCTFREE 10 NOCOMPRESS LOGGING STORAGE(BUFFER_POOL DEFAULT) TABLESPACE "U";
   ALTER TABLE "S"."T" MODIFY ("B" CONSTRAINT "N" NOT NULL ENABLE NOVALIDATE); ALTER TABLE t ADD (e DATE, f DATE);
   ALTER TABLE t DROP (e, f) CASCADE CONSTRAINTS; ALTER TRIGGER g ENABLE; CREATE PUBLIC SYNONYM t FOR s.t;`,
  `CREATE TABLE t (a DECFLOAT NOT NULL DEFAULT, b TIMESTAMP WITH DEFAULT CURRENT TIMESTAMP, c CLOB(1M) LOGGED NOT COMPACT,
     d CHAR(9) FOR BIT DATA, e VARCHAR(9 OCTETS)) IN "USERSPACE1" ORGANIZE BY ROW;`,
  `${LITE} CREATE TABLE t ("a" integer NOT NULL PRIMARY KEY ASC AUTOINCREMENT, 'b' BLOB SUB_TYPE TEXT DEFAULT x'00',
     c integer unsigned NOT NULL ON CONFLICT ABORT, d DEFAULT +1, e AS (a) STORED) STRICT;
   CREATE VIRTUAL TABLE v USING fts5(a); CREATE TRIGGER g AFTER DELETE ON t BEGIN DELETE FROM v; END;`,
])('%j has no fault', (script) => {
  expect(remarksOn(script).filter((remark) => !remark.startsWith('target-version'))).toEqual([]);
});

test.each([
  [T, undefined],
  ['CREATE TABLE t (a int REFERENCES u, b int, FOREIGN KEY (b) REFERENCES u);', 'foreign keys (`a` and `b`)'],
  ['CREATE TABLE t (a int REFERENCES u); ALTER TABLE t DROP CONSTRAINT t_a_fkey;', undefined],
  ['CREATE TABLE t (a int REFERENCES u); ALTER TABLE t DROP FOREIGN KEY t_ibfk_1;', undefined],
  ['CREATE TABLE t (a binary(4), b blob, c int AS (1), d char(1));', 'binary lengths (`a`); computed columns (`c`)'],
  [`${T} CREATE TRIGGER g ON t AFTER INSERT AS SELECT 1;`, 'triggers'],
  [`${T} CREATE TRIGGER g AFTER DELETE ON t SELECT 1;`, undefined],
  [`${T} ALTER TABLE t ENABLE ROW LEVEL SECURITY;`, 'row-level security'],
  ['CREATE TABLE t (a int) PARTITION BY RANGE (a);', 'the bounds of partitions'],
])('says once what %j leaves unapplied', (script, rules) => {
  expect(remarksOn(script)).toEqual(rules ? [`target-version 1 Not applied to the rows of \`t\`: ${rules}.`] : []);
});
