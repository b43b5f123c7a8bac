// Prints the outputs of the Action's first step: where its build goes, the key to cache it by, and whether it is there.
// GitHub's `hashFiles` sees only the workspace, and the Action lies outside it.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const INPUTS = ['package.json', 'package-lock.json', 'tsconfig.json', 'scripts', 'src', 'functions', 'rulesets'];
const root = path.dirname(import.meta.dirname);

function filesAt(name) {
  if (!fs.statSync(path.join(root, name)).isDirectory()) return [name];
  const children = fs.readdirSync(path.join(root, name)).sort();
  return children.flatMap((child) => filesAt(`${name}/${child}`));
}

const hash = createHash('sha256');
for (const name of INPUTS.flatMap(filesAt)) hash.update(`${name}\0`).update(fs.readFileSync(path.join(root, name)));
const key = `altschema-${process.platform}-${process.arch}-${hash.digest('hex').slice(0, 32)}`;
const stamp = path.join(root, 'dist/build-key');
const built = fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8').trim() === key;
console.log(`folder=${root}\nkey=${key}\nbuilt=${built}`);
