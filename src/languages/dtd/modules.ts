// The files of a DTD. Which ones it needs shows only while parsing, as parameter entities can switch sections off.
import type { Resource } from '../../load/resource.js';
import { fileName } from '../../load/urls.js';
import { memo } from '../../util/memo.js';
import { NotProcessed } from '../../engines/issues/failures.js';
import { sampleOf } from '../../engines/contract/sample.js';
import { normalize } from '../../engines/xml/tree/parse.js';
import type { Diagnostic } from './libxml2/diagnostics.js';
import { EXPAND_ENTITIES, readDocument } from './libxml2/document.js';
import { field, lib, nativeFunction, serving, setField, textField, withCString } from './libxml2/engine.js';
import type { Importer, Reference } from '../../engines/xml/importer.js';
import { somethingElse } from '../../engines/xml/imports.js';
import { schemaText } from '../../engines/xml/parse.js';

const LOAD_DTD = 1 << 2;
const VALIDATE = 1 << 4;
const EXTERNAL_GENERAL_ENTITY = 2;
const EXTERNAL_PARAMETER_ENTITY = 5;
/** Offsets in libxml2's parser, its SAX handler and its inputs. */
const AT = { handler: 0, inputCount: 40, inputs: 48, entityDeclaration: 24, inputName: 4, inputLine: 28 };

/** The system identifier under which libxml2 gets the target. */
export const TARGET = 'module0';

export interface Module extends Reference {
  /** The entity that stands for it. */
  readonly entity: string;
  content?: { readonly url: string; readonly bytes: Buffer };
  failure?: unknown;
}

export interface Parse {
  /** 0 unless well-formed. The caller frees it. */
  readonly document: number;
  readonly diagnostics: readonly Diagnostic[];
  /** What libxml2 asked for and did not get, in order. */
  readonly missing: readonly Module[];
}

/** Only declarations are let in, so that no DTD can copy another kind of file into a message or a URL. */
function contentOf(resource: Resource, isTarget: boolean): Module['content'] {
  // The text is decoded, and people often leave out the encoding that a DTD's declaration must have.
  const text = normalize(schemaText(resource)).replace(/^<\?xml\s[^>]*\?>/, (declaration) =>
    declaration.replace(/./g, ''),
  );
  const found = sampleOf(text);
  const start = text.replace(/^(\s+|<!--[^]*?-->|<\?[^]*?\?>)+/, '');
  if ((found.syntax === 'text' && found.start.startsWith('<!')) || /^($|%[^\s%;]+;|<!(--|\[|[A-Z]+\s+%))/.test(start))
    return { url: resource.url, bytes: Buffer.from(text) };
  if (!isTarget && /^[(|]/.test(start)) {
    throw new NotProcessed(`${fileName(resource.url)} holds only part of a declaration, which is not processed.`);
  }
  throw somethingElse(found.label, 'DTD declarations', resource, isTarget);
}

type Declared = Pick<Module, 'entity' | 'address' | 'publicId'>;

let rename: ((parser: number, kind: number, declared: Declared) => string) | undefined;
let declareEntity = 0;

// libxml2 would resolve system identifiers by its own rules, and knows nothing of redirects. So it gets made-up ones.
const onEntityDeclaration = lib.addFunction(
  (parser: number, name: number, kind: number, publicId: number, systemId: number, content: number) => {
    const declare = (id: number): number => nativeFunction(declareEntity)(parser, name, kind, publicId, id, content);
    if (!rename || systemId === 0 || (kind !== EXTERNAL_GENERAL_ENTITY && kind !== EXTERNAL_PARAMETER_ENTITY))
      declare(systemId);
    else {
      const [entity, address] = [lib.UTF8ToString(name), lib.UTF8ToString(systemId)];
      withCString(
        rename(parser, kind, { entity, address, publicId: lib.UTF8ToString(publicId) || undefined }),
        declare,
      );
    }
  },
  'viiiiii',
);

export class Modules {
  readonly #byName = new Map<string, Module>();
  readonly #names = new Map<string, string>();

  constructor(private readonly target: Resource) {
    this.#byName.set(TARGET, { entity: '', address: target.url, from: target, content: contentOf(target, true) });
  }

  /** The real URL of a file that libxml2 names. */
  urlOf(name: string): string | undefined {
    return this.#byName.get(name)?.content?.url;
  }

  mention(text: string): boolean {
    return [...this.#byName.values()].some(({ content }) => content?.bytes.includes(text));
  }

  /** Parses and validates a document whose DOCTYPE names TARGET. Call it inside `enter`. */
  parse(text: string): Parse {
    const missing = new Set<Module>();
    const read = (name: string): Uint8Array | undefined => {
      const module = this.#byName.get(name);
      if (module && !module.content) missing.add(module);
      return module?.content?.bytes;
    };
    const { result: document, diagnostics } = serving(read, () =>
      readDocument(text, EXPAND_ENTITIES | LOAD_DTD | VALIDATE, (parser) => {
        rename = (...args) => this.#nameFor(...args);
        declareEntity = field(field(parser, AT.handler), AT.entityDeclaration);
        setField(field(parser, AT.handler), AT.entityDeclaration, onEntityDeclaration);
      }),
    );
    rename = undefined;
    return { document, diagnostics, missing: [...missing] };
  }

  /** Only the first that a parse missed is surely needed, so the failure of another waits until it comes first. */
  async load(missing: readonly Module[], importer: Importer): Promise<void> {
    const fresh = missing.filter((module) => !('failure' in module));
    await Promise.all(
      fresh.map(async (module) => {
        try {
          module.content = contentOf(await importer.load(module), false);
        } catch (error) {
          module.failure = error;
        }
      }),
    );
    if (missing[0] && !missing[0].content) throw missing[0].failure;
  }

  #nameFor(parser: number, kind: number, declared: Declared): string {
    let input = 0;
    let url: string | undefined;
    for (let depth = field(parser, AT.inputCount) - 1; depth >= 0 && url === undefined; depth--) {
      input = field(field(parser, AT.inputs), depth * 4);
      url = this.urlOf(textField(input, AT.inputName));
    }
    const from = { url: url ?? this.target.url };
    // A general entity never shares a module, so that a payload can't refer its way to one's text.
    const key = `${kind === EXTERNAL_PARAMETER_ENTITY ? '%' : declared.entity} ${from.url} ${declared.address} ${declared.publicId}`;
    return memo(this.#names, key, () => {
      const name = `module${this.#byName.size}`;
      this.#byName.set(name, { ...declared, from, line: field(input, AT.inputLine) });
      return name;
    });
  }
}
