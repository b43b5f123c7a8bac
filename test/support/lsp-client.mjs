// A client that speaks the protocol by hand, so that no library stands between a test and the server's bytes.
import { spawn } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

export class LspClient {
  /** Every `publishDiagnostics`, in order. */
  published = [];
  stderr = '';
  #waiting = new Map();
  #watchers = new Set();
  #versions = new Map();
  #lastId = 0;
  #unread = Buffer.alloc(0);

  constructor(main, dir, env = process.env) {
    this.dir = dir;
    this.child = spawn(process.execPath, [main, 'lsp', '--stdio'], { env });
    this.exited = new Promise((resolve) => this.child.on('exit', resolve));
    this.child.stderr.on('data', (chunk) => (this.stderr += chunk));
    this.child.stdout.on('data', (chunk) => this.#read(chunk));
  }

  async start() {
    await this.request('initialize', { processId: null, rootUri: this.uriOf(''), capabilities: {} });
    this.notify('initialized', {});
    return this;
  }

  /** Resolves with the exit status. */
  async stop() {
    await this.request('shutdown');
    this.notify('exit');
    return this.exited;
  }

  uriOf(name) {
    return pathToFileURL(path.join(this.dir, name)).href;
  }

  notify(method, params) {
    this.#send({ method, params });
  }

  request(method, params) {
    this.#send({ id: ++this.#lastId, method, params });
    return new Promise((resolve, reject) => this.#waiting.set(this.#lastId, { resolve, reject }));
  }

  /** Opens the file with this text, or if it is open, replaces its text. */
  type(name, text) {
    const textDocument = { uri: this.uriOf(name), version: (this.#versions.get(name) ?? 0) + 1 };
    this.#versions.set(name, textDocument.version);
    if (textDocument.version > 1) this.notify('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
    else this.notify('textDocument/didOpen', { textDocument: { ...textDocument, languageId: 'yaml', text } });
  }

  /** `didSave` or `didClose`. */
  tell(event, name) {
    if (event === 'didClose') this.#versions.delete(name);
    this.notify(`textDocument/${event}`, { textDocument: { uri: this.uriOf(name) } });
  }

  changedOnDisk(name) {
    this.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: this.uriOf(name), type: 2 }] });
  }

  nextDiagnostics(name) {
    return new Promise((resolve) => {
      const watcher = ({ uri, diagnostics }) =>
        uri === this.uriOf(name) && this.#watchers.delete(watcher) && resolve(diagnostics);
      this.#watchers.add(watcher);
    });
  }

  #send(message) {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    this.child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  #read(chunk) {
    this.#unread = Buffer.concat([this.#unread, chunk]);
    for (let end; (end = this.#unread.indexOf('\r\n\r\n') + 4) >= 4;) {
      const length = Number(/^Content-Length: (\d+)\r\n/.exec(this.#unread.toString('latin1', 0, end))[1]);
      if (this.#unread.length < end + length) return;
      const { id, method, params, result, error } = JSON.parse(this.#unread.toString('utf8', end, end + length));
      this.#unread = this.#unread.subarray(end + length);
      if (method === undefined) this.#waiting.get(id)[error ? 'reject' : 'resolve'](error ?? result);
      if (method !== 'textDocument/publishDiagnostics') continue;
      this.published.push(params);
      for (const watcher of [...this.#watchers]) watcher(params);
    }
  }
}
