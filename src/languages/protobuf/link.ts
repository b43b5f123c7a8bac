import { fileName } from '../../load/urls.js';
import { memo, once } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import type { Remark } from '../../engines/issues/issue.js';
import { AbsentImports, remarkOf } from './absent-imports.js';
import { checkField } from './check-fields.js';
import { checkOptions } from './check-options.js';
import { checkEnum, checkMessage } from './check-types.js';
import { fail, SCALAR_TYPES } from './model.js';
import type { Declaration, Enum, Field, Message, ProtoFile } from './model.js';
import { entryNameOf, optionOf } from './settings.js';
import { scopeOf, Symbols } from './symbols.js';
import { DESCRIPTOR, wellKnownFile } from './well-known.js';

export interface Linked {
  readonly symbols: Symbols;
  /** What has no say in any payload. */
  readonly remarks: readonly Remark[];
  /** The faults of messages and enums, which matter only to the selections that reach them. */
  readonly faults: ReadonlySet<InvalidTarget>;
}

/** Each fault costs a search for a suggestion. */
const MOST_FAULTS = 20;

const descriptor = once((): Symbols => link([wellKnownFile(DESCRIPTOR)!]).symbols);

/** Language Guide, "Maps": a map field declares a nested message for its entries. */
function checkMapEntry(field: Field, symbols: Symbols): void {
  const rival = symbols.declarations.get(`${scopeOf(field)}.${entryNameOf(field)}`);
  if (rival) fail(rival, `${quote(rival.name)} is also the name of the entry type of the map ${quote(field.name)}.`);
}

function checkRuntime(file: ProtoFile): void {
  const isLite = (other?: ProtoFile): boolean => !!other && optionOf(other, 'optimize_for') === 'LITE_RUNTIME';
  for (const field of isLite(file) ? file.declarations : []) {
    if (field.kind !== 'field' || !field.extendee || isLite(field.extendee.file)) continue;
    fail(field, `A \`LITE_RUNTIME\` file cannot extend ${quote(field.extendee.fullName)}, whose file is not one.`);
  }
  const lite = isLite(file) ? undefined : file.imports.find((entry) => isLite(entry.file));
  if (lite) fail({ file, line: lite.line }, `Only a \`LITE_RUNTIME\` file can import ${fileName(lite.path)}.`);
}

/** The message or enum whose payloads a declaration has a say in. */
function typeAround(declaration: Declaration): Message | Enum | undefined {
  if (declaration.kind === 'message' || declaration.kind === 'enum') return declaration;
  if (declaration.kind !== 'field') return undefined;
  return declaration.extendeeName === undefined ? (declaration.parent as Message) : declaration.extendee;
}

class Linker {
  readonly symbols = new Symbols();
  readonly absent = new AbsentImports();
  readonly faults = new Set<InvalidTarget>();
  readonly harmless = new Map<string, InvalidTarget>();

  add(file: ProtoFile): void {
    this.symbols.add(file);
    const sound = file.declarations.filter((each) => this.#passes(() => this.#resolveTypes(each), each));
    if (file.bundled) return;
    this.#checkOptions(file);
    this.#passes(() => checkRuntime(file));
    for (const declaration of sound) {
      if (this.#passes(() => this.#check(declaration), declaration)) this.#checkOptions(declaration);
    }
  }

  #passes(check: () => void, declaration?: Declaration): boolean {
    try {
      check();
      return true;
    } catch (fault) {
      if (!(fault instanceof InvalidTarget)) throw fault;
      const type = declaration && typeAround(declaration);
      if (type) {
        type.fault ??= fault;
        this.faults.add(type.fault);
      } else {
        // One mistake that is repeated is reported once.
        memo(this.harmless, fault.message, () => fault);
      }
      if (this.faults.size > MOST_FAULTS) throw [...this.faults][0]!;
      return false;
    }
  }

  #resolveTypes(declaration: Declaration): void {
    if (declaration.kind !== 'method' && declaration.kind !== 'field') return;
    const at = { file: declaration.file, line: declaration.line, scope: scopeOf(declaration) };
    const resolve = <K extends 'message' | 'enum'>(
      name: string,
      inPayload: boolean,
      ...kinds: K[]
    ): Extract<Declaration, { kind: K }> | undefined => {
      const absent = this.symbols.absentFor({ ...at, name }, kinds.length > 1);
      if (absent.length > 0 && this.absent.supplyType({ ...at, name }, absent, inPayload)) return undefined;
      return this.symbols.resolve({ ...at, name }, ...kinds);
    };
    if (declaration.kind === 'method') return declaration.typeNames.forEach((name) => resolve(name, false, 'message'));
    const { typeName, extendeeName, number } = declaration;
    if (!SCALAR_TYPES.has(typeName)) declaration.type = resolve(typeName, !extendeeName, 'message', 'enum');
    if (extendeeName === undefined) return;
    declaration.extendee = resolve(extendeeName, false, 'message');
    const extensions = declaration.extendee?.extensions;
    if (extensions && !extensions.has(number)) extensions.set(number, declaration);
  }

  #check(declaration: Declaration): void {
    if (declaration.kind === 'message') checkMessage(declaration);
    if (declaration.kind === 'enum') checkEnum(declaration);
    if (declaration.kind !== 'field' || (declaration.extendeeName !== undefined && !declaration.extendee)) return;
    checkField(declaration);
    if (declaration.keyType) checkMapEntry(declaration, this.symbols);
  }

  #checkOptions(owner: Declaration | ProtoFile): void {
    // Standard options need no import, but a file that has its own descriptor.proto goes by that.
    const standard = (name: string): Message => {
      const own = this.symbols.declarations.get(`google.protobuf.${name}`);
      if (own?.kind === 'message') return own;
      return descriptor().declarations.get(`google.protobuf.${name}`) as Message;
    };
    if (this.harmless.size < MOST_FAULTS) this.#passes(() => checkOptions(owner, this, standard));
  }
}

/** Resolves every name and applies protoc's checks. Each file comes after those it imports. */
export function link(files: readonly ProtoFile[]): Linked {
  const linker = new Linker();
  for (const file of files) linker.add(file);
  const { symbols, absent, faults, harmless } = linker;
  const remarks = [...harmless.values()].filter((fault) => !faults.has(fault)).map(remarkOf);
  return { symbols, faults, remarks: [...remarks, ...files.flatMap((file) => absent.remarksOn(file))] };
}
