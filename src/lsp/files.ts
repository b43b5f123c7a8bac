import { DESCRIPTION_ENDINGS, looksLikeDescription } from '../run/inputs/descriptions.js';

export const SETTINGS_FILE = /^\.altschema\.ya?ml$/;
/** A Spectral config, or by its name, something that one may extend or call. */
export const MAY_BE_RULESET = /(spectral|ruleset|rules\.(ya?ml|json))[^\\/]*$|[\\/]functions[\\/].*\.[cm]?js$/i;

export function isDescriptionBuffer(file: string, text: string): boolean {
  return DESCRIPTION_ENDINGS.test(file) && looksLikeDescription(text);
}
