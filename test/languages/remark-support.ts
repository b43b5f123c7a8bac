import { openTarget } from '../support/targets.js';

/** What is said about a target that opens, as "rule file:line message". */
export async function remarksOf(...target: Parameters<typeof openTarget>) {
  const { schema, selection, failure } = await openTarget(...target);
  if (failure) throw failure;
  return [...(schema.remarks ?? []), ...(selection.remarks ?? [])].map(
    ({ rule, url, line, message }) => `${rule} ${url.split('/').at(-1)}:${line} ${message}`,
  );
}
