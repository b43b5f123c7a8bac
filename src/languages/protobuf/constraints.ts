// Options that put rules on a message's values. They are not evaluated, so a payload that they cover is not checked.
import type { Issue } from '../../engines/issues/issue.js';
import { quote } from '../../util/words.js';
import type { Message, Option } from './model.js';

const LIBRARIES = new Map([
  ['buf.validate.field', 'protovalidate'],
  ['buf.validate.oneof', 'protovalidate'],
  ['buf.validate.message', 'protovalidate'],
  ['validate.rules', 'protoc-gen-validate'],
  ['validate.required', 'protoc-gen-validate'],
]);

/** By the name as it is written, since the file that declares the option is often not at hand. */
function libraryOf({ name: [first] }: Option): string | undefined {
  return first?.isExtension ? LIBRARIES.get(first.text.replace(/^\./, '')) : undefined;
}

/** What to report for a payload that holds this message, if the message has such rules. */
export function uncheckedRulesOf(message: Message): Issue | undefined {
  const oneofs = message.fields.flatMap(({ oneof }) => oneof ?? []);
  const options = [message, ...message.fields, ...oneofs].flatMap((owner) => owner.options);
  const library = options.map(libraryOf).find((name) => name !== undefined);
  if (library === undefined) return undefined;
  const text = `The ${library} rules of ${quote(message.fullName)} are not checked.`;
  return { kind: 'not-checked', code: 'unsupported', subject: message.fullName, message: text };
}
