import type { Remark } from '../../engines/issues/issue.js';

/** A remark on the script, which is always one file. */
export type ScriptRemark = Omit<Remark, 'url'> & { readonly line: number };

/** The script can't be read any further. */
export class SqlError extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

/** One column, constraint or statement can't be read. The rest of the script still counts. */
export class Unreadable extends Error {
  constructor(readonly remark: ScriptRemark) {
    super();
  }
}
