// Numbers in brackets are productions of XML 1.0, fifth edition.
import type { DtdInput } from './input.js';
import type { ContentParticle, ContentSpec, Occurrence } from './model.js';

const OCCURRENCE = /[?*+]?/y;

function occurrence({ scanner }: DtdInput): Occurrence {
  return scanner.match(OCCURRENCE)![0] as Occurrence;
}

/** Takes a `)`. `start` is the inclusion in which its `(` stood. */
function closeGroup(input: DtdInput, start: object | undefined): void {
  input.scanner.expect(')');
  // VC: Proper Group/PE Nesting
  input.checkNesting(start, 'A group');
}

/** [48] cp */
function particle(input: DtdInput): ContentParticle {
  const { scanner } = input;
  input.space();
  const start = scanner.inclusion;
  if (scanner.take('(')) return scanner.nested('The declaration', () => group(input, start));
  const name = input.name();
  return { kind: 'name', name, occurrence: occurrence(input) };
}

/** [49] choice or [50] seq, after the `(`. */
function group(input: DtdInput, start: object | undefined): ContentParticle {
  const { scanner } = input;
  const parts = [particle(input)];
  input.space();
  const separator = scanner.sees('|') ? '|' : ',';
  while (scanner.take(separator)) {
    parts.push(particle(input));
    input.space();
  }
  if (scanner.sees('|') || scanner.sees(',')) scanner.fail('`,` and `|` cannot be mixed without parentheses.');
  closeGroup(input, start);
  return { kind: separator === '|' ? 'choice' : 'sequence', parts, occurrence: occurrence(input) };
}

/** [51] Mixed, after `#PCDATA`. */
function mixed(input: DtdInput, start: object | undefined): ContentSpec {
  const { scanner } = input;
  const names = [];
  input.space();
  while (scanner.take('|')) {
    input.space();
    names.push(input.name());
    input.space();
  }
  closeGroup(input, start);
  const isRepeated = scanner.take('*');
  if (!isRepeated && names.length > 0) scanner.expected('`*` after mixed content');
  return { kind: 'mixed', names };
}

/** [46] contentspec */
function contentSpec(input: DtdInput): ContentSpec {
  const { scanner } = input;
  if (scanner.take('EMPTY')) return { kind: 'EMPTY' };
  if (scanner.take('ANY')) return { kind: 'ANY' };
  const start = scanner.inclusion;
  if (!scanner.take('(')) scanner.expected('`EMPTY`, `ANY` or `(`');
  input.space();
  if (scanner.take('#PCDATA')) return mixed(input, start);
  return { kind: 'children', particle: group(input, start) };
}

/** [45] elementdecl, between its keyword and its `>`. */
export function readElementDeclaration(input: DtdInput): void {
  const { elements, repeatedElements } = input.dtd;
  const place = input.here();
  const name = input.name();
  input.requireSpace();
  const element = { name, content: contentSpec(input), ...place };
  if (elements.has(name)) repeatedElements.push(element);
  else elements.set(name, element);
}
