import { fileName } from '../../load/urls.js';
import { memo } from '../../util/memo.js';
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { UnresolvedFragment } from '../language.js';
import { byConvention } from '../xml/convention.js';
import type { SchemaFile } from '../xml/imports.js';
import { clarkName, elementsOf, expand, token, type ExpandedName, type XmlElement } from '../xml/tree.js';
import { elementById, idsOf, isName, resolveXPointer } from '../xml/xpointer.js';
import type { Component, Namespace } from './schema-set.js';
import { is, isType, targetNamespaceOf } from './vocabulary.js';

/** What a fragment asks of a payload's root element. */
export interface Pin {
  /** The names it may have. Any will do when there is no list. */
  readonly roots?: readonly ExpandedName[];
  readonly type?: Component;
  /** A local element or an anonymous type. */
  readonly local?: XmlElement;
  readonly convention?: string;
}

export class Fragments {
  readonly components: readonly Component[];
  readonly #byName = new Map<string, Component[]>();
  readonly #file: string;
  readonly #home: string;

  constructor(
    private readonly target: SchemaFile,
    private readonly namespaces: ReadonlyMap<string, Namespace>,
  ) {
    this.#file = fileName(target.url);
    this.#home = targetNamespaceOf(target.tree.root);
    this.components = [...namespaces.values()].flatMap(({ components }) => [...components.values()]);
    for (const component of this.components) memo(this.#byName, component.name, () => []).push(component);
  }

  resolve(fragment: string): Pin {
    if (fragment === '') return {};
    const { tree } = this.target;
    const element = isName(fragment)
      ? elementById(tree, fragment, this.#file)
      : resolveXPointer(tree, fragment, this.#file);
    if (element) return this.#pinAt(element, fragment);
    const component = this.#named(fragment);
    const convention = byConvention(fragment, `a global ${component.kind}`, component, this.target.url);
    return { ...this.#pinOf(component), convention };
  }

  #global(kind: string, { namespace, name }: ExpandedName): Component | undefined {
    return this.namespaces.get(namespace)?.components.get(`${kind} ${name}`);
  }

  #named(name: string): Component {
    const namesakes = this.#byName.get(name) ?? [];
    for (const scope of [namesakes.filter(({ namespace }) => namespace === this.#home), namesakes]) {
      for (const kind of ['element', 'type']) {
        const found = scope.filter((component) => component.kind === kind);
        if (found.length === 1) return found[0]!;
        if (found.length === 0) continue;
        const list = found.map((each) => `${quote(clarkName(each))} in ${fileName(each.url)}`).join(', ');
        throw new UnresolvedFragment(
          `${quote(`#${name}`)} selects several things: ${list}. Point at the file that declares the one you mean.`,
        );
      }
    }
    throw new UnresolvedFragment(
      `No element or type ${quote(name)} in ${this.#file}.${this.#hint(name, namesakes[0])}`,
    );
  }

  #hint(name: string, namesake: Component | undefined): string {
    const { tree } = this.target;
    const usable = this.components.filter(({ kind }) => kind === 'element' || kind === 'type');
    const suggestion = didYouMean(name, [...usable.map((component) => component.name), ...idsOf(tree).keys()]);
    if (namesake) return ` That name is an ${quote(`xs:${namesake.kind}`)}, which describes no document.${suggestion}`;
    const isLocal = elementsOf(tree.root).some((element) => is(element, 'element') && token(element, 'name') === name);
    return isLocal
      ? ` The element of that name is local, and a name selects only a global one.${suggestion}`
      : suggestion;
  }

  #pinOf(component: Component): Pin {
    if (component.kind === 'type') return { type: component };
    const isAbstract = ['true', '1'].includes(token(component.element, 'abstract') ?? '');
    const substitutes = isAbstract ? this.#substitutesFor(component) : [];
    return { roots: substitutes.length > 0 ? substitutes : [component] };
  }

  /** An abstract element never appears itself: the members of its substitution group stand for it. */
  #substitutesFor(head: Component): Component[] {
    const members = new Map<Component | undefined, Component[]>();
    for (const component of this.components) {
      const group = token(component.element, 'substitutionGroup');
      if (group === undefined) continue;
      const name = expand(component.element, group);
      // A file without a namespace takes on that of the file that includes it.
      const parent =
        this.#global('element', name) ?? this.#global('element', { ...name, namespace: component.namespace });
      memo(members, parent, () => []).push(component);
    }
    const found = new Set(members.get(head));
    for (const member of found) for (const next of members.get(member) ?? []) found.add(next);
    return [...found];
  }

  #pinAt(element: XmlElement, fragment: string): Pin {
    if (!element.parent) return {};
    if (!is(element, 'element') && !isType(element)) {
      const what = quote(element.prefix ? `${element.prefix}:${element.name}` : element.name);
      throw new UnresolvedFragment(
        `${quote(`#${fragment}`)} selects ${what} on line ${element.line} of ${this.#file}, which is no element declaration or type.`,
      );
    }
    const name = token(element, 'name') ?? '';
    const reference = token(element, 'ref');
    const isGlobal = is(element.parent, 'schema', 'redefine');
    const globalName = isGlobal
      ? { namespace: this.#home, name }
      : reference === undefined
        ? undefined
        : expand(element, reference);
    const component = globalName && this.#global(isType(element) ? 'type' : 'element', globalName);
    if (component) return this.#pinOf(component);
    if (isType(element)) return { local: element };
    const form = token(element, 'form') ?? token(this.target.tree.root, 'elementFormDefault');
    return { local: element, roots: [{ namespace: form === 'qualified' ? this.#home : '', name }] };
  }
}
