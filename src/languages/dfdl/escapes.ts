// Escape schemes (DFDL 1.0, section 13.2.1).
import { plainLiteral } from './literals.js';
import type { Unescape } from './model.js';
import type { Properties } from './properties.js';

function byCharacter(escape: string, escapeOfEscape: string): Unescape {
  return (text, from, scope) => {
    let content = '';
    let at = from;
    let end = scope.next(text, from);
    for (;;) {
      const found = text.slice(at, end).indexOf(escape);
      if (found < 0) return { content: content + text.slice(at, end), end };
      const before = text.slice(at, at + found);
      const isLiteral = escapeOfEscape !== '' && before.endsWith(escapeOfEscape);
      at += found + escape.length;
      if (isLiteral) {
        content += before.slice(0, -escapeOfEscape.length) + escape;
      } else {
        content += before + text.charAt(at);
        at = Math.min(at + 1, text.length);
      }
      if (at > end) end = scope.next(text, at);
    }
  };
}

function byBlock(opener: string, closer: string, escape: string, trim: (text: string) => string): Unescape {
  return (text, from, scope) => {
    const end = scope.next(text, from);
    const plain = trim(text.slice(from, end));
    if (!plain.startsWith(opener)) return { content: plain, end };
    let content = '';
    for (let at = text.indexOf(opener, from) + opener.length; at < text.length;) {
      if (escape !== '' && text.startsWith(escape + closer, at)) {
        content += closer;
        at += escape.length + closer.length;
      } else if (text.startsWith(closer, at)) {
        const next = scope.next(text, at + closer.length);
        return { content: content + trim(text.slice(at + closer.length, next)), end: next };
      } else {
        content += text.charAt(at);
        at++;
      }
    }
    return undefined;
  };
}

export function unescapeFor(scheme: Properties, trim: (text: string) => string): Unescape {
  const literal = (name: string): string => plainLiteral(scheme.text(name) ?? '');
  const needed = (name: string): string => literal(name) || scheme.fail(name, `The escape scheme needs \`${name}\`.`);
  if (scheme.choice('escapeKind', ['escapeCharacter', 'escapeBlock']) === 'escapeBlock') {
    return byBlock(needed('escapeBlockStart'), needed('escapeBlockEnd'), literal('escapeEscapeCharacter'), trim);
  }
  scheme.allowOnly('escapeCharacterPolicy', /^all$/);
  const unescape = byCharacter(needed('escapeCharacter'), literal('escapeEscapeCharacter'));
  return (text, from, scope) => {
    const { content, end } = unescape(text, from, scope)!;
    return { content: trim(content), end };
  };
}
