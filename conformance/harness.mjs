import { pathToFileURL } from 'node:url';
import { Targets } from '../dist/src/languages/targets.js';
import { Loader } from '../dist/src/load/loader.js';
import { LoadError } from '../dist/src/load/resource.js';
import { BUNDLED_TYPES } from '../dist/src/registry/types.js';

/** Opens a target through the product's own adapter, hands it to `use`, and frees it. Never uses the network. */
async function withOpened(loader, type, url, { fragment = '', importPaths = [] }, use) {
  const targets = new Targets(loader, importPaths);
  try {
    const entry = BUNDLED_TYPES.find(({ name }) => name === type);
    return await use(await targets.open(entry, await loader.load(url), fragment));
  } finally {
    await targets.dispose();
  }
}

/** For a target on disk. `options` may hold `fragment`, `importPaths` and `mappings`. */
export function withFile(type, file, options, use) {
  const loader = new Loader({ offline: true, mappings: options.mappings });
  return withOpened(loader, type, pathToFileURL(file).href, options, use);
}

/** For a target that a suite embeds. `files` maps relative names to text, and its first entry is the target. */
export function withTexts(type, files, options, use) {
  const base = 'file:///suite/';
  const texts = new Map(Object.entries(files).map(([name, text]) => [new URL(name, base).href, text]));
  const disk = new Loader({ offline: true, mappings: options.mappings });
  const load = async (url, request) => {
    if (texts.has(url)) return { url, bytes: Buffer.from(texts.get(url)) };
    if (url.startsWith(base)) throw new LoadError('missing', 'no such file');
    return disk.load(url, request);
  };
  return withOpened({ options: {}, load }, type, texts.keys().next().value, options, use);
}

export function verdictOf(issues) {
  if (issues.some(({ kind }) => kind === 'error')) return 'invalid';
  return issues.some(({ kind }) => kind === 'not-checked') ? 'not-checked' : 'valid';
}

/** One row of the table. The run fails when `passed` falls below `floor`. */
export class Score {
  passed = 0;
  misses = [];

  constructor(name, floor) {
    this.name = name;
    this.floor = floor;
  }

  record(right, label) {
    if (right) this.passed++;
    else this.misses.push(label);
  }
}
