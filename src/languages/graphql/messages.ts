import type { GraphQLError } from 'graphql/index.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import { quote, sentence } from '../../util/words.js';

/** The library's message, with our quotation marks, and without the text of a token, which may be a secret. */
export function wordsOf({ message }: Pick<GraphQLError, 'message'>): string {
  const plain = message.startsWith('Syntax Error: ')
    ? message
        .replace('Syntax Error: ', 'Syntax error: ')
        .replace(/\b(Name|String|BlockString|Int|Float) ".*"/s, (_, kind: string) => kind.toLowerCase())
        .replace('<EOF>', 'end of text')
    : message;
  return sentence(plain.replace(/"([^"]+)"/g, (_, name: string) => quote(name)));
}

/** At the last place that the error names, which for a name that is defined twice is the second. */
export function faultOf(error: GraphQLError, url: string): InvalidTarget {
  const place = error.nodes?.findLast(({ loc }) => loc)?.loc;
  const line = place?.startToken.line ?? error.locations?.[0]?.line;
  return new InvalidTarget(wordsOf(error), place?.source.name ?? url, line);
}
