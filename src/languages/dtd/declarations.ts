// The validity constraints of XML 1.0 that are about the declarations themselves.
import { firstRepeated } from '../../util/repeated.js';
import { quote } from '../../util/words.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import type { Remark } from '../../engines/issues/issue.js';
import type { AttributeDefinition, Dtd, Located, Violation } from '../../engines/xml/dtd/model.js';
import { unmetType } from './values.js';

function at({ url, line }: Located, message: string): Violation {
  return { url, line, message };
}

function* problemsOfAttribute(attribute: AttributeDefinition, element: string, dtd: Dtd): Iterable<string> {
  const { type, options = [], defaultValue } = attribute;
  // VC: No Duplicate Tokens
  const repeated = firstRepeated(options);
  if (repeated !== undefined) yield `lists ${quote(repeated)} twice`;
  // VC: ID Attribute Default
  if (type === 'ID' && defaultValue !== undefined) yield 'is an ID, and so cannot have a default value';
  // VC: Attribute Default Value Syntactically Correct
  const expected = defaultValue === undefined ? undefined : unmetType(attribute, defaultValue);
  if (expected !== undefined) yield `has a default value that is not ${expected}`;
  if (type !== 'NOTATION') return;
  // VC: Notation Attributes
  const unknown = options.find((name) => !dtd.notations.has(name));
  if (unknown !== undefined) yield `lists the notation ${quote(unknown)}, which is not declared`;
  // VC: No Notation on Empty Element
  if (dtd.elements.get(element)?.content.kind === 'EMPTY') yield 'is a notation, which an empty element cannot have';
}

function* violationsInAttributeLists(dtd: Dtd): Iterable<Violation> {
  for (const [element, list] of dtd.attributes) {
    const attributes = [...list.values()];
    for (const attribute of attributes) {
      for (const problem of problemsOfAttribute(attribute, element, dtd)) {
        yield at(attribute, `The attribute ${quote(attribute.name)} of ${quote(element)} ${problem}.`);
      }
    }
    // VC: One ID per Element Type, and VC: One Notation Per Element Type
    for (const type of ['ID', 'NOTATION']) {
      const [, second] = attributes.filter((attribute) => attribute.type === type);
      if (second) yield at(second, `Element ${quote(element)} has more than one ${type} attribute.`);
    }
  }
}

function* violationsIn(dtd: Dtd): Iterable<Violation> {
  yield* dtd.violations;
  for (const element of dtd.elements.values()) {
    // VC: No Duplicate Types
    const repeated = element.content.kind === 'mixed' ? firstRepeated(element.content.names) : undefined;
    if (repeated === undefined) continue;
    yield at(element, `The mixed content of ${quote(element.name)} lists ${quote(repeated)} twice.`);
  }
  yield* violationsInAttributeLists(dtd);
  for (const entity of dtd.entities.values()) {
    // VC: Notation Declared
    if (entity.kind !== 'unparsed' || dtd.notations.has(entity.notation)) continue;
    yield at(entity, `The notation ${quote(entity.notation)} is not declared.`);
  }
}

/** The faults that leave the DTD's meaning clear. Throws InvalidTarget for one that does not. */
export function checkDeclarations(dtd: Dtd, targetUrl: string): Remark[] {
  if (dtd.elements.size === 0) throw new InvalidTarget('The DTD declares no element.', targetUrl);
  // VC: Unique Element Type Declaration
  const [repeated] = dtd.repeatedElements;
  if (repeated) {
    const { name, url = targetUrl, line } = repeated;
    throw new InvalidTarget(`Element ${quote(name)} is declared twice.`, url, line, { subject: name });
  }
  return [...violationsIn(dtd)].map(({ message, url = targetUrl, line }) => {
    return { rule: 'target-valid', code: 'wrong-value', message, url, line };
  });
}
