import { fileName } from '../../load/urls.js';
import { quote } from '../../util/words.js';
import { NotProcessed } from '../../engines/issues/failures.js';
import type { Import, ProtoFile, Syntax } from './model.js';
import { DeclarationParser } from './parse-declarations.js';
import { takeOptionStatement } from './parse-options.js';
import { Tokens } from './tokens.js';

const NEXT_EDITION = 2026;
const LONGEST_PACKAGE = 511;
const MOST_PACKAGE_PARTS = 101;

function readSyntax(tokens: Tokens, url: string): Syntax | undefined {
  const keyword = tokens.take('syntax', 'edition');
  if (!keyword) return undefined;
  tokens.expect('=');
  const name = tokens.read('string', 'a version in quotes');
  tokens.expect(';');
  if (keyword === 'syntax') {
    return name === 'proto2' || name === 'proto3' ? name : tokens.fail('`syntax` must be "proto2" or "proto3".');
  }
  if (name === '2023' || name === '2024') return name;
  if (!/^\d{4}$/.test(name) || Number(name) < NEXT_EDITION) tokens.fail('No such edition; try "2023" or "2024".');
  throw new NotProcessed(`${fileName(url)} uses Protobuf edition ${name}; only 2023 and 2024 are processed.`);
}

function readPackage(tokens: Tokens, file: ProtoFile): void {
  if (file.package) tokens.fail('The file has a second `package`.');
  if (tokens.at('.')) tokens.expected('a package name without a leading dot');
  file.package = tokens.dottedName('a package name');
  file.packageLine = tokens.lastLine;
  if (file.package.length > LONGEST_PACKAGE || file.package.split('.').length > MOST_PACKAGE_PARTS) {
    tokens.fail(`The package name exceeds the limit of ${LONGEST_PACKAGE} characters or ${MOST_PACKAGE_PARTS} parts.`);
  }
  tokens.expect(';');
}

function readImport(tokens: Tokens, file: ProtoFile, imported: Set<string>): Import {
  const modifier = tokens.take('public', 'weak', 'option');
  if (modifier === 'option' && file.syntax !== '2024') tokens.fail('`import option` needs edition 2024.');
  const path = tokens.read('string', 'a file name in quotes');
  if (imported.has(path)) tokens.fail(`${quote(path)} is imported twice.`);
  imported.add(path);
  tokens.expect(';');
  return { path, isPublic: modifier === 'public', line: tokens.lastLine };
}

/** The production `proto` of Protobuf's language specifications, for proto2, proto3 and the editions. */
export function parseProto(text: string, url: string): ProtoFile {
  // Where lines end in a bare CR, the first `//` would otherwise hide the rest of the file.
  const tokens = new Tokens(text.includes('\n') ? text : text.replaceAll('\r', '\n'), url);
  const syntax = readSyntax(tokens, url);
  const file: ProtoFile = { kind: 'file', url, syntax, package: '', imports: [], options: [], declarations: [] };
  const declarations = new DeclarationParser(tokens, file);
  const imported = new Set<string>();
  while (tokens.peek().kind !== 'end') {
    if (tokens.take(';') || takeOptionStatement(tokens, file.options) || declarations.takeNested(file)) continue;
    if (tokens.take('package')) readPackage(tokens, file);
    else if (tokens.take('import')) file.imports.push(readImport(tokens, file, imported));
    else if (tokens.take('service')) declarations.service();
    else if (tokens.take('syntax', 'edition')) tokens.fail('`syntax` or `edition` must be the first statement.');
    else tokens.expected('`message`, `enum`, `service`, `extend`, `import`, `package` or `option`');
  }
  return file;
}
