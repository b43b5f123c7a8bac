import { fileName } from '../../load/urls.js';
import { once } from '../../util/memo.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { UnresolvedFragment } from '../../engines/issues/failures.js';
import { byConvention, type Origin } from '../../engines/xml/convention.js';
import type { SchemaFile } from '../../engines/xml/imports.js';
import { clarkName, token } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { idsOf } from '../../engines/xml/xpointer-syntax.js';
import type { ElementDeclaration } from './model.js';
import { schemasIn } from './read/files.js';
import { kindOf, type Global } from './read/globals.js';
import { Source, type SchemaDocument } from './read/source.js';
import type { Schema } from './schema.js';
import type { RootRequirement } from './validate/root.js';
import { is, isType, targetNamespaceOf } from './vocabulary.js';

export interface Selected {
  readonly requirement: RootRequirement;
  readonly origin: Origin;
  readonly convention?: string;
}

export class Fragments {
  readonly #file: string;
  /** Those that select an element or a type. */
  readonly names = once(() => [...this.schema.set.byName.keys()].filter((name) => this.#bestFor(name).length === 1));

  constructor(
    private readonly target: SchemaFile,
    private readonly schema: Schema,
  ) {
    this.#file = fileName(target.url);
  }

  /** `element` is what the fragment points at, unless it is a name that is no id. */
  resolve(fragment: string, element: XmlNode | undefined): Selected {
    const { tree, url } = this.target;
    if (element === tree.root) {
      return { requirement: { roots: this.schema.elements, isWhole: true }, origin: { url, element } };
    }
    if (element) return this.#selectedAt(element, fragment);
    const { kind, source } = this.#named(fragment);
    return { ...this.#selected(source), convention: byConvention(fragment, `a global ${kind}`, source, url) };
  }

  /** The target's own namespaces come before the imported ones, and elements before types. */
  #bestFor(name: string): Global[] {
    const namesakes = this.schema.set.byName.get(name) ?? [];
    const homes = schemasIn(this.target.tree).map(targetNamespaceOf);
    const ranks = [namesakes.filter(({ namespace }) => homes.includes(namespace)), namesakes].flatMap((scope) =>
      ['element', 'type'].map((kind) => scope.filter((global) => global.kind === kind)),
    );
    return ranks.find((rank) => rank.length > 0) ?? [];
  }

  #named(name: string): Global {
    const found = this.#bestFor(name);
    if (found.length === 1) return found[0]!;
    if (found.length === 0) throw this.#notFound(name);
    const list = found.map((each) => `${quote(clarkName(each))} in ${fileName(each.source.url)}`).join(', ');
    const remedy = found.some(({ source }) => source.url === this.target.url)
      ? 'Use an XPointer to'
      : 'Point at the file that declares';
    throw new UnresolvedFragment(`${quote(`#${name}`)} selects several things: ${list}. ${remedy} the one you mean.`);
  }

  #notFound(name: string): UnresolvedFragment {
    const suggestion = nearest(name, this.names()) ?? nearest(name, idsOf(this.target.tree).keys());
    const message = `No element or type ${quote(name)} in ${this.#file}.${this.#otherUseOf(name)}`;
    return new UnresolvedFragment(message, { subject: name, suggestion });
  }

  /** A sentence on what has the name but can't be selected, with a space before it, or nothing. */
  #otherUseOf(name: string): string {
    const namesake = this.schema.set.byName.get(name)?.[0];
    if (namesake) return ` That name is an ${quote(`xs:${namesake.source.name}`)}, which describes no document.`;
    const isLocal = this.target.tree.elements.some((each) => is(each, 'element') && token(each, 'name') === name);
    return isLocal ? ' The element of that name is local, and a name selects only a global one.' : '';
  }

  #selected(source: Source): Selected {
    const { schema } = this;
    if (isType(source.element)) return { requirement: { type: schema.build('type', source) }, origin: source };
    const reference = source.get('ref');
    const element =
      reference === undefined ? schema.build('element', source) : schema.resolve('element', reference, source);
    // An abstract element never appears itself: the members of its substitution group stand for it.
    const substitutes = element.isAbstract ? schema.substitutes(element) : undefined;
    return {
      requirement: { roots: substitutes?.size ? substitutes : new Map([[element.key, element]]) },
      origin: element.source,
    };
  }

  /** The global elements of one schema in a WSDL, and of those that it imports. */
  #rootsOf({ namespace }: SchemaDocument): Map<string, ElementDeclaration> {
    const { set, elements } = this.schema;
    const reached = new Set([namespace]);
    for (const each of reached) {
      const documents = set.documents.filter((document) => document.namespace === each);
      for (const next of documents.flatMap(({ imported }) => [...imported])) reached.add(next);
    }
    return new Map([...elements].filter(([, element]) => reached.has(element.namespace)));
  }

  #selectedAt(element: XmlNode, fragment: string): Selected {
    const { set } = this.schema;
    let root: XmlNode | undefined = element;
    while (root && !is(root, 'schema')) root = root.parentElement;
    const document = set.documents.find((each) => each.root === root);
    if (document?.root === element) {
      return {
        requirement: { roots: this.#rootsOf(document), isWhole: true },
        origin: { url: this.target.url, element },
      };
    }
    if (!document || !is(element, 'element', 'complexType', 'simpleType')) {
      const what = `${quote(element.name.qualified)} on line ${element.line} of ${this.#file}`;
      throw new UnresolvedFragment(
        `${quote(`#${fragment}`)} selects ${what}, which is not an element declaration or a type.`,
      );
    }
    const name = { namespace: document.namespace, name: token(element, 'name') ?? '' };
    const global = is(element.parentElement, 'schema', 'redefine', 'override')
      ? set.find(kindOf(element), name)
      : undefined;
    return this.#selected(global?.source ?? new Source(element, document));
  }
}
