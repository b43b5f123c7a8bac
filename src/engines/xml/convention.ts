import { fileName } from '../../load/urls.js';
import { quote } from '../../util/words.js';
import { pointerTo, token } from './elements.js';
import type { XmlNode } from './tree/node.js';

export interface Origin {
  readonly url: string;
  readonly element: XmlNode;
}

/**
 * The `Selection.convention` for a name that is no id. `what` is a noun phrase, and `targetUrl` the
 * file pointed at.
 */
export function byConvention(name: string, what: string, { url, element }: Origin, targetUrl: string): string {
  const file = url === targetUrl ? '' : fileName(url);
  const portable = `${file}#${token(element, 'id') ?? token(element, 'xml:id') ?? pointerTo(element)}`;
  return `${quote(`#${name}`)} is no \`id\`, and selects ${what} by convention only. The portable form is ${quote(portable)}.`;
}
