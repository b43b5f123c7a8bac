// Numbers in brackets are productions of XML 1.0, fifth edition.
import type { Entities } from '../tree/entities.js';
import type { DtdInput } from './input.js';
import type { Entity } from './model.js';

const PLAIN_TEXT = /[^&%"']*/y;

/** Section 4.4.5: the text of a parameter entity in a literal, where its quotes end nothing. */
function includedText(input: DtdInput, entities: Entities): string {
  input.refuseInInternalSubset();
  if (!input.enterParameter(true)) return '';
  const text = replacementText(input, entities, '');
  input.scanner.leave();
  return text;
}

/** [9] EntityValue up to `mark`, or to the end of an entity if that is empty. See section 4.5. */
function replacementText(input: DtdInput, entities: Entities, mark: string): string {
  const { scanner } = input;
  let text = '';
  for (;;) {
    text += scanner.match(PLAIN_TEXT)![0];
    const next = scanner.peek();
    if (next === '%') {
      text += includedText(input, entities);
    } else if (next === '&') {
      // Section 4.4.7: a general entity is expanded only where this one is used.
      text += entities.character() ?? `&${entities.name()};`;
    } else {
      if (next === '' && mark !== '') scanner.fail('The value of an entity is never closed.');
      scanner.at++;
      if (next === mark) return text;
      text += next;
    }
  }
}

/** [73] EntityDef or [74] PEDef */
function definition(input: DtdInput, entities: Entities, isParameter: boolean): Entity {
  const { scanner } = input;
  const place = input.here();
  const id = input.externalId();
  if (!id) {
    const mark = scanner.openingQuote('The value of an entity');
    return { kind: 'internal', text: replacementText(input, entities, mark) };
  }
  // Section 4.2.2
  if (id.systemId.includes('#')) scanner.fail('The address of an entity must not have a fragment.');
  const isUnparsed = input.space() && !isParameter && input.keyword('NDATA');
  if (isUnparsed) return { kind: 'unparsed', notation: input.name(), ...place };
  return { kind: 'external', ...id, ...place };
}

/** [70] EntityDecl, between its keyword and its `>`. */
export function readEntityDeclaration(input: DtdInput, entities: Entities): void {
  const isParameter = input.keyword('%');
  const name = input.plainName();
  input.requireSpace();
  const entity = definition(input, entities, isParameter);
  const declared = isParameter ? input.dtd.parameterEntities : input.dtd.entities;
  if (!declared.has(name)) declared.set(name, entity);
}
