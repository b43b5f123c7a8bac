// Checks one `xs:schema` against the schema for schemas, and notes on the way what it uses.
import { didYouMean } from '../../../util/suggest.js';
import { quote } from '../../../util/words.js';
import { InvalidTarget } from '../../../engines/issues/failures.js';
import type { Remark } from '../../../engines/issues/issue.js';
import { isNcName } from '../../../engines/xml/tree/names.js';
import { expand } from '../../../engines/xml/elements.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import { is, isProse, XSD_NAMESPACE } from '../vocabulary.js';
import { conditionsOn, faultInCondition, isExcluded, VERSIONING_NAMESPACE } from './conditions.js';
import { RIVALS } from './attribute-values.js';
import { RULES, type Rule } from './grammar.js';
import { isNewAttribute, isNewElement } from './version.js';

export interface Survey {
  /** Faults that have no say in a verdict. */
  readonly remarks: Remark[];
  /** Identity constraints have global names, wherever they stand. */
  readonly constraints: XmlNode[];
  /** By `vc:` attributes. */
  readonly excluded: Set<XmlNode>;
  isVersion11: boolean;
  usesXPath: boolean;
}

const tag = ({ name }: XmlNode): string => quote(name.qualified);

function ruleFor(element: XmlNode): Rule {
  const { localName: name, parent } = element;
  const place = name === 'schema' ? '' : parent!.localName;
  let special: string | undefined;
  if (place === 'schema' || place === 'redefine' || place === 'override') special = `global ${name}`;
  else if (name === 'restriction' || name === 'extension') special = `${place} ${name}`;
  else if (name === 'any' && place.endsWith('penContent')) special = 'open any';
  else if (element.hasAttribute('ref')) special = `${name} ref`;
  return (special && RULES.get(special)) || RULES.get(name)!;
}

function attributeFault(element: XmlNode, rule: Rule, name: string, value: string): string | undefined {
  if (!rule.attributes.includes(name)) {
    if (name.includes(':') && expand(element, name).namespace !== XSD_NAMESPACE) return undefined;
    const where = element.hasAttribute('ref') ? 'beside `ref`' : 'here';
    return `${tag(element)} takes no attribute ${quote(name)} ${where}.${didYouMean(name, rule.attributes)}`;
  }
  const expected = rule.values.get(name)?.(value.trim());
  if (expected !== undefined) return `${quote(name)} must be ${expected}, not ${quote(value)}.`;
  const rival = RIVALS.get(name);
  return rival !== undefined && element.hasAttribute(rival)
    ? `${quote(name)} and ${quote(rival)} cannot stand together.`
    : undefined;
}

class Surveyor {
  readonly survey: Survey = { remarks: [], constraints: [], excluded: new Set(), isVersion11: false, usesXPath: false };
  readonly #ids = new Set<string>();

  constructor(
    private readonly url: string,
    private readonly hasConditions: boolean,
  ) {}

  /** Whether its `vc:` attributes let it count. */
  admits(element: XmlNode): boolean {
    if (!this.hasConditions) return true;
    for (const [name, value] of conditionsOn(element)) {
      const fault = faultInCondition(element, name, value);
      if (fault !== undefined) this.#remark(element, fault);
      this.survey.isVersion11 ||= name === 'minVersion' && Number(value) > 1;
    }
    if (!isExcluded(element)) return true;
    this.survey.excluded.add(element);
    return false;
  }

  visit(element: XmlNode): void {
    const { survey } = this;
    const { localName: name, attributes } = element;
    const rule = ruleFor(element);
    attributes.forEach(({ name: { qualified: attribute }, value }) => {
      const fault = attributeFault(element, rule, attribute, value);
      // A facet's stray attribute can't be a slip for one that matters, as `value` is required.
      if (fault !== undefined && rule.required[0] === 'value') this.#remark(element, fault);
      else if (fault !== undefined) this.#fail(element, fault);
      if (attribute === 'id') this.#checkId(element, value.trim());
      survey.isVersion11 ||= isNewAttribute(element, attribute, value);
      survey.usesXPath ||= attribute === 'test';
    });
    const lacking = rule.required.find((attribute) => !element.hasAttribute(attribute));
    if (lacking !== undefined) this.#fail(element, `${tag(element)} needs the attribute ${quote(lacking)}.`);
    if (element.ownText !== '') this.#fail(element, `${tag(element)} cannot hold text.`);
    survey.isVersion11 ||= isNewElement(element);
    if (rule.children[0] === 'selector') survey.constraints.push(element);
    if (name === 'notation' && !element.hasAttribute('public') && !element.hasAttribute('system'))
      this.#remark(element, 'A notation needs a `public` or a `system` identifier.');
    this.#visitChildren(element, rule);
  }

  #visitChildren(element: XmlNode, rule: Rule): void {
    let order = '';
    let isFirst = true;
    element.childElements().forEach((child) => {
      if (!this.admits(child)) return;
      const isXsd = child.namespace === XSD_NAMESPACE;
      if (isXsd && child.localName === 'annotation')
        this.#annotation(child, isFirst || is(element, 'schema', 'redefine', 'override'));
      else if (isXsd && rule.children.includes(child.localName)) {
        order += `${child.localName} `;
        this.visit(child);
      } else
        this.#fail(
          child,
          `${tag(child)} is not allowed in this ${tag(element)}.${isXsd ? didYouMean(child.localName, rule.children) : ''}`,
        );
      isFirst = false;
    });
    if (!rule.order.test(order))
      this.#fail(element, `The children of ${tag(element)} must follow ${quote(rule.model)}.`);
  }

  #annotation(annotation: XmlNode, isInPlace: boolean): void {
    if (!isInPlace)
      this.#remark(annotation, `${tag(annotation)} must be the first child, and the only one of its kind.`);
    if (annotation.ownText !== '') this.#remark(annotation, `${tag(annotation)} cannot hold text of its own.`);
    this.#noteAttributes(annotation);
    annotation.childElements().forEach((child) => {
      if (isProse(child)) this.#noteAttributes(child);
      else this.#remark(child, `${tag(child)} is not allowed in ${tag(annotation)}.`);
    });
  }

  #noteAttributes(element: XmlNode): void {
    element.attributes.forEach(({ name: { qualified: name }, value }) => {
      const fault = attributeFault(element, RULES.get(element.localName)!, name, value);
      if (fault !== undefined) this.#remark(element, fault);
      else if (name === 'id') this.#checkId(element, value.trim());
    });
  }

  #checkId(element: XmlNode, id: string): void {
    if (!isNcName(id)) this.#remark(element, `The id ${quote(id)} is not a valid name.`);
    else if (this.#ids.size === this.#ids.add(id).size) this.#remark(element, `The id ${quote(id)} is used twice.`);
  }

  #remark({ line }: XmlNode, message: string): void {
    this.survey.remarks.push({ rule: 'target-valid', message, url: this.url, line });
  }

  #fail({ line }: XmlNode, message: string): never {
    throw new InvalidTarget(message, this.url, line);
  }
}

/** `text` is that of its file. Throws InvalidTarget at the first fault that could matter. */
export function surveySchema(schema: XmlNode, url: string, text: string): Survey {
  const surveyor = new Surveyor(url, text.includes(VERSIONING_NAMESPACE));
  if (surveyor.admits(schema)) surveyor.visit(schema);
  return surveyor.survey;
}
