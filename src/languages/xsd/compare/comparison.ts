// The state of one comparison. The writer is the version that documents follow, and the reader must take them.
import { memo } from '../../../util/memo.js';
import { quote } from '../../../util/words.js';
import { ChangeList, type Impact } from '../../../engines/comparison/changes.js';
import type { ElementDeclaration, Type } from '../model.js';
import type { Source } from '../read/source.js';
import { outlineOf, pathOf, topOf, type Route, type Version } from './version.js';

export type Role = 'writer' | 'reader';
export type Pair<T> = Readonly<Record<Role, T>>;

export function pairOf<T>(make: (role: Role) => T): Pair<T> {
  return { writer: make('writer'), reader: make('reader') };
}

/** An element or an attribute in both versions, with the types that are being compared. */
export interface Site<T extends Type = Type> {
  readonly sources: Pair<Source>;
  readonly types: Pair<T>;
}

/** Where a change was made, in the new version. */
export interface Culprit {
  readonly at: Source;
  /** The quoted name of the definition that holds the change. */
  readonly holder: string;
}

/** An element that a wildcard allows, and that only one version declares. */
export interface Unmatched {
  readonly element: ElementDeclaration;
  /** The version that declares it. */
  readonly role: Role;
  readonly impact: Impact;
  /** The wildcard, or what holds it, in the new version. */
  readonly wildcard: () => Source;
}

export class Comparison {
  readonly changes = new ChangeList();
  /** The elements that are still to be compared. */
  readonly reached: Pair<ElementDeclaration>[] = [];
  /** What only a lax wildcard or the like reaches. It is compared last, and its changes are at most risky. */
  readonly remote: (() => void)[] = [];
  isRemote = false;
  /** By key. */
  readonly unmatched = new Map<string, Unmatched>();
  /** The keys of the elements that a finding names as new or gone. */
  readonly mentioned = new Set<string>();
  readonly before: Role;
  readonly after: Role;
  /** A new element, attribute or code in a response troubles only the clients that validate. */
  readonly impactOfExtra: Impact;
  readonly #kept = new Map<unknown, unknown>();
  readonly #done = new Map<unknown, Set<unknown>>();

  constructor(
    readonly versions: Pair<Version>,
    readonly isBackward: boolean,
  ) {
    this.before = isBackward ? 'writer' : 'reader';
    this.after = isBackward ? 'reader' : 'writer';
    this.impactOfExtra = isBackward ? 'breaking' : 'risky';
  }

  /** Whether these two have not been asked about before. */
  isFirstVisit(writer: unknown, reader: unknown): boolean {
    const partners = this.#done.get(writer) ?? new Set();
    if (partners.has(reader)) return false;
    this.#done.set(writer, partners.add(reader));
    return true;
  }

  reach(writer: ElementDeclaration, reader: ElementDeclaration): void {
    if (this.isFirstVisit(writer, reader)) this.reached.push({ writer, reader });
  }

  /** The words for something that only the writer allows. */
  get allows(): string {
    return this.isBackward ? 'no longer allows' : 'now allows';
  }

  /** The words for something that only the reader has. */
  get has(): string {
    return this.isBackward ? 'now has' : 'no longer has';
  }

  /** The words for something that only the reader is. */
  get is(): string {
    return this.isBackward ? 'is now' : 'is no longer';
  }

  report(impact: Impact, { url, element }: Source, message: string): void {
    this.changes.add(this.isRemote ? 'risky' : impact, { url, line: element.line }, message);
  }

  /** The quoted name of a site. */
  nameOf({ sources }: Site): string {
    return quote(pathOf(sources[this.after]));
  }

  /**
   * The last definition on the route whose text changed, so that all users of a shared type or group give one finding.
   * If none did, the site itself was given another type.
   */
  blame({ sources, types }: Site, routeOf: (role: Role) => Route): Culprit {
    const present = routeOf(this.after);
    const definition = this.versions[this.after].definitionOf(types[this.after]);
    const route = present.length > 0 ? present : [definition, ...this.#heirsOf(routeOf(this.before))];
    const at = route.findLast((source) => source && this.#hasChanged(source)) ?? sources[this.after];
    const isMember = at === present.at(-1) && (at.name === 'element' || at.name === 'attribute');
    return { at, holder: quote(pathOf(isMember ? at.at(at.element.parentElement!) : at)) };
  }

  blameMember(site: Site, tag: string, name?: string): Culprit {
    return this.blame(site, (role) => this.versions[role].routeToMember(site.types[role], tag, name));
  }

  /** Blames the type's own definition. */
  blameType(site: Site): Culprit {
    return this.blame(site, () => []);
  }

  /** What has become of the bases and groups on an earlier route. */
  #heirsOf(route: Route): (Source | undefined)[] {
    const shared = route.filter((source) => topOf(source).element !== topOf(route[0]!).element);
    return shared.map((source) => this.versions[this.after].namesakeOf(source));
  }

  #hasChanged(source: Source): boolean {
    const earlier = this.versions[this.before].namesakeOf(source);
    return !earlier || outlineOf(earlier) !== outlineOf(topOf(source));
  }

  /** One value for each `make`, which lasts as long as the comparison. */
  kept<T>(make: () => T): T {
    return memo(this.#kept, make, make) as T;
  }
}
