import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Ruleset } from '@stoplight/spectral-core';
import { pathOf } from '../description/node.js';
import { rangeAt, tidy } from '../findings/finding.js';
import { detectType } from '../languages/lookup.js';
import { sampleOf } from '../engines/contract/sample.js';
import type { Link } from '../links/link.js';
import { decodeText } from '../load/encoding.js';
import { isInside } from '../load/paths.js';
import { isRemote, sourceOf } from '../load/urls.js';
import type { Finding, Position } from '../public/types.js';
import { withFixes } from '../run/fix.js';
import { fileInput } from '../run/inputs/inputs.js';
import { fileFinding, lintInput } from '../run/lint.js';
import { loadRuleset } from '../run/rulesets/load.js';
import { Run } from '../run/run.js';
import { UsageError, whyNotRun } from '../util/errors.js';
import { isFile } from '../util/files.js';
import { memo } from '../util/memo.js';
import { plainText } from '../util/plain-text.js';
import { findRepositoryRoot } from '../util/repository.js';
import { isDescriptionBuffer, MAY_BE_RULESET, SETTINGS_FILE } from './files.js';
import type { Checked, Questions, TargetInfo, Update } from './messages.js';
import { suggestedFix } from './suggested-fix.js';

/** A save asks the server again about a remote file that is older than this. */
const REMOTE_AGE_MS = 5 * 60_000;

const urlOfFile = (file: string): string => pathToFileURL(file).href;

/** A wrong setting or config is shown at its own line, and on each description that it keeps from being checked. */
function failureFindings(description: string, error: unknown): Finding[] {
  const message = plainText(whyNotRun(error));
  const [, name, line, problem] = (error instanceof UsageError && /^(.+?):(\d+): (.*)/.exec(message)) || [];
  const own = fileFinding(description, 'altschema', 0, `Not checked. ${message}`);
  return name === undefined
    ? [own]
    : [own, { ...fileFinding(path.resolve(name), 'altschema', 0, problem!), range: rangeAt(Number(line)) }];
}

/** What an editor has open, and all that was read and compiled for it. */
export class Session implements Questions {
  /** By URL. */
  readonly #unsaved = new Map<string, string>();
  /** The open descriptions, each with the links of its last check. */
  readonly #links = new Map<string, readonly Link[]>();
  readonly #rulesets = new Map<string, Promise<Ruleset>>();
  readonly #run = new Run({ unsaved: this.#unsaved });

  async update({ buffers, saved, folders }: Update): Promise<Checked> {
    const findings: [string, Finding[]][] = [];
    const touched = [...buffers.map(([file]) => file), ...saved];
    const due = new Set<string>();
    for (const [file, text] of buffers) {
      if (text === undefined) this.#unsaved.delete(urlOfFile(file));
      else this.#unsaved.set(urlOfFile(file), text);
      if (text !== undefined && isDescriptionBuffer(file, text)) due.add(file);
      else if (this.#links.delete(file)) findings.push([file, []]);
    }
    for (const workspace of await this.#run.workspaces()) {
      for (const [file, text] of buffers) workspace.loader.setUnsaved(urlOfFile(file), text);
      for (const source of await workspace.refresh(saved.length > 0 ? REMOTE_AGE_MS : Infinity))
        if (this.#links.has(source)) due.add(source);
    }
    const steered = touched.filter((file) => SETTINGS_FILE.test(path.basename(file))).map((file) => path.dirname(file));
    const hasNewRules = saved.some((file) => MAY_BE_RULESET.test(file) && !due.has(file));
    if (hasNewRules || steered.length > 0) this.#rulesets.clear();
    for (const folder of steered) await this.#run.forgetSettingsIn(folder);
    for (const file of this.#links.keys())
      if (hasNewRules || steered.some((folder) => isInside(folder, file))) due.add(file);
    for (const file of due) findings.push([file, await this.#check(file, folders, saved.length > 0)]);
    return { findings, filesRead: await this.#run.filesRead() };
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

  async #check(file: string, folders: readonly string[], mayFetch: boolean): Promise<Finding[]> {
    const input = fileInput(file, true);
    this.#links.set(file, []);
    try {
      const { loader, settings } = await this.#run.workspaceFor(input.url);
      // A URL that is being typed is another at each keystroke.
      loader.holdsFetching = !mayFetch;
      const project =
        folders
          .filter((folder) => isInside(folder, file))
          .sort()
          .at(-1) ??
        findRepositoryRoot(path.dirname(file)) ??
        path.dirname(file);
      const ruleset = await memo(this.#rulesets, project, () => loadRuleset(undefined, this.#run, project));
      const {
        findings,
        documents,
        links = [],
        recognized,
      } = await lintInput(input, this.#run, { ruleset, keepsLinks: true });
      loader.holdsFetching = true;
      this.#links.set(file, links);
      return withFixes(tidy(recognized ? findings : [])).map((finding) => {
        const text = documents.find(({ url }) => sourceOf(url) === finding.source)?.text;
        const message = settings.loader.offline
          ? finding.message
          : finding.message.replace(', because the run is offline', ' yet. It is fetched when you save');
        return {
          ...finding,
          message,
          fix: finding.fix ?? (text === undefined ? undefined : suggestedFix(finding, text)),
        };
      });
    } catch (error) {
      return failureFindings(file, error);
    }
  }
}
