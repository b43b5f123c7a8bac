import { fileName } from '../../load/urls.js';
import { memo } from '../../util/memo.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { fail, SCALAR_TYPES, withArticle, type Declaration, type Import, type Named, type ProtoFile } from './model.js';

export interface Reference {
  readonly name: string;
  /** The full name of the package or declaration that the search starts in. */
  readonly scope: string;
  readonly file: ProtoFile;
  readonly line: number;
}

interface View {
  readonly files: Set<ProtoFile>;
  readonly packages: Set<string>;
  readonly absent: Import[];
}

const AGGREGATES = new Set(['message', 'enum', 'service']);

export function join(scope: string, name: string): string {
  return scope === '' ? name : `${scope}.${name}`;
}

/** `a.b`, `a` and the empty root scope. */
export function scopesFrom(scope: string): string[] {
  const scopes = [];
  for (let end = scope.length; end > 0; end = scope.lastIndexOf('.', end - 1)) scopes.push(scope.slice(0, end));
  return [...scopes, ''];
}

export function scopeOf({ parent }: Named): string {
  if (parent.kind === 'file') return parent.package;
  // As in C++, the values of an enum stand beside it.
  return parent.kind === 'enum' ? scopeOf(parent) : parent.fullName;
}

function isType(declaration: Declaration): boolean {
  return declaration.kind === 'message' || declaration.kind === 'enum';
}

/** The names in a target and its imports, found by protoc's scoping rules. */
export class Symbols {
  readonly declarations = new Map<string, Declaration>();
  readonly #packages = new Set<string>();
  readonly #views = new Map<ProtoFile, View>();

  add(file: ProtoFile): void {
    for (const name of scopesFrom(file.package)) {
      const taken = this.declarations.get(name);
      if (taken)
        fail({ file, line: file.packageLine }, `The package ${quote(name)} is also ${withArticle(taken.kind)}.`);
      this.#packages.add(name);
    }
    for (const declaration of file.declarations) {
      const name = join(scopeOf(declaration), declaration.name);
      declaration.fullName = name;
      if (this.#packages.has(name)) fail(declaration, `${quote(name)} is already a package.`);
      const earlier = this.declarations.get(name);
      if (earlier) {
        const place = earlier.file === file ? `on line ${earlier.line}` : `in ${fileName(earlier.file.url)}`;
        const isShared = declaration.kind === 'enum value' && earlier.parent !== declaration.parent;
        const note = isShared ? ' Enum values share the scope that holds their enum.' : '';
        // The user can't mend a bundled file.
        fail(file.bundled ? earlier : declaration, `${quote(name)} is already defined ${place}.${note}`);
      }
      this.declarations.set(name, declaration);
    }
  }

  /** The imports that were not found and may hold the name. None when a file that was found has it. */
  absentFor(reference: Reference, typesOnly: boolean): Import[] {
    const { files, packages, absent } = this.#viewOf(reference.file);
    if (absent.length === 0) return absent;
    const fullName = this.#qualify(reference, typesOnly, packages, (symbol) => files.has(symbol.file));
    const found = this.declarations.get(fullName ?? '');
    return found && files.has(found.file) ? [] : absent;
  }

  /** Fails unless the name leads to one of `kinds`. A field's type skips over names that are no types. */
  resolve<K extends Declaration['kind']>(reference: Reference, ...kinds: K[]): Extract<Declaration, { kind: K }> {
    const { name, file } = reference;
    const typesOnly = kinds.length > 1;
    const { files, packages } = this.#viewOf(file);
    const fullName = this.#qualify(reference, typesOnly, packages, (symbol) => files.has(symbol.file));
    const found = this.declarations.get(fullName ?? '');
    const wanted = kinds[0] === 'field' ? 'option' : kinds.join(' or ');
    if (found && files.has(found.file)) {
      if (kinds.some((kind) => kind === found.kind)) return found as Extract<Declaration, { kind: K }>;
      fail(reference, `${quote(found.fullName)} is ${withArticle(found.kind)}, not ${withArticle(wanted)}.`);
    }
    const hidden = this.declarations.get(this.#qualify(reference, typesOnly, this.#packages, () => true) ?? '');
    if (hidden && !files.has(hidden.file)) {
      fail(reference, `${quote(name)} is defined in ${fileName(hidden.file.url)}, which this file does not import.`);
    }
    const message = `No ${wanted} ${quote(name)} is defined or imported.`;
    if (fullName !== undefined && fullName !== name && this.declarations.has(name)) {
      const remedy = `write ${quote(`.${name}`)} to start from the root`;
      fail(reference, `${message} It is read as ${quote(fullName)}; ${remedy}.`);
    }
    fail(reference, { message, subject: name, suggestion: this.#suggest(reference, kinds) });
  }

  #suggest({ name, scope }: Reference, kinds: string[]): string | undefined {
    const fullNames = [...this.declarations].filter(([, { kind }]) => kinds.includes(kind)).map(([key]) => key);
    const visible = scopesFrom(scope).flatMap((outer) => {
      const prefix = join(outer, '');
      return fullNames.filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
    });
    const longer = visible.find((key) => key.endsWith(`.${name}`));
    return nearest(longer ?? name, kinds.length > 1 ? [...visible, ...SCALAR_TYPES] : visible);
  }

  /** Language Guide, "Packages and Name Resolution": the innermost scope that has the name's first part decides. */
  #qualify(
    { name, scope }: Reference,
    typesOnly: boolean,
    packages: Set<string>,
    isVisible: (symbol: Declaration) => boolean,
  ): string | undefined {
    if (name.startsWith('.')) return name.slice(1);
    const [first = ''] = name.split('.', 1);
    const home = scopesFrom(scope).find((outer) => {
      const symbol = this.declarations.get(join(outer, first));
      if (!symbol || !isVisible(symbol)) return first !== name && packages.has(join(outer, first));
      return first === name ? !typesOnly || isType(symbol) : AGGREGATES.has(symbol.kind);
    });
    return home === undefined ? undefined : join(home, name);
  }

  /** A file sees itself, its imports, and what those pass on with `import public`. */
  #viewOf(file: ProtoFile): View {
    return memo(this.#views, file, () => {
      const files = new Set([file]);
      const absent: Import[] = [];
      for (const seen of files) {
        for (const entry of seen.imports.filter(({ isPublic }) => isPublic || seen === file)) {
          if (entry.file) files.add(entry.file);
          else absent.push(entry);
        }
      }
      return { files, absent, packages: new Set([...files].flatMap((seen) => scopesFrom(seen.package))) };
    });
  }
}
