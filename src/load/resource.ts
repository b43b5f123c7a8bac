import type { EarlierFiles } from './earlier/files.js';

/** The bytes of one file or HTTP response. */
export interface Resource {
  /** The base for relative references in it: the final URL after redirects, and the unmapped URL under a mapping. */
  readonly url: string;
  readonly bytes: Uint8Array;
  /** The file that the bytes came from, when they came from one. */
  readonly file?: string;
  /** The response's Content-Type header. */
  readonly contentType?: string;
  /** For text that is written inside the file at `url`: where each of its lines, from 1, stands. */
  readonly placeOf?: (line: number) => LinePlace;
  /** From a schema registry: the URL of each import, by the name that the text knows it by. */
  readonly imports?: ReadonlyMap<string, string>;
  /** What a schema registry calls its language: "AVRO". */
  readonly registryType?: string;
  /** The registry has conditions on its values, which are no part of the schema. */
  readonly hasRegistryRules?: boolean;
}

/** Text inside the file at `base`, as a resource of its own. `name` tells it from that file's other such texts. */
export function embeddedText(
  text: string,
  base: string,
  name: string,
  lineOffset: number | Resource['placeOf'],
): Resource {
  const placeOf =
    typeof lineOffset === 'number' ? (line: number) => ({ url: base, line: line + lineOffset }) : lineOffset;
  return { url: `${base}#${encodeURIComponent(name)}`, bytes: markedUtf8(text), placeOf };
}

export interface LinePlace {
  readonly url: string;
  readonly line?: number;
}

/** A place in a target or its imports, as the file that the user sees has it. */
export function truePlace(target: Resource, { url, line }: LinePlace): LinePlace {
  return url === target.url && target.placeOf ? target.placeOf(line ?? 1) : { url, line };
}

/** The mark outranks whatever encoding the text declares. */
export function markedUtf8(text: string): Buffer {
  return Buffer.from(`\ufeff${text.replace(/^\ufeff/, '')}`);
}

export type LoadFailure = 'missing' | 'offline' | 'refused' | 'limit' | 'encoding' | 'failed';

export interface LoadErrorOptions extends ErrorOptions {
  readonly status?: number;
  readonly isMisspelt?: boolean;
}

/** The message is the cause alone, in lower case and without the place: "no such file", "HTTP 404 Not Found". */
export class LoadError extends Error {
  /** The HTTP status, when the server answered. */
  readonly status: number | undefined;
  /** The file exists under another letter case or Unicode normal form. */
  readonly isMisspelt: boolean;

  constructor(
    readonly kind: LoadFailure,
    message: string,
    { status, isMisspelt = false, ...options }: LoadErrorOptions = {},
  ) {
    super(message, options);
    this.status = status;
    this.isMisspelt = isMisspelt;
  }
}

/** A system or library error's code, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

export interface LoadRequest {
  /** URL of the resource that holds the reference, which decides what may be reached. None when the user named it. */
  from?: string;
  /** Read only what is on this machine, as a file or through a mapping. */
  isLocalOnly?: boolean;
  /** Overrides `LoaderOptions.maxBytes`. */
  maxBytes?: number;
}

export interface Progress {
  readonly done: number;
  readonly total: number;
  readonly what?: string;
}

export interface LoaderOptions {
  offline?: boolean;
  /** Absolute path of the folder outside which no file is read. */
  root?: string;
  allowHosts?: readonly string[];
  /** URL prefix to absolute folder path. */
  mappings?: Readonly<Record<string, string>>;
  headers?: readonly { prefix: string; name: string; env: string }[];
  timeoutMs?: number;
  maxBytes?: number;
  /** Local files are read from here, in place of the disk. */
  earlier?: EarlierFiles;
  /** The folders that may hold copies of remote files, in the order to try them. */
  vendorFolders?: readonly string[];
  /** Told the outcome of each request that went to the network, or to its cache. */
  onFetched?: (url: URL, outcome: Resource | LoadError) => void;
  /** Called whenever a remote request starts or ends, and by other long work, which says `what` it is. */
  onProgress?: (progress: Progress) => void;
}
