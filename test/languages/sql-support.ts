import { wordIssue } from '../../src/engines/issues/wording.js';
import { language } from '../../src/languages/sql-ddl/index.js';

/** Statements that make a script one of each dialect. */
export const PG = 'SELECT 1::int;';
export const MY = 'SET default_storage_ENGINE = 1, engine=InnoDB;';
export const MS = 'USE dbo;';
export const ORA = 'SELECT sysdate FROM dual;';
export const LITE = 'PRAGMA foreign_keys=ON;';

export const compile = (script) =>
  language.compile({ url: 'file:///s.sql', bytes: Buffer.from(script) }, { bounded: (work) => work() });

/** The remarks on a script and its table `t`, as "rule line message". */
export function remarksOn(script, table = 't') {
  const schema = compile(script);
  const remarks = [...schema.remarks, ...schema.select(table).remarks];
  return remarks.map((remark) => `${remark.rule} ${remark.line} ${wordIssue(remark)}`);
}

/** For each payload: `valid`, `not-checked`, or the code of its first error. */
export function verdicts(script, payloads, table = 't') {
  const { validate } = compile(script).select(table);
  return payloads.map((payload) => {
    const issues = validate(payload);
    return issues.find(({ kind }) => kind === 'error')?.code ?? issues[0]?.kind ?? 'valid';
  });
}

export const isError = (verdict) => verdict !== 'valid' && verdict !== 'not-checked';
export const twice = (row) => [row, row];
