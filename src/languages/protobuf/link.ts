import { fileName } from '../../load/urls.js';
import { once } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { checkField } from './check-fields.js';
import { checkOptions } from './check-options.js';
import { checkEnum, checkMessage } from './check-types.js';
import { fail, SCALAR_TYPES, type Declaration, type Field, type Message, type ProtoFile } from './model.js';
import { camelCase, optionOf } from './settings.js';
import { scopeOf, Symbols } from './symbols.js';
import { DESCRIPTOR, wellKnownFile } from './well-known.js';

const descriptor = once((): Symbols => link([wellKnownFile(DESCRIPTOR)!]));

function resolveTypes(declaration: Declaration, symbols: Symbols): void {
  const at = { file: declaration.file, line: declaration.line, scope: scopeOf(declaration) };
  if (declaration.kind === 'method') {
    for (const name of declaration.typeNames) symbols.resolve({ ...at, name }, 'message');
  }
  if (declaration.kind !== 'field') return;
  const { typeName, extendeeName, number } = declaration;
  if (!SCALAR_TYPES.has(typeName)) declaration.type = symbols.resolve({ ...at, name: typeName }, 'message', 'enum');
  if (extendeeName === undefined) return;
  const { extensions } = (declaration.extendee = symbols.resolve({ ...at, name: extendeeName }, 'message'));
  if (!extensions.has(number)) extensions.set(number, declaration);
}

function checkMapEntry(field: Field, symbols: Symbols): void {
  const rival = symbols.declarations.get(`${scopeOf(field)}.${camelCase(`_${field.name}`)}Entry`);
  if (rival) fail(rival, `${quote(rival.name)} is also the name of the entry type of the map ${quote(field.name)}.`);
}

function checkRuntime(file: ProtoFile): void {
  const isLite = (other?: ProtoFile): boolean => !!other && optionOf(other, 'optimize_for') === 'LITE_RUNTIME';
  const lite = isLite(file) ? undefined : file.imports.find((entry) => isLite(entry.file));
  if (lite) fail({ file, line: lite.line }, `Only a \`LITE_RUNTIME\` file can import ${fileName(lite.path)}.`);
}

function checkFile(file: ProtoFile, symbols: Symbols): void {
  // Standard options need no import, but a file that has its own descriptor.proto goes by that.
  const standard = (name: string): Message => {
    const own = symbols.declarations.get(`google.protobuf.${name}`);
    if (own?.kind === 'message') return own;
    return descriptor().declarations.get(`google.protobuf.${name}`) as Message;
  };
  checkOptions(file, symbols, standard);
  checkRuntime(file);
  for (const declaration of file.declarations) {
    if (declaration.kind === 'message') checkMessage(declaration);
    if (declaration.kind === 'enum') checkEnum(declaration);
    if (declaration.kind === 'field') checkField(declaration);
    if (declaration.kind === 'field' && declaration.keyType) checkMapEntry(declaration, symbols);
    checkOptions(declaration, symbols, standard);
  }
}

/** Resolves every name and applies protoc's checks. Each file comes after those it imports. */
export function link(files: readonly ProtoFile[]): Symbols {
  const symbols = new Symbols();
  for (const file of files) {
    symbols.add(file);
    for (const declaration of file.declarations) resolveTypes(declaration, symbols);
    if (!file.bundled) checkFile(file, symbols);
  }
  return symbols;
}
