import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import type { InvalidTarget } from '../../engines/issues/failures.js';
import type { Remark } from '../../engines/issues/issue.js';
import type { Import, ProtoFile } from './model.js';
import { join, scopesFrom, type Reference } from './symbols.js';

/** Dependencies that Buf, Maven or Go fetch at build time, so that they are rarely on disk: folder and package. */
const PUBLISHED: readonly (readonly [folder: RegExp, packageName?: string])[] = [
  [/^google\/(?!protobuf\/)/],
  [/^(buf\/validate|validate|confluent|grpc|envoy|xds|udpa|opentelemetry\/proto|gnostic|scalapb)\//],
  [/^protoc-gen-(openapiv2|swagger)\//, 'grpc.gateway'],
  [/(^|\/)gogoproto\//, 'gogoproto'],
  [/^k8s\.io\//, 'k8s.io'],
];

function publishedPackage({ path }: Import): string | undefined {
  const entry = PUBLISHED.find(([folder]) => folder.test(path));
  return entry && (entry[1] ?? path.split('/').slice(0, -1).join('.'));
}

export function isPublished(entry: Import): boolean {
  return publishedPackage(entry) !== undefined;
}

export function remarkOf({ statement, url, line }: InvalidTarget): Remark {
  return { rule: 'target-valid', code: 'wrong-value', ...statement, url, line };
}

/** What the imports that were not found would have been needed for. */
export class AbsentImports {
  readonly #typesOf = new Map<Import, Set<string>>();
  readonly #blamed = new Set<Import>();
  readonly #forOptions = new Set<Import>();

  /** Whether a published one of `absent` would supply a type that no file declares. Throws if another one would. */
  supplyType({ name, scope }: Reference, absent: Import[], inPayload: boolean): boolean {
    const fullNames = name.startsWith('.') ? [name.slice(1)] : scopesFrom(scope).map((outer) => join(outer, name));
    const suppliers = absent.filter((entry) => {
      const packageName = publishedPackage(entry);
      return packageName !== undefined && fullNames.some((fullName) => fullName.startsWith(`${packageName}.`));
    });
    const stem = `${name.slice(name.lastIndexOf('.') + 1).toLowerCase()}.proto`;
    const likeliest = (entries: Import[]): Import | undefined =>
      entries.find(({ path }) => path.replaceAll('_', '').endsWith(stem)) ?? entries[0];
    const supplier = likeliest(suppliers);
    if (supplier && inPayload) memo(this.#typesOf, supplier, () => new Set<string>()).add(name);
    if (supplier) return true;
    const culprit = likeliest(absent.filter((entry) => !isPublished(entry)));
    if (!culprit) return false;
    this.#blamed.add(culprit);
    throw culprit.absence!;
  }

  needOption(absent: Import[]): void {
    for (const entry of absent) this.#forOptions.add(entry);
  }

  remarksOn(file: ProtoFile): Remark[] {
    return file.imports.flatMap((entry): Remark[] => {
      if (!entry.absence || this.#blamed.has(entry)) return [];
      const place = { code: 'unavailable', subject: entry.path, url: file.url, line: entry.line } as const;
      const problem = `The import ${quote(entry.path)} was not found`;
      const types = [...(this.#typesOf.get(entry) ?? [])].slice(0, 5).map(quote).join(', ');
      if (types) {
        const remedy = 'Export it to a folder, as `buf export` does, and add that to `importPaths`.';
        const message = `${problem}, so fields of the type ${types} are not checked. ${remedy}`;
        return [{ rule: 'not-processed', message, ...place }];
      }
      if (!isPublished(entry) && !this.#forOptions.has(entry)) return [remarkOf(entry.absence)];
      const message = `${problem}. No message has a field of its types, so only its options are not checked.`;
      return [{ rule: 'location-skipped', message, ...place }];
    });
  }
}
