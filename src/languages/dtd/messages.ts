import { quote } from '../../util/words.js';
import { rephrase, tidy, type Wordings } from './libxml2/diagnostics.js';

const WORDINGS: Wordings = [
  [/^No declaration for element (\S+)/, 'Element $1 is not declared'],
  [/^No declaration for attribute (\S+) of element (\S+)/, 'Attribute $1 is not declared for element $2'],
  [/^Element (\S+) does not carry attribute (\S+)/, 'Element $1 lacks the required attribute $2'],
  [/^Element (\S+) was declared EMPTY this one has content/, 'Element $1 must be empty'],
  [/^Element (\S+) was declared #PCDATA but contains non text nodes/, 'Element $1 can hold only text'],
  [/^Element (\S+) is not declared in (\S+) list of possible children/, 'Element $1 is not allowed in $2'],
  [
    /^Value "(.*)" for attribute (\S+) of (\S+) is not among the enumerated set/s,
    'Attribute $2 of element $3 has a value that is not among the allowed ones',
  ],
  [
    /^Value for attribute (\S+) of (\S+) (?:is different from default|must be) "(.*)"/s,
    'Attribute $1 of element $2 must be $3',
  ],
  [
    /^Syntax of value for attribute (\S+) of (\S+) is not valid/,
    'Attribute $1 of element $2 has a value of the wrong form',
  ],
  [/^IDREFS? attribute (\S+) references an unknown ID "(.*)"/, 'Attribute $1 refers to the unknown ID $2'],
  [/^ID (\S+) already defined/, 'The ID $1 is used twice'],
  [/^Redefinition of element (\S+)/, 'Element $1 is declared twice'],
];

export function reword(message: string): string {
  const [, name, model, found] =
    /^Element (\S+) content does not follow the DTD, expecting (.*), got (.*)/s.exec(message) ?? [];
  if (name === undefined) return rephrase(message, WORDINGS) ?? tidy(message);
  const children = found!.replace(/[()]/g, '').replaceAll('CDATA', '#PCDATA').trim();
  return `Element ${quote(name)} must hold ${quote(model!.replaceAll(' ,', ','))}, but holds ${children ? quote(children) : 'nothing'}.`;
}
