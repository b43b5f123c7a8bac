/** ajv-formats rounds a fraction of many nines up to second 60, and then refuses the time. */
export function withShortFraction(time: string): string {
  return time.replace(/(\.\d)\d+/, '$1');
}
