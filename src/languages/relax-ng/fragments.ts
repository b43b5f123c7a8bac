import { fileName } from '../../load/urls.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { CompileContext } from '../../engines/contract/language.js';
import { NotProcessed, UnresolvedFragment } from '../../engines/issues/failures.js';
import { byConvention } from '../../engines/xml/convention.js';
import { pointedAt } from '../../engines/xml/pointed.js';
import { token } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { idsOf, isName } from '../../engines/xml/xpointer-syntax.js';
import { placeChild, START, type Defines, type Placed } from './components.js';
import { isInAnnotation } from './files.js';
import { is, partsOf, PATTERNS } from './vocabulary.js';

function isNameClass(element: XmlNode): boolean {
  return is(element, 'name', 'anyName', 'nsName') || (is(element, 'choice') && partsOf(element).some(isNameClass));
}

export class Fragments {
  readonly names: readonly string[];
  readonly #file: string;

  constructor(
    private readonly root: Placed,
    private readonly defines: Defines,
    private readonly isCompact: boolean,
  ) {
    this.#file = fileName(root.file.url);
    this.names = [...defines.keys()].filter((name) => name !== START);
  }

  /** There is no `pattern` when the fragment means the whole schema. */
  async resolve(fragment: string, context: CompileContext): Promise<{ pattern?: Placed; convention?: string }> {
    if (fragment === '') return {};
    const { url } = this.root.file;
    if (this.isCompact && !isName(fragment)) {
      throw new UnresolvedFragment(
        `${this.#file} is in the compact syntax, so only the name of a define selects a part.`,
      );
    }
    const element = await pointedAt(this.root.file, fragment, context);
    if (element) return { pattern: this.#patternAt(element, fragment) };
    const [define] = this.defines.get(fragment) ?? [];
    if (!define) throw this.#notFound(fragment);
    // An XPointer has nothing to point at in the compact syntax, so there is no portable form to
    // offer.
    const convention = this.isCompact
      ? `${quote(`#${fragment}`)} selects a define by convention only, as the compact syntax has no fragments.`
      : byConvention(fragment, 'a `define`', { url: define.file.url, element: define.element }, url);
    return { pattern: define, convention };
  }

  #notFound(name: string): UnresolvedFragment {
    const { tree } = this.root.file;
    const declares = (element: XmlNode): boolean =>
      is(element, 'element') && (token(element, 'name') ?? partsOf(element)[0]?.ownText) === name;
    const holder = this.names.find((define) => {
      return this.defines.get(define)?.some(({ element }) => element.childElements().some(declares));
    });
    const suggestion = holder ?? nearest(name, this.names) ?? nearest(name, idsOf(tree).keys());
    const isElement = suggestion === undefined && tree.elements.some(declares);
    const hint = isElement ? ' That is the name of an element, not of a define.' : '';
    return new UnresolvedFragment(`No define ${quote(name)} in ${this.#file}.${hint}`, { subject: name, suggestion });
  }

  #patternAt(element: XmlNode, fragment: string): Placed | undefined {
    const path: XmlNode[] = [];
    for (let at = element; at.parentElement; at = at.parentElement) path.unshift(at);
    if (path.length === 0) return undefined;
    if (isInAnnotation(element) || !is(element, 'define', 'start', ...PATTERNS) || isNameClass(element)) {
      const what = `${quote(element.localName)} on line ${element.line} of ${this.#file}`;
      throw new UnresolvedFragment(`${quote(`#${fragment}`)} selects ${what}, which is not a pattern.`);
    }
    if (path.slice(0, -1).some((ancestor) => is(ancestor, 'grammar'))) {
      throw new NotProcessed('A fragment that points into a nested `grammar` is not processed.');
    }
    return is(element, 'start') ? undefined : path.reduce(placeChild, this.root);
  }
}
