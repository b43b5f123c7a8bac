import { typesOf, type Declaration, type Enum, type Message, type ProtoFile } from './model.js';

function outermost(declaration: Declaration): Declaration {
  return declaration.parent.kind === 'file' ? declaration : outermost(declaration.parent);
}

export function messagesIn(parent: Message | ProtoFile): Message[] {
  const { declarations } = parent.kind === 'file' ? parent : parent.file;
  return declarations.filter((each): each is Message => each.kind === 'message' && each.parent === parent);
}

/** A file with no type of its own and one public import stands for that import, as in Confluent's registry. */
function effectiveFile(file: ProtoFile): ProtoFile {
  const [only, other] = file.imports.filter(({ isPublic }) => isPublic);
  const isAlias = typesOf(file.declarations).length === 0 && other === undefined;
  return isAlias && only?.file ? effectiveFile(only.file) : file;
}

/** What a location with no fragment may mean: the marked message, else the only one that no other uses, else any. */
export function rootsOf(target: ProtoFile): Message[] {
  const file = effectiveFile(target);
  const marked = typesOf(file.declarations).filter(
    (type): type is Message => type.kind === 'message' && /@RootNode\b/.test(type.comment ?? ''),
  );
  if (marked.length > 0) return marked;
  const used = new Set<Declaration>();
  for (const field of file.declarations) {
    if (field.kind === 'field' && field.type && outermost(field.type) !== outermost(field)) {
      used.add(outermost(field.type));
    }
  }
  const messages = messagesIn(file);
  const unused = messages.filter((message) => !used.has(message));
  return unused.length === 1 ? unused : messages;
}

/** The types that a payload of one of `roots` may hold, those included. */
export function reachedFrom(roots: readonly (Message | Enum)[]): Set<Message | Enum> {
  const reached = new Set(roots);
  for (const owner of reached) {
    if (owner.kind === 'enum') continue;
    for (const { type } of [...owner.fields, ...owner.extensions.values()]) if (type) reached.add(type);
  }
  return reached;
}
