import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Ruleset } from '@stoplight/spectral-core';
import { RULE_IDS } from '../../../functions/index.js';
import { OWN_RULESETS } from '../../../rulesets/by-name.js';
import { displayUrl, isRemote } from '../../load/urls.js';
import { readOwnFile } from '../../settings/own-file.js';
import { core } from '../../spectral/core.js';
import { ownRuleset } from '../../spectral/own-ruleset.js';
import { UsageError } from '../../util/errors.js';
import { childOf, isList, isObject } from '../../util/json.js';
import { PACKAGE } from '../../util/package.js';
import { didYouMean } from '../../util/suggest.js';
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

function explain(error: unknown): string {
  const [first] = isObject(error) && isList(error.errors) ? error.errors : [error];
  const message = messageOf(first).split('\n')[0]!;
  const unknownRule = /non-existing rule: "(.*)"/.exec(message)?.[1];
  const place = isObject(first) && isList(first.path) && first.path.length > 0 ? ` (at ${first.path.join('.')})` : '';
  return sentence(message + place) + (unknownRule === undefined ? '' : didYouMean(unknownRule, RULE_IDS));
}

async function readRuleset(file: string, run: Run): Promise<Ruleset> {
  const url = isRemote(file) ? file : pathToFileURL(file).href;
  const local = !isRemote(file) && DATA_RULESET.test(file);
  const plain = local ? plainDefinition((await readOwnFile(file, 'ruleset')).document.data) : undefined;
  try {
    const { loader } = await run.workspaceFor(url);
    const definition =
      plain ?? (await (await import('../../spectral/ruleset-bundler.js')).loadAnyRuleset(file, loader, OWN_RULESETS));
    return new core.Ruleset(definition, { severity: 'recommended', source: file });
  } catch (error) {
    throw error instanceof UsageError
      ? error
      : new UsageError(`Cannot load the ruleset ${displayUrl(url)}: ${explain(error)}`);
  }
}

/** The ruleset that was asked for; else the project's Spectral config, if it extends this package; else `recommended`. */
export async function loadRuleset(requested: string | undefined, run: Run, project = '.'): Promise<Ruleset> {
  const own = OWN_RULESETS.get(requested);
  if (own) return ownRuleset(own);
  if (requested !== undefined) return readRuleset(isRemote(requested) ? requested : path.resolve(requested), run);
  const found = findSpectralConfig(project);
  const ruleset = found === undefined ? undefined : await readRuleset(found, run);
  const hasOurs = ruleset && (ruleset.overrides !== null || RULE_IDS.some((id) => id in ruleset.rules));
  return hasOurs ? ruleset : ownRuleset(OWN_RULESETS.get(PACKAGE)!);
}
