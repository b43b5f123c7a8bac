export type Dialect = 'PostgreSQL' | 'MySQL' | 'SQL Server' | 'Oracle' | 'SQLite' | 'Db2' | 'standard';

const SIGNS: readonly [Dialect, RegExp][] = [
  [
    'MySQL',
    /\bengine *=|\bauto_increment\b|^delimiter\b|\bunsigned\b|\b(?:long|medium)(?:text|blob)\b|\benum *\((?<!as enum *\()/gim,
  ],
  [
    'SQL Server',
    /^go[ \t]*\r?$|\bdbo\b|\b(?:non)?clustered\b|\( *max *\)|\b(?:datetime2|uniqueidentifier)\b|(?:int\]?|null|\)) +identity\b/gim,
  ],
  ['Oracle', /\b(?:n?varchar2|sysdate)\b|[(,]\s*"?\w+"? +number\b/gi],
  ['SQLite', /\b(?:autoincrement|pragma|without rowid|sqlite_\w+)\b|\) *strict\b/gi],
  [
    'PostgreSQL',
    /::\w|\$\$|^\\\w|\b(?:owner to|(?:big)?serial|timestamptz|jsonb|bytea|pg_catalog|as enum)\b|\w\[\]/gim,
  ],
  ['Db2', /\b(?:decfloat|vargraphic|dbclob|for bit data|organize by|userspace1)\b/gi],
];
/** Dumps put their tables first, and may go on with any amount of data. */
const SEARCHED = 500_000;
const PROSE = /--.*|\/\*[^]*?(?:\*\/|$)|'(?:[^'\\\n]|\\.){0,5000}'/g;

/** The dialect with the most different signs in the script, comments and strings aside. */
export function dialectOf(script: string): Dialect {
  const code = script.slice(0, SEARCHED).replace(PROSE, ' ');
  let best: Dialect = /(\btable|\bexists|[(,])\s*\[[a-z]/i.test(code)
    ? 'SQLite'
    : code.includes('`')
      ? 'MySQL'
      : 'standard';
  let most = 0;
  for (const [dialect, signs] of SIGNS) {
    const found = new Set(code.match(signs)?.map((sign) => sign.toLowerCase())).size;
    if (found > most) [best, most] = [dialect, found];
  }
  return best;
}
