// Where a component gets its properties from (DFDL 1.0, sections 7.1 and 8).
import { memo } from '../../util/memo.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { Statement } from '../../engines/issues/issue.js';
import { listOf } from '../../engines/issues/phrases.js';
import { expand, token } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { annotationsOf, DFDL, type SchemaSet } from './schema-set.js';
import { ANNOTATIONS, isExtension, KNOWN_EXTENSIONS, PROPERTIES } from './vocabulary.js';

/** The message is a noun phrase for a feature that we don't implement. */
export class Unsupported extends Error {}

/** What Daffodil's general format sets, where that differs from the first choice of a property or from nothing. */
const GENERAL_FORMAT = new Map([
  ['encoding', 'US-ASCII'],
  ['lengthKind', 'implicit'],
  ['textNumberPattern', '#,##0.###'],
  ['textStandardGroupingSeparator', ','],
]);
const FORMAT_HOLDERS = ['format', 'element', 'simpleType', 'sequence', 'choice', 'group', 'escapeScheme'];

export interface Setting {
  readonly value: string;
  /** The element that has it, for its line and its namespace prefixes. */
  readonly at: XmlNode;
}

type Settings = ReadonlyMap<string, Setting>;

/** Section 6.3.2: a doubled opening brace starts a literal. */
export function isExpression(value: string): boolean {
  return /^\s*\{(?!\{)/.test(value) && value.trimEnd().endsWith('}');
}

/** Gathers the properties that are written on components, in any of the three notations. */
export class PropertyReader {
  readonly #own = new Map<XmlNode, Settings>();
  readonly #open = new Set<XmlNode>();

  constructor(readonly schemas: SchemaSet) {}

  #add(settings: Map<string, Setting>, name: string, setting: Setting): void {
    if (settings.has(name)) this.schemas.fail(setting.at, `The property ${quote(name)} is set twice.`);
    const suggestion = PROPERTIES.has(name) || name.includes(':') ? undefined : nearest(name, PROPERTIES);
    if (suggestion !== undefined) {
      this.schemas.fail(setting.at, `There is no property ${quote(name)}.`, { subject: name, suggestion });
    }
    settings.set(name, setting);
  }

  /** Properties are the attributes in `own`, and Daffodil's extensions. Other tools' attributes are not. */
  #addAttributes(settings: Map<string, Setting>, at: XmlNode, own: string): void {
    for (const { name, value } of at.attributes) {
      const { namespace, local } = name;
      if (namespace === own || namespace === DFDL) {
        this.#add(settings, local, { value, at });
      } else if (isExtension(namespace)) {
        this.#add(settings, KNOWN_EXTENSIONS.includes(local) ? local : name.qualified, { value, at });
      }
    }
  }

  #written(component: XmlNode): Map<string, Setting> {
    const settings = new Map<string, Setting>();
    this.#addAttributes(settings, component, DFDL);
    const isDefinition = component.namespace === DFDL;
    for (const holder of isDefinition ? component.childElements() : annotationsOf(component)) {
      const subject = holder.localName;
      if (holder.namespace === DFDL && !ANNOTATIONS.includes(subject)) {
        const suggestion = nearest(subject, ANNOTATIONS);
        this.schemas.fail(holder, `DFDL has no annotation ${quote(subject)}.`, { subject, suggestion });
      }
      if (!FORMAT_HOLDERS.includes(subject)) continue;
      this.#addAttributes(settings, holder, '');
      for (const at of holder.childElements()) this.#add(settings, token(at, 'name') ?? '', { value: at.ownText, at });
    }
    return settings;
  }

  #format({ value, at }: Setting): Settings {
    const { name } = expand(at, value.trim());
    const isBuiltIn =
      name.startsWith('GeneralFormat') &&
      this.schemas.hasGeneralFormat &&
      this.schemas.named('defineFormat', name).length === 0;
    if (isBuiltIn) return new Map([...GENERAL_FORMAT].map(([key, text]) => [key, { value: text, at }]));
    return this.own(this.schemas.resolve('defineFormat', value.trim(), at));
  }

  /** With those of the format that it refers to. */
  own(component: XmlNode): Settings {
    return memo(this.#own, component, () => {
      if (this.#open.has(component)) this.schemas.fail(component, 'This format refers to itself.');
      this.#open.add(component);
      const written = this.#written(component);
      const reference = written.get('ref');
      return reference ? new Map([...this.#format(reference), ...written]) : written;
    });
  }

  /** For a chain of components, each of which refers to the next. The innermost file's defaults win. */
  of(chain: readonly XmlNode[]): Properties {
    const written = chain.map((component) => this.own(component));
    const defaults = chain.map((component) => this.own(this.schemas.fileOf(component).tree.root)).reverse();
    return new Properties([...written, ...defaults], chain[0]!, this);
  }
}

export class Properties {
  constructor(
    private readonly layers: readonly Settings[],
    readonly component: XmlNode,
    private readonly reader: PropertyReader,
  ) {}

  setting(name: string): Setting | undefined {
    return this.layers.find((layer) => layer.has(name))?.get(name);
  }

  /** The same, with literal values in the place of some. */
  with(values: ReadonlyMap<string, string>): Properties {
    const escaped = (value: string): string => value.replace(/^\{/, '{{');
    const layer = new Map([...values].map(([name, value]) => [name, { value: escaped(value), at: this.component }]));
    return new Properties([layer, ...this.layers], this.component, this.reader);
  }

  fail(name: string, message: string, misspelling?: Statement): never {
    return this.reader.schemas.fail(this.setting(name)?.at ?? this.component, message, misspelling);
  }

  /** Its value, which must not be an expression. */
  text(name: string): string | undefined {
    const value = this.setting(name)?.value;
    if (value !== undefined && isExpression(value)) {
      throw new Unsupported(`An expression as the value of ${quote(name)}`);
    }
    return value?.replace(/^\{\{/, '{');
  }

  required(name: string): Setting {
    return this.setting(name) ?? this.fail(name, `The property ${quote(name)} is needed here, but not set.`);
  }

  /** One of `choices`, of which the first stands in when it is not set. `others` are right, but not implemented. */
  choice<T extends string>(name: string, choices: readonly T[], others: readonly string[] = []): T {
    const value = this.text(name)?.trim() ?? choices[0]!;
    if (choices.includes(value as T)) return value as T;
    if (others.includes(value)) throw new Unsupported(quote(`${name}="${value}"`));
    const all = [...choices, ...others];
    const suggestion = nearest(value, all);
    const remedy = suggestion === undefined ? ` Use ${listOf(all.map(quote))}.` : '';
    return this.fail(name, `${quote(value)} is not a valid ${quote(name)}.${remedy}`, { subject: value, suggestion });
  }

  isYes(name: string): boolean {
    return this.choice(name, ['no', 'yes']) === 'yes';
  }

  /** Refuses any value but those that have no effect. */
  allowOnly(name: string, harmless: RegExp): void {
    const value = this.setting(name)?.value.trim();
    if (value !== undefined && !harmless.test(value)) throw new Unsupported(quote(`${name}="${value}"`));
  }

  /** Refuses a property that we know nothing about, unless it is empty, which is how a format switches one off. */
  allowOnlyKnown(): void {
    for (const layer of this.layers) {
      for (const name of layer.keys()) {
        const isKnown = PROPERTIES.has(name) || KNOWN_EXTENSIONS.includes(name);
        if (!isKnown && this.setting(name)?.value !== '') throw new Unsupported(quote(name));
      }
    }
  }

  /** The same, with the properties of the escape scheme that it names (section 13.2.1). Undefined without one. */
  withEscapeScheme(): Properties | undefined {
    const reference = this.setting('escapeSchemeRef');
    if (!reference || reference.value.trim() === '') return undefined;
    const scheme = this.reader.schemas.resolve('defineEscapeScheme', reference.value.trim(), reference.at);
    return new Properties([this.reader.own(scheme), ...this.layers], this.component, this.reader);
  }
}
