import { decodeText } from '../../load/encoding.js';
import { LoadError, type Resource } from '../../load/resource.js';
import { displayUrl, fileName, isRemote } from '../../load/urls.js';
import { attempt } from '../../util/errors.js';
import { memo, once } from '../../util/memo.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { CompileContext } from '../../engines/contract/language.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import { compileAvro, type AvroSchema } from './compile.js';
import { definitionsIn, fail, placeOf, readFile, signatureOf } from './definitions.js';
import type { AvroFile, Definition, Place } from './model.js';
import { KINDS, shortName } from './model.js';

/** Stops a compile, which starts again once more files are read. */
class UnknownName extends Error {
  constructor(
    readonly written: string,
    readonly names: readonly string[],
    readonly at: Place,
  ) {
    super();
  }
}

const parsedFiles = (): WeakMap<Resource, AvroFile | undefined> => new WeakMap();

/** A file to load, or a schema that is written in the description. */
type Candidate = string | Resource;

/** Where a name may be defined, the nearest places first. Each is listed only when it is reached. */
function circlesAround(target: Resource, context: CompileContext): (() => readonly Candidate[])[] {
  const references = [...(target.imports?.values() ?? [])];
  // A registry reads a schema with its references and nothing else.
  if (references.length > 0) return [() => references];
  const inFolder = (url: string, deep: boolean): string[] => {
    const files = context.list(new URL('.', url).href, target, { deep });
    return files.filter((each) => /\.avsc$/i.test(each));
  };
  return [
    () => inFolder(target.url, false),
    () => context.importPaths.flatMap((folder) => inFolder(folder, true)),
    () => context.linked.filter((url) => !url.includes('#')),
    // Where builds with Avro's Maven and Gradle plugins keep shared types.
    () => ['imports/', '../imports/'].flatMap((folder) => inFolder(new URL(folder, target.url).href, true)),
    () => context.embedded,
  ];
}

/** Looks for names in ever wider circles of files, and reads a circle only when a name needs it. */
class NameSearch {
  readonly #circles: Map<string, Definition[]>[] = [];
  readonly #asked = new Set<string>();
  readonly #unparsed: Resource[] = [];
  readonly #unread: InvalidTarget[] = [];
  readonly #used: Map<string, Definition>;
  readonly #further: (() => readonly Candidate[])[];
  readonly #target: Resource;

  constructor(
    file: AvroFile,
    private readonly context: CompileContext,
  ) {
    this.#target = file.resource;
    this.#used = new Map(file.definitions);
    this.#asked.add(file.resource.url);
    this.#further = circlesAround(file.resource, context);
  }

  find(written: string, names: readonly string[], at: Place): Definition {
    for (const name of names) {
      // The target's own definition counts for the files that it needs, too.
      const known = this.#used.get(name);
      const found = known ? [known] : this.#circles.find((circle) => circle.has(name))?.get(name);
      if (!found) continue;
      if (!known) for (const definition of found) this.#use(definition, at);
      return found[0]!;
    }
    throw new UnknownName(written, names, at);
  }

  #use({ file, node, pointer, outer }: Definition, at: Place): void {
    for (const { name } of definitionsIn(file, node, pointer, outer)) {
      const definition = file.definitions.get(name)!;
      const rival = memo(this.#used, name, () => definition);
      if (rival === definition || signatureOf(rival) === signatureOf(definition)) continue;
      const places = [rival, definition].map(placeOf).map(({ url, line }) => `${displayUrl(url)}:${line}`);
      fail(at, `${quote(name)} has two different definitions, at ${places.join(' and ')}.`);
    }
  }

  /** Reads the next circle that has any files. False when there is none. */
  async widen({ names, at }: UnknownName): Promise<boolean> {
    for (let next = this.#further.shift(); next; next = this.#further.shift()) {
      if (await this.#addCircle(next())) return true;
    }
    // A server lists no folder, but files are usually named after their types.
    const { url } = at.file.source;
    if (!isRemote(url) || !/\.avsc(\?|$)/i.test(url)) return false;
    const [fullName = ''] = names;
    for (const name of [shortName(fullName), fullName]) {
      if (await this.#addCircle([new URL(`${encodeURIComponent(name)}.avsc`, url).href])) return true;
    }
    return false;
  }

  async #addCircle(candidates: readonly Candidate[]): Promise<boolean> {
    const circle = new Map<string, Definition[]>();
    const queue = new Set(candidates);
    for (const candidate of queue) {
      const resource = await this.#load(candidate);
      if (!resource) continue;
      for (const imported of resource.imports?.values() ?? []) queue.add(imported);
      const file = memo(this.context.shared(parsedFiles), resource, () => attempt(() => readFile(resource)));
      if (!file) this.#unparsed.push(resource);
      for (const [name, definition] of file?.definitions ?? []) memo(circle, name, () => []).push(definition);
    }
    if (circle.size > 0) this.#circles.push(circle);
    return circle.size > 0;
  }

  async #load(candidate: Candidate): Promise<Resource | undefined> {
    const url = typeof candidate === 'string' ? candidate : candidate.url;
    if (this.#asked.has(url)) return undefined;
    this.#asked.add(url);
    if (typeof candidate !== 'string') return candidate;
    try {
      return await this.context.load(url, this.#target);
    } catch (error) {
      if (!(error instanceof InvalidTarget)) throw error;
      const isAbsent = error.cause instanceof LoadError && error.cause.kind === 'missing';
      if (!isAbsent || this.#target.imports) this.#unread.push(error);
      return undefined;
    }
  }

  /** Throws the likeliest reason. */
  explain({ written, at }: UnknownName): never {
    const short = shortName(written);
    const definesIt = (resource: Resource): boolean =>
      [...(attempt(() => decodeText(resource)) ?? '').matchAll(/"name"\s*:\s*"([\w.]+)"/g)].some(
        ([, name]) => shortName(name!) === short,
      );
    const suspect = this.#unparsed.find(definesIt);
    if (suspect) readFile(suspect);
    const defined = [at.file.definitions, ...this.#circles].flatMap((names) => [...names.keys()]);
    const elsewhere = defined.find((name) => shortName(name) === short);
    const suggestion = nearest(elsewhere ?? written, [...KINDS, ...defined, ...defined.map(shortName)]);
    const isFromRegistry = this.#target.imports !== undefined;
    const others = isFromRegistry ? 'its references' : 'the .avsc files beside it';
    const problem = `No type ${quote(written)} is defined in ${fileName(at.file.source.url)} or ${others}.`;
    if (suggestion !== undefined) fail(at, problem, { subject: written, suggestion });
    const [unread] = this.#unread;
    if (unread) fail(at, `${problem} ${unread.message}.`, { cause: unread.cause });
    fail(at, isFromRegistry ? problem : `${problem} If it is elsewhere, add its folder to \`importPaths\`.`);
  }
}

export async function compileWithImports(file: AvroFile, context: CompileContext): Promise<AvroSchema> {
  const search = once(() => new NameSearch(file, context));
  for (;;) {
    try {
      return compileAvro(file, (written, names, at) => search().find(written, names, at));
    } catch (error) {
      if (!(error instanceof UnknownName)) throw error;
      const hasMore = await search().widen(error);
      if (!hasMore) search().explain(error);
    }
  }
}
