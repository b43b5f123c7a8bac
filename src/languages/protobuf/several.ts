import { fileName } from '../../load/urls.js';
import { quote } from '../../util/words.js';
import { distanceOf } from '../../engines/issues/nested.js';
import type { Issue } from '../../engines/issues/issue.js';
import { wordIssue } from '../../engines/issues/wording.js';
import type { Named } from './model.js';

/** A payload does not name its message, so fitting one of several proves nothing, while fitting none is a fault. */
export function validateAgainstAny<T extends Named>(types: readonly T[], validate: (type: T) => Issue[]): Issue[] {
  if (types.length === 1) return validate(types[0]!);
  const name = fileName(types[0]!.file.url);
  let closest: { type: T; errors: Issue[]; distance: number } | undefined;
  for (const type of types) {
    const errors = validate(type).filter(({ kind }) => kind === 'error');
    if (errors.length === 0) {
      const remedy = `It fits ${quote(type.fullName)}; if that is meant, add ${quote(`#${type.fullName}`)}.`;
      return [
        {
          kind: 'not-checked',
          code: 'unsupported',
          message: `The location names none of the messages in ${name}. ${remedy}`,
        },
      ];
    }
    const distance = distanceOf(errors);
    if (!closest || distance < closest.distance) closest = { type, errors, distance };
  }
  const preface = `No message in ${name} fits; the closest is ${quote(closest!.type.fullName)}.`;
  return closest!.errors.map((issue) => {
    const problem = wordIssue({ ...issue, suggestion: undefined });
    return { ...issue, message: `${preface} ${problem}` };
  });
}
