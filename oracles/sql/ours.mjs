import { verdictOf } from '../../conformance/harness.mjs';
import { InvalidTarget, NotProcessed, UnresolvedFragment } from '../../dist/src/engines/issues/failures.js';
import { language } from '../../dist/src/languages/sql-ddl/index.js';

/** Our reading of a script: whether it draws an error or a warning, and a function that gives the verdict on rows. */
export function readWithOurs(script, table) {
  const resource = { url: 'file:///script.sql', bytes: Buffer.from(script) };
  try {
    const schema = language.compile(resource, { bounded: (work) => work() });
    const selection = schema.select(table);
    const remarks = [...schema.remarks, ...selection.remarks];
    const hasFinding = remarks.some(({ rule }) => rule !== 'target-version');
    return { hasFinding, verdictOn: (rows) => verdictOf(selection.validate(rows)) };
  } catch (error) {
    if (![InvalidTarget, NotProcessed, UnresolvedFragment].some((kind) => error instanceof kind)) throw error;
    return { hasFinding: true, verdictOn: () => 'not-checked' };
  }
}
