import { GraphQLError, parse, Source, TokenKind, type DocumentNode } from 'graphql/index.js';
import { MAX_DEPTH } from '../../load/limits.js';

const OPENERS = new Set([TokenKind.BRACE_L, TokenKind.BRACKET_L]);
const CLOSERS = new Set([TokenKind.BRACE_R, TokenKind.BRACKET_R]);

/** The library recurses on selections, lists and types, so nothing deeper than the limit may reach it. */
export class TooDeep extends GraphQLError {
  constructor(source: Source, position?: number) {
    const positions = position === undefined ? undefined : [position];
    super(`The text is nested deeper than the limit of ${MAX_DEPTH} levels.`, { source, positions });
  }
}

function checkDepth({ loc }: DocumentNode, source: Source): void {
  let depth = 0;
  for (let token = loc?.startToken ?? null; token; token = token.next) {
    if (OPENERS.has(token.kind)) depth++;
    if (CLOSERS.has(token.kind)) depth--;
    if (depth > MAX_DEPTH) throw new TooDeep(source, token.start);
  }
}

/** Throws a GraphQLError, which may be a TooDeep. */
export function parseGraphql(text: string, name?: string): DocumentNode {
  const source = new Source(text, name);
  try {
    const document = parse(source);
    checkDepth(document, source);
    return document;
  } catch (error) {
    // The parser's own stack ends far beyond the limit.
    throw error instanceof RangeError ? new TooDeep(source) : error;
  }
}
