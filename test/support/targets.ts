import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import { Targets } from '../../src/languages/targets.js';
import { Loader } from '../../src/load/loader.js';
import { BUNDLED_TYPES } from '../../src/languages/registry.js';
import { folderWith } from './files.js';

/** Writes `files` and opens `location` (by default the first file) as a target of `type`, offline. */
export async function openTarget(
  type: string,
  files: Record<string, string | Uint8Array>,
  location = Object.keys(files)[0],
  importPaths: string[] = [],
) {
  const dir = folderWith(files);
  const urlOf = (name: string) => pathToFileURL(path.join(dir, name)).href;
  const [, name, fragment = ''] = /^([^#]*)(?:#(.*))?$/s.exec(location);
  const loader = new Loader({ offline: true });
  const targets = new Targets(loader, { importPaths: importPaths.map((folder) => urlOf(`${folder}/`)) });
  onTestFinished(() => targets.dispose());
  return targets.open(
    BUNDLED_TYPES.find((entry) => entry.name === type),
    await loader.load(urlOf(name)),
    fragment,
  );
}
