// When two texts count as equal.
import type { Cursor } from './cursor.js';
import type { Dialect } from './dialects.js';

/** Gives equal texts the same form. */
export type Fold = (text: string) => string;

export interface Collation {
  readonly ignoresCase: boolean;
  /** Undefined when texts are compared exactly. */
  readonly fold?: Fold;
  /** The name of one that an application defines, so that we can't tell which texts are equal. */
  readonly unknown?: string;
}

export const EXACT: Collation = { ignoresCase: false };
/** MySQL's general and Unicode collations ignore accents without saying so. */
const IGNORES_ACCENTS = /_ai(?:_|$)|^utf\w+_(?:general|unicode|unicode_520)_ci$/;
/** MySQL manual, "Trailing Space Handling in Comparisons". */
const KEEPS_SPACES = /0900|nopad|^binary$|^$/;

const COLLATION_CLAUSES = ['COLLATE', 'DEFAULT COLLATE', 'DEFAULT COLLATION'];
const CHARSET_CLAUSES = ['CHARACTER SET', 'CHARSET'].flatMap((clause) => [`DEFAULT ${clause}`, clause]);

export function withoutEndSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

const lowerCase: Fold = (text) => text.toLowerCase();
const asciiLowerCase: Fold = (text) => text.replace(/[A-Z]+/g, lowerCase);
const withoutAccents: Fold = (text) => text.normalize('NFD').replace(/[\u0300-\u036f]/g, '');

export function withFold({ ignoresCase, fold }: Collation, next: Fold): Collation {
  return { ignoresCase, fold: fold ? (text) => next(fold(text)) : next };
}

/** `name` is empty for the database's default, which ignores letter case in MySQL and SQL Server. */
export function collationNamed(written: string, dialect: Dialect): Collation {
  const name = written.toLowerCase();
  // SQLite manual, "Datatypes In SQLite", section 7.
  if (name === 'nocase') return { ignoresCase: true, fold: asciiLowerCase };
  if (name === 'rtrim') return withFold(EXACT, withoutEndSpaces);
  if (dialect === 'SQLite' && name !== '' && name !== 'binary') return { ...EXACT, unknown: written };
  const isDefault = name === '' || name === 'database_default';
  const ignoresCase = isDefault ? dialect === 'MySQL' || dialect === 'SQL Server' : /_ci(?:_|$)|^binary_ai$/.test(name);
  let collation: Collation = ignoresCase ? { ignoresCase, fold: lowerCase } : EXACT;
  if (IGNORES_ACCENTS.test(name)) collation = withFold(collation, withoutAccents);
  const pads = dialect === 'SQL Server' || (dialect === 'MySQL' && !KEEPS_SPACES.test(name));
  return pads ? withFold(collation, withoutEndSpaces) : collation;
}

/** Each of MySQL's character sets ignores letter case by default. What else it ignores depends on the version. */
export function collationOfCharset(charset: string): string {
  return charset.toLowerCase() === 'binary' ? 'binary' : `${charset}_nopad_ci`;
}

/** Reads MySQL's `CHARSET` or any `COLLATE`, for a table or a database. False when neither stands here. */
export function readTableCollation(cursor: Cursor, owner: { collation?: string }): boolean {
  const clause = cursor.take(...COLLATION_CLAUSES, ...CHARSET_CLAUSES);
  if (clause === undefined) return false;
  cursor.take('=');
  const name = cursor.next()?.text ?? '';
  owner.collation = COLLATION_CLAUSES.includes(clause) ? name : collationOfCharset(name);
  return true;
}

/** PostgreSQL manual, "Nondeterministic Collations": only those make different texts equal. */
export function createCollation(cursor: Cursor, collations: Map<string, string>): void {
  cursor.take('IF NOT EXISTS');
  const name = cursor.localName("a collation's name").toLowerCase();
  const settings = cursor.tokens.map(({ text }) => text.toLowerCase()).join(' ');
  const level = /ks-level([12])|colstrength=(primary|secondary)/.exec(settings);
  const ignoresAccents = level?.[1] === '1' || level?.[2] === 'primary';
  const ignoresCase = level !== null && settings.includes('deterministic = false');
  collations.set(name, ignoresCase ? `icu_ci${ignoresAccents ? '_ai' : ''}` : 'binary');
}
