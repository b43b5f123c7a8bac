// The grammar of ISO/IEC 19757-3, Annex A. Order is left free, as production rule sets break it.
// But a misspelt or misplaced element would drop its checks unseen.
import { nearest } from '../../../util/suggest.js';
import { quote } from '../../../util/words.js';
import type { Statement } from '../../../engines/issues/issue.js';
import { elementsOf, token } from '../../../engines/xml/elements.js';
import { childrenOf, faultAt, kindOf, notProcessed, type Placed } from './files.js';
import type { Remarks } from './remarks.js';

const PROSE = ['title', 'p'];
const CONTENT = {
  schema: ['ns', 'let', 'param', 'phase', 'pattern', 'group', 'rules', 'diagnostics', 'properties', ...PROSE],
  phase: ['active', 'let', ...PROSE],
  pattern: ['rule', 'let', 'param', ...PROSE],
  group: ['rule', 'let', 'param', ...PROSE],
  rules: ['rule', ...PROSE],
  rule: ['assert', 'report', 'let', 'extends', 'key', ...PROSE],
  diagnostics: ['diagnostic', ...PROSE],
};
type Holder = keyof typeof CONTENT;

const CHECKS = ['pattern', 'rule', 'assert', 'report'];
/** Where one of these is out of place, the other checks keep their meaning. */
const SEPARABLE = ['rule', 'ns', 'phase', 'active', 'diagnostics', 'diagnostic', 'properties', 'property'];

const holdsChecks = ({ element }: Placed): boolean => elementsOf(element).some((each) => CHECKS.includes(kindOf(each)));

/** Whether a child that the grammar does not name is kept. */
function keepsOther(child: Placed, holder: Holder, remarks: Remarks): boolean {
  const { localName: subject, namespace, name } = child.element;
  const kind = kindOf(child.element);
  if (kind === subject) {
    const problem = `${quote(subject)} is not allowed in ${quote(holder)}`;
    if (!SEPARABLE.includes(kind)) {
      throw faultAt(child, `${problem}.`, { subject, suggestion: nearest(subject, CONTENT[holder]) });
    }
    // The skeleton finds an abstract rule wherever it stands.
    const isKept = kind === 'rule' && isAbstract(child);
    remarks.add(child, {
      code: 'unexpected',
      subject,
      message: isKept ? `${problem}.` : `${problem}, so it is not applied.`,
    });
    return isKept;
  }
  if (namespace === '' && CHECKS.includes(subject)) {
    throw faultAt(child, `This ${quote(subject)} is not in the Schematron namespace.`);
  }
  if (kind !== '' && holdsChecks(child)) throw notProcessed(child, `Schematron inside ${quote(kind)}`);
  if (kind === 'xsl:strip-space') remarks.add(child, { code: 'unsupported', subject: kind }, 'not-processed');
  if (kind === '' && holdsChecks(child)) {
    const message = `The Schematron inside ${quote(name.qualified)} is not applied.`;
    remarks.add(child, { code: 'unsupported', subject: name.qualified, message }, 'not-processed');
  }
  return kind !== '';
}

/** The Schematron and XSLT elements among the children of a `holder`. Throws InvalidTarget or NotProcessed. */
export function partsAmong(children: readonly Placed[], holder: Holder, remarks: Remarks): Placed[] {
  const allowed = CONTENT[holder];
  return children.filter((child) => allowed.includes(kindOf(child.element)) || keepsOther(child, holder, remarks));
}

export function partsOf(parent: Placed, remarks: Remarks): Placed[] {
  return partsAmong(childrenOf(parent), parent.element.localName as Holder, remarks);
}

export const only = (parts: readonly Placed[], ...kinds: string[]): Placed[] =>
  parts.filter(({ element }) => kinds.includes(kindOf(element)));

export const isAbstract = ({ element }: Placed): boolean => token(element, 'abstract') === 'true';

export function byId(parts: readonly Placed[]): Map<string, Placed> {
  const found = new Map<string, Placed>();
  for (const part of parts) {
    const id = token(part.element, 'id');
    if (id !== undefined) found.set(id, part);
  }
  return found;
}

/** `what` is a noun. */
export function unknownName(what: string, subject: string, known: Iterable<string>): Statement & { message: string } {
  const message = `There is no ${what} ${quote(subject)}.`;
  return { code: 'unknown-name', subject, suggestion: nearest(subject, known), message };
}

/** What `id` refers to. Throws InvalidTarget. */
export function lookUp<T>(known: ReadonlyMap<string, T>, id: string, what: string, from: Placed): T {
  const found = known.get(id);
  if (found !== undefined) return found;
  const statement = unknownName(what, id, known.keys());
  throw faultAt(from, statement.message, statement);
}

/** For attributes that change which checks run. */
export function rejectAttributes(at: Placed, ...names: string[]): void {
  const name = names.find((each) => at.element.hasAttribute(each));
  if (name !== undefined) throw notProcessed(at, `The attribute ${quote(name)}`);
}

/** Rule sets add attributes of their own. Only a near miss of one that changes which checks run is a fault. */
export function checkSpelling(at: Placed, names: readonly string[], remarks: Remarks): void {
  for (const { name } of at.element.attributes) {
    const subject = name.qualified;
    const suggestion = nearest(subject, names);
    if (suggestion === undefined || at.element.hasAttribute(suggestion)) continue;
    const message = `${quote(at.element.localName)} has no attribute ${quote(subject)}.`;
    remarks.add(at, { code: 'unexpected', subject, suggestion, message });
  }
}
