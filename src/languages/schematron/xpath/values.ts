// A variable's value has to leave fontoxpath and come back. Only nodes, strings, booleans and doubles keep their type
// on that trip, so any other item travels as a pair of its type's name and its value.
import { fontoxpath } from './library.js';
import { integer, template, XS, type Syntax } from './syntax.js';

const WRITTEN_AS_TEXT =
  `untypedAtomic date dateTime time dayTimeDuration yearMonthDuration duration anyURI gYear gYearMonth
  gMonth gMonthDay gDay hexBinary base64Binary`.split(/\s+/);

export const packed = template(`$_0 ! (
  if (. instance of node() or . instance of xs:string or . instance of xs:boolean or . instance of xs:double) then .
  ${['integer', 'decimal', 'float'].map((type) => `else if (. instance of xs:${type}) then ['${type}', .]`).join(' ')}
  ${WRITTEN_AS_TEXT.map((type) => `else if (. instance of xs:${type}) then ['${type}', string(.)]`).join(' ')}
  else own:unsupported('a \`let\` that holds a QName, map, array or function'))`);

const unpacked = template(`
  if (own:isPlain($_0)) then own:variable($_0)
  else own:variable($_0) ! (if (. instance of array(*)) then function-lookup(QName('${XS}', .(1)), 1)(.(2)) else .)`);

export const variableAt = (slot: number): Syntax => unpacked(integer(slot));

export interface Value {
  /** In fontoxpath's own form, so that each use costs nothing. */
  readonly items: unknown;
  /** There is no pair to unpack. */
  readonly isPlain: boolean;
}

const asItems = fontoxpath.createTypedValueFactory('item()*');

export function valueOf(results: object[]): Value {
  return { items: asItems(results, fontoxpath.domFacade), isPlain: !results.some(Array.isArray) };
}
