export type Dialect = 'PostgreSQL' | 'MySQL' | 'SQL Server' | 'Oracle' | 'SQLite' | 'Db2' | 'standard';

const anyOf = (...signs: RegExp[]): RegExp => new RegExp(signs.map(({ source }) => source).join('|'), 'gim');

/** What only one database writes. */
const SIGNS: readonly [Dialect, RegExp][] = [
  [
    'MySQL',
    anyOf(
      /\bengine *=|^delimiter\b/,
      /\b(?:auto_increment|unsigned|utf8mb[34]|(?:long|medium)(?:text|blob))\b/,
      /\benum *\((?<!as enum *\()/,
    ),
  ],
  [
    'SQL Server',
    anyOf(
      /^go[ \t]*\r?$|\( *max *\)/,
      /\b(?:dbo|(?:non)?clustered|datetime2|uniqueidentifier|sp_rename)\b/,
      /(?:int\]?|null|\)) +identity\b/,
    ),
  ],
  ['Oracle', anyOf(/\b(?:n?varchar2|sysdate)\b/, /[(,]\s*"?\w+"? +number\b/)],
  [
    'SQLite',
    anyOf(
      /\b(?:autoincrement|pragma|without rowid|sqlite_\w+|collate (?:nocase|rtrim))\b/,
      /\) *strict\b|\(\s*(?:datetime|strftime|unixepoch) *\(/,
      /\bon conflict (?:rollback|abort|fail|ignore|replace)\b/,
    ),
  ],
  [
    'PostgreSQL',
    anyOf(
      /::\w|\$\$|^\\\w|\w\[\]|\bdo \$\w/,
      /\b(?:owner to|alter table only|(?:big)?serial|timestamptz|jsonb|bytea|citext|pg_catalog|as enum)\b/,
    ),
  ],
  ['Db2', anyOf(/\b(?:decfloat|vargraphic|dbclob|for bit data|organize by|userspace1)\b/)],
];
/** Dumps put their tables first, and may go on with any amount of data. */
const SEARCHED = 500_000;
const PROSE = /--.*|\/\*[^]*?(?:\*\/|$)|'(?:[^'\\\n]|\\.){0,5000}'/g;
const BRACKETED_NAME = /(\btable|\bexists|[(,])\s*\[[a-z]/i;
const NOT_IN_SQLITE = /\s(?:(?:tiny|small|medium|big)?int|(?:var)?char)\b|\b(?:unique key|modify)\b|,\s*key\s/i;

/** Without a sign, the quotes and the types decide. SQLite's tools write `integer` and `text` for nearly all. */
function likelyDialect(code: string): Dialect {
  if (BRACKETED_NAME.test(code)) return 'SQLite';
  const hasSqliteTypes = /\s(?:integer|text)\b/i.test(code) && !NOT_IN_SQLITE.test(code);
  if (code.includes('`')) return hasSqliteTypes ? 'SQLite' : 'MySQL';
  // PostgreSQL has neither type, and MySQL would number the rows with AUTO_INCREMENT.
  const isRowIdTable = /\sinteger (?:not null )?primary key\b/i.test(code) && /\w\s+(?:blob|datetime)\b/i.test(code);
  return isRowIdTable ? 'SQLite' : 'standard';
}

/** The dialect with the most different signs in the script, comments and strings aside. */
export function dialectOf(script: string): Dialect {
  const code = script.slice(0, SEARCHED).replace(PROSE, ' ');
  let best: Dialect | undefined;
  let most = 0;
  for (const [dialect, signs] of SIGNS) {
    const found = new Set(code.match(signs)?.map((sign) => sign.toLowerCase())).size;
    if (found <= most) continue;
    best = dialect;
    most = found;
  }
  return best ?? likelyDialect(code);
}
