import { GraphQLError, type DefinitionNode } from 'graphql/index.js';
import type { CompileContext } from '../../engines/contract/language.js';
import { sampleOf } from '../../engines/contract/sample.js';
import { InvalidTarget, WrongLanguage } from '../../engines/issues/failures.js';
import { decodeText } from '../../load/encoding.js';
import type { Resource } from '../../load/resource.js';
import { attempt } from '../../util/errors.js';
import { memo } from '../../util/memo.js';
import { faultOf } from './messages.js';
import { resemblesGraphql } from './recognise.js';
import { parseGraphql } from './syntax.js';

/** The definitions in one file. */
export type Module = readonly DefinitionNode[];

const ENDING = /\.(graphqls?|gql)(\?|$)/i;
const SCHEMA_FOLDER = /\/(graphql|gql|schemas?|modules|type-?defs)\/$/i;
const MOST_FILES = 1000;

const parsedFiles = (): WeakMap<Resource, Module> => new WeakMap();

export function readModule(resource: Resource): Module {
  const { url } = resource;
  const text = decodeText(resource);
  try {
    return parseGraphql(text, url).definitions;
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    if (!ENDING.test(url) && !resemblesGraphql(text)) throw new WrongLanguage(sampleOf(text).label);
    throw text.trim() === '' ? new InvalidTarget('The file is empty.', url) : faultOf(error, url);
  }
}

/** The other GraphQL files around a target. One that can't be read or parsed defines nothing. */
export class Neighbours {
  readonly #modules = new Map<string, Promise<Module>>();
  readonly #circles = new Map<string, Promise<Module[]>>();

  constructor(
    private readonly target: Resource,
    private readonly context: CompileContext,
  ) {}

  /** In the target's folder. */
  beside(): Promise<Module[]> {
    return this.#within('.', false);
  }

  /** In the target's folder, and at any depth below it. */
  below(): Promise<Module[]> {
    return this.#within('.', true);
  }

  /** Also in the folders next to the target's, as where each module has a folder of its own. */
  around(): Promise<Module[]> {
    // Any other folder above may lie outside the project, and hold unrelated schemas.
    const isOneTree = SCHEMA_FOLDER.test(new URL('..', this.target.url).pathname);
    return isOneTree ? this.#within('..', true) : this.below();
  }

  #within(relative: string, deep: boolean): Promise<Module[]> {
    const { target, context } = this;
    return memo(this.#circles, `${relative} ${deep}`, () => {
      const listed = context.list(new URL(relative, target.url).href, target, { deep });
      const urls = listed.filter((url) => url !== target.url && ENDING.test(url)).slice(0, MOST_FILES);
      return Promise.all(urls.map((url) => memo(this.#modules, url, () => this.#read(url))));
    });
  }

  async #read(url: string): Promise<Module> {
    const resource = await this.context.load(url, this.target).catch(() => undefined);
    if (!resource) return [];
    return memo(this.context.shared(parsedFiles), resource, () => attempt(() => readModule(resource)) ?? []);
  }
}
