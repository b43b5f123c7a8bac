import { childOf, isList, isObject, type JsonPath } from '../../util/json.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { readSource, type DataSource } from '../text/data-source.js';
import type { CompileContext, Declaration } from '../contract/language.js';
import { InvalidTarget, WrongLanguage, type FailureOptions } from '../issues/failures.js';
import type { Remark, Statement } from '../issues/issue.js';

/** A value in a schema that is written as JSON, which knows its line. */
export class Place {
  private constructor(
    readonly source: DataSource,
    /** Shared by all the files of one target. */
    readonly remarks: Remark[],
    readonly path: JsonPath,
    readonly value: unknown,
  ) {}

  static rootOf(source: DataSource, remarks: Remark[] = []): Place {
    return new Place(source, remarks, [], source.data);
  }

  get isSet(): boolean {
    return this.value !== undefined;
  }

  /** The property's name, as a message shows it. */
  get label(): string {
    return quote(this.path.findLast((step) => typeof step === 'string') ?? 'the document');
  }

  root(): Place {
    return Place.rootOf(this.source, this.remarks);
  }

  at(step: string | number): Place {
    return new Place(this.source, this.remarks, [...this.path, step], childOf(this.value, step));
  }

  /** A list's items. Any other value is a list of one. */
  items(): Place[] {
    if (isList(this.value)) return this.value.map((_, index) => this.at(index));
    return this.isSet ? [this] : [];
  }

  keys(): string[] {
    return isObject(this.value) ? Object.keys(this.value) : [];
  }

  /** With its integers past 2^53 as bigints. */
  exact(): unknown {
    return this.source.exact(this.path, this.value);
  }

  fail(message: string, options?: FailureOptions): never {
    throw new InvalidTarget(message, this.source.url, this.source.lineOf(this.path), options);
  }

  /** A value that several tables inherit gets its remark once. */
  remark(message: string, details: Statement & Partial<Pick<Remark, 'rule'>> = {}): undefined {
    const { url } = this.source;
    const line = this.source.lineOf(this.path);
    const isRepeated = this.remarks.some((each) => each.message === message && each.line === line && each.url === url);
    if (!isRepeated) this.remarks.push({ rule: 'target-valid', code: 'wrong-value', message, url, line, ...details });
  }

  /** The index of the name that stands here. */
  indexIn(names: readonly (string | undefined)[], noun: string): number {
    const subject = this.value;
    if (typeof subject !== 'string') this.fail(`${this.label} must name a ${noun}, or a list of them.`);
    if (names.includes(subject)) return names.indexOf(subject);
    const known = names.filter((name) => name !== undefined);
    this.fail(`No ${noun} is named ${quote(subject)}.`, { subject, suggestion: nearest(subject, known) });
  }

  declaration(...properties: string[]): Declaration {
    const texts = properties.map((name) => this.at(name).value).filter((text) => typeof text === 'string');
    return {
      url: this.source.url,
      line: this.source.lineOf(this.path),
      documentation: texts.join('\n\n') || undefined,
    };
  }

  /** Where a string stands for an object, the file that it names. */
  async followed(context: CompileContext, base = this.source.url): Promise<Place> {
    if (typeof this.value !== 'string') return this;
    const reference = URL.parse(this.value, base)?.href ?? this.value;
    const resource = await context.load(reference, this.source, this.source.lineOf(this.path));
    try {
      return Place.rootOf(readSource(resource), this.remarks);
    } catch (error) {
      if (!(error instanceof WrongLanguage)) throw error;
      throw new InvalidTarget(`Expected JSON, but found ${error.message}.`, resource.url);
    }
  }
}
