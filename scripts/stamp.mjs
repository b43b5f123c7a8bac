import { createHash } from 'node:crypto';
import fs from 'node:fs';

const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/**
 * V8 tells sources apart only by their length, so a bundle's code cache is named after the hash in its first line. The bundle
 * also becomes ASCII, which needs no decoding. esbuild leaves other characters only in regular expressions and comments.
 */
export function stampWithHash(file) {
  const code = fs.readFileSync(file, 'utf8').replace(/[\u0080-\uffff]/g, escaped);
  fs.writeFileSync(file, `// ${createHash('sha256').update(code).digest('hex').slice(0, 16)}\n${code}`);
}
