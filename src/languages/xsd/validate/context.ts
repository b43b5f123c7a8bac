import { quote } from '../../../util/words.js';
import { Labelled } from '../../../engines/values/atomic.js';
import { keyOf } from '../../../engines/values/xsd/order.js';
import { readValue, type SimpleType, type Value } from '../../../engines/values/xsd/simple-type.js';
import { Ids } from '../../../engines/xml/ids.js';
import { Report, subjectOf } from '../../../engines/xml/report.js';
import { ATTRIBUTE, type XmlNode } from '../../../engines/xml/tree/node.js';
import { NotEvaluated } from '../../../engines/xpath/errors.js';
import { presetKey } from '../build/simple-types.js';
import type { Preset, Type, Typing } from '../model.js';
import type { Schema } from '../schema.js';
import type { Models } from './models.js';

/** The built-in types that take any text. */
const ANY_TEXT: ReadonlySet<string> = new Set(['string', 'normalizedString', 'token']);

/** What the validation of one payload has found so far. */
export class ValidationContext implements Typing {
  readonly report = new Report();
  readonly ids = new Ids(this.report);
  /**
   * These two are filled only inside an element with an identity constraint or an assertion. They
   * outlast a tag only for an assertion.
   */
  readonly values = new Map<XmlNode, Value>();
  readonly types = new Map<XmlNode, Type>();
  /** How many such elements are open. */
  watchers = 0;

  constructor(
    readonly schema: Schema,
    readonly models: Models,
  ) {}

  forgetTyping(): void {
    if (this.values.size > 0) this.values.clear();
    if (this.types.size > 0) this.types.clear();
  }

  /** Whether there is anything to find or to keep in a value of this type. */
  needsValue({ facets, builtIn }: SimpleType, preset: Preset | undefined): boolean {
    return facets.length > 0 || !ANY_TEXT.has(builtIn) || preset !== undefined || this.watchers > 0;
  }

  /** What `work` gives, or nothing if it can't be evaluated. */
  attempt<T>(node: XmlNode, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof NotEvaluated)) throw error;
      this.report.notChecked(node, 'unsupported', `${subjectOf(node)} is not checked: ${error.message}.`);
      return undefined;
    }
  }

  /**
   * cvc-simple-type, for the text of an attribute or an element. Without any, the preset stands in.
   */
  checkValue(node: XmlNode, text: string | undefined, type: SimpleType, preset: Preset | undefined): void {
    const { namespaces } = text === undefined ? preset! : node;
    const value = this.attempt(node, () => readValue(type, text ?? preset!.text, namespaces));
    if (typeof value === 'string') this.report.fail(node, 'wrong-value', `The value ${value}.`);
    if (typeof value !== 'object') {
      this.ids.excuse(node);
      return;
    }
    // cvc-attribute.4, cvc-au and cvc-elt.5.2.2.2.2
    if (preset?.isFixed && keyOf(value) !== presetKey(preset, type)) this.differsFromFixed(node, preset);
    if (this.watchers > 0) this.values.set(node, value);
    for (const atom of value.atoms) {
      if (atom instanceof Labelled) this.#follow(node, atom.type, atom.value as string);
    }
  }

  differsFromFixed(node: XmlNode, { text }: Preset): void {
    this.report.error(node, () => ({
      code: 'wrong-value',
      expected: quote(text),
      message: `${subjectOf(node)}: The value is fixed, and must be ${quote(text)}.`,
    }));
  }

  /** cvc-id, and cvc-simple-type.2 for entities. */
  #follow(node: XmlNode, type: string, name: string): void {
    if (type === 'ID') this.#declareId(node, name);
    else if (type === 'IDREF') this.ids.refer(name, node);
    else if (type === 'ENTITY') this.ids.referToEntity(name, node);
  }

  /**
   * In XSD 1.1 an ID stands for the element that holds it, which may have it twice. The root's text
   * has none.
   */
  #declareId(node: XmlNode, id: string): void {
    if (this.schema.version === '1.0') this.ids.declare(id, node);
    else if (node.kind === ATTRIBUTE || node.parentElement) this.ids.declare(id, node, node.parent);
  }
}
