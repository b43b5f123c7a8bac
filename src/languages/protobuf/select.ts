import { fileName } from '../../load/urls.js';
import { didYouMean, nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { withinDepth } from '../data/payload.js';
import { UnresolvedFragment, type Issue, type Selection } from '../language.js';
import { withArticle, type Message, type ProtoFile } from './model.js';
import type { Symbols } from './symbols.js';
import { validateMessage } from './validate.js';

/** JSON does not name its message, so fitting one of several proves nothing, while fitting none is a fault. */
function validateAgainstSeveral(messages: Message[], payload: unknown, symbols: Symbols): Issue[] {
  const name = fileName(messages[0]!.file.url);
  let closest: { message: Message; errors: Issue[]; distance: number } | undefined;
  for (const message of messages) {
    const errors = validateMessage(message, payload, symbols).filter(({ kind }) => kind === 'error');
    if (errors.length === 0) {
      const remedy = `It fits ${quote(message.fullName)}; if that is meant, add ${quote(`#${message.fullName}`)}.`;
      return [{ kind: 'not-checked', message: `The location names none of the messages in ${name}. ${remedy}` }];
    }
    // A fault deep down shows that the fields above it were right.
    const distance = errors.reduce((sum, { path = [] }) => sum + 1 / (path.length + 1), 0);
    if (!closest || distance < closest.distance) closest = { message, errors, distance };
  }
  const preface = `No message in ${name} fits; the closest is ${quote(closest!.message.fullName)}.`;
  return closest!.errors.map((issue) => ({ ...issue, message: `${preface} ${issue.message}` }));
}

export function selectFile(file: ProtoFile, symbols: Symbols): Selection {
  const messages = file.declarations.filter(
    (entry): entry is Message => entry.kind === 'message' && entry.parent === file,
  );
  const [only, second] = messages;
  if (!only) {
    const message = `${fileName(file.url)} declares no message, and the location names none.`;
    return { validate: () => [{ kind: 'not-checked', message }] };
  }
  return {
    validate: withinDepth((payload) =>
      second ? validateAgainstSeveral(messages, payload, symbols) : validateMessage(only, payload, symbols),
    ),
  };
}

function suggestion(name: string, file: ProtoFile, symbols: Symbols): string {
  const messages = [...new Set([...file.declarations, ...symbols.declarations.values()])].filter(
    ({ kind }) => kind === 'message' || kind === 'enum',
  );
  const fullNames = messages.map(({ fullName }) => fullName);
  const shortName = nearest(
    name.slice(name.lastIndexOf('.') + 1),
    messages.map((message) => message.name),
  );
  const alike = messages.filter((message) => message.name === shortName).map(({ fullName }) => fullName);
  const best = alike.find((fullName) => fullName.endsWith(`.${name}`)) ?? nearest(name, alike) ?? alike[0];
  return didYouMean(best ?? name, best ? [best] : fullNames);
}

export function selectMessage(fragment: string, file: ProtoFile, symbols: Symbols): Selection {
  const name = fragment.replace(/^\/?\.?/, '');
  const found = symbols.declarations.get(name);
  if (!found) {
    throw new UnresolvedFragment(
      `No message ${quote(name)} in ${fileName(file.url)}.${suggestion(name, file, symbols)}`,
    );
  }
  if (found.kind !== 'message' && found.kind !== 'enum') {
    throw new UnresolvedFragment(
      `${quote(name)} is ${withArticle(found.kind)}; only a message or an enum describes a payload.`,
    );
  }
  return {
    convention: 'Protobuf defines no fragment syntax, so other tools may not read this as the name of a type.',
    validate: withinDepth((payload) => validateMessage(found, payload, symbols)),
  };
}
