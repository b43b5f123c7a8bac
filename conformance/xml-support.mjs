import fs from 'node:fs';
import { InvalidTarget, WrongLanguage } from '../dist/src/languages/language.js';
import { decodeText } from '../dist/src/load/encoding.js';
import { Score, withFile } from './harness.mjs';

export const read = (file) => decodeText({ bytes: fs.readFileSync(file) });

export const isRejection = (failure) => failure instanceof InvalidTarget || failure instanceof WrongLanguage;

/** Each schema must compile and accept its samples, and reject each once a stray element is put in it. */
export async function production(type, name, floor, cases) {
  const score = new Score(name, floor);
  for (const { schema, fragment, samples } of cases) {
    await withFile(type, schema, { fragment }, ({ selection, failure }) => {
      score.record(!failure, `${schema}: ${failure?.message}`);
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
