import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { InvalidTarget, NotProcessed } from '../language.js';
import { rephrase, tidy, type Diagnostic, type Wordings } from '../xml/diagnostics.js';
import { faultOf, type CompileFault, type Fault } from '../xml/grammar.js';
import type { Placed } from './components.js';

export function rejection(
  faults: readonly [CompileFault, ...CompileFault[]],
  root: Placed,
  defines: Iterable<string>,
): Error {
  const library = faults.map(({ message }) => /unregistered type library '(.*)'/.exec(message)?.[1]).find(Boolean);
  if (library !== undefined) return new NotProcessed(`The datatype library ${quote(library)} is not processed.`);
  const [{ message, origin }] = faults;
  const missing = /^Reference (\S+) has no matching definition/.exec(message)?.[1];
  const text =
    missing === undefined
      ? tidy(message.replace(/^Error (?=type)/, ''))
      : `No define ${quote(missing)}.${didYouMean(missing, defines)}`;
  return new InvalidTarget(text, origin?.url ?? root.file.url, origin?.element.line ?? root.element.line);
}

const WORDINGS: Wordings = [
  [/^Did not expect element (\S+) there/, 'Element $1 is not expected here'],
  [/^Expecting element (\S+), got (\S+)/, 'Expected element $1, not $2'],
  [/^Expecting an element (\S+), got nothing/, 'Element $1 is missing'],
  [/^Expecting an element , got nothing/, 'A required element is missing'],
  [/^Expecting an element got text/, 'Expected an element, not text'],
  [/^Did not expect text in element (\S+) content/, 'Text is not expected in element $1'],
  [
    /^Element (\S+) failed to validate attributes/,
    'Element $1 lacks a required attribute, or has one with a wrong value',
  ],
  [/^Element (\S+) failed to validate content/, 'The content of element $1 is not valid'],
  [/^Invalid attribute (\S+) for element (\S+)/, 'Attribute $1 is not allowed on element $2, or has a wrong value'],
  [/^Element (\S+) has extra content: (\S+)/, 'Element $1 has extra content: $2'],
  [/^Element (\S+) has wrong namespace: expecting (\S+)/, 'Element $1 must be in the namespace $2'],
  [/^Expecting a namespace for element (\S+)/, 'Element $1 needs a namespace'],
  [/^Expecting no namespace for element (\S+)/, 'Element $1 must be in no namespace'],
  [/^Extra element (\S+) in interleave/, 'Element $1 is not expected here, or is not valid'],
  [/^Error validating datatype (\S+)/, 'The value is not a valid $1 here'],
  [/^failed to validate type (\S+)/, 'A value of type $1 is missing'],
  [/^Type (\S+) doesn't allow value '(.*)'/s, '$2 is not a valid $1 here'],
];
/** Steps of libxml2's search, which add nothing to another fault. */
const ECHO =
  /^(Invalid sequence in interleave|Error validating (datatype|value|list)|Element \S+ failed to validate content)/;

const reword = (message: string): string => rephrase(message, WORDINGS) ?? tidy(message);

export function faultsOf(errors: readonly Diagnostic[]): Fault[] {
  const explained = new Set(errors.filter(({ message }) => !ECHO.test(message)).map(({ node }) => node));
  const told = errors.filter(({ node, message }) => !ECHO.test(message) || (node !== 0 && !explained.has(node)));
  return (told.length > 0 ? told : errors).map((error) => faultOf(error, reword));
}
