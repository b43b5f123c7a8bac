import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { parseDocument } from '../../parse/parse.js';
import { attempt } from '../../util/errors.js';
import { isFile } from '../../util/files.js';
import { childOf } from '../../util/json.js';
import { PACKAGE } from '../../util/package.js';

export const DATA_RULESET = /\.(ya?ml|json)$/i;
const CONFIG_ENDINGS = ['cjs', 'js', 'json', 'mjs', 'yaml', 'yml'];
const CONFIG_NAMES = ['.spectral', 'spectral'].flatMap((name) => CONFIG_ENDINGS.map((ending) => `${name}.${ending}`));

function extendedBy(file: string, text: string): string[] {
  const specifiers = DATA_RULESET.test(file)
    ? [childOf(parseDocument(text, '').data, 'extends')].flat(2)
    : [...text.matchAll(/\b(?:from|require\s*\()\s*["']([^"']+)/g)].map((match) => match[1]);
  return specifiers.flatMap((specifier) => {
    if (typeof specifier !== 'string' || /^(@stoplight\/|[a-z]{2,}:)/.test(specifier)) return [];
    const beside = path.resolve(path.dirname(file), specifier);
    if (isFile(beside)) return beside;
    return attempt(() => createRequire(file).resolve(specifier)) ?? beside;
  });
}

/** Reads only text, since loading a config that isn't meant for us would run its code and fetch what it extends. */
function mentionsPackage(start: string, onRead: (file: string) => void): boolean {
  const files = new Set([start]);
  for (const file of files) {
    onRead(file);
    if (!isFile(file)) continue;
    const text = fs.readFileSync(file, 'utf8').replaceAll('\0', '');
    if (text.replace(/^\s*(#|\/\/).*/gm, '').includes(PACKAGE)) return true;
    for (const extended of extendedBy(file, text)) files.add(extended);
  }
  return false;
}

/** A folder's Spectral config, if it extends this package, directly or through other local rulesets. */
export function findSpectralConfig(folder: string, onRead: (file: string) => void): string | undefined {
  return CONFIG_NAMES.map((name) => path.resolve(folder, name)).find((file) => mentionsPackage(file, onRead));
}
