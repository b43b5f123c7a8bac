import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  CompletionItemKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  StreamMessageReader,
  StreamMessageWriter,
  TextDocuments,
  TextDocumentSyncKind,
  type CompletionItem,
  type Connection,
  type Hover,
  type InitializeParams,
  type Location,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from 'vscode-languageserver/node';
import { rangeAt } from '../findings/finding.js';
import { displayPath } from '../load/paths.js';
import { DESCRIPTION_ENDINGS } from '../run/inputs/descriptions.js';
import { attempt } from '../util/errors.js';
import { packageVersion } from '../util/package.js';
import { withoutLoneCr } from '../util/plain-text.js';
import { Checker } from './checker.js';
import { choicesAt } from './completion.js';
import { cursorAt } from './cursor.js';
import { Diagnostics } from './diagnostics.js';
import { lifecycleGuard } from './lifecycle.js';
import type { Checked, TargetInfo } from './messages.js';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['/', '#'] },
  definitionProvider: true,
  hoverProvider: true,
  codeActionProvider: { codeActionKinds: ['quickfix'] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};
const ITEM_KINDS = {
  key: CompletionItemKind.Property,
  value: CompletionItemKind.EnumMember,
  path: CompletionItemKind.File,
  fragment: CompletionItemKind.Reference,
};
const MOST_DOCUMENTATION = 2000;

/** Undefined for a buffer that is no file. */
function fileOf(uri: string): string | undefined {
  return attempt(() => fileURLToPath(uri));
}

function foldersOf(workspaceFolders: readonly { uri: string }[]): string[] {
  return workspaceFolders.flatMap(({ uri }) => fileOf(uri) ?? []).map((folder) => path.resolve(folder));
}

function connect(): Connection {
  const writer = new StreamMessageWriter(process.stdout);
  return createConnection(new StreamMessageReader(process.stdin), writer, { messageStrategy: lifecycleGuard(writer) });
}

/** Speaks the Language Server Protocol on standard input and output. The checking happens on another thread. */
export class Server {
  readonly #connection = connect();
  readonly #documents = new TextDocuments(TextDocument);
  /** Editors spell URIs in their own ways, and know an open file by theirs. */
  readonly #uris = new Map<string, string>();
  readonly #diagnostics = new Diagnostics((file) => this.#uriOf(file));
  readonly #checker = new Checker(
    (findings, isCurrent) => this.#publish(findings, isCurrent),
    (message) => this.#connection.window.showErrorMessage(`altschema: ${message}`),
  );

  listen(): void {
    const [connection, documents, checker] = [this.#connection, this.#documents, this.#checker];
    const withFile = (uri: string, act: (file: string) => void): void => {
      const file = fileOf(uri);
      if (file !== undefined) act(file);
    };
    // With a reader of our own, the library no longer ends the process when the editor goes.
    process.stdin.on('end', () => process.exit());
    connection.onInitialize((params) => {
      this.#initialize(params);
      return { capabilities: CAPABILITIES, serverInfo: { name: 'altschema', version: packageVersion() } };
    });
    documents.onDidOpen(({ document: { uri } }) =>
      withFile(uri, (file) => {
        this.#uris.set(file, uri);
        checker.saved(file);
      }),
    );
    // To an editor, every CR ends a line.
    documents.onDidChangeContent(({ document }) =>
      withFile(document.uri, (file) => checker.setText(file, withoutLoneCr(document.getText()))),
    );
    documents.onDidSave(({ document }) => withFile(document.uri, (file) => checker.saved(file)));
    documents.onDidClose(({ document }) => withFile(document.uri, (file) => checker.setText(file, undefined)));
    connection.onDidChangeWatchedFiles(({ changes }) => {
      for (const file of changes.flatMap(({ uri }) => fileOf(uri) ?? [])) {
        // These folders change by the thousand, and matter only where a check looked into them.
        const isBusyFolder = /[\\/](\.git|node_modules)[\\/]/.test(file);
        if (!isBusyFolder || checker.hasRead(file)) checker.saved(file);
      }
    });
    connection.onCompletion((params) => this.#complete(params));
    connection.onDefinition((params) => this.#define(params));
    connection.onHover((params) => this.#hover(params));
    connection.onCodeAction(async ({ textDocument, range }) => {
      await checker.settled();
      return this.#diagnostics.actionsAt(fileOf(textDocument.uri) ?? '', range);
    });
    documents.listen(connection);
    connection.listen();
  }

  #initialize({ workspaceFolders, rootUri, capabilities }: InitializeParams): void {
    const folders = foldersOf(workspaceFolders ?? [{ uri: rootUri ?? '' }]);
    this.#checker.folders = folders;
    // Messages name files as `lint` would in the project's folder.
    attempt(() => process.chdir(folders[0] ?? '.'));
    this.#connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      const removed = foldersOf(event.removed);
      const kept = this.#checker.folders.filter((folder) => !removed.includes(folder));
      this.#checker.folders = [...kept, ...foldersOf(event.added)];
    });
    if (!capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    this.#connection.onInitialized(() => {
      this.#connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
        .catch(() => {});
    });
  }

  #uriOf(file: string): string {
    return this.#uris.get(file) ?? pathToFileURL(file).href;
  }

  #publish(findings: Checked['findings'], isCurrent: boolean): void {
    for (const [description, each] of findings) this.#diagnostics.set(description, each);
    for (const { file, diagnostics } of isCurrent ? this.#diagnostics.takeChanged() : []) {
      const uri = this.#uriOf(file);
      void this.#connection.sendDiagnostics({ uri, version: this.#documents.get(uri)?.version, diagnostics });
    }
  }

  async #complete({ textDocument, position }: TextDocumentPositionParams): Promise<CompletionItem[]> {
    const [document, file] = [this.#documents.get(textDocument.uri), fileOf(textDocument.uri)];
    if (!document || file === undefined || !DESCRIPTION_ENDINGS.test(file)) return [];
    const cursor = cursorAt(document.getText(), document.offsetAt(position));
    const choices = cursor && (await choicesAt(cursor, file, this.#checker));
    if (!choices) return [];
    const { line, character } = position;
    const range = {
      start: { line, character: Math.max(0, character - choices.before.length) },
      end: { line, character: character + choices.after.length },
    };
    return choices.items.map(({ label, detail }) => ({
      label,
      detail,
      kind: label.endsWith('/') ? CompletionItemKind.Folder : ITEM_KINDS[choices.kind],
      textEdit: { range, newText: label },
    }));
  }

  #targetAt({ textDocument, position }: TextDocumentPositionParams): Promise<TargetInfo | undefined> {
    return this.#checker.ask('targetAt', fileOf(textDocument.uri) ?? '', position);
  }

  async #define(params: TextDocumentPositionParams): Promise<Location | null> {
    const target = await this.#targetAt(params);
    return target?.file === undefined ? null : { uri: this.#uriOf(target.file), range: rangeAt(target.line) };
  }

  /** Plain text, since a schema's author wrote it, and Markdown could load pictures. */
  async #hover(params: TextDocumentPositionParams): Promise<Hover | null> {
    const target = await this.#targetAt(params);
    if (!target) return null;
    const { title, version, documentation, file, line, range } = target;
    const place = file === undefined ? '' : `, ${displayPath(file)}${line === undefined ? '' : `:${line}`}`;
    const paragraphs = [
      [title, version].filter(Boolean).join(' ') + place,
      documentation?.slice(0, MOST_DOCUMENTATION),
    ];
    return { range, contents: { kind: 'plaintext', value: paragraphs.filter(Boolean).join('\n\n') } };
  }
}
