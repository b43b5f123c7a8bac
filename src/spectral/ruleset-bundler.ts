import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import { bundleRuleset } from '@stoplight/spectral-ruleset-bundler';
import { builtins } from '@stoplight/spectral-ruleset-bundler/plugins/builtins';
import { commonjs } from '@stoplight/spectral-ruleset-bundler/plugins/commonjs';
import { stdin } from '@stoplight/spectral-ruleset-bundler/plugins/stdin';
import { node } from '@stoplight/spectral-ruleset-bundler/presets/node';
import { isBasicRuleset, migrateRuleset } from '@stoplight/spectral-ruleset-migrator';
import type { Loader } from '../load/loader.js';
import { displayUrl, isRemote } from '../load/urls.js';
import { attempt } from '../util/errors.js';
import { PACKAGE } from '../util/package.js';
import { messageOf } from '../util/words.js';

type Plugin = Parameters<typeof bundleRuleset>[1]['plugins'][number];

/** Where the package isn't installed, Spectral takes its name for a path beside the config. */
const uninstalledPackage: Plugin = {
  name: PACKAGE,
  resolveId(id) {
    const name = new RegExp(`/(${PACKAGE}(/strict|/basic)?)$`).exec(id)?.[1];
    return name === undefined ? null : { id: name, external: true };
  },
};

function fetchThrough(loader: Loader): (url: unknown) => Promise<Response> {
  return async (url) => {
    const { bytes, contentType = '' } = await loader.load(String(url)).catch((error: unknown) => {
      throw new Error(`Cannot read ${displayUrl(String(url))}: ${messageOf(error)}`);
    });
    return new Response(Buffer.from(bytes), { headers: { 'content-type': contentType } });
  };
}

function evaluateBundle(code: string, file: string, rulesets: ReadonlyMap<unknown, unknown>): unknown {
  const [ours, theirs] = [createRequire(import.meta.url), createRequire(file)];
  const require = (id: string): unknown => {
    if (rulesets.has(id)) return { ...(ours(id) as object), default: rulesets.get(id) };
    if (id.startsWith(`${PACKAGE}/`)) return ours(id);
    return attempt(() => theirs.resolve(id)) === undefined ? ours(id) : theirs(id);
  };
  const module: { exports?: unknown } = {};
  const run = vm.compileFunction(code, ['module', 'require'], { filename: file }) as (...args: unknown[]) => void;
  run(module, require);
  return module.exports;
}

export interface RulesetAccess {
  readonly loader: Loader;
  /** This package's rulesets, by the names that a config knows them by. */
  readonly own: ReadonlyMap<unknown, unknown>;
  /** Told of each local file that is read. */
  readonly onRead: (file: string) => void;
}

/** Sees each module that goes into the bundle, and leaves the loading to the other plugins. */
function recordingPlugin(onRead: (file: string) => void): Plugin {
  return {
    name: `${PACKAGE}-reads`,
    load(id) {
      if (path.isAbsolute(id)) onRead(id);
      return null;
    },
  };
}

/** The part of `fs` with which Spectral's migrator reads YAML and JSON rulesets. */
function recordingFs(onRead: (file: string) => void): typeof fs {
  const readFile = (file: string, encoding: BufferEncoding): Promise<string> => {
    onRead(path.resolve(file));
    return fs.promises.readFile(file, encoding);
  };
  return { promises: { readFile } } as unknown as typeof fs;
}

/** Loads any ruleset as Spectral's command does, except that remote ones come through our loader. */
export async function loadAnyRuleset(file: string, { loader, own, onRead }: RulesetAccess): Promise<unknown> {
  const io = { fs: recordingFs(onRead), fetch: fetchThrough(loader) as never };
  const plugins = [recordingPlugin(onRead), uninstalledPackage, builtins(), (commonjs as () => Plugin)(), ...node(io)];
  const script = path.resolve(isRemote(file) ? '.' : path.dirname(file), '.spectral.js');
  const isData = await isBasicRuleset(file, io.fetch);
  if (isData) plugins.unshift(stdin(await migrateRuleset(file, { format: 'esm', ...io }), script));
  const entry = isData ? script : file;
  return evaluateBundle(await bundleRuleset(entry, { target: 'node', format: 'commonjs', plugins }), script, own);
}
