import { DESCRIPTION_ENDINGS, looksLikeDescription } from '../run/inputs/descriptions.js';

export const SETTINGS_FILE = /^\.altschema\.ya?ml$/;

export function isDescriptionBuffer(file: string, text: string): boolean {
  return DESCRIPTION_ENDINGS.test(file) && looksLikeDescription(text);
}
