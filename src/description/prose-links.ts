// The links in a description's prose.
import { childOf } from '../util/json.js';
import { escapeRegExp } from '../util/regexp.js';
import type { Description } from './description.js';
import { at, type Place } from './node.js';

const CODE = /^ *(```|~~~)[^]*?(?:^ *\1|(?![^]))|`[^`\n]*`/gm;
/** CommonMark 0.31 sections 6.3, 4.7 and 6.5; then an HTML link, and a bare URL, which GitHub and Redoc make a link of. */
const LINKS = [
  /\]\(\s*<([^<>\n]+)>/g,
  /\]\(\s*([^\s()<]+)/g,
  /^ *\[[^\]\n]+\]:[ \t]*<?([^\s<>]+)/gm,
  /\bhref\s*=\s*["']([^"'\n]+)/g,
  /\b(https?:\/\/[^\s<>()"'\]]*[^\s<>()"'\].,;:!?*_])/g,
];

export interface ProseLink {
  /** Of the string that holds it. */
  readonly place: Place;
  /** Without its query and fragment. */
  readonly address: string;
}

/** Where an address stands whole in prose, and not as a part of a longer one. A quoted string writes a line break as `\n`. */
export function linkPattern(address: string): RegExp {
  return new RegExp(String.raw`(?<=^|[\s(<"':]|\\[nt])${escapeRegExp(address)}(?![\w/-]|\.\w)`, 'g');
}

function withoutSuffix(url: string): string {
  return url.replace(/[?#].*/s, '');
}

function addressesIn(markdown: string): Set<string> {
  const prose = markdown.replace(CODE, '');
  const urls = LINKS.flatMap((pattern) => [...prose.matchAll(pattern)].map(([, url = '']) => url));
  return new Set(urls.map(withoutSuffix));
}

/** The links of each `description` and `externalDocs` whose text has a match for `wanted`. Most have none. */
export function* proseLinks(description: Description, wanted: RegExp): Iterable<ProseLink> {
  for (const node of description.nodes()) {
    const { description: markdown, externalDocs } = node.value;
    const url = childOf(externalDocs, 'url');
    if (typeof url === 'string' && wanted.test(url))
      yield { place: at(node, 'externalDocs', 'url'), address: withoutSuffix(url) };
    if (typeof markdown !== 'string' || !wanted.test(markdown)) continue;
    for (const address of addressesIn(markdown)) yield { place: at(node, 'description'), address };
  }
}
