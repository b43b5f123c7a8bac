import type { ASTNode, GraphQLNamedType, GraphQLSchema, GraphQLType } from 'graphql/index.js';
import { ChangeList, PairQueue, type Impact } from '../../../engines/comparison/changes.js';
import { quote } from '../../../util/words.js';

export interface Declared {
  readonly name: string;
  readonly astNode?: ASTNode | null;
}

/** What a selection hands over. */
export interface GraphqlModel {
  readonly schema: GraphQLSchema;
  readonly url: string;
  /** What the fragment names. Absent for operations. */
  readonly value?: Declared & { readonly type: GraphQLType };
}

export class Comparison {
  readonly changes = new ChangeList();
  readonly pending = new PairQueue<GraphQLNamedType>();

  constructor(
    readonly before: GraphqlModel,
    readonly after: GraphqlModel,
  ) {}

  /** An introspection result has no lines. */
  report(impact: Impact, at: Declared | undefined, message: string): void {
    const node = at?.astNode;
    const location = node && 'name' in node ? node.name?.loc : undefined;
    this.changes.add(
      impact,
      { url: location?.source.name ?? this.after.url, line: location?.startToken.line },
      message,
    );
  }
}

export interface Members<T> {
  readonly removed: T[];
  readonly added: T[];
  readonly kept: [before: T, after: T][];
}

export function pairByName<T extends Declared>(before: readonly T[], after: readonly T[]): Members<T> {
  const unpaired = new Map(after.map((member) => [member.name, member]));
  const removed: T[] = [];
  const kept: [T, T][] = [];
  for (const member of before) {
    const namesake = unpaired.get(member.name);
    unpaired.delete(member.name);
    if (namesake) kept.push([member, namesake]);
    else removed.push(member);
  }
  return { removed, kept, added: [...unpaired.values()] };
}

export function memberName(owner: Declared, member: Declared): string {
  return quote(`${owner.name}.${member.name}`);
}

export function typeChange(name: string, before: GraphQLType, after: GraphQLType): string {
  return `The type of ${name} changed from ${quote(String(before))} to ${quote(String(after))}.`;
}
