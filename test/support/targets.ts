import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import { wordIssue } from '../../src/engines/issues/wording.js';
import { Targets } from '../../src/languages/targets.js';
import { Loader } from '../../src/load/loader.js';
import { BUNDLED_TYPES } from '../../src/languages/registry.js';
import { folderWith } from './files.js';

const worded = (issue) => ({ ...issue, message: wordIssue(issue) });

/** A schema or a selection whose issues and remarks have the message that a user would read. */
function withMessages(owner) {
  const get = (_, name) => {
    const member = owner[name];
    if (name === 'remarks') return member?.map(worded);
    if (name === 'validate') return (...args) => owner.validate(...args).map(worded);
    return typeof member === 'function' ? member.bind(owner) : member;
  };
  return owner && new Proxy(owner, { get });
}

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
  const opened = await targets.open(
    BUNDLED_TYPES.find((entry) => entry.name === type),
    await loader.load(urlOf(name)),
    fragment,
  );
  return { ...opened, schema: withMessages(opened.schema), selection: withMessages(opened.selection) };
}
