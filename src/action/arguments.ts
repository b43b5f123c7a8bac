import { SEVERITY_NAMES } from '../analysis/rule.js';
import { oneOf } from '../cli/arguments.js';

/** The `altschema lint` arguments for the Action's inputs. No input can become a flag. */
export function lintArguments(env: NodeJS.ProcessEnv): string[] {
  const input = (name: string): string => env[`ALTSCHEMA_INPUT_${name}`]?.trim() ?? '';
  const flag = (name: string, value: string): string[] => (value === '' ? [] : [`--${name}=${value}`]);
  const offline = oneOf('The input `offline`', input('OFFLINE').toLowerCase() || 'false', ['true', 'false']);
  const failSeverity = oneOf('The input `fail-severity`', input('FAIL_SEVERITY') || 'error', SEVERITY_NAMES);
  const files = input('FILES')
    .split('\n')
    .map((line) => line.trim());
  return [
    ...flag('root', env.GITHUB_WORKSPACE ?? '.'),
    ...flag('fail-severity', failSeverity),
    ...flag('ruleset', input('RULESET')),
    // For the first push of a branch, GitHub gives a commit of zeros as the one before.
    ...flag('base', input('BASE').replace(/^0{40,}$/, '')),
    ...flag('baseline', input('BASELINE')),
    ...(offline === 'true' ? ['--offline'] : []),
    '--format=stylish',
    ...(input('SARIF') === '' ? [] : ['--format=sarif', ...flag('output.sarif', input('SARIF'))]),
    '--',
    ...files.filter((line) => line !== ''),
  ];
}
