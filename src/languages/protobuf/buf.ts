import { decodeText } from '../../load/encoding.js';
import { parseDocument } from '../../parse/parse.js';
import { attempt } from '../../util/errors.js';
import { childOf, isList, valueAt } from '../../util/json.js';
import type { CompileContext } from '../../engines/contract/language.js';

function rootsOf(folder: string, paths: unknown): string[] {
  return (isList(paths) && paths.length > 0 ? paths : ['.'])
    .filter((path) => typeof path === 'string')
    .map((path) => new URL(`./${path.split('/').filter(Boolean).map(encodeURIComponent).join('/')}/`, folder).href);
}

/** The module roots of the Buf workspace that the nearest of `folders` lies in. A broken config names none. */
export async function bufRoots(folders: readonly string[], from: string, context: CompileContext): Promise<string[]> {
  const read = async (url: string): Promise<unknown> => {
    const resource = await context.load(url, { url: from }).catch(() => undefined);
    return resource && attempt(() => parseDocument(decodeText(resource), url).data);
  };
  const roots: string[] = [];
  for (const folder of folders) {
    const workspace = await read(`${folder}buf.work.yaml`);
    if (workspace) return [...roots, ...rootsOf(folder, childOf(workspace, 'directories'))];
    const config = await read(`${folder}buf.yaml`);
    if (childOf(config, 'version') === 'v2') {
      const modules = childOf(config, 'modules');
      return [...roots, ...rootsOf(folder, isList(modules) && modules.map((module) => childOf(module, 'path')))];
    }
    // Before v2, a buf.yaml is one module, and a workspace may lie further up.
    if (config) roots.push(...rootsOf(folder, valueAt(config, ['build', 'roots'])));
  }
  return roots;
}
