// The processor time that the GitHub Action spends before it lints, with no cache of any kind.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { load } from 'js-yaml';
import { printHeader, printRow, ROOT } from './measure.mjs';

function coldSeconds(checkout) {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'altschema-action-'));
  const action = path.join(dir, 'action');
  execFileSync('git', ['clone', '-q', checkout, action]);
  const { steps } = load(fs.readFileSync(path.join(action, 'action.yml'), 'utf8')).runs;
  const scripts = steps.slice(0, -1).flatMap(({ run }) => run ?? []);
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('npm_'))),
    GITHUB_ACTION_PATH: action,
    GITHUB_OUTPUT: path.join(dir, 'output'),
    ALTSCHEMA_BUILD_KEY: 'cold',
    npm_config_cache: path.join(dir, 'cache'),
  };
  const output = execFileSync('bash', ['-ec', [...scripts, 'times'].join('\n')], { env, encoding: 'utf8' });
  fs.accessSync(path.join(action, 'dist/altschema.js'));
  fs.rmSync(dir, { recursive: true });
  // `times` gives user and system time, for the shell and then for its children.
  const times = [...output.matchAll(/(\d+)m([\d.]+)s/g)].slice(-4);
  return times.reduce((sum, [, minutes, seconds]) => sum + minutes * 60 + Number(seconds), 0);
}

export function measureAction(_, { base }) {
  const [ours, theirs] = [ROOT, base].map(coldSeconds);
  printHeader("The Action's cold start, as committed. One run each.", 'Work', 'Ours', 'The base', 'Ratio');
  printRow('Processor time', `${ours.toFixed(1)} s`, `${theirs.toFixed(1)} s`, (ours / theirs).toFixed(2));
}
