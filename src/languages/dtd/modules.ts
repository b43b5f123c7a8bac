// The files of a DTD. Which ones it needs shows only while reading it, as parameter entities can
// switch sections off.
import type { Resource } from '../../load/resource.js';
import { fileName } from '../../load/urls.js';
import type { CompileContext } from '../../engines/contract/language.js';
import { sampleOf } from '../../engines/contract/sample.js';
import { InvalidTarget, NotProcessed } from '../../engines/issues/failures.js';
import type { DtdFile } from '../../engines/xml/dtd/input.js';
import type { Dtd, ExternalEntity } from '../../engines/xml/dtd/model.js';
import { readExternalSubset } from '../../engines/xml/dtd/subset.js';
import { Importer } from '../../engines/xml/importer.js';
import { somethingElse } from '../../engines/xml/imports.js';
import { schemaText } from '../../engines/xml/parse.js';
import { XmlError } from '../../engines/xml/tree/errors.js';
import { normalize } from '../../engines/xml/tree/parse.js';

/**
 * People often leave out the encoding that a text declaration must have, so its content is not
 * checked.
 */
const TEXT_DECLARATION = /^<\?xml\s[^>]*\?>/;
const OTHER_START_OF_DECLARATIONS = /^($|%[^\s%;]+;|<!(--|\[|(ELEMENT|ATTLIST|ENTITY|NOTATION)%))/;
const START_OF_CONTENT_MODEL = /^[(|]/;

interface Module extends DtdFile {
  /** It holds a piece of a content model, and no whole declaration. */
  readonly isPartial: boolean;
}

type Outcome = { readonly module: Module } | { readonly failure: unknown };

/**
 * Only DTD text is let in, so that no DTD can copy another kind of file into a message or a URL.
 */
function moduleOf(resource: Resource, isTarget: boolean): Module {
  const { url } = resource;
  const keepLineBreaks = (declaration: string): string => declaration.replace(/./g, '');
  const text = normalize(schemaText(resource)).replace(TEXT_DECLARATION, keepLineBreaks);
  const { syntax, start, label } = sampleOf(text);
  const holdsDeclarations = (syntax === 'text' && start.startsWith('<!')) || OTHER_START_OF_DECLARATIONS.test(start);
  if (holdsDeclarations) return { url, text, isPartial: false };
  if (!isTarget && START_OF_CONTENT_MODEL.test(start)) return { url, text, isPartial: true };
  throw somethingElse(label, 'DTD declarations', resource, isTarget);
}

function keyOf({ url, systemId, publicId }: ExternalEntity): string {
  return JSON.stringify([url, systemId, publicId]);
}

class Modules {
  readonly #outcomes = new Map<string, Outcome>();
  /** What the last reading asked for and did not get. */
  readonly wanted = new Map<string, ExternalEntity>();

  constructor(private readonly importer: Importer) {}

  /**
   * After a module that is missing, the reading is a guess. A failure counts only where nothing was
   * missing yet.
   */
  get(entity: ExternalEntity, isInLiteral: boolean): DtdFile | undefined {
    const key = keyOf(entity);
    const outcome = this.#outcomes.get(key);
    if (!outcome) {
      this.wanted.set(key, entity);
      return undefined;
    }
    if ('failure' in outcome) throw outcome.failure;
    const { module } = outcome;
    if (module.isPartial && isInLiteral) {
      throw new NotProcessed(`${fileName(module.url)} is copied into the value of an entity, which is not processed.`);
    }
    return module;
  }

  async loadWanted(): Promise<void> {
    const loads = [...this.wanted].map(async ([key, entity]) => {
      this.#outcomes.set(key, await this.#load(entity));
    });
    this.wanted.clear();
    await Promise.all(loads);
  }

  async #load({ systemId, publicId, url, line }: ExternalEntity): Promise<Outcome> {
    try {
      const resource = await this.importer.load({ address: systemId, publicId, from: { url: url! }, line });
      return { module: moduleOf(resource, false) };
    } catch (failure) {
      return { failure };
    }
  }
}

/**
 * Reads the target again until it has all its modules. Rejects with InvalidTarget, WrongLanguage or
 * NotProcessed.
 */
export async function loadDtd(resource: Resource, context: CompileContext): Promise<Dtd> {
  const target = moduleOf(resource, true);
  const modules = new Modules(new Importer(resource, context));
  const read = (): Dtd => readExternalSubset(target, (entity, isInLiteral) => modules.get(entity, isInLiteral));
  for (;;) {
    try {
      const dtd = context.bounded(read);
      if (modules.wanted.size === 0) return dtd;
    } catch (error) {
      const isAboutText = [XmlError, InvalidTarget, NotProcessed].some((kind) => error instanceof kind);
      const isCertain = !isAboutText || modules.wanted.size === 0;
      if (isCertain && error instanceof XmlError) throw new InvalidTarget(error.message, error.url!, error.line);
      if (isCertain) throw error;
    }
    await modules.loadWanted();
  }
}
