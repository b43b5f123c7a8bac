import { tidy } from '../../findings/finding.js';
import { fileName, sourceOf } from '../../load/urls.js';
import type { PayloadChecker } from '../../payload/checker.js';
import type { Finding } from '../../public/types.js';
import { UsageError } from '../../util/errors.js';
import { findInputs, type Input, type InputOptions } from '../inputs/inputs.js';
import { withRun, type Run, type RunOptions } from '../run.js';
import { checkFiles } from './payload-file.js';
import { openChecker, type Subject } from './subject.js';
import { checkOnThreads } from './threads.js';

const DATA_ENDINGS = ['.xml', '.gml', '.json', '.jsonl', '.ndjson', '.geojson', '.yaml', '.yml'];

export interface ValidateResult {
  readonly findings: readonly Finding[];
  readonly sources: readonly string[];
  /** The text of each payload that has findings. */
  readonly texts: ReadonlyMap<string, string>;
  readonly filesRead: readonly string[];
}

/** A folder gives the files that its languages may take, less the schemas and settings that lie among them. */
async function findPayloads(
  args: readonly string[],
  { links }: PayloadChecker,
  run: Run,
  options: InputOptions,
): Promise<Input[]> {
  const endings = [...DATA_ENDINGS, ...links.flatMap(({ schemaType }) => schemaType?.payloadEndings ?? [])];
  const found = await findInputs(args, new RegExp(`(${endings.join('|').replaceAll('.', '\\.')})$`, 'i'), options);
  const steering = new Set(await run.filesRead());
  const inputs = found.filter(
    ({ url, named }) => named || !(steering.has(sourceOf(url)) || fileName(url).startsWith('.')),
  );
  if (inputs.length === 0) throw new UsageError(`Found no payload in ${args.join(', ')}.`);
  return inputs;
}

export function runValidate(
  subject: Subject,
  payloads: readonly string[],
  options: RunOptions & InputOptions = {},
): Promise<ValidateResult> {
  return withRun(options, async (run) => {
    const { checker, workspace } = await openChecker(subject, run);
    const inputs = await findPayloads(payloads, checker, run, options);
    const { offline, root, config, encoding, onProgress } = options;
    const job = { subject, inputs, options: { offline, root, config, encoding } };
    const files = await checkOnThreads(job, (batch) => checkFiles(batch, checker, workspace), onProgress);
    const sources = inputs.map(({ url }) => sourceOf(url));
    const texts = new Map(files.flatMap(({ source, text }) => (text === undefined ? [] : [[source, text] as const])));
    return {
      findings: tidy(files.flatMap(({ findings }) => findings)),
      sources,
      texts,
      filesRead: [...(await run.filesRead()), ...sources],
    };
  });
}
