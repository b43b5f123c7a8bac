import { createRequire } from 'node:module';
import type * as Tr46 from 'tr46';
import { once } from '../../util/memo.js';

const LONGEST_NAME = 253;
/** RFC 1123, section 2.1. */
const LABEL = String.raw`[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?`;
const LABELS = new RegExp(String.raw`^${LABEL}(?:\.${LABEL})*$`, 'i');
const HAS_A_LABEL = /(^|\.)xn--/i;
const BEYOND_ASCII = /[^\0-\x7f]/;

/** Its tables are large, and only a name beyond ASCII needs them. */
const tr46 = once(() => createRequire(import.meta.url)('tr46') as typeof Tr46);
const CHECKS = { checkBidi: true, checkJoiners: true, useSTD3ASCIIRules: true };

// UTS 46 lets symbols and punctuation through, where IDNA2008 has the rules below.

/** RFC 5892, section 2.1, and the characters that sections 2.6 and 2.8 add. */
const PERMITTED =
  /^(?:[\p{Ll}\p{Lu}\p{Lo}\p{Lm}\p{Nd}\p{Mn}\p{Mc}\u06fd\u06fe\u0f0b\u3007\xb7\u0375\u05f3\u05f4\u30fb-]|\p{Join_Control})+$/u;

const FORBIDDEN = [
  // RFC 5891, section 4.2.3.1.
  /^-|-$|^..--/u,
  // RFC 5892, section 2.6.
  /[\u302e\u302f\u0640\u07fa\u3031-\u3035\u303b]/u,
  // Appendix A.3: a middle dot stands between two `l`s.
  /(?<!l)\xb7|\xb7(?!l)/u,
  // Appendix A.4: a keraia stands before Greek.
  /\u0375(?!\p{Script=Greek})/u,
  // Appendices A.5 and A.6: a geresh or gershayim stands after Hebrew.
  /(?<!\p{Script=Hebrew})[\u05f3\u05f4]/u,
  // Appendix A.7: a katakana middle dot needs Japanese in its label.
  /^(?=.*\u30fb)[^\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Han}]*$/u,
  // Appendices A.8 and A.9: the two sets of Arabic-Indic digits do not mix.
  /^(?=.*[\u0660-\u0669])(?=.*[\u06f0-\u06f9])/u,
];

function isPlainName(text: string): boolean {
  return text.length <= LONGEST_NAME && LABELS.test(text);
}

function isULabel(label: string): boolean {
  return PERMITTED.test(label) && !FORBIDDEN.some((pattern) => pattern.test(label));
}

function isInternationalName(text: string): boolean {
  // Encoding takes quadratic time, and no name that is far too long needs it.
  if (text.length > 4 * LONGEST_NAME) return false;
  const ascii = tr46().toASCII(text, CHECKS);
  if (ascii === null || !isPlainName(ascii)) return false;
  // RFC 5891, section 5.3: an A-label must be what its U-label encodes to.
  const written = text.toLowerCase().split('.');
  if (written.some((label) => /^xn--[\w-]*$/.test(label) && !ascii.split('.').includes(label))) return false;
  const labels = tr46().toUnicode(ascii, CHECKS).domain.split('.');
  return labels.every((label) => !BEYOND_ASCII.test(label) || isULabel(label));
}

/** A name in ASCII, whose labels in Punycode must decode to valid ones (RFC 5891, section 4.4). */
export function isHostname(text: string): boolean {
  return isPlainName(text) && (!HAS_A_LABEL.test(text) || isInternationalName(text));
}

/** RFC 5890, section 2.3.2.3. Letter case and width are mapped first, as UTS 46 says. */
export function isIdnHostname(text: string): boolean {
  return BEYOND_ASCII.test(text) ? isInternationalName(text) : isHostname(text);
}
