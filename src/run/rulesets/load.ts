import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Ruleset } from '@stoplight/spectral-core';
import { RULE_IDS } from '../../../functions/index.js';
import { OWN_RULESETS } from '../../../rulesets/by-name.js';
import { displayUrl, isRemote, sourceOf } from '../../load/urls.js';
import { readOwnFile } from '../../settings/own-file.js';
import { core } from '../../spectral/core.js';
import { ownRuleset } from '../../spectral/own-ruleset.js';
import { UsageError } from '../../util/errors.js';
import { childOf, isList, isObject } from '../../util/json.js';
import { PACKAGE, packageFile } from '../../util/package.js';
import { didYouMean, nearest } from '../../util/suggest.js';
import { messageOf, sentence } from '../../util/words.js';
import type { Run } from '../run.js';
import { DATA_RULESET, findSpectralConfig } from './find.js';

function onlySetsSeverities(config: unknown, allowed: string[]): boolean {
  if (!isObject(config) || !Object.keys(config).every((key) => key === 'rules' || allowed.includes(key))) return false;
  return Object.values(config.rules ?? {}).every((setting) => typeof setting !== 'object');
}

/** The usual config extends this package and sets severities. That needs no bundler, which is slow to load. */
function plainDefinition(config: unknown): unknown {
  const overrides = childOf(config, 'overrides') ?? [];
  const plainOverrides = isList(overrides) && overrides.every((each) => onlySetsSeverities(each, ['files']));
  if (!plainOverrides || !onlySetsSeverities(config, ['extends', 'overrides', 'parserOptions'])) return undefined;
  const bases = [childOf(config, 'extends')].flat().map((base) => {
    const own = OWN_RULESETS.get(isList(base) ? base[0] : base);
    return own && isList(base) ? [own, base[1]] : own;
  });
  return bases.every(Boolean) ? { ...(config as object), extends: bases } : undefined;
}

/** An id in a config that looks like one of ours and is not. */
function unknownRuleIn(config: unknown): string | undefined {
  const rules = childOf(config, 'rules');
  const settings = isObject(rules) ? Object.entries(rules) : [];
  const overridden = settings.filter(([, setting]) => !isObject(setting)).map(([id]) => id);
  return overridden.find((id) => !RULE_IDS.includes(id) && nearest(id, RULE_IDS) !== undefined);
}

function explain(error: unknown, config: unknown): string {
  const [first] = isObject(error) && isList(error.errors) ? error.errors : [error];
  const [message = ''] = messageOf(first).split('\n');
  const place = isObject(first) && isList(first.path) && first.path.length > 0 ? ` (at ${first.path.join('.')})` : '';
  // spectral-core throws a ReferenceError for the severity of a rule that nothing defines.
  const unknownRule = first instanceof ReferenceError ? unknownRuleIn(config) : undefined;
  return sentence(message + place) + (unknownRule === undefined ? '' : didYouMean(unknownRule, RULE_IDS));
}

async function readRuleset(file: string, run: Run, onRead: (file: string) => void): Promise<Ruleset> {
  const url = isRemote(file) ? file : pathToFileURL(file).href;
  onRead(sourceOf(url));
  const isLocalData = !isRemote(file) && DATA_RULESET.test(file);
  let config = isLocalData ? (await readOwnFile(file, 'ruleset')).data : undefined;
  try {
    const plain = plainDefinition(config);
    if (plain) return new core.Ruleset(plain, { severity: 'recommended', source: file });
    const { loader } = await run.workspaceFor(url);
    const { loadAnyRuleset } = await import('../../spectral/ruleset-bundler.js');
    config = await loadAnyRuleset(file, { loader, own: OWN_RULESETS, onRead });
    return new core.Ruleset(config, { severity: 'recommended', source: file });
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new UsageError(`Cannot load the ruleset ${displayUrl(url)}: ${explain(error, config)}`);
  }
}

/** In the record of reads, what stands between a project's descriptions and the files of its ruleset. */
export function rulesetOf(project = '.'): string {
  return `ruleset of ${path.resolve(project)}`;
}

/** The ruleset that was asked for; else the project's Spectral config, if it extends this package; else `recommended`. */
export async function loadRuleset(requested: string | undefined, run: Run, project = '.'): Promise<Ruleset> {
  const own = OWN_RULESETS.get(requested);
  if (own) return ownRuleset(own);
  const onRead = (file: string): void => run.reads.record(file, rulesetOf(project));
  if (requested === `${PACKAGE}/basic`) return readRuleset(packageFile('basic.yaml'), run, onRead);
  if (requested !== undefined)
    return readRuleset(isRemote(requested) ? requested : path.resolve(requested), run, onRead);
  const found = findSpectralConfig(project, onRead);
  const ruleset = found === undefined ? undefined : await readRuleset(found, run, onRead);
  const hasOurs = ruleset && (ruleset.overrides !== null || RULE_IDS.some((id) => id in ruleset.rules));
  return hasOurs ? ruleset : ownRuleset(OWN_RULESETS.get(PACKAGE)!);
}
