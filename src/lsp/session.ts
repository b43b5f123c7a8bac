import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Ruleset } from '@stoplight/spectral-core';
import { pathOf } from '../description/node.js';
import { rangeAt } from '../findings/finding.js';
import { detectType } from '../languages/lookup.js';
import { sampleOf } from '../engines/contract/sample.js';
import type { Link } from '../links/link.js';
import { decodeText } from '../load/encoding.js';
import { isInside } from '../load/paths.js';
import { isRemote, sourceOf } from '../load/urls.js';
import type { Finding, Position } from '../public/types.js';
import { withFixes } from '../run/fix.js';
import { DESCRIPTION_ENDINGS } from '../run/inputs/descriptions.js';
import { fileInput } from '../run/inputs/inputs.js';
import { newFindings } from '../run/known-findings.js';
import { fileFinding, lintInput } from '../run/lint.js';
import { loadRuleset, rulesetOf } from '../run/rulesets/load.js';
import { Run } from '../run/run.js';
import { OwnFileError } from '../settings/own-file.js';
import { whyNotRun } from '../util/errors.js';
import { isFile } from '../util/files.js';
import { memo } from '../util/memo.js';
import { plainText } from '../util/plain-text.js';
import { findRepositoryRoot } from '../util/repository.js';
import { correctionFix } from './correction-fix.js';
import { isDescriptionBuffer, SETTINGS_FILE } from './files.js';
import type { Checked, Questions, TargetInfo, Update } from './messages.js';
import { Roots } from './roots.js';

/** A save asks the server again about a remote file that is older than this. */
const REMOTE_AGE_MS = 5 * 60_000;

const urlOfFile = (file: string): string => pathToFileURL(file).href;

/** A wrong setting or config is shown at its own line, and on each description that it keeps from being checked. */
function failureFindings(description: string, error: unknown): Finding[] {
  const own = fileFinding(description, 'altschema', 0, `Not checked. ${plainText(whyNotRun(error))}`);
  if (!(error instanceof OwnFileError)) return [own];
  return [own, { ...fileFinding(error.file, 'altschema', 0, plainText(error.problem)), range: rangeAt(error.line) }];
}

function projectOf(file: string, folders: readonly string[]): string {
  const around = folders.filter((folder) => isInside(folder, file)).sort();
  return around.at(-1) ?? findRepositoryRoot(path.dirname(file)) ?? path.dirname(file);
}

/** What an editor has open, and all that was read and compiled for it. */
export class Session implements Questions {
  /** By URL. */
  readonly #unsaved = new Map<string, string>();
  /** The descriptions that are open, or that have a part that is, each with the links of its last check. */
  readonly #links = new Map<string, readonly Link[]>();
  /** For each open YAML or JSON file, the descriptions that are checked on its account. */
  readonly #rootsByFile = new Map<string, readonly string[]>();
  readonly #rulesets = new Map<string, Promise<Ruleset>>();
  readonly #run = new Run({ unsaved: this.#unsaved });
  readonly #roots = new Roots(this.#run);
  #folders: readonly string[] = [];

