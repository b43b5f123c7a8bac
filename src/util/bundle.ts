import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';
import { writeAtomically } from './atomic-write.js';
import { cacheFolder } from './cache-folder.js';
import { attempt } from './errors.js';

const WRAPPER_START = Buffer.from('(function (module, exports, require, bundleUrl) {');
const WRAPPER_END = Buffer.from('\n})');

type Wrapper = (module: { exports: unknown }, exports: unknown, require: unknown, bundleUrl: string) => void;

/**
 * Runs a CommonJS bundle of the build, which is ASCII and starts with its hash, and gives its exports. Its compiled code fits one Node
 * only, so it is cached on first use. That holds only the functions that have run, so each `use` has a cache of its own.
 */
export function runBundle(file: string, use: string): unknown {
  const source = Buffer.concat([WRAPPER_START, fs.readFileSync(file), WRAPPER_END]).toString('latin1');
  const hash = /\/\/ (\w+)/.exec(source)![1];
  const name = [hash, use, process.platform, process.arch, process.version].join('-');
  const cache = attempt(() => path.join(cacheFolder(), 'code', name));
  const cachedData = attempt(() => fs.readFileSync(cache!));
  const script = new vm.Script(source, { filename: path.basename(file), cachedData });
  if (!cachedData || script.cachedDataRejected) {
    process.once('exit', () =>
      attempt(() => {
        fs.mkdirSync(path.dirname(cache!), { recursive: true, mode: 0o700 });
        writeAtomically(cache!, script.createCachedData());
      }),
    );
  }
  const module = { exports: {} };
  (script.runInThisContext() as Wrapper)(module, module.exports, createRequire(file), pathToFileURL(file).href);
  return module.exports;
}
