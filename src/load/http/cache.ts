import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { cacheFolder } from '../../util/cache-folder.js';
import { attempt } from '../../util/errors.js';
import { MAX_DESCRIPTION_BYTES } from '../limits.js';
import { readRegularFile } from '../regular-file.js';
import type { Answer } from './answer.js';

/** An entry is a checksum of the rest, a line of JSON, then the body. Another layout needs another folder. */
const FORMAT_FOLDER = 'http-v1';
const CHECKSUM_LENGTH = 64;
const MAX_HEAD_BYTES = 64 * 1024;
const HASHED_QUERY = /^\?sha256=[\da-f]{64}$/;

function sha256(...parts: (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
}

/** A URL without its secrets. The query's hash stands in for the query, so a stored redirect still finds its entry. */
function conceal(href: string): string {
  const url = new URL(href);
  url.username = '';
  url.password = '';
  if (url.search && !HASHED_QUERY.test(url.search)) url.search = `sha256=${sha256(url.search)}`;
  return url.href;
}

type Sent = Readonly<Record<string, string>>;

/** A hash of the request headers that `Vary` names. Undefined for `*`, which no later request matches. */
function variantOf(vary: string, sent: Sent): string | undefined {
  const names = vary.toLowerCase().split(/\s*,\s*/);
  return names.includes('*') ? undefined : sha256(JSON.stringify(names.map((name) => sent[name])));
}

export class DiskCache {
  readonly #folder = attempt(() => path.join(cacheFolder(), FORMAT_FOLDER));

  read(url: URL, maxBytes: number, sent: Sent): Answer | undefined {
    return this.#withEntry(url, (file) => {
      const entry = readRegularFile(file, Math.max(maxBytes, MAX_DESCRIPTION_BYTES) + MAX_HEAD_BYTES);
      const content = entry.subarray(CHECKSUM_LENGTH);
      if (entry.toString('latin1', 0, CHECKSUM_LENGTH) !== sha256(path.basename(file), content)) return undefined;
      const headEnd = content.indexOf('\n');
      const { variant = '', ...head } = JSON.parse(content.toString('utf8', 0, headEnd)) as Omit<Answer, 'bytes'> & {
        variant?: string;
      };
      if (head.vary && variant !== variantOf(head.vary, sent)) return undefined;
      return { ...head, bytes: content.subarray(headEnd + 1) };
    });
  }

  write(url: URL, { bytes, location, ...details }: Answer, sent: Sent): void {
    this.#withEntry(url, (file) => {
      const variant = details.vary && variantOf(details.vary, sent);
      const head = `${JSON.stringify({ ...details, variant, location: location && conceal(location) })}\n`;
      const draft = `${file}.${randomUUID()}.tmp`;
      fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
      try {
        fs.writeFileSync(draft, sha256(path.basename(file), head, bytes) + head, { mode: 0o600, flag: 'wx' });
        fs.appendFileSync(draft, bytes);
        fs.renameSync(draft, file);
      } finally {
        fs.rmSync(draft, { force: true });
      }
    });
  }

  remove(url: URL): void {
    this.#withEntry(url, (file) => fs.rmSync(file, { force: true }));
  }

  #withEntry<T>(url: URL, work: (file: string) => T): T | undefined {
    const folder = this.#folder;
    return folder === undefined ? undefined : attempt(() => work(path.join(folder, sha256(conceal(url.href)))));
  }
}
