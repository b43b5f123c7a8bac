import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { packageFile } from '../util/package.js';
import { foldersUpFrom } from '../util/repository.js';
import { messageOf } from '../util/words.js';
import { isDescriptionBuffer, SETTINGS_FILE } from './files.js';
import type { Checked, Question, Questions, ThreadReply, Update } from './messages.js';

/** A check that is out of date may run this long, since stopping its thread also loses the compiled schemas. */
const PATIENCE_MS = 1000;

interface Waiting {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** Runs checks on a thread of their own, one at a time, each on the latest texts. */
export class Checker {
  #folders: readonly string[] = [];
  readonly #open = new Map<string, string>();
  readonly #changed = new Set<string>();
  readonly #saved = new Set<string>();
  readonly #waiting = new Map<number, Waiting>();
  #filesRead = new Set<string>();
  #foldersRead = new Set<string>();
  #worker: Worker | undefined;
  #lastId = 0;
  #running: Promise<void> | undefined;
  #isDue = false;
  /** When the check under way was sent to its thread. */
  #sentAt: number | undefined;
  #impatience: NodeJS.Timeout | undefined;

  constructor(
    /** `isCurrent` is false when a later check is already on its way. */
    private readonly onChecked: (findings: Checked['findings'], isCurrent: boolean) => void,
    private readonly onFailure: (message: string) => void,
  ) {}

  get folders(): readonly string[] {
    return this.#folders;
  }

  set folders(folders: readonly string[]) {
    this.#folders = folders;
    if (this.#open.size > 0) this.#schedule(true);
  }

  /** Whether the last check asked for this file, or for one in this folder. */
  hasRead(place: string): boolean {
    return this.#filesRead.has(place) || this.#foldersRead.has(place);
  }

  /** A file's text in the editor, or none when it is closed. */
  setText(file: string, text: string | undefined): void {
    const matters = [text, this.#open.get(file)].some((each) => each !== undefined && isDescriptionBuffer(file, each));
    if (text === undefined) this.#open.delete(file);
    else this.#open.set(file, text);
    this.#changed.add(file);
    if (matters || this.#filesRead.has(file) || SETTINGS_FILE.test(path.basename(file))) this.#schedule(true);
  }

  /** A file may be new on disk, so any may matter. */
  saved(file: string): void {
    this.#saved.add(file);
    this.#schedule(false);
  }

  /** Asks once the checks have caught up with the texts. */
  async ask<Name extends Exclude<keyof Questions, 'update'>>(
    name: Name,
    ...args: Parameters<Questions[Name]>
  ): Promise<Awaited<ReturnType<Questions[Name]>> | undefined> {
    await this.settled();
    return (await this.#send(name, args).catch(() => undefined)) as Awaited<ReturnType<Questions[Name]>> | undefined;
  }

  async settled(): Promise<void> {
    while (this.#running) await this.#running;
  }

  #schedule(outdates: boolean): void {
    this.#isDue = true;
    if (this.#sentAt !== undefined && outdates)
      this.#impatience ??= setTimeout(
        () => this.#stop('it was out of date'),
        Math.max(0, this.#sentAt + PATIENCE_MS - performance.now()),
      );
    this.#running ??= this.#catchUp().finally(() => {
      this.#running = undefined;
      if (this.#isDue) this.#schedule(false);
    });
  }

  async #catchUp(): Promise<void> {
    // Notifications that arrive together make one check.
    await new Promise(setImmediate);
    this.#isDue = false;
    this.#sentAt = performance.now();
    const buffers = [...this.#changed].map((file) => [file, this.#open.get(file)] as const);
    const saved = [...this.#saved];
    this.#changed.clear();
    this.#saved.clear();
    try {
      const { findings, filesRead } = (await this.#send('update', [
        { buffers, saved, folders: this.#folders } satisfies Update,
      ])) as Checked;
      this.#filesRead = new Set(filesRead);
      const folders = new Set(filesRead.map((file) => path.dirname(file)));
      this.#foldersRead = new Set([...folders].flatMap(foldersUpFrom));
      // A file that was edited meanwhile may turn out to be one that was read.
      this.#isDue ||= [...this.#changed].some((file) => this.#filesRead.has(file));
      this.onChecked(findings, !this.#isDue);
    } catch (error) {
      for (const [file] of buffers) this.#changed.add(file);
      for (const file of saved) this.#saved.add(file);
      if (!this.#isDue) this.onFailure(messageOf(error));
    } finally {
      clearTimeout(this.#impatience);
      this.#impatience = undefined;
      this.#sentAt = undefined;
    }
  }

  #send(name: keyof Questions, args: unknown[]): Promise<unknown> {
    const id = ++this.#lastId;
    this.#worker ??= this.#start();
    this.#worker.postMessage({ id, name, args } satisfies Question);
    return new Promise((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
  }

  #start(): Worker {
    const worker = new Worker(packageFile('dist', 'lsp-worker.js'), { stdout: true });
    // A ruleset's own code may print, and standard output belongs to the protocol.
    worker.stdout.on('data', (chunk: Buffer) => process.stderr.write(chunk));
    worker.on('error', (error) => worker === this.#worker && this.#stop(messageOf(error)));
    worker.on('exit', () => worker === this.#worker && this.#stop('its thread ended'));
    return worker.on('message', ({ id, result, error }: ThreadReply) => {
      if (error === undefined) this.#waiting.get(id)?.resolve(result);
      else this.#waiting.get(id)?.reject(new Error(error));
      this.#waiting.delete(id);
    });
  }

  /** The next thread starts with nothing, so it is told of every open file. */
  #stop(reason: string): void {
    void this.#worker?.terminate();
    this.#worker = undefined;
    for (const file of this.#open.keys()) this.#changed.add(file);
    for (const waiting of this.#waiting.values()) waiting.reject(new Error(`The check was stopped: ${reason}.`));
    this.#waiting.clear();
  }
}
