import { InvalidTarget } from '../../engines/issues/failures.js';
import type { Issue, Statement } from '../../engines/issues/issue.js';
import { INT32, INT64, UINT32, UINT64, type BoundedRange } from '../../engines/values/integers.js';

export type Syntax = 'proto2' | 'proto3' | '2023' | '2024';

/** A number's `text` includes its sign, and a string's is unescaped. */
export interface Scalar {
  readonly kind: 'word' | 'integer' | 'float' | 'string';
  readonly text: string;
}
export type Value =
  | Scalar
  | { readonly kind: 'list'; readonly items: Value[] }
  | { readonly kind: 'message'; readonly entries: Option[] };

export interface OptionName {
  readonly text: string;
  readonly isExtension: boolean;
}

/** An option, or an entry of a message literal, whose name has one part. */
export interface Option {
  readonly name: readonly OptionName[];
  readonly value: Value;
  readonly line: number;
  /** The text format lets only a message, or a list of them, follow a name directly. */
  readonly lacksColon?: boolean;
}

export interface Range {
  readonly from: number;
  /** Infinity stands for `max`. */
  readonly to: number;
  readonly line: number;
}

/** One `extensions` statement. */
export interface ExtensionBlock {
  readonly ranges: Range[];
  readonly options: Option[];
}

export interface Import {
  readonly path: string;
  readonly isPublic: boolean;
  readonly line: number;
  file?: ProtoFile;
  /** Why there is no file. */
  absence?: InvalidTarget;
}

export interface ProtoFile {
  readonly kind: 'file';
  readonly url: string;
  /** Undefined when the file doesn't say. */
  syntax?: Syntax;
  package: string;
  packageLine?: number;
  /** One of the files that come with the package, which need no checking. */
  bundled?: boolean;
  readonly imports: Import[];
  readonly options: Option[];
  /** Those at every depth, parents first. */
  readonly declarations: Declaration[];
}

export interface Named {
  readonly name: string;
  /** Set by linking, since `package` may stand anywhere in the file. */
  fullName: string;
  readonly parent: Message | Enum | Service | ProtoFile;
  readonly file: ProtoFile;
  readonly line: number;
  readonly options: Option[];
  /** The comment above a message or an enum. */
  readonly comment?: string;
  /** Set by linking on a message or enum that can't be trusted to judge a payload. */
  fault?: InvalidTarget;
}

export interface Reservations {
  readonly reservedRanges: Range[];
  readonly reservedNames: { readonly name: string; readonly line: number }[];
}

export interface Message extends Named, Reservations {
  readonly kind: 'message';
  readonly visibility?: string;
  readonly fields: Field[];
  readonly extensionRanges: Range[];
  readonly extensionBlocks: ExtensionBlock[];
  /** The fields that `extend` blocks add, by number. Set by linking. */
  readonly extensions: Map<number, Field>;
  /** Set when a payload first needs it. */
  layout?: Layout;
}

export interface Layout {
  readonly byKey: Map<string, Field>;
  readonly byNumber: Map<number, Field>;
  readonly required: Field[];
  /** Says that the message has rules, such as protovalidate's, that are not evaluated. */
  readonly uncheckedRules?: Issue;
}

export interface Field extends Named {
  readonly kind: 'field';
  readonly label?: string;
  readonly typeName: string;
  readonly keyType?: string;
  readonly number: number;
  readonly isGroup: boolean;
  readonly oneof?: Oneof;
  readonly extendeeName?: string;
  /** Set by linking, unless the field is a scalar. */
  type?: Message | Enum;
  extendee?: Message;
}

export interface Oneof extends Named {
  readonly kind: 'oneof';
}

export interface Enum extends Named, Reservations {
  readonly kind: 'enum';
  readonly visibility?: string;
  readonly values: EnumValue[];
  valueNames?: Set<string>;
}

export interface EnumValue extends Named {
  readonly kind: 'enum value';
  readonly number: number;
}

export interface Service extends Named {
  readonly kind: 'service';
}

export interface Method extends Named {
  readonly kind: 'method';
  readonly typeNames: readonly string[];
}

export type Declaration = Message | Field | Oneof | Enum | EnumValue | Service | Method;

export const INTEGER_RANGES = new Map<string, BoundedRange>([
  ...['int32', 'sint32', 'sfixed32'].map((type) => [type, INT32] as const),
  ...['int64', 'sint64', 'sfixed64'].map((type) => [type, INT64] as const),
  ...['uint32', 'fixed32'].map((type) => [type, UINT32] as const),
  ...['uint64', 'fixed64'].map((type) => [type, UINT64] as const),
]);
export const SCALAR_TYPES = new Set([...INTEGER_RANGES.keys(), 'double', 'float', 'bool', 'string', 'bytes']);

export function isEdition({ syntax }: ProtoFile): boolean {
  return syntax === '2023' || syntax === '2024';
}

export function isRepeated(field: Field): boolean {
  return field.label === 'repeated' || field.keyType !== undefined;
}

/** Its type would come from an import that was not found. */
export function isUnresolved(field: Field): boolean {
  return !field.type && !SCALAR_TYPES.has(field.typeName);
}

export function typesOf(declarations: Iterable<Declaration>): (Message | Enum)[] {
  return [...declarations].filter((each) => each.kind === 'message' || each.kind === 'enum');
}

export function withArticle(kind: string): string {
  return `${/^(enum|option)/.test(kind) ? 'an' : 'a'} ${kind}`;
}

/** A problem with what its subject may have been meant as. */
export type Problem = Pick<Statement, 'subject' | 'suggestion'> & { readonly message: string };

export function fail(at: { file: ProtoFile; line?: number }, problem: Problem | string, line = at.line): never {
  const { message, ...options } = typeof problem === 'string' ? { message: problem } : problem;
  throw new InvalidTarget(message, at.file.url, line, options);
}
