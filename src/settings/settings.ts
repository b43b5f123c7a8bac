import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Compatibility } from '../engines/contract/comparison.js';
import type { AssertionLevels } from '../engines/issues/assertions.js';
import type { LoaderOptions } from '../load/resource.js';
import type { SourceDocument } from '../parse/document.js';
import { isFile, isFolder } from '../util/files.js';
import { foldersUpFrom } from '../util/repository.js';
import { checkSettings, settingName, type SettingProblem } from './check.js';
import { compileIgnores, type IgnoreEntry, type IgnoreSetting } from './ignore.js';
import { OwnFileError, readOwnFile } from './own-file.js';

export interface Settings {
  readonly types: readonly string[];
  /** Folder URLs. */
  readonly importPaths: readonly string[];
  /** File URLs. */
  readonly catalogs: readonly string[];
  readonly assertions: AssertionLevels;
  readonly ignore: readonly IgnoreEntry[];
  /** Which version must take the other's data, in place of what each operation calls for. */
  readonly compatibility?: Compatibility | 'full';
  /** Where these settings were read from. */
  readonly file?: string;
  /** An absolute path. */
  readonly baseline?: string;
  readonly loader: LoaderOptions;
}

interface SettingsFile extends Pick<LoaderOptions, 'offline' | 'root' | 'allowHosts' | 'mappings' | 'headers'> {
  types?: string[];
  importPaths?: string[];
  catalogs?: string[];
  assertions?: AssertionLevels;
  ignore?: IgnoreSetting[];
  baseline?: string;
  compatibility?: Settings['compatibility'];
  limits?: Pick<LoaderOptions, 'timeoutMs' | 'maxBytes'>;
}

export const DEFAULT_SETTINGS: Settings = {
  types: [],
  importPaths: [],
  catalogs: [],
  assertions: {},
  ignore: [],
  loader: {},
};

/** The places to look for a folder's settings, nearest first. */
export function settingsPlaces(startFolder: string): string[] {
  const names = ['.altschema.yaml', '.altschema.yml'];
  return foldersUpFrom(startFolder).flatMap((folder) => names.map((name) => path.join(folder, name)));
}

export function findSettingsFile(startFolder: string): string | undefined {
  return settingsPlaces(startFolder).find(fs.existsSync);
}

function placeProblem(data: SettingsFile, folder: string): SettingProblem | undefined {
  if (data.root !== undefined && !isFolder(path.resolve(folder, data.root))) {
    return { path: ['root'], message: 'The setting `root` names no folder.' };
  }
  const lost = data.catalogs?.findIndex((each) => !isFile(path.resolve(folder, each))) ?? -1;
  if (lost >= 0)
    return { path: ['catalogs', lost], message: `The setting ${settingName(['catalogs', lost])} names no file.` };
  const prefixes = [
    ...Object.keys(data.mappings ?? {}).map((prefix) => ({ prefix, path: ['mappings', prefix] })),
    ...(data.headers ?? []).map(({ prefix }, index) => ({ prefix, path: ['headers', index, 'prefix'] })),
  ];
  const bad = prefixes.find(({ prefix }) => !URL.canParse(prefix));
  return bad && { path: bad.path, message: `The setting ${settingName(bad.path)} must be a valid URL.` };
}

/** Rejects with a UsageError that names the wrong setting and its line. */
export async function readSettings(file: string, ruleIds: readonly string[], unsaved?: string): Promise<Settings> {
  const document = await readOwnFile(file, 'settings', unsaved);
  const folder = path.dirname(file);
  const data = (document.data ?? {}) as SettingsFile;
  const refuse = (problem: SettingProblem): never => {
    throw new OwnFileError(file, lineOf(document, problem), problem.message);
  };
  const problem = checkSettings(data) ?? placeProblem(data, folder);
  if (problem) refuse(problem);
  const absolute = (relative: string): string => path.resolve(folder, relative);
  const { offline, root, allowHosts, headers, mappings = {}, limits } = data;
  return {
    types: data.types ?? [],
    importPaths: (data.importPaths ?? []).map((each) => pathToFileURL(absolute(each) + path.sep).href),
    catalogs: (data.catalogs ?? []).map((each) => pathToFileURL(absolute(each)).href),
    assertions: data.assertions ?? {},
    ignore: await compileIgnores(data.ignore ?? [], folder, ruleIds, refuse),
    compatibility: data.compatibility,
    file,
    baseline: data.baseline === undefined ? undefined : absolute(data.baseline),
    loader: {
      offline,
      allowHosts,
      headers,
      root: root === undefined ? undefined : absolute(root),
      mappings: Object.fromEntries(Object.entries(mappings).map(([prefix, target]) => [prefix, absolute(target)])),
      ...limits,
    },
  };
}

function lineOf(document: SourceDocument, problem: SettingProblem): number {
  return document.rangeOf(problem.path).start.line + 1;
}
