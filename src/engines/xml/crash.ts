/** A validator trapped, or ran out of stack or memory. */
export function isCrash(error: unknown): boolean {
  const { name } = Object(error) as Partial<Error>;
  return name === 'RangeError' || name === 'RuntimeError' || name === 'ExitStatus';
}
