import fs from 'node:fs';
import path from 'node:path';
import { compareText, tidy } from '../findings/finding.js';
import { displayPath } from '../load/paths.js';
import { isRemote } from '../load/urls.js';
import type { Finding } from '../public/types.js';
import { readOwnFile } from '../settings/own-file.js';
import { writeAtomically } from '../util/atomic-write.js';
import { UsageError } from '../util/errors.js';
import { formatPointer, isList, isObject } from '../util/json.js';
import { relativeSource } from '../util/repository.js';
import { messageOf } from '../util/words.js';
import type { LintedInput } from './lint.js';

const VERSION = 1;

/** Neither lines nor messages are stored: lines move, and messages change between releases. */
interface Entry {
  file: string;
  path: string;
  rule: string;
  count: number;
}

function keyOf({ file, path: pointer, rule }: Omit<Entry, 'count'>): string {
  return `${file}\0${pointer}\0${rule}`;
}

function isEntry(value: unknown): value is Entry {
  return (
    isObject(value) &&
    [value.file, value.path, value.rule].every((field) => typeof field === 'string') &&
    Number.isInteger(value.count)
  );
}

/** Known findings, kept by the description that reaches them, so that updating for one leaves the others' alone. */
export class Baseline {
  private constructor(
    private readonly file: string,
    private readonly descriptions: Map<string, Entry[]>,
  ) {}

  static async open(file: string, mayBeNew: boolean): Promise<Baseline> {
    const name = displayPath(file);
    if (!fs.existsSync(file) && !mayBeNew)
      throw new UsageError(`There is no baseline ${name}. Create it with --update-baseline.`);
    const data = fs.existsSync(file) ? (await readOwnFile(file, 'baseline')).data : undefined;
    if (data === undefined) return new Baseline(file, new Map());
    if (isObject(data) && typeof data.version === 'number' && data.version > VERSION) {
      throw new UsageError(`The baseline ${name} has version ${data.version}, which needs a later altschema.`);
    }
    const groups =
      isObject(data) && data.version === VERSION && isObject(data.descriptions) && Object.entries(data.descriptions);
    if (!groups || !groups.every(([, entries]) => isList(entries) && entries.every(isEntry))) {
      throw new UsageError(`${name} is not an altschema baseline.`);
    }
    return new Baseline(file, new Map(groups as [string, Entry[]][]));
  }

  /** The findings that the baseline doesn't hold. */
  newAmong(findings: readonly Finding[]): Finding[] {
    const allowed = new Map<string, number>();
    for (const entry of [...this.descriptions.values()].flat()) {
      allowed.set(keyOf(entry), Math.max(entry.count, allowed.get(keyOf(entry)) ?? 0));
    }
    return findings.filter((finding) => {
      const key = keyOf(this.#placeOf(finding));
      const left = allowed.get(key) ?? 0;
      allowed.set(key, left - 1);
      return left <= 0;
    });
  }

  /** Replaces the entries of the linted descriptions, drops those of deleted ones, and saves. */
  update(inputs: readonly LintedInput[], skipped: ReadonlySet<string>): void {
    const folder = path.dirname(this.file);
    for (const name of this.descriptions.keys()) {
      if (!isRemote(name) && !fs.existsSync(path.resolve(folder, name))) this.descriptions.delete(name);
    }
    for (const { source, findings } of inputs) {
      const name = relativeSource(folder, source);
      const unchecked = (this.descriptions.get(name) ?? []).filter(({ rule }) => skipped.has(rule));
      const entries = new Map(unchecked.map((entry) => [keyOf(entry), entry]));
      for (const place of tidy(findings).map((finding) => this.#placeOf(finding))) {
        entries.set(keyOf(place), { ...place, count: (entries.get(keyOf(place))?.count ?? 0) + 1 });
      }
      this.descriptions.set(name, [...entries.values()]);
    }
    try {
      fs.mkdirSync(folder, { recursive: true });
      writeAtomically(this.file, this.#serialize());
    } catch (error) {
      throw new UsageError(`Cannot write the baseline: ${messageOf(error)}`);
    }
  }

  #placeOf({ source, path: steps, code }: Finding): Omit<Entry, 'count'> {
    return { file: relativeSource(path.dirname(this.file), source), path: formatPointer(steps), rule: code };
  }

  /** Sorted, with one entry a line. */
  #serialize(): string {
    const groups = [...this.descriptions]
      .filter(([, entries]) => entries.length > 0)
      .sort(([a], [b]) => compareText(a, b))
      .map(([name, entries]) => {
        const lines = entries
          .toSorted((a, b) => compareText(keyOf(a), keyOf(b)))
          .map((entry) => `      ${JSON.stringify(entry)}`);
        return `\n    ${JSON.stringify(name)}: [\n${lines.join(',\n')}\n    ]`;
      });
    return `{\n  "version": ${VERSION},\n  "descriptions": {${groups.join(',')}\n  }\n}\n`;
  }
}
