import { pathToFileURL } from 'node:url';
import fs from 'node:fs';
import { exactValue } from '../dist/src/parse/exact.js';
import { parseJsonPayload } from '../dist/src/parse/parse.js';
import { Targets } from '../dist/src/languages/targets.js';
import { Loader } from '../dist/src/load/loader.js';
import { LoadError } from '../dist/src/load/resource.js';
import { BUNDLED_TYPES } from '../dist/src/languages/registry.js';

/** Opens a target through the product's own adapter, hands it to `use`, and frees it. Never uses the network. */
async function withOpened(loader, type, url, { fragment = '', importPaths = [] }, use) {
  const targets = new Targets(loader, { importPaths });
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
  return withOpened({ options: {}, load, list: () => [] }, type, texts.keys().next().value, options, use);
}

/** A file of the JSON Schema suite. Its data is read as a payload is, and a schema's long numbers stay as written. */
export function readExactly(file) {
  const document = parseJsonPayload(fs.readFileSync(file, 'utf8'), '');
  const written = JSON.parse(document.text.replace(/(?<=[:[,]\s*)-?\d{16,}(\.\d+)?(?=\s*[,}\]])/g, '"number:$&"'));
  return exactValue(document, () => [], document.data).map((group, index) => ({
    ...group,
    schema: written[index].schema,
  }));
}

export function writeExactly(schema) {
  return JSON.stringify(schema).replace(/"number:([-\d.]+)"/g, '$1');
}

export function verdictOf(issues) {
  if (issues.some(({ kind }) => kind === 'error')) return 'invalid';
  return issues.some(({ kind }) => kind === 'not-checked') ? 'not-checked' : 'valid';
}

/** One row of the table. The run fails when `passed` falls below `floor`, or more than `mostWrong` are wrong. */
export class Score {
  passed = 0;
  misses = [];
  abstentions = [];

  constructor(name, floor, mostWrong = Infinity) {
    this.mostWrong = mostWrong;
    this.name = name;
    this.floor = floor;
  }

  /** `abstained` says that what is not right was reported as not checked, and so is not wrong either. */
  record(right, label, abstained = false) {
    if (right) this.passed++;
    else if (abstained) this.abstentions.push(label);
    else this.misses.push(label);
  }
}
