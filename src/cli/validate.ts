import { PAYLOAD_HELP } from '../report/rule-help.js';
import { PAYLOAD_RULE, runValidate } from '../run/validate.js';
import { UsageError } from '../util/errors.js';
import { accessOptions } from './access.js';
import { ACCESS_FLAGS, parseFlags } from './arguments.js';
import { expandOutputFlags, Output, REPORT_FLAGS } from './output.js';

const FLAGS = {
  ...ACCESS_FLAGS,
  ...REPORT_FLAGS,
  schema: { type: 'string' },
  operation: { type: 'string' },
  response: { type: 'string' },
  'media-type': { type: 'string' },
} as const;

export async function run(args: string[]): Promise<number> {
  const { values: flags, positionals } = parseFlags(expandOutputFlags(args), FLAGS);
  const output = new Output(flags);
  const [api, ...payloads] = positionals;
  const { schema, operation, response } = flags;
  if (api === undefined || payloads.length === 0)
    throw new UsageError('validate needs a description and at least one payload. See --help.');
  if ((schema === undefined) === (operation === undefined))
    throw new UsageError('validate needs either --schema POINTER or --operation ID.');
  const options = { ...accessOptions(flags), schema, operation, response, mediaType: flags['media-type'] };
  const { findings, sources, texts, filesRead } = await runValidate(api, payloads, options);
  const rules = new Map([[PAYLOAD_RULE, PAYLOAD_HELP]]);
  const written = await output.write(
    { findings, sources, subject: 'payload', rules, textOf: ({ source }) => texts.get(source) },
    filesRead,
  );
  return written.status;
}
