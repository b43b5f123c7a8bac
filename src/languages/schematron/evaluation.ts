import type { Node } from 'slimdom';
import type { Query } from './query.js';
import type { Focus, Run } from './run.js';
import { NotEvaluated } from './xpath/errors.js';
import type { Host } from './xpath/own-functions.js';
import type { Value } from './xpath/values.js';

/** Answers our functions while one query is evaluated at one node. */
export class Evaluation implements Host {
  failure?: unknown;

  constructor(
    private readonly run: Run,
    private readonly focus: Focus,
    private readonly query: Query,
  ) {}

  get current(): Node {
    return this.focus.node;
  }

  variable(slot: number): Value {
    return this.run.variable(this.query.slots[slot]!, this.focus);
  }

  shared(slot: number, root: Node): Value {
    return this.run.shared(this.query.shared[slot]!, root);
  }

  named(key: string, root: Node): Value {
    return this.run.nodes.named(key, root);
  }

  order(items: readonly unknown[]): Node[] {
    return this.run.nodes.sort(items);
  }

  key(name: string, values: readonly string[], root: Node): Node[] {
    return this.run.key(name, values, root);
  }

  id(values: readonly string[], root: Node): Node[] {
    return this.run.id(values, root);
  }

  generateId(node: Node): string {
    return this.run.generateId(node);
  }

  document(reference: string, base: string): Node {
    this.run.privateReads++;
    return this.run.program.documents.get(reference, base);
  }

  hasDocument(reference: string, base: string): boolean {
    return this.run.program.documents.has(reference, base);
  }

  decimalFormat(name: string): ReadonlyMap<string, string> | undefined {
    const format = this.run.program.schema.decimalFormats.get(name);
    if (name !== '' && !format) throw new NotEvaluated('it uses a decimal format that is not declared');
    return format;
  }
}
