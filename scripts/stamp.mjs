import { createHash } from 'node:crypto';
import fs from 'node:fs';

/** V8 tells sources apart only by their length, so a bundle's code cache is named after the hash in its first line. */
export function stampWithHash(file) {
  const code = fs.readFileSync(file, 'utf8');
  fs.writeFileSync(file, `// ${createHash('sha256').update(code).digest('hex').slice(0, 16)}\n${code}`);
}
