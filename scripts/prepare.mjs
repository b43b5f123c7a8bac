// Builds the package when it is installed from git or packed, and for the Action, which passes `--no-types`.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { installLocked, npm } from './install-locked.mjs';

const root = path.dirname(import.meta.dirname);
const buildFlags = process.argv.slice(2);
const tools = buildFlags.includes('--no-types') ? ['esbuild'] : ['esbuild', 'typescript'];

function demand(hasWorked) {
  if (!hasWorked) process.exit(1);
}

function isInstalled(name) {
  return fs.existsSync(path.join(root, 'node_modules', name, 'package.json'));
}

/**
 * `npm install -g git+...` prepares its temporary clone with a second global install. Unless `--install-links` is
 * given, that puts a link to the clone in place of the very folder that the first is filling.
 */
function strayGlobalLink() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !path.basename(root).startsWith('git-clone')) return undefined;
  const link = path.join(
    prefix,
    process.platform === 'win32' ? '' : 'lib',
    'node_modules',
    process.env.npm_package_name,
  );
  return fs.existsSync(link) && fs.realpathSync(link) === root ? link : undefined;
}

const destination = strayGlobalLink();
if (destination) {
  const folder = path.dirname(destination);
  const displaced = fs.readdirSync(folder).find((name) => name.startsWith(`.${path.basename(destination)}-`));
  fs.unlinkSync(destination);
  if (displaced) fs.renameSync(path.join(folder, displaced), destination);
  fs.mkdirSync(destination, { recursive: true });
}

// A global install from git gives `prepare` no dependencies, and nor does the Action.
const lacksDependencies = !isInstalled('@stoplight/spectral-core');
const missing = tools.filter((name) => !isInstalled(name));
if (lacksDependencies || missing.length > 0) demand(installLocked(missing, lacksDependencies));
const build = spawnSync(process.execPath, ['scripts/build.mjs', ...buildFlags], { cwd: root, stdio: ['ignore', 2, 2] });
demand(build.status === 0);

// What the first install unpacked while the link was there is lost.
if (destination) {
  const { dependencies, scarfSettings } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  fs.rmSync(path.join(destination, 'node_modules'), { recursive: true, force: true });
  fs.writeFileSync(path.join(destination, 'package.json'), JSON.stringify({ dependencies, scarfSettings }));
  demand(npm(destination, ['install', '--no-package-lock']).status === 0);
}
