export const START =
  '<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:d="http://www.ogf.org/dfdl/dfdl-1.0/" xmlns:t="urn:t" targetNamespace="urn:t">';
export const note = (content) =>
  `<annotation><appinfo source="http://www.ogf.org/dfdl/">${content}</appinfo></annotation>`;
const DEFINITIONS =
  `<d:format ref="t:GeneralFormat" lengthKind="delimited" encoding="UTF-8"/><d:defineVariable name="mark" defaultValue=","/>
  <d:defineEscapeScheme name="quotes"><d:escapeScheme escapeKind="escapeBlock" escapeBlockStart='"' escapeBlockEnd='"' escapeEscapeCharacter='"'/></d:defineEscapeScheme>
  <d:defineEscapeScheme name="slash"><d:escapeScheme escapeKind="escapeCharacter" escapeCharacter="/" escapeEscapeCharacter="/"/></d:defineEscapeScheme>
  <d:defineEscapeScheme name="marked"><d:escapeScheme escapeKind="escapeCharacter" escapeCharacter="{ $t:mark }" escapeEscapeCharacter="{ $t:mark }"/></d:defineEscapeScheme>`.replaceAll(
    '\n',
    '',
  );
export const schema = (body) =>
  `${START}<include schemaLocation="org/apache/daffodil/xsd/DFDLGeneralFormat.dfdl.xsd"/>${note(DEFINITIONS)}\n${body}</schema>`;
export const field = (name, type, more = '', content = '') =>
  `<element name="${name}" type="${type}" ${more}>${content}</element>`;
export const record = (name, group, more = '') =>
  `<element name="${name}" ${more}><complexType>${group}</complexType></element>`;
export const sequence = (more, ...terms) => `<sequence ${more}>${terms.join('')}</sequence>`;
export const row = (...terms) => sequence('d:separator=","', ...terms);
export const filesFor = (group) => ({ 's.xsd': schema(record('r', group)) });
export const asserting = (test) => note(`<d:assert test="${test}"/>`);
export const MANY = 'minOccurs="0" maxOccurs="unbounded"';
export const [A, B] = [field('a', 'int', 'd:initiator="A"'), field('b', 'string')];
