import { decodeText } from '../../load/encoding.js';
import type { Resource } from '../../load/resource.js';
import { fileName } from '../../load/urls.js';
import { memo } from '../../util/memo.js';
import { messageOf } from '../../util/words.js';
import type { CompileContext } from '../../engines/contract/language.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import { findImport, findOnImportPaths, type Found } from './import-search.js';
import { fail, type Import, type ProtoFile } from './model.js';
import { parseProto } from './parse.js';
import { commonTypeFile, DESCRIPTOR, wellKnownFile } from './well-known.js';

function parseImported(resource: Resource): ProtoFile {
  let text: string;
  try {
    text = decodeText(resource);
  } catch (cause) {
    throw new InvalidTarget(`Cannot read the file: ${messageOf(cause)}.`, resource.url, undefined, { cause });
  }
  return parseProto(text, resource.url);
}

/** Each file after those it imports. */
function inDependencyOrder(target: ProtoFile): ProtoFile[] {
  const done = new Set<ProtoFile>();
  const trail = new Set<ProtoFile>();
  const visit = (file: ProtoFile): void => {
    trail.add(file);
    for (const { file: imported, line } of file.imports) {
      if (!imported || done.has(imported)) continue;
      if (trail.has(imported)) {
        const files = [...trail, imported];
        const cycle = files.slice(files.indexOf(imported)).map(({ url }) => fileName(url));
        fail({ file, line }, `The imports form a cycle: ${cycle.join(' imports ')}.`);
      }
      visit(imported);
    }
    trail.delete(file);
    done.add(file);
  };
  visit(target);
  return [...done];
}

/** Loads all that `target` imports, a level at a time, and returns each file after those it imports. */
export async function loadFiles(target: ProtoFile, resource: Resource, context: CompileContext): Promise<ProtoFile[]> {
  const files = new Map([[target.url, target]]);
  const origins = new Map<ProtoFile, Found>([[target, { resource }]]);
  const modules = new Map<string, Promise<string[]>>();

  const locate = async (file: ProtoFile, entry: Import): Promise<ProtoFile | InvalidTarget> => {
    // A project's own descriptor.proto may declare options that ours lacks.
    const own = entry.path === DESCRIPTOR ? await findOnImportPaths(file, entry, context) : undefined;
    const bundled = (parse: (path: string) => ProtoFile | undefined): ProtoFile | undefined => {
      const parsed = files.get(entry.path) ?? parse(entry.path);
      if (!parsed?.bundled) return undefined;
      files.set(entry.path, parsed);
      return parsed;
    };
    const origin = origins.get(file);
    const references = origin?.resource.imports;
    // A registry supplies the common types itself, unless a reference replaces one.
    const isSupplied = references !== undefined && !references.has(entry.path);
    const builtIn = own ? undefined : (bundled(wellKnownFile) ?? (isSupplied && bundled(commonTypeFile)));
    if (builtIn) return builtIn;
    const found = own ?? (await findImport(file, entry, { ...origin, modules }, context));
    if (found instanceof InvalidTarget) return bundled(commonTypeFile) ?? found;
    const imported = memo(files, found.resource.url, () => parseImported(found.resource));
    if (!origins.has(imported)) origins.set(imported, found);
    return imported;
  };

  const seen = new Set([target]);
  for (let level = [target]; level.length > 0;) {
    const entries = level.flatMap((file) => file.imports.map((entry) => ({ file, entry })));
    // Waiting for all makes the first failure in the text the one reported, whichever is quicker.
    const results = await Promise.allSettled(entries.map(({ file, entry }) => locate(file, entry)));
    level = [];
    for (const [index, result] of results.entries()) {
      if (result.status === 'rejected') throw result.reason;
      const { entry } = entries[index]!;
      if (result.value instanceof InvalidTarget) {
        entry.absence = result.value;
        continue;
      }
      entry.file = result.value;
      if (!seen.has(result.value)) level.push(result.value);
      seen.add(result.value);
    }
  }
  return inDependencyOrder(target);
}
