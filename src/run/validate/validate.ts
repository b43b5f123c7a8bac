import path from 'node:path';
import type { RuleTrace } from '../../engines/issues/assertions.js';
import { tidy } from '../../findings/finding.js';
import { fileName, sourceOf } from '../../load/urls.js';
import type { PayloadChecker } from '../../payload/checker.js';
import { sumOf, type Tally } from '../../payload/tally.js';
import type { Finding } from '../../public/types.js';
import { UsageError } from '../../util/errors.js';
import { allFiles } from '../../load/folders.js';
import { escapeRegExp } from '../../util/regexp.js';
import { findInputs, type FoundInputs, type Input, type InputOptions } from '../inputs/inputs.js';
import { withRun, type Run, type RunOptions } from '../run.js';
import { checkFiles } from './payload-file.js';
import { schemaFindings } from './schema-findings.js';
import { openChecker, type Subject } from './subject.js';
import { checkOnThreads } from './threads.js';

const DATA_ENDINGS = ['.xml', '.gml', '.json', '.jsonl', '.ndjson', '.geojson', '.yaml', '.yml'];
const OWN_FILE = /^\.(altschema|spectral)\./;

export interface ValidateResult {
  readonly findings: readonly Finding[];
  readonly sources: readonly string[];
  readonly tally: Tally;
  /** How many files in the named folders are hidden, or have an ending that is not a payload's. */
  readonly passedOver: number;
  /** The text of each payload that has findings. */
  readonly texts: ReadonlyMap<string, string>;
  /** With the option `tracing`, what rule sets did with each payload. */
  readonly traces: ReadonlyMap<string, readonly RuleTrace[]>;
  readonly filesRead: readonly string[];
}

/** A folder gives the files that its languages may take, less the schemas and settings that lie among them. */
async function findPayloads(
  args: readonly string[],
  { links }: PayloadChecker,
  run: Run,
  options: InputOptions,
): Promise<FoundInputs> {
  const wanted = [...DATA_ENDINGS, ...links.flatMap(({ schemaType }) => schemaType?.payloadEndings ?? [])];
  const endings = new RegExp(`(${wanted.map(escapeRegExp).join('|')})$`, 'i');
  const found = await findInputs(args, { list: allFiles, endings }, options);
  const read = new Set(await run.filesRead());
  const isOwn = (file: string): boolean => read.has(file) || OWN_FILE.test(path.basename(file));
  const isHidden = ({ url, named }: Input): boolean => !named && fileName(url).startsWith('.');
  const others = found.inputs.filter(({ url, named, unreadable }) => named || unreadable || !isOwn(sourceOf(url)));
  const inputs = others.filter((input) => !isHidden(input));
  const hidden = others.filter(isHidden).map(({ url }) => sourceOf(url));
  const passedOver = [...found.passedOver.filter((file) => !isOwn(file)), ...hidden];
  if (inputs.length > 0) return { inputs, passedOver };
  const hint = ` A folder gives only files that end in ${wanted.join(', ')}; use a glob for others.`;
  throw new UsageError(`Found no payload in ${args.join(', ')}.${passedOver.length > 0 ? hint : ''}`);
}

export function runValidate(
  subject: Subject,
  payloads: readonly string[],
  options: RunOptions & InputOptions = {},
): Promise<ValidateResult> {
  return withRun(options, async (run) => {
    const { checker, workspace } = await openChecker(subject, run);
    const { inputs, passedOver } = await findPayloads(payloads, checker, run, options);
    const { offline, root, config, encoding, tracing, onProgress } = options;
    const job = { subject, inputs, options: { offline, root, config, encoding, tracing } };
    const files = await checkOnThreads(job, (batch) => checkFiles(batch, checker, workspace), onProgress);
    const sources = inputs.map(({ url }) => sourceOf(url));
    const texts = new Map(files.flatMap(({ source, text }) => (text === undefined ? [] : [[source, text] as const])));
    return {
      findings: tidy([...schemaFindings(checker.links), ...files.flatMap(({ findings }) => findings)]),
      sources,
      tally: sumOf(files.map(({ tally }) => tally)),
      passedOver: passedOver.length,
      texts,
      traces: new Map(files.map(({ source, traces = [] }) => [source, traces])),
      filesRead: [...(await run.filesRead()), ...sources],
    };
  });
}
