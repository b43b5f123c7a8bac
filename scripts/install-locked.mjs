// Installs a part of package-lock.json, at its versions and checksums.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { TOOLS_FOLDER } from './tools.mjs';

const root = path.dirname(import.meta.dirname);
const { lockfileVersion, packages } = JSON.parse(fs.readFileSync(path.join(root, 'package-lock.json'), 'utf8'));
const NPM_FLAGS = ['--global=false', '--ignore-scripts', '--dry-run=false', '--no-audit', '--no-fund', '--prefix', '.'];

/** Its output goes to standard error: pre-commit takes all of `npm pack`'s standard output for the tarball's name. */
export function npm(cwd, args, stdio = ['ignore', 2, 2]) {
  return spawnSync(process.execPath, [process.env.npm_execpath, ...args, ...NPM_FLAGS], {
    cwd,
    stdio,
    encoding: 'utf8',
  });
}

/** The lockfile has no addresses, so npm would fetch each package's whole history to learn one. Most registries agree on them. */
function withUsualAddresses(entries) {
  const registry = process.env.npm_config_registry ?? npm(root, ['config', 'get', 'registry'], 'pipe').stdout.trim();
  return entries.map(([folder, entry]) => {
    const name = entry.name ?? folder.split('node_modules/').at(-1);
    const resolved = `${registry.replace(/\/$/, '')}/${name}/-/${path.posix.basename(name)}-${entry.version}.tgz`;
    return [folder, { ...entry, resolved }];
  });
}

function tryInstall(manifest, entries, stdio) {
  const lock = { lockfileVersion, packages: { '': manifest, ...Object.fromEntries(entries) } };
  fs.mkdirSync(TOOLS_FOLDER, { recursive: true });
  fs.writeFileSync(path.join(TOOLS_FOLDER, 'package.json'), JSON.stringify(manifest));
  fs.writeFileSync(path.join(TOOLS_FOLDER, 'package-lock.json'), JSON.stringify(lock));
  return npm(TOOLS_FOLDER, ['ci', '--include=dev', '--include=optional'], stdio).status === 0;
}

/**
 * Puts the tools in their own folder, and the package's dependencies, if asked, in `node_modules`. One run of npm does both,
 * since it is most of the Action's cold start. Returns whether it worked.
 */
export function installLocked(tools, withDependencies) {
  const entryOf = (name) => packages[`node_modules/${name}`];
  const binaries = tools.flatMap((name) => Object.keys(entryOf(name).optionalDependencies ?? {}));
  const toolFolders = [...tools, ...binaries].map((name) => `node_modules/${name}`);
  const isWanted = ([folder, { dev }]) => toolFolders.includes(folder) || (withDependencies && folder !== '' && !dev);
  const entries = Object.entries(packages).filter(isWanted);
  const manifest = {
    dependencies: withDependencies ? packages[''].dependencies : {},
    devDependencies: Object.fromEntries(tools.map((name) => [name, entryOf(name).version])),
  };
  if (!tryInstall(manifest, withUsualAddresses(entries), 'ignore') && !tryInstall(manifest, entries)) return false;

  const installed = path.join(TOOLS_FOLDER, 'node_modules');
  const isTool = (name) => toolFolders.some((folder) => folder.split('/')[1] === name);
  for (const name of fs.readdirSync(installed).filter((each) => !each.startsWith('.') && !isTool(each))) {
    const destination = path.join(root, 'node_modules', name);
    fs.rmSync(destination, { recursive: true, force: true });
    fs.renameSync(path.join(installed, name), destination);
  }
  return true;
}
