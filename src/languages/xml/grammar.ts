// Compiling and validating, which libxml2 does alike for XSD and RELAX NG. All of it runs inside `enter`.
import { NotProcessed, type Issue } from '../language.js';
import { collect, isError, isGivingUp, tidy, type Diagnostic } from './diagnostics.js';
import { readDocument } from './document.js';
import { lib, Resident, serving } from './engine.js';
import { elementAround } from './nodes.js';
import { positionsOf } from './positions.js';
import { markOf, type Origin, type SchemaWriter } from './writer.js';

const MOST_COMPILED = 16;

/** libxml2's functions for one language. */
export interface GrammarApi {
  newParser(document: number): number;
  onParserError(parser: number, handler: number, data: number): void;
  parse(parser: number): number;
  freeParser(parser: number): void;
  newValidator(schema: number): number;
  onValidatorError(validator: number, handler: number, data: number): void;
  validate(validator: number, document: number): number;
  freeValidator(validator: number): void;
  free(schema: number): void;
}

export interface GrammarSource {
  readonly main: string;
  /** What `main` refers to, by name. */
  readonly files?: ReadonlyMap<string, string>;
  readonly writer: SchemaWriter;
}

export interface CompileFault extends Diagnostic {
  readonly origin: Origin | undefined;
}

type Reject = (faults: readonly [CompileFault, ...CompileFault[]]) => Error;

export class Grammar {
  readonly #compiled: Resident<{ schema: number; document: number }>;

  /** Compiles on first use. `reject` makes the error to throw when that fails. */
  constructor(
    private readonly api: GrammarApi,
    source: () => GrammarSource,
    reject: Reject,
  ) {
    this.#compiled = new Resident(
      () => this.#build(source(), reject),
      ({ schema, document }) => {
        api.free(schema);
        lib._xmlFreeDoc(document);
      },
    );
  }

  compile(): void {
    this.#compiled.get();
  }

  /** The errors in a document: at least one unless it is valid. */
  validate(document: number): Diagnostic[] {
    const { schema } = this.#compiled.get();
    const { result, diagnostics } = collect((handler) => {
      const validator = this.api.newValidator(schema);
      this.api.onValidatorError(validator, handler, 0);
      const status = this.api.validate(validator, document);
      this.api.freeValidator(validator);
      return status;
    }, elementAround);
    if (result === 0) return [];
    const errors = diagnostics.filter(isError);
    // Giving up is reported again by each caller on the way out.
    const gaveUp = errors.findIndex(isGivingUp);
    if (gaveUp >= 0) return errors.slice(0, gaveUp + 1);
    if (errors.length > 0 && result > 0) return errors;
    if (result < 0) throw new NotProcessed('The validator gave up on this document.');
    return [{ domain: 0, code: 0, level: 2, message: 'It does not match the schema.', file: '', line: 0, node: 0 }];
  }

  /** Call it outside `enter`. */
  dispose(): void {
    this.#compiled.dispose();
  }

  #build({ main, files, writer }: GrammarSource, reject: Reject): { schema: number; document: number } {
    const { result: document } = readDocument(main, 0);
    if (document === 0) throw new NotProcessed('The schema is too large or too deeply nested to compile.');
    const parse = (handler: number): number => {
      const parser = this.api.newParser(document);
      this.api.onParserError(parser, handler, 0);
      const schema = this.api.parse(parser);
      this.api.freeParser(parser);
      return schema;
    };
    const read = (name: string): Uint8Array => Buffer.from(files?.get(name) ?? '');
    const { result: schema, diagnostics } = serving(read, () => collect(parse, markOf));
    if (schema !== 0) return { schema, document };
    lib._xmlFreeDoc(document);
    const [first, ...rest] = diagnostics
      .filter(isError)
      .map((fault) => ({ ...fault, origin: writer.originOf(fault.node) }));
    if (first && ![first, ...rest].some(isGivingUp)) throw reject([first, ...rest]);
    throw new NotProcessed(`libxml2 could not compile the schema${first ? `: ${tidy(first.message)}` : '.'}`);
  }
}

/** The grammars of one target's fragments. Only the last few used stay compiled, as each can take many megabytes. */
export class RecentGrammars {
  readonly #grammars = new Set<Grammar>();

  /** Call it outside `enter`. */
  use(grammar: Grammar): Grammar {
    this.#grammars.delete(grammar);
    this.#grammars.add(grammar);
    for (const stale of [...this.#grammars].slice(0, -MOST_COMPILED)) {
      this.#grammars.delete(stale);
      stale.dispose();
    }
    return grammar;
  }

  dispose(): void {
    for (const grammar of this.#grammars) grammar.dispose();
    this.#grammars.clear();
  }
}

export type Fault = Pick<Diagnostic, 'node' | 'message'> & Pick<Partial<Issue>, 'kind'>;

/** A diagnostic about a payload, in the words that `reword` gives it. */
export function faultOf(diagnostic: Diagnostic, reword: (message: string) => string = tidy): Fault {
  const { node, message } = diagnostic;
  if (!isGivingUp(diagnostic)) return { node, message: reword(message) };
  const what = message.includes('pattern facet') ? 'a pattern of the schema' : 'this element';
  return { node, kind: 'not-checked', message: `The validator gave up on ${what}.` };
}

/** Places faults in the payload's text, each once and in the text's order. A fault without a node is the root's. */
export function toIssues(faults: readonly Fault[], document: number, text: string): Issue[] {
  const root = lib._xmlDocGetRootElement(document);
  const distinct = [...new Map(faults.map((fault) => [`${fault.node} ${fault.message}`, fault])).values()];
  const positions = positionsOf(
    document,
    text,
    distinct.map(({ node }) => node || root),
  );
  return distinct
    .map(({ node, message, kind = 'error' }): Issue => ({ kind, message, ...positions.get(node || root) }))
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}
