// Order is left free, as production rule sets break it. But a misspelt or misplaced element would drop its checks unseen.
import { didYouMean } from '../../../util/suggest.js';
import { quote } from '../../../util/words.js';
import { elementsOf, token } from '../../../engines/xml/elements.js';
import { childrenOf, faultAt, kindOf, notProcessed, type Placed } from './files.js';

const PROSE = ['title', 'p'];
const CONTENT: Readonly<Record<string, readonly string[]>> = {
  schema: ['ns', 'let', 'param', 'phase', 'pattern', 'group', 'rules', 'diagnostics', 'properties', ...PROSE],
  phase: ['active', 'let', ...PROSE],
  pattern: ['rule', 'let', 'param', ...PROSE],
  group: ['rule', 'let', 'param', ...PROSE],
  rules: ['rule', ...PROSE],
  rule: ['assert', 'report', 'let', 'extends', 'key', ...PROSE],
  diagnostics: ['diagnostic', ...PROSE],
};
const CHECKS = ['pattern', 'rule', 'assert', 'report'];

/** The Schematron and XSLT elements in one that holds no text. Throws InvalidTarget or NotProcessed. */
export function partsOf(parent: Placed): Placed[] {
  const allowed = CONTENT[parent.element.localName]!;
  return childrenOf(parent).filter((child) => {
    const { localName: name, namespace } = child.element;
    const kind = kindOf(child.element);
    if (allowed.includes(kind)) return true;
    if (kind === name) {
      const message = `${quote(name)} is not allowed in ${quote(parent.element.localName)}.`;
      throw faultAt(child, message + didYouMean(name, allowed));
    }
    if (namespace === '' && CHECKS.includes(name)) {
      throw faultAt(child, `This ${quote(name)} is not in the Schematron namespace.`);
    }
    if (kind !== '' && elementsOf(child.element).some((each) => CHECKS.includes(kindOf(each)))) {
      throw notProcessed(child, `Schematron inside ${quote(kind)}`);
    }
    return kind !== '';
  });
}

export const only = (parts: readonly Placed[], ...kinds: string[]): Placed[] =>
  parts.filter(({ element }) => kinds.includes(kindOf(element)));

export const isAbstract = ({ element }: Placed): boolean => token(element, 'abstract') === 'true';

export function byId(parts: readonly Placed[]): Map<string, Placed> {
  return new Map(
    parts.flatMap((part) => (part.element.hasAttribute('id') ? [[token(part.element, 'id')!, part]] : [])),
  );
}

/** What `id` refers to. `what` is a noun. Throws InvalidTarget. */
export function lookUp<T>(known: ReadonlyMap<string, T>, id: string, what: string, from: Placed): T {
  const found = known.get(id);
  if (found === undefined) throw faultAt(from, `There is no ${what} ${quote(id)}.${didYouMean(id, known.keys())}`);
  return found;
}

/** For attributes that change which checks run. */
export function rejectAttributes(at: Placed, ...names: string[]): void {
  const name = names.find((each) => at.element.hasAttribute(each));
  if (name !== undefined) throw notProcessed(at, `The attribute ${quote(name)}`);
}
