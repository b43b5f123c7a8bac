import { quote, sentence } from '../../../util/words.js';
import { field, lib, textField } from './engine.js';

const MOST_DIAGNOSTICS = 1000;
const LONGEST_MESSAGE = 600;

const WARNING = 1;

/** One report from libxml2, with its numbers from xmlerror.h. */
export interface Diagnostic {
  readonly domain: number;
  readonly code: number;
  readonly level: number;
  readonly message: string;
  readonly file: string;
  readonly line: number;
  readonly node: number;
}

let sink: Diagnostic[] | undefined;

const handler = lib.addFunction((_: number, error: number) => {
  if (!sink) return;
  const level = field(error, 12);
  // Warnings get only half the room, so that they can't crowd out the errors.
  if (sink.length >= (level === WARNING ? MOST_DIAGNOSTICS / 2 : MOST_DIAGNOSTICS)) return;
  sink.push({
    domain: field(error, 0),
    code: field(error, 4),
    message: textField(error, 8),
    level,
    file: textField(error, 16),
    line: field(error, 20),
    node: field(error, 48),
  });
}, 'vii');

/** Gathers what libxml2 reports to `handler` during `work`. */
export function collect<T>(work: (handler: number) => T): { result: T; diagnostics: Diagnostic[] } {
  const found: Diagnostic[] = [];
  sink = found;
  const result = work(handler);
  sink = undefined;
  return { result, diagnostics: found };
}

export function isError({ level }: Diagnostic): boolean {
  return level > WARNING;
}

/** libxml2 gave up, which says nothing about the input. */
export function isGivingUp({ message }: Diagnostic): boolean {
  // A failed allocation comes with no message at all.
  return /^($|Internal error|Unimplemented block|out of memory|Memory allocation failed)/i.test(message);
}

/** libxml2's sentences, each with ours. `$1` is a name or a value that the pattern captures. */
export type Wordings = readonly (readonly [RegExp, string])[];

export function rephrase(message: string, wordings: Wordings): string | undefined {
  for (const [pattern, wording] of wordings) {
    const match = pattern.exec(message);
    const fill = (_: string, group: string): string => quote(match![Number(group)]!.replace(/\s+/g, ' '));
    if (match) return `${wording.replace(/\$(\d)/g, fill)}.`;
  }
  return undefined;
}

/** libxml2's wording as one sentence in our style. */
export function tidy(message: string): string {
  const text = message
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^xml[A-Z]\w+ ?: /, '')
    .replace(/(?<=^|[\s([{])'(.*?)'(?=$|[\s)\]},.:;])/g, (_, quoted: string) => (quoted ? `\`${quoted}\`` : "''"))
    .replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());
  return text.length > LONGEST_MESSAGE ? `${text.slice(0, LONGEST_MESSAGE)}…` : sentence(text);
}
