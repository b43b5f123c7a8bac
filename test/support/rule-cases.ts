import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { lint } from '../../src/index.js';
import { brief, project, underSpectral, withSchemas } from './lint.js';

/**
 * A case is component schemas, or files with an api.yaml. A line that ends in `#! text` must get one finding of the
 * rule with that text in its message, and no other line may get one, from our engine and from stock Spectral alike.
 */
export function ruleCases(rule: string, cases: Record<string, string | Record<string, string>>) {
  describe(rule, () => {
    test.for(Object.entries(cases))('%s', async ([, given]) => {
      const files = typeof given === 'string' ? { 'api.yaml': withSchemas(given) } : given;
      const marks = Object.keys(files)
        .sort()
        .flatMap((name) =>
          files[name].split('\n').flatMap((line, index) => {
            const text = /#! (.*)$/.exec(line)?.[1];
            return text === undefined ? [] : { place: `${name}:${index + 1} ${rule}`, text };
          }),
        );
      const dir = project(files);
      for (const run of [lint, underSpectral]) {
        const findings = (await run(path.join(dir, 'api.yaml'))).filter(({ code }) => code === `altschema-${rule}`);
        expect(brief(findings, dir), run.name).toEqual(marks.map(({ place }) => place));
        expect(findings.map(({ message }) => message)).toEqual(marks.map(({ text }) => expect.stringContaining(text)));
      }
    });
  });
}
