import { parseArgs, type ParseArgsConfig } from 'node:util';
import { UsageError } from '../util/errors.js';
import { nearest } from '../util/suggest.js';
import { quote } from '../util/words.js';

type Flags = NonNullable<ParseArgsConfig['options']>;
export type Parsed<T extends Flags> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

export const ACCESS_FLAGS = {
  offline: { type: 'boolean' },
  root: { type: 'string' },
  config: { type: 'string' },
  encoding: { type: 'string', short: 'e' },
  'stdin-filepath': { type: 'string' },
  // Spectral's flag for what always holds here: an argument that finds nothing stops the run.
  'fail-on-unmatched-globs': { type: 'boolean' },
  quiet: { type: 'boolean', short: 'q' },
  verbose: { type: 'boolean', short: 'v' },
} as const satisfies Flags;

/** Node's own errors here are several lines long, and suggest nothing. */
export function parseFlags<T extends Flags>(args: string[], options: T): Parsed<T> {
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option') continue;
    const flag = Object.hasOwn(options, token.name) ? options[token.name] : undefined;
    if (!flag) {
      const meant = token.name.length > 1 ? nearest(token.name, Object.keys(options)) : undefined;
      throw new UsageError(`Unknown flag ${token.rawName}. ${meant ? `Did you mean --${meant}?` : 'See --help.'}`);
    }
    if (flag.type === 'boolean' && token.value !== undefined) throw new UsageError(`${token.rawName} takes no value.`);
    const lacksValue = !token.value || (!token.inlineValue && /^-./.test(token.value));
    if (flag.type === 'string' && lacksValue) throw new UsageError(`${token.rawName} needs a value.`);
  }
  // Spectral takes `-f=json`, where Node would keep the `=` as part of the value.
  return parseArgs({
    args: args.flatMap((arg) => /^(-[a-zA-Z])=(.+)/s.exec(arg)?.slice(1) ?? arg),
    options,
    allowPositionals: true,
  });
}

export function oneOf<T extends string>(flag: string, value: string, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new UsageError(`${flag} takes one of ${choices.join(', ')}, not ${quote(value)}.`);
}
