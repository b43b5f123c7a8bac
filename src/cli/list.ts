import { inertJson } from '../report/json.js';
import { shownSource } from '../report/places.js';
import { table } from '../report/table.js';
import { listAlternatives, type ListedAlternative } from '../run/list.js';
import { accessOptions } from './access.js';
import { ACCESS_FLAGS, oneOf, parseFlags } from './arguments.js';
import { log, print } from './terminal.js';

function row({ source, range, type, target, version, status }: ListedAlternative): string[] {
  const [file, ...fragment] = target?.split('#') ?? [];
  const shownTarget = file === undefined ? '-' : [shownSource(file), ...fragment].join('#');
  return [`${shownSource(source)}:${range.start.line + 1}`, type ?? '-', shownTarget, version ?? '-', status];
}

export async function run(args: string[]): Promise<number> {
  const { values: flags, positionals } = parseFlags(args, { ...ACCESS_FLAGS, format: { type: 'string', short: 'f' } });
  const format = oneOf('--format', flags.format ?? 'stylish', ['stylish', 'json']);
  const listed = await listAlternatives(positionals, { ...accessOptions(flags), warn: log });
  if (format === 'json') await print(inertJson(listed));
  else if (listed.length > 0)
    await print(table([['PLACE', 'TYPE', 'TARGET', 'VERSION', 'STATUS'], ...listed.map(row)]));
  else if (!flags.quiet) log('Found no alternative schemas.');
  return 0;
}
