import { plainText } from '../util/plain-text.js';

/** One line, for an element's content or for an attribute in double quotes. */
export function escapeXml(text: string): string {
  return plainText(text).replace(/[&<>"]/g, (found) => `&#${found.charCodeAt(0)};`);
}
