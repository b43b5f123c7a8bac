import { memo } from '../../util/memo.js';
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { either } from '../../engines/json-schema/messages.js';
import { attributesOf, expand, token } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { annotationsOf, DFDL, type SchemaSet } from './schema-set.js';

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

/** Gathers the properties that are written on components, in any of the three notations. */
export class PropertyReader {
  readonly #own = new Map<XmlNode, Settings>();
  readonly #open = new Set<XmlNode>();

  constructor(readonly schemas: SchemaSet) {}

  #written(component: XmlNode): Map<string, Setting> {
    const settings = new Map<string, Setting>();
    const add = (name: string, value: string, at: XmlNode): void => {
      if (settings.has(name)) this.schemas.fail(at, `The property ${quote(name)} is set twice.`);
      settings.set(name, { value, at });
    };
    for (const [attribute, value] of attributesOf(component)) {
      const { namespace, name } = expand(component, attribute);
      if (namespace === DFDL && attribute.includes(':')) add(name, value, component);
    }
    for (const holder of component.namespace === DFDL ? component.childElements() : annotationsOf(component)) {
      if (!FORMAT_HOLDERS.includes(holder.localName)) continue;
      for (const [name, value] of attributesOf(holder)) add(name, value, holder);
      for (const property of holder.childElements()) add(token(property, 'name') ?? '', property.ownText, property);
    }
    return settings;
  }

  #format({ value, at }: Setting): Settings {
    const { name } = expand(at, value.trim());
    const isBuiltIn =
      /^GeneralFormat/.test(name) &&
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
    const defaults = chain.map((component) => this.own(this.schemas.fileOf(component).tree.root)).reverse();
    return new Properties([...chain.map((component) => this.own(component)), ...defaults], chain[0]!, this);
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

  fail(name: string, message: string): never {
    return this.reader.schemas.fail(this.setting(name)?.at ?? this.component, message);
  }

  /** Its value, which must not be an expression. */
  text(name: string): string | undefined {
    const value = this.setting(name)?.value;
    if (value !== undefined && isExpression(value))
      throw new Unsupported(`An expression as the value of ${quote(name)}`);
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
    return this.fail(
      name,
      `${quote(value)} is not a valid ${quote(name)}.${didYouMean(value, all) || ` Use ${either(all.map(quote))}.`}`,
    );
  }

  isYes(name: string): boolean {
    return this.choice(name, ['no', 'yes']) === 'yes';
  }

  /** Refuses any value but those that have no effect. */
  allowOnly(name: string, harmless: RegExp): void {
    const value = this.setting(name)?.value.trim();
    if (value !== undefined && !harmless.test(value)) throw new Unsupported(quote(`${name}="${value}"`));
  }

  escapeScheme(): Properties | undefined {
    const { value = '', at } = this.setting('escapeSchemeRef') ?? {};
    if (!at || value.trim() === '') return undefined;
    const scheme = this.reader.schemas.resolve('defineEscapeScheme', value.trim(), at);
    return new Properties([this.reader.own(scheme)], scheme, this.reader);
  }
}

export function isExpression(value: string): boolean {
  return /^\s*\{(?!\{)/.test(value) && value.trimEnd().endsWith('}');
}
