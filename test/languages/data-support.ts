import { formatPointer } from '../../src/util/json.js';
import { openTarget } from '../support/targets.js';

export const asText = (schema) => (typeof schema === 'string' ? schema : JSON.stringify(schema, null, 1));

/** A function that gives a payload's issues as "pointer: message". */
export async function checkerFor(...target: Parameters<typeof openTarget>) {
  const { selection, failure } = await openTarget(...target);
  if (failure) throw failure;
  return (payload) =>
    selection
      .validate(payload)
      .map(({ kind, path = [], message }) => `${kind === 'error' ? '' : `${kind} `}${formatPointer(path)}: ${message}`);
}

/** Why a target doesn't open, as "Class file:line message". */
export async function failureOf(...target: Parameters<typeof openTarget>) {
  const { failure } = await openTarget(...target);
  if (!failure) return undefined;
  const place = 'url' in failure ? ` ${failure.url.split('/').at(-1)}:${failure.line}` : '';
  return `${failure.constructor.name}${place} ${failure.message}`;
}

export function nested(levels, wrap, leaf) {
  let value = leaf;
  for (let level = 0; level < levels; level++) value = wrap(value);
  return value;
}
