import type * as JsYaml from 'js-yaml';

/** The text has something that only Spectral's own parser reads as Spectral does. */
export class Unusual extends Error {}

/** A scalar's content and extent, as Spectral has them. */
export interface ScalarText {
  value: string;
  start: number;
  end: number;
}

/** Before a line break in quotes, Spectral keeps blanks and drops an escaped single quote. */
const ODD_LINE_END = /(?:[ \t]|'')\r?\n/;
const BLOCK_HEADER = /(?:^| )([|>][-+\d]{0,2})(?: +#[^\n]*| *\r?)$/;

/** Reads a plain or quoted scalar. */
export function readFlowScalar(text: string, event: JsYaml.ScalarEvent, yaml: typeof JsYaml): ScalarText {
  const { valueStart, valueEnd } = event;
  const quotes = event.style === yaml.SCALAR_STYLE.PLAIN ? 0 : 1;
  let value = text.slice(valueStart, valueEnd);
  if (!event.fast) {
    if (quotes > 0 && ODD_LINE_END.test(value)) throw new Unusual();
    value = yaml.getScalarValue(text, event);
  }
  return { value, start: valueStart - quotes, end: valueEnd + quotes };
}

/** Reads a literal or folded scalar. Spectral departs from YAML in the line breaks at both of its ends. */
export function readBlockScalar(text: string, event: JsYaml.ScalarEvent, yaml: typeof JsYaml): ScalarText {
  const { valueStart, valueEnd } = event;
  const headerStart = text.lastIndexOf('\n', valueStart - 2) + 1;
  const headerLine = text.slice(headerStart, valueStart - 1);
  const header = BLOCK_HEADER.exec(headerLine);
  const indicators = header?.[1];
  let value = yaml.getScalarValue(text, event);
  if (!header || indicators === undefined || !/[^\n]/.test(value)) throw new Unusual();
  // With a comment on the line, a quoted key could be taken for the header.
  if (header[0].includes('#') && /["']/.test(headerLine.slice(0, header.index))) throw new Unusual();

  const hasIndentIndicator = /\d/.test(indicators);
  if (event.style === yaml.SCALAR_STYLE.LITERAL_BLOCK) {
    if (hasIndentIndicator) value = `\n${value}`;
    else if (value.startsWith('\n')) value = value.replace(/^\n+/, '');
  } else if (/^\n*[ \t]/.test(value)) value = `\n${value}`;
  else if (hasIndentIndicator && !value.startsWith('\n')) value = ` ${value}`;

  const endsWithBreak = text[valueEnd - 1] === '\n';
  const keeps = event.chomping === yaml.CHOMPING_MODE.KEEP;
  const blankTail = text.length - valueEnd <= event.indent && /^ +$/.test(text.slice(valueEnd));
  if (keeps && !blankTail) value = value.slice(0, -1);
  const start = headerStart + headerLine.indexOf(indicators, header.index);
  return { value, start, end: blankTail || !endsWithBreak ? text.length : valueEnd - 1 };
}
