import { fileName } from '../../load/urls.js';
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { NotProcessed, UnresolvedFragment } from '../language.js';
import { byConvention } from '../xml/convention.js';
import { elementsOf, token, type XmlElement } from '../xml/tree.js';
import { elementById, idsOf, isName, resolveXPointer } from '../xml/xpointer.js';
import { Expansion, placeChild, type Defines, type Placed } from './components.js';
import { is, partsOf } from './files.js';

const SEQUENCES = ['group', 'interleave', 'define', 'start'];
const PATTERNS = [
  ...['element', 'attribute', 'choice', 'optional', 'zeroOrMore', 'oneOrMore', 'list', 'mixed', 'ref', 'parentRef'],
  ...['empty', 'text', 'value', 'data', 'notAllowed', 'externalRef', 'grammar', ...SEQUENCES],
];

function isNameClass(element: XmlElement): boolean {
  return is(element, 'name', 'anyName', 'nsName') || (is(element, 'choice') && partsOf(element).some(isNameClass));
}

export class Fragments {
  readonly #file: string;

  constructor(
    private readonly root: Placed,
    private readonly defines: Defines,
  ) {
    this.#file = fileName(root.file.url);
  }

  get names(): Iterable<string> {
    return this.defines.keys();
  }

  /** There is no `pattern` when the fragment means the whole schema. */
  resolve(fragment: string): { pattern?: Placed; convention?: string } {
    if (fragment === '') return {};
    const { tree, url } = this.root.file;
    const element = isName(fragment)
      ? elementById(tree, fragment, this.#file)
      : resolveXPointer(tree, fragment, this.#file);
    if (element) return { pattern: this.#patternAt(element, fragment) };
    const [define] = this.defines.get(fragment) ?? [];
    if (!define) throw new UnresolvedFragment(`No define ${quote(fragment)} in ${this.#file}.${this.#hint(fragment)}`);
    const convention = byConvention(fragment, 'a `define`', { url: define.file.url, element: define.element }, url);
    return { pattern: define, convention };
  }

  /** Whether the pattern always matches one element, and so describes a document. */
  isDocument(pattern: Placed, seen = new Set<XmlElement>()): boolean {
    const { element } = pattern;
    if (is(element, 'element', 'notAllowed', 'grammar') || seen.has(element)) return true;
    seen.add(element);
    if (is(element, 'externalRef')) return this.isDocument(new Expansion().follow(pattern), seen);
    const namesakes = is(element, 'ref', 'define') ? (this.defines.get(token(element, 'name') ?? '') ?? []) : [];
    if (namesakes.length > 1 && namesakes.some((each) => token(each.element, 'combine') === 'interleave')) return false;
    if (!namesakes.every((define) => this.isDocument(define, seen))) return false;
    if (is(element, 'ref')) return true;
    const parts = partsOf(element);
    const isOneOf = is(element, 'choice') || (is(element, ...SEQUENCES) && parts.length === 1);
    return isOneOf && parts.every((part) => this.isDocument(placeChild(pattern, part), seen));
  }

  #hint(name: string): string {
    const declares = (element: XmlElement): boolean => is(element, 'element') && token(element, 'name') === name;
    for (const [define, parts] of this.defines) {
      if (parts.some(({ element }) => element.children.some(declares))) return ` Did you mean ${quote(define)}?`;
    }
    const { tree } = this.root.file;
    const suggestion = didYouMean(name, [...this.names, ...idsOf(tree).keys()]);
    return (
      suggestion || (elementsOf(tree.root).some(declares) ? ' That is the name of an element, not of a define.' : '')
    );
  }

  #patternAt(element: XmlElement, fragment: string): Placed | undefined {
    const path: XmlElement[] = [];
    for (let at = element; at.parent; at = at.parent) path.unshift(at);
    if (path.length === 0) return undefined;
    const isAnnotation = path.some(({ namespace }) => namespace !== this.root.element.namespace);
    if (isAnnotation || !is(element, ...PATTERNS) || isNameClass(element)) {
      const what = `${quote(element.name)} on line ${element.line} of ${this.#file}`;
      throw new UnresolvedFragment(`${quote(`#${fragment}`)} selects ${what}, which is no pattern.`);
    }
    if (path.slice(0, -1).some((ancestor) => is(ancestor, 'grammar'))) {
      throw new NotProcessed('A fragment that points into a nested `grammar` is not processed.');
    }
    return is(element, 'start') ? undefined : path.reduce(placeChild, this.root);
  }
}
