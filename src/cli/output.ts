import fs from 'node:fs';
import path from 'node:path';
import { SEVERITY_NAMES } from '../analysis/rule.js';
import { fixPlans } from '../findings/finding.js';
import type { Finding } from '../public/types.js';
import { FORMATS, type FormatName } from '../report/formats.js';
import type { Report } from '../report/report.js';
import { UsageError } from '../util/errors.js';
import { messageOf } from '../util/words.js';
import { oneOf, type ACCESS_FLAGS, type Parsed } from './arguments.js';
import { print, wantsColor } from './terminal.js';

const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];
const STDOUT = '<stdout>';

export const REPORT_FLAGS = {
  format: { type: 'string', short: 'f', multiple: true },
  output: { type: 'string', short: 'o' },
  'fail-severity': { type: 'string', short: 'F' },
  'display-only-failures': { type: 'boolean', short: 'D' },
  'show-documentation-url': { type: 'boolean' },
  ...(Object.fromEntries(FORMAT_NAMES.map((name) => [`output.${name}`, { type: 'string' }])) as Record<
    `output.${FormatName}`,
    { type: 'string' }
  >),
} as const;

type Flags = Parsed<typeof REPORT_FLAGS & typeof ACCESS_FLAGS>['values'];

/** Spectral's `-o.json` as the long flag that it stands for. */
export function expandOutputFlags(args: string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.map((arg, index) => (index > end ? arg : arg.replace(/^-o\.(?=[a-z-]+(=|$))/, '--output.')));
}

function destinationsOf(flags: Flags): Map<FormatName, string> {
  const formats = [...new Set(flags.format ?? ['stylish'])].map((name) => oneOf('--format', name, FORMAT_NAMES));
  const stray = FORMAT_NAMES.find((name) => flags[`output.${name}`] !== undefined && !formats.includes(name));
  if (stray) throw new UsageError(`-o.${stray} needs -f ${stray}.`);
  if (flags.output !== undefined && formats.length > 1)
    throw new UsageError('With several formats, name each file with -o.FORMAT.');
  const destinations = new Map(formats.map((name) => [name, flags[`output.${name}`] ?? flags.output ?? STDOUT]));
  if (new Set([...destinations.values()].map((file) => path.resolve(file))).size < formats.length) {
    throw new UsageError('Each format needs its own destination, and only one can be standard output. Use -o.FORMAT.');
  }
  return destinations;
}

function save(file: string, text: string, inputs: readonly string[]): void {
  try {
    const real = (name: string): string => (fs.existsSync(name) ? fs.realpathSync(name) : name);
    if (fs.existsSync(file) && inputs.map(real).includes(real(file))) throw new Error('the run reads that file');
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  } catch (error) {
    throw new UsageError(`Cannot write the report to ${file}: ${messageOf(error)}.`);
  }
}

export interface WrittenReport {
  readonly report: Report;
  /** The exit status. */
  readonly status: number;
}

/** Where and how the report goes. Made before the run, so that a wrong flag is refused at once. */
export class Output {
  readonly #destinations: Map<FormatName, string>;
  readonly #failSeverity: number;

  constructor(private readonly flags: Flags) {
    this.#destinations = destinationsOf(flags);
    this.#failSeverity = SEVERITY_NAMES.indexOf(
      oneOf('--fail-severity', flags['fail-severity'] ?? 'error', SEVERITY_NAMES),
    );
  }

  writes(format: FormatName): boolean {
    return this.#destinations.has(format);
  }

  /** No report replaces one of `filesRead`. */
  async write(content: Omit<Report, 'failSeverity'>, filesRead: readonly string[]): Promise<WrittenReport> {
    const failures = content.findings.filter(({ severity }) => severity <= this.#failSeverity);
    const findings = this.flags['display-only-failures'] ? failures : content.findings;
    const report = { ...content, findings, failSeverity: this.#failSeverity };
    const documented = (finding: Finding): Finding => {
      const { documentationUrl } = report.rules.get(finding.code) ?? {};
      return documentationUrl === undefined ? finding : { ...finding, documentationUrl };
    };
    for (const [name, file] of this.#destinations) {
      const { format } = await FORMATS[name]();
      const showsEdits = (name === 'json' || name === 'sarif') && findings.some((finding) => fixPlans.has(finding));
      const shown = showsEdits ? (await import('../run/fix.js')).withFixes(findings) : findings;
      const text = format(
        { ...report, findings: this.flags['show-documentation-url'] ? shown.map(documented) : shown },
        { color: file === STDOUT && wantsColor(), quiet: this.flags.quiet === true },
      );
      if (file === STDOUT) await print(text);
      else save(file, text, filesRead);
    }
    return { report, status: failures.length > 0 ? 1 : 0 };
  }
}
