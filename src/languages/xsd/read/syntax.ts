// Checks one `xs:schema` against the schema for schemas, and notes on the way what it uses.
import { nearest } from '../../../util/suggest.js';
import { quote } from '../../../util/words.js';
import { InvalidTarget } from '../../../engines/issues/failures.js';
import type { Remark } from '../../../engines/issues/issue.js';
import { token } from '../../../engines/xml/elements.js';
import type { Finding } from '../../../engines/xml/report.js';
import { isNcName } from '../../../engines/xml/tree/names.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import { is, isProse, targetNamespaceOf, XSD_NAMESPACE } from '../vocabulary.js';
import { HARMLESS_RULES, RIVALS } from './attribute-values.js';
import { conditionsOn, faultInCondition, isExcluded, VERSIONING_NAMESPACE } from './conditions.js';
import { RULES, type Rule } from './grammar.js';
import { noveltyOfAttribute, noveltyOfElement } from './version.js';

export interface Survey {
  /** Faults that have no say in a verdict. */
  readonly remarks: Remark[];
  /** Identity constraints have global names, wherever they stand. */
  readonly constraints: XmlNode[];
  /** By `vc:` attributes. */
  readonly excluded: Set<XmlNode>;
  /** It has a `vc:minVersion` above 1.0. */
  declaresVersion11: boolean;
  /** Names the first construct that only XSD 1.1 has. */
  novelty: Remark | undefined;
  usesXPath: boolean;
}

function tag({ name }: XmlNode): string {
  return quote(name.qualified);
}

/** The key in RULES of an element whose rule depends on its place or on `ref`. */
function placeOf(element: XmlNode): string | undefined {
  const name = element.localName;
  const parent = element.parent!.localName;
  if (parent === 'schema' || parent === 'redefine' || parent === 'override') return `global ${name}`;
  if (name === 'restriction' || name === 'extension') return `${parent} ${name}`;
  if (name === 'any' && (parent === 'openContent' || parent === 'defaultOpenContent')) return 'open any';
  return element.hasAttribute('ref') ? `${name} ref` : undefined;
}

function ruleFor(element: XmlNode): Rule {
  return RULES.get(placeOf(element) ?? '') ?? RULES.get(element.localName)!;
}

function wrongValue({ name, value }: XmlNode, expected: string): Finding {
  const message = `${quote(name.qualified)} must be ${expected}, not ${quote(value)}.`;
  return { code: 'wrong-value', subject: value, expected, message };
}

function attributeFault(element: XmlNode, rule: Rule, attribute: XmlNode): Finding | undefined {
  const { qualified: name, namespace } = attribute.name;
  if (namespace !== '' && namespace !== XSD_NAMESPACE) return undefined;
  if (!rule.attributes.includes(name)) {
    const where = element.hasAttribute('ref') ? 'beside `ref`' : 'here';
    const message = `${tag(element)} takes no attribute ${quote(name)} ${where}.`;
    return { code: 'unexpected', subject: name, suggestion: nearest(name, rule.attributes), message };
  }
  const expected = rule.values.get(name)?.(attribute.value.trim());
  if (expected !== undefined) return wrongValue(attribute, expected);
  const rival = RIVALS.get(name);
  if (rival === undefined || !element.hasAttribute(rival)) return undefined;
  return { code: 'unexpected', subject: name, message: `${quote(name)} and ${quote(rival)} cannot stand together.` };
}

/** src-import.1 */
function importFault(element: XmlNode): string | undefined {
  const namespace = token(element, 'namespace');
  if (namespace === '') return 'To import what has no namespace, leave out `namespace`.';
  if ((namespace ?? '') !== targetNamespaceOf(element.parent!)) return undefined;
  if (namespace === undefined) return 'A schema without a `targetNamespace` must name the namespace that it imports.';
  return 'A schema cannot import its own namespace. Use `include`.';
}

class Surveyor {
  readonly survey: Survey = {
    remarks: [],
    constraints: [],
    excluded: new Set(),
    declaresVersion11: false,
    novelty: undefined,
    usesXPath: false,
  };
  readonly #ids = new Set<string>();

  constructor(
    private readonly url: string,
    private readonly hasConditions: boolean,
  ) {}

  /** Whether its `vc:` attributes let it count. */
  admits(element: XmlNode): boolean {
    if (!this.hasConditions) return true;
    for (const [name, value] of conditionsOn(element)) {
      const message = faultInCondition(element, name, value);
      if (message !== undefined) this.#remark(element, { code: 'wrong-value', message });
      if (name === 'minVersion' && Number(value) > 1) this.survey.declaresVersion11 = true;
    }
    if (!isExcluded(element)) return true;
    this.survey.excluded.add(element);
    return false;
  }

  visit(element: XmlNode): void {
    const rule = ruleFor(element);
    this.#noteNovelty(element, noveltyOfElement(element));
    this.#checkAttributes(element, rule);
    if (element.ownText !== '') {
      this.#fail(element, { code: 'unexpected', message: `${tag(element)} cannot hold text.` });
    }
    if (rule.children[0] === 'selector') this.survey.constraints.push(element);
    if (element.localName === 'import') {
      const message = importFault(element);
      if (message !== undefined) this.#remark(element, { code: 'wrong-value', message });
    }
    if (element.localName === 'notation' && !element.hasAttribute('public') && !element.hasAttribute('system')) {
      this.#remark(element, { code: 'missing', message: 'A notation needs a `public` or a `system` identifier.' });
    }
    this.#visitChildren(element, rule);
  }

