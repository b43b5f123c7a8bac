import fs from 'node:fs';
import path from 'node:path';
import { requireTool } from './tools.mjs';

/** All that the public types reach. Each states its types in full, so no other file need be read. */
const PUBLIC_MODULES = [
  'rulesets/entries/main.import',
  'rulesets/entries/strict.import',
  'rulesets/entries/basic',
  'rulesets/recommended',
  'rulesets/strict',
  'src/index',
  'src/public/types',
];

export function writeDeclarations(root) {
  const ts = requireTool('typescript');
  for (const name of PUBLIC_MODULES) {
    const source = fs.readFileSync(path.join(root, `${name}.ts`), 'utf8');
    const { outputText, diagnostics } = ts.transpileDeclaration(source, { reportDiagnostics: true });
    const [problem] = diagnostics;
    if (problem) throw new Error(`${name}.ts: ${ts.flattenDiagnosticMessageText(problem.messageText, '\n')}`);
    const file = path.join(root, 'dist', `${name}.d.ts`);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, outputText);
  }
}
