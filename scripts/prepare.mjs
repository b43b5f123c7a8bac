// Builds the package when it is installed from git or packed, and for the Action, which passes `--no-types`.
// Everything goes to standard error: pre-commit takes all of `npm pack`'s standard output for the tarball's name.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { TOOLS_FOLDER } from './tools.mjs';

const root = path.dirname(import.meta.dirname);
const buildFlags = process.argv.slice(2);
const tools = buildFlags.includes('--no-types') ? ['esbuild'] : ['esbuild', 'typescript'];

function runNode(cwd, script, ...args) {
  const { status } = spawnSync(process.execPath, [script, ...args], { cwd, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

function runNpm(cwd, ...args) {
  const flags = ['--global=false', '--ignore-scripts', '--dry-run=false', '--no-audit', '--no-fund', '--prefix', '.'];
  runNode(cwd, process.env.npm_execpath, ...args, ...flags);
}

function isInstalled(name) {
  return fs.existsSync(path.join(root, 'node_modules', name, 'package.json'));
}

/** Installs only these of the development dependencies, at the lockfile's versions and checksums. */
function installTools(names) {
  const { lockfileVersion, packages } = JSON.parse(fs.readFileSync(path.join(root, 'package-lock.json'), 'utf8'));
  const entryOf = (name) => packages[`node_modules/${name}`];
  const manifest = { devDependencies: Object.fromEntries(names.map((name) => [name, entryOf(name).version])) };
  const binaries = names.flatMap((name) => Object.keys(entryOf(name).optionalDependencies ?? {}));
  const entries = [...names, ...binaries].map((name) => [`node_modules/${name}`, entryOf(name)]);
  const lock = { lockfileVersion, packages: { '': manifest, ...Object.fromEntries(entries) } };
  fs.mkdirSync(TOOLS_FOLDER, { recursive: true });
  fs.writeFileSync(path.join(TOOLS_FOLDER, 'package.json'), JSON.stringify(manifest));
  fs.writeFileSync(path.join(TOOLS_FOLDER, 'package-lock.json'), JSON.stringify(lock));
  runNpm(TOOLS_FOLDER, 'ci', '--include=dev', '--include=optional');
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
if (!isInstalled('@stoplight/spectral-core')) runNpm(root, 'ci', '--omit=dev');
const missing = tools.filter((name) => !isInstalled(name));
if (missing.length > 0) installTools(missing);
runNode(root, 'scripts/build.mjs', ...buildFlags);

// What the first install unpacked while the link was there is lost.
if (destination) {
  const { dependencies, scarfSettings } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  fs.rmSync(path.join(destination, 'node_modules'), { recursive: true, force: true });
  fs.writeFileSync(path.join(destination, 'package.json'), JSON.stringify({ dependencies, scarfSettings }));
  runNpm(destination, 'install', '--no-package-lock');
}