  #checkAttributes(element: XmlNode, rule: Rule): void {
    // A facet's stray attribute can't be a slip for one that matters, as `value` is required.
    const isFacet = rule.required[0] === 'value';
    for (const attribute of element.attributes) {
      const name = attribute.name.qualified;
      const fault = attributeFault(element, rule, attribute);
      if (fault && !isFacet) this.#fail(element, fault);
      if (fault) this.#remark(element, fault);
      this.#checkHarmless(element, attribute);
      this.#noteNovelty(element, noveltyOfAttribute(element, name, attribute.value));
      if (name === 'test') this.survey.usesXPath = true;
    }
    for (const name of rule.required) {
      if (element.hasAttribute(name)) continue;
      const message = `${tag(element)} needs the attribute ${quote(name)}.`;
      this.#fail(element, { code: 'missing', subject: name, message });
    }
  }

  #visitChildren(element: XmlNode, rule: Rule): void {
    let order = '';
    let isFirst = true;
    for (let child = element.firstElement; child; child = child.nextElement) {
      if (!this.admits(child)) continue;
      const name = child.namespace === XSD_NAMESPACE ? child.localName : undefined;
      if (name === 'annotation') {
        this.#visitAnnotation(child, isFirst || is(element, 'schema', 'redefine', 'override'));
      } else if (name !== undefined && rule.children.includes(name)) {
        order += `${name} `;
        this.visit(child);
      } else {
        const message = `${tag(child)} is not allowed in this ${tag(element)}.`;
        const suggestion = name && nearest(name, rule.children);
        this.#fail(child, { code: 'unexpected', subject: child.localName, suggestion, message });
      }
      isFirst = false;
    }
    if (rule.order.test(order)) return;
    const message = `The children of ${tag(element)} must follow ${quote(rule.model)}.`;
    this.#fail(element, { code: 'unexpected', message });
  }

  #visitAnnotation(annotation: XmlNode, isInPlace: boolean): void {
    if (!isInPlace) this.#misplaced(annotation, 'must be the first child, and the only one of its kind');
    if (annotation.ownText !== '') this.#misplaced(annotation, 'cannot hold text of its own');
    this.#checkAttributesOfProse(annotation);
    for (let child = annotation.firstElement; child; child = child.nextElement) {
      if (isProse(child)) this.#checkAttributesOfProse(child);
      else this.#misplaced(child, `is not allowed in ${tag(annotation)}`);
    }
  }

  #checkAttributesOfProse(element: XmlNode): void {
    for (const attribute of element.attributes) {
      const fault = attributeFault(element, RULES.get(element.localName)!, attribute);
      if (fault) this.#remark(element, fault);
      else this.#checkHarmless(element, attribute);
    }
  }

  /** The attributes whose values have no say in a verdict, even when they are wrong. */
  #checkHarmless(element: XmlNode, attribute: XmlNode): void {
    const name = attribute.name.qualified;
    if (name === 'id') this.#checkId(element, attribute.value.trim());
    const expected = HARMLESS_RULES.get(name)?.(attribute.value.trim());
    if (expected !== undefined) this.#remark(element, wrongValue(attribute, expected));
  }

  #checkId(element: XmlNode, id: string): void {
    if (!isNcName(id)) {
      this.#remark(element, { code: 'wrong-value', subject: id, message: `The id ${quote(id)} is not a valid name.` });
    } else if (this.#ids.has(id)) {
      this.#remark(element, { code: 'duplicate', subject: id, message: `The id ${quote(id)} is used twice.` });
    }
    this.#ids.add(id);
  }

  #noteNovelty(element: XmlNode, construct: string | undefined): void {
    if (construct === undefined || this.survey.novelty) return;
    const message =
      `${construct} exists only in XSD 1.1, so the schema is read as that, and a validator for 1.0 refuses it. ` +
      'If that is intended, declare it with `vc:minVersion="1.1"`.';
    this.survey.novelty = { rule: 'target-version', code: 'unexpected', message, url: this.url, line: element.line };
  }

  #misplaced(element: XmlNode, problem: string): void {
    this.#remark(element, { code: 'unexpected', message: `${tag(element)} ${problem}.` });
  }

  #remark({ line }: XmlNode, finding: Finding): void {
    this.survey.remarks.push({ rule: 'target-valid', ...finding, url: this.url, line });
  }

  #fail({ line }: XmlNode, { message, subject, suggestion }: Finding): never {
    throw new InvalidTarget(message, this.url, line, { subject, suggestion });
  }
}

/** `text` is that of its file. Throws InvalidTarget at the first fault that could matter. */
export function surveySchema(schema: XmlNode, url: string, text: string): Survey {
  const surveyor = new Surveyor(url, text.includes(VERSIONING_NAMESPACE));
  if (surveyor.admits(schema)) surveyor.visit(schema);
  return surveyor.survey;
}
