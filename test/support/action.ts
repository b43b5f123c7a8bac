import fs from 'node:fs';
import path from 'node:path';
import { load } from 'js-yaml';
import { execute } from './command.js';
import { folderWith } from './files.js';

/** What `actions/cache/restore` and `actions/cache/save` do, with a folder for GitHub's store. */
function useCache(action: string, { key, path: paths }, store: string) {
  for (const folder of paths.trim().split('\n')) {
    const saved = path.join(store, key, encodeURIComponent(folder));
    const [from, to] = action.startsWith('actions/cache/save@') ? [folder, saved] : [saved, folder];
    if (fs.existsSync(from)) fs.cpSync(from, to, { recursive: true, verbatimSymlinks: true });
  }
}

/** Runs the steps of action.yml as GitHub's runner does, and gives what the runner would be left with. */
export async function runAction(
  actionPath: string,
  workspace: string,
  inputs = {},
  { env = {}, only = '', cache = folderWith() } = {},
) {
  const action = load(fs.readFileSync(path.join(actionPath, 'action.yml'), 'utf8'));
  const temp = folderWith({ summary: '' });
  const context = { inputs: {}, steps: {} };
  for (const [name, input] of Object.entries(action.inputs)) context.inputs[name] = inputs[name] ?? input.default;
  const evaluate = (text) =>
    text.replace(
      /\$\{\{ (.+?) \}\}/g,
      (_, name) => name.split('.').reduce((value, key) => value?.[key], context) ?? '',
    );
  const evaluateAll = (map, read = (value) => value) =>
    Object.fromEntries(Object.entries(map ?? {}).map(([name, value]) => [name, evaluate(read(value))]));
  const holds = (condition) => {
    const [, name, operator, value] = /^(\S+) ([=!]=) '(.*)'$/.exec(condition);
    return (evaluate(`\${{ ${name} }}`) === value) === (operator === '==');
  };
  const ran = [];
  let last;
  for (const [index, step] of action.runs.steps.filter(({ id }) => only === '' || id === only).entries()) {
    if (step.if && !holds(step.if)) continue;
    ran.push(step.name);
    if (step.uses) {
      useCache(step.uses, evaluateAll(step.with), cache);
      continue;
    }
    const [script, output] = ['script', 'output'].map((name) => path.join(temp, `${name}-${index}`));
    fs.writeFileSync(script, evaluate(step.run));
    fs.writeFileSync(output, '');
    const runner = {
      CI: 'true',
      GITHUB_ACTIONS: 'true',
      GITHUB_ACTION_PATH: actionPath,
      GITHUB_WORKSPACE: workspace,
      GITHUB_OUTPUT: output,
      GITHUB_STEP_SUMMARY: path.join(temp, 'summary'),
      RUNNER_TEMP: temp,
    };
    const flags = ['--noprofile', '--norc', '-eo', 'pipefail'];
    last = await execute(step.shell, [...flags, script], {
      cwd: workspace,
      env: { ...env, ...runner, ...evaluateAll(step.env) },
    });
    const lines = fs.readFileSync(output, 'utf8').split('\n');
    context.steps[step.id] = { outputs: Object.fromEntries(lines.map((line) => line.split('='))) };
    if (last.status !== 0) break;
  }
  return {
    ran,
    status: last.status,
    stderr: last.stderr,
    commands: last.stdout.split('\n').filter((line) => /^\s*::|##\[/.test(line)),
    summary: fs.readFileSync(path.join(temp, 'summary'), 'utf8'),
    outputs: evaluateAll(action.outputs, ({ value }) => value),
  };
}
