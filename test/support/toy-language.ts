import { InvalidTarget, UnresolvedFragment } from '../../src/engines/issues/failures.js';
import { decodeText } from '../../src/load/encoding.js';

/** A whole language: a `%words` line, then one allowed word a line. A payload is lines of those words. */
export const wordList = {
  name: 'wordList',
  title: 'Word list',
  tier: 'known',
  label: 'a word list',
  syntaxes: ['text'],
  endings: ['.words'],
  payloadEndings: ['.said'],
  takes: ['text'],
  recognises: ({ text }) => text.startsWith('%words'),
  adapter: async () => ({
    language: {
      checkFragment: () => undefined,
      compile(resource) {
        const words = decodeText(resource).trim().split('\n');
        const bad = words.findIndex((word) => word.includes(' '));
        if (bad >= 0) throw new InvalidTarget('A word has no spaces.', resource.url, bad + 1);
        const issuesOf = (word, index) =>
          words.includes(word) ? [] : { kind: 'error', message: 'No such word.', line: index + 1 };
        return {
          select(fragment) {
            if (fragment !== '') throw new UnresolvedFragment('A word list has no parts.');
            return { validate: (text) => text.trim().split('\n').flatMap(issuesOf) };
          },
        };
      },
    },
  }),
};
