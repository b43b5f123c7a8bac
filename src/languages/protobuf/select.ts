import { fileName } from '../../load/urls.js';
import { memo, once } from '../../util/memo.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { withinDepth } from '../../engines/issues/limits.js';
import type { Selection } from '../../engines/contract/language.js';
import { UnresolvedFragment } from '../../engines/issues/failures.js';
import type { Issue } from '../../engines/issues/issue.js';
import { remarkOf } from './absent-imports.js';
import { validateBytes } from './binary.js';
import type { ProtobufModel } from './compare/index.js';
import type { Linked } from './link.js';
import { typesOf, withArticle, type Enum, type Message, type ProtoFile } from './model.js';
import { reachedFrom, rootsOf } from './roots.js';
import { validateAgainstAny } from './several.js';
import { validateMessage } from './validate.js';

function plainText(comment: string): string {
  return comment.replace(/^[ \t]*(?:\/\/+|\/\*+|\*(?!\/)) ?|\*+\/|\r/gm, '').trim();
}

export class Selector {
  readonly #names = once(() => {
    const byName = new Map<string, string[]>();
    const types = typesOf(new Set([...this.file.declarations, ...this.linked.symbols.declarations.values()]));
    for (const { name, fullName } of types) memo(byName, name, () => []).push(fullName);
    return { byName, names: [...byName.keys()], fullNames: types.map(({ fullName }) => fullName) };
  });

  constructor(
    private readonly file: ProtoFile,
    private readonly linked: Linked,
  ) {}

  select(fragment: string): Selection {
    if (fragment !== '') {
      const convention = 'Protobuf defines no fragment syntax, so other tools may not read this as the name of a type.';
      return { ...this.#selectionOf([this.#find(fragment)]), convention };
    }
    const roots = rootsOf(this.file);
    if (roots.length > 0) return this.#selectionOf(roots);
    const { url } = this.file;
    const message = `${fileName(url)} declares no message, and the location names none.`;
    return {
      remarks: [...[...this.linked.faults].map(remarkOf), { rule: 'not-processed', code: 'unsupported', message, url }],
      model: { url, types: [] } satisfies ProtobufModel,
      validate: () => [{ kind: 'not-checked', code: 'unsupported', message }],
    };
  }

  #selectionOf(types: readonly (Message | Enum)[]): Selection {
    const { symbols, faults } = this.linked;
    const reached = new Set(faults.size > 0 ? [...reachedFrom(types)].map(({ fault }) => fault) : []);
    for (const fault of faults) if (reached.has(fault)) throw fault;
    const validateData = withinDepth((payload): Issue[] =>
      validateAgainstAny(types, (type) => validateMessage(type, payload, symbols)),
    );
    const only = types.length === 1 ? types[0] : undefined;
    return {
      remarks: [...faults].map(remarkOf),
      model: { url: this.file.url, types } satisfies ProtobufModel,
      declaration: () =>
        only && !only.file.bundled
          ? { url: only.file.url, line: only.line, documentation: only.comment && plainText(only.comment) }
          : { url: this.file.url },
      validate: (payload) =>
        payload instanceof Uint8Array ? validateBytes(types, payload, symbols) : validateData(payload),
    };
  }

  #find(fragment: string): Message | Enum {
    const name = fragment.replace(/^\/?\.?/, '');
    const found = this.linked.symbols.declarations.get(name);
    if (found?.kind === 'message' || found?.kind === 'enum') return found;
    if (found) {
      const kind = withArticle(found.kind);
      throw new UnresolvedFragment(`${quote(name)} is ${kind}; only a message or an enum describes a payload.`);
    }
    const message = `No message ${quote(name)} in ${fileName(this.file.url)}.`;
    throw new UnresolvedFragment(message, { subject: fragment, suggestion: this.#suggest(name) });
  }

  #suggest(name: string): string | undefined {
    const { byName, names, fullNames } = this.#names();
    const alike = byName.get(nearest(name.slice(name.lastIndexOf('.') + 1), names) ?? '') ?? [];
    const best = alike.find((fullName) => fullName.endsWith(`.${name}`)) ?? nearest(name, alike) ?? alike[0];
    return best ?? nearest(name, fullNames);
  }
}