  async update(update: Update): Promise<Checked> {
    const { saved, folders } = update;
    const hasNewFolders = folders.join('\0') !== this.#folders.join('\0');
    this.#folders = folders;
    const stale = await this.#takeChanges(update);
    const wanted = await this.#wantedDescriptions(update, hasNewFolders);
    const findings: [string, Finding[]][] = [];
    for (const file of this.#links.keys()) {
      if (wanted.has(file)) continue;
      this.#links.delete(file);
      findings.push([file, []]);
    }
    for (const file of wanted) {
      const isDue = hasNewFolders || stale.has(file) || !this.#links.has(file);
      if (isDue) findings.push([file, await this.#check(file, saved.length > 0)]);
    }
    return { findings, filesRead: await this.#run.filesRead() };
  }

  /** Frees what rests on the changes, and gives all that they reach. */
  async #takeChanges({ buffers, saved }: Update): Promise<ReadonlySet<string>> {
    const edited = buffers.map(([file]) => file);
    for (const [file, text] of buffers) {
      if (text === undefined) this.#unsaved.delete(urlOfFile(file));
      else this.#unsaved.set(urlOfFile(file), text);
    }
    // Rulesets and baselines are read from disk, and the loaders know which of their own files really changed.
    const loaded = new Set((await this.#run.loaders()).flatMap(({ files }) => [...files]));
    const settings = [...edited, ...saved].filter((file) => SETTINGS_FILE.test(path.basename(file)));
    const changed = [...settings, ...saved.filter((file) => !loaded.has(file))];
    const stale = this.#run.reads.leadingTo(changed);
    for (const project of this.#rulesets.keys()) if (stale.has(rulesetOf(project))) this.#rulesets.delete(project);
    for (const workspace of await this.#run.workspaces()) {
      for (const [file, text] of buffers) workspace.loader.setUnsaved(urlOfFile(file), text);
      for (const source of await workspace.refresh(saved.length > 0 ? REMOTE_AGE_MS : Infinity)) stale.add(source);
    }
    for (const file of settings) await this.#run.forgetSettingsIn(path.dirname(file));
    for (const file of edited) stale.add(file);
    return stale;
  }

  async #wantedDescriptions({ buffers, saved }: Update, hasNewFolders: boolean): Promise<Set<string>> {
    const mayHaveNewParts = hasNewFolders || saved.some((file) => DESCRIPTION_ENDINGS.test(file));
    if (mayHaveNewParts) this.#roots.forget();
    const files = new Set([...buffers.map(([file]) => file), ...(mayHaveNewParts ? this.#rootsByFile.keys() : [])]);
    for (const file of files) {
      const text = this.#unsaved.get(urlOfFile(file));
      const isSettings = SETTINGS_FILE.test(path.basename(file));
      if (text === undefined || isSettings || !DESCRIPTION_ENDINGS.test(file)) this.#rootsByFile.delete(file);
      else if (isDescriptionBuffer(file, text)) this.#rootsByFile.set(file, [file]);
      else this.#rootsByFile.set(file, await this.#roots.of(file, projectOf(file, this.#folders)));
    }
    return new Set([...this.#rootsByFile.values()].flat());
  }

  async targetAt(file: string, { line, character }: Position): Promise<TargetInfo | undefined> {
    for (const { location, inline, url, schemaType, schema, selection } of [...this.#links.values()].flat()) {
      const document = location?.place.node.scope.document;
      if (!document || inline || url === undefined || sourceOf(document.url) !== file) continue;
      const range = document.rangeOf(pathOf(location.place));
      const isBefore = line < range.start.line || (line === range.start.line && character < range.start.character);
      if (isBefore || line > range.end.line || (line === range.end.line && character > range.end.character)) continue;
      const declaration = selection?.declaration?.() ?? { url };
      const source = await this.#fileBehind(declaration.url);
      return {
        range,
        title: schemaType?.title ?? 'An unknown language',
        version: schema?.version,
        documentation: declaration.documentation,
        file: source,
        line: declaration.line,
      };
    }
    return undefined;
  }

  async fragments(file: string, address: string, name: string | undefined): Promise<readonly string[]> {
    const { loader, registry, targets } = await this.#run.workspaceFor(urlOfFile(file));
    const from = urlOfFile(file);
    const resource = await loader.load(new URL(address, from).href, { from });
    const type = registry.get(name ?? '') ?? detectType(resource.url, sampleOf(decodeText(resource)));
    // A compile is kept, so it must see the targets that a check would show it.
    const linked = [...this.#links.values()]
      .flat()
      .flatMap(({ url, schemaType, inline }) => (schemaType === type && !inline && url) || []);
    return (type && (await targets.compile(type, resource, { linked })).schema?.fragments?.()) ?? [];
  }

  async types(file: string): Promise<readonly string[]> {
    return (await this.#run.workspaceFor(urlOfFile(file))).settings.types;
  }

  async #fileBehind(url: string): Promise<string | undefined> {
    const file = isRemote(url)
      ? (await this.#run.loaders()).map((loader) => loader.fileBehind(url)).find(Boolean)
      : sourceOf(url);
    return file !== undefined && isFile(file) ? file : undefined;
  }

  async #check(file: string, mayFetch: boolean): Promise<Finding[]> {
    const input = fileInput(file, true);
    const project = projectOf(file, this.#folders);
    this.#links.set(file, []);
    this.#run.reads.record(rulesetOf(project), file);
    try {
      const { loader } = await this.#run.workspaceFor(input.url);
      // A URL that is being typed is another at each keystroke.
      loader.holdsFetching = !mayFetch;
      const ruleset = await memo(this.#rulesets, project, () => loadRuleset(undefined, this.#run, project));
      const linted = await lintInput(input, this.#run, { ruleset, keepsLinks: true });
      loader.holdsFetching = true;
      this.#links.set(file, linted.links ?? []);
      const findings = linted.verdict === 'no-description' ? [] : await newFindings([linted]);
      return withFixes(findings).map((finding) => {
        const text = linted.documents.find(({ url }) => sourceOf(url) === finding.source)?.text;
        return finding.fix || text === undefined ? finding : { ...finding, fix: correctionFix(finding, text) };
      });
    } catch (error) {
      return failureFindings(file, error);
    }
  }
}
