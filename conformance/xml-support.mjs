import fs from 'node:fs';
import path from 'node:path';
import { InvalidTarget, WrongLanguage } from '../dist/src/engines/issues/failures.js';
import { decodeText } from '../dist/src/load/encoding.js';
import { Score, verdictOf, withFile } from './harness.mjs';

export const read = (file) => decodeText({ bytes: fs.readFileSync(file) });

export const isRejection = (failure) => failure instanceof InvalidTarget || failure instanceof WrongLanguage;

/** What `target-valid` or `target-type` would say of an opened target, even if it can still check payloads. */
export function faultOf({ schema, selection, failure }) {
  const remarks = [...(schema?.remarks ?? []), ...(selection?.remarks ?? [])];
  return (isRejection(failure) ? failure : remarks.find(({ rule }) => rule === 'target-valid'))?.message;
}

/** Records the verdict on a schema that the suite labels as valid or not. */
export function recordSchema(score, opened, isValid, label) {
  const fault = faultOf(opened);
  const abstained = opened.failure !== undefined && fault === undefined;
  score.record(
    !abstained && isValid === (fault === undefined),
    `${label}: ${fault ?? opened.failure?.message ?? 'accepted'}`,
    abstained,
  );
}

/** Scores the XSD test groups that a folder's index.json lists. Each target is the first schema of its group. */
export async function scoreIndexed(folder, scores, isWanted = () => true) {
  for (const group of JSON.parse(fs.readFileSync(path.join(folder, 'index.json'), 'utf8')).filter(isWanted)) {
    const [schema] = group.schemas;
    if (schema === undefined) continue;
    await withFile('xmlSchema', path.join(folder, schema), {}, (opened) => {
      recordSchema(group.valid ? scores.valid : scores.invalid, opened, group.valid, schema);
      for (const { file, valid } of group.instances) {
        const issues = opened.selection?.validate(read(path.join(folder, file)));
        const verdict = issues ? verdictOf(issues) : 'not-checked';
        const label = `${file}: ${verdict} ${issues?.[0]?.message ?? ''}`;
        scores.instances.record(verdict === (valid ? 'valid' : 'invalid'), label, verdict === 'not-checked');
      }
    });
  }
}

/** Each schema must compile and accept its samples, and reject each once a stray element is put in it. */
export async function production(type, name, floor, cases) {
  const score = new Score(name, floor);
  for (const { schema, fragment, samples } of cases) {
    await withFile(type, schema, { fragment }, (opened) => {
      const { selection } = opened;
      recordSchema(score, opened, true, schema);
      for (const text of samples) {
        const issues = selection?.validate(text);
        const spoilt = selection?.validate(text.replace(/<\/[^<]*$/, '<stray/>$&'));
        const right = issues?.length === 0 && spoilt.some(({ kind }) => kind === 'error');
        score.record(right, `a sample of ${schema}: ${issues?.[0]?.message ?? 'a stray element passed'}`);
      }
    });
  }
  return score;
}
