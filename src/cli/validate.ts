import { LINT_HELP, PAYLOAD_HELP } from '../report/rule-help.js';
import { PAYLOAD_RULE } from '../run/validate/payload-file.js';
import type { Subject } from '../run/validate/subject.js';
import { runValidate } from '../run/validate/validate.js';
import { UsageError } from '../util/errors.js';
import { accessOptions } from './access.js';
import { ACCESS_FLAGS, parseFlags, type Parsed } from './arguments.js';
import { expandOutputFlags, Output, REPORT_FLAGS } from './output.js';

const FLAGS = {
  ...ACCESS_FLAGS,
  ...REPORT_FLAGS,
  against: { type: 'string', multiple: true },
  type: { type: 'string' },
  schema: { type: 'string' },
  operation: { type: 'string' },
  message: { type: 'string' },
  key: { type: 'boolean' },
  response: { type: 'string' },
  'media-type': { type: 'string' },
} as const;

function requestOf({ values: flags, positionals }: Parsed<typeof FLAGS>): { subject: Subject; payloads: string[] } {
  const { against, type, schema, operation, response, message, key, 'media-type': mediaType } = flags;
  if (key && message === undefined) throw new UsageError('--key goes with --message.');
  if (against) {
    const stray = (['schema', 'operation', 'response', 'message'] as const).find((name) => flags[name] !== undefined);
    if (stray) throw new UsageError(`--${stray} names a part of a description, and --against takes none.`);
    if (positionals.length === 0) throw new UsageError('validate needs at least one payload. See --help.');
    return { subject: { against, type, mediaType }, payloads: positionals };
  }
  const [description, ...payloads] = positionals;
  if (type !== undefined) throw new UsageError('--type goes with --against.');
  if (description === undefined || payloads.length === 0)
    throw new UsageError('validate needs a description and at least one payload, or --against. See --help.');
  if ([schema, operation, message].filter((each) => each !== undefined).length !== 1)
    throw new UsageError('validate needs either --schema POINTER or --operation ID, or for AsyncAPI, --message NAME.');
  return { subject: { description, schema, operation, response, message, key, mediaType }, payloads };
}

export async function run(args: string[]): Promise<number> {
  const parsed = parseFlags(expandOutputFlags(args), FLAGS);
  const output = new Output(parsed.values);
  const { subject, payloads } = requestOf(parsed);
  const options = { ...accessOptions(parsed.values), tracing: output.writes('svrl') };
  const { texts, filesRead, ...result } = await runValidate(subject, payloads, options);
  const codes = new Set(result.findings.map(({ code }) => code));
  const rules = new Map([[PAYLOAD_RULE, PAYLOAD_HELP], ...[...LINT_HELP].filter(([id]) => codes.has(id))]);
  const written = await output.write({ ...result, rules, textOf: ({ source }) => texts.get(source) }, filesRead);
  return written.status;
}
