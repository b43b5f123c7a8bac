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
    const name = new RegExp(`/(${PACKAGE}(/strict)?)$`).exec(id)?.[1];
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
    if (id === `${PACKAGE}/internal`) return ours(id);
    return attempt(() => theirs.resolve(id)) === undefined ? ours(id) : theirs(id);
  };
  const module: { exports?: unknown } = {};
  const run = vm.compileFunction(code, ['module', 'require'], { filename: file }) as (...args: unknown[]) => void;
  run(module, require);
  return module.exports;
}

/** Loads any ruleset as Spectral's command does, except that remote ones come through our loader. */
export async function loadAnyRuleset(
  file: string,
  loader: Loader,
  own: ReadonlyMap<unknown, unknown>,
): Promise<unknown> {
  const fetch = fetchThrough(loader) as never;
  const plugins = [uninstalledPackage, builtins(), (commonjs as () => Plugin)(), ...node({ fs, fetch })];
  const script = path.resolve(isRemote(file) ? '.' : path.dirname(file), '.spectral.js');
  const isData = await isBasicRuleset(file, fetch);
  if (isData) plugins.unshift(stdin(await migrateRuleset(file, { format: 'esm', fs, fetch }), script));
  const entry = isData ? script : file;
  return evaluateBundle(await bundleRuleset(entry, { target: 'node', format: 'commonjs', plugins }), script, own);
}
