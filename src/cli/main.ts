import { UsageError, whyNotRun } from '../util/errors.js';
import { didYouMean } from '../util/suggest.js';
import { quote } from '../util/words.js';
import { log, print } from './terminal.js';

const COMMANDS = new Map<string, () => Promise<{ run: (args: string[]) => Promise<number> }>>([
  ['lint', () => import('./lint.js')],
  ['validate', () => import('./validate.js')],
  ['vendor', () => import('./vendor.js')],
  ['list', () => import('./list.js')],
  ['lsp', () => import('./lsp.js')],
  ['rules', () => import('./rules.js')],
]);

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined)
    throw new UsageError('Name a command: lint, validate, vendor, list, rules or lsp. See --help.');
  const command = COMMANDS.get(name);
  const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (name === 'help' || [name, ...flags].some((arg) => arg === '--help' || arg === '-h')) {
    const { HELP } = await import('./help.js');
    await print(HELP[[name, args[0] ?? ''].find((each) => COMMANDS.has(each)) ?? '']!);
    return 0;
  }
  if ([name, ...flags].includes('--version')) {
    await print(`${(await import('../util/package.js')).packageVersion()}\n`);
    return 0;
  }
  if (command) return (await command()).run(args);
  const hint = didYouMean(name, COMMANDS.keys()) || ' The commands are lint, validate, vendor, list, rules and lsp.';
  throw new UsageError(`Unknown ${name.startsWith('-') ? 'flag' : 'command'} ${quote(name)}.${hint}`);
}

function fail(error: unknown): number {
  log(whyNotRun(error));
  if (process.env.ALTSCHEMA_DEBUG) console.error(error);
  return 2;
}

// The callback of each write gets the same error.
process.stdout.on('error', () => {});
process.on('uncaughtException', (error) => process.exit(fail(error)));
// Work that is left waiting for ever must not pass for success.
process.exitCode = 2;
void main(process.argv.slice(2))
  .catch(fail)
  .then((status) => {
    process.exitCode = status;
  });
