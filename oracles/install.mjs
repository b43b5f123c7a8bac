import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const TO_STANDARD_ERROR = ['ignore', 2, 2];

function isInstalled(debianPackage) {
  const { stdout } = spawnSync('dpkg-query', ['-W', '-f=${db:Status-Status}', debianPackage], { encoding: 'utf8' });
  return stdout === 'installed';
}

/** Installs the tools that a suite needs, unless they are there already. */
export function install({ debian = [], npm = false }) {
  const missing = debian.filter((name) => !isInstalled(name));
  if (missing.length > 0) {
    const options = { stdio: TO_STANDARD_ERROR, env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
    execFileSync('apt-get', ['update', '-qq'], options);
    execFileSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...missing], options);
  }
  const cwd = import.meta.dirname;
  if (npm && !fs.existsSync(path.join(cwd, 'node_modules'))) {
    execFileSync('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd, stdio: TO_STANDARD_ERROR });
  }
}
