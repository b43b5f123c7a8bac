import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { expect, onTestFinished } from 'vitest';
import { MAIN } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { expand, project } from '../support/lint.js';
import { LspClient } from '../support/lsp-client.mjs';

const NOWHERE = { line: 0, character: 0 };

/** The built server in a project with these files. In a text, `§` marks the cursor. */
export async function editorFor(files = {}) {
  const dir = project(files);
  const client = await new LspClient(MAIN, dir, {
    ...process.env,
    NO_PROXY: '127.0.0.1',
    ALTSCHEMA_CACHE_DIR: folderWith(),
  }).start();
  onTestFinished(async () => expect([await client.stop(), client.stderr]).toEqual([0, '']));
  const texts = new Map();
  const documentOf = (name) => TextDocument.create('', '', 0, texts.get(name));
  const type = (name, marked) => {
    const text = expand(marked);
    texts.set(name, text.replace('§', ''));
    client.type(name, texts.get(name));
    return { textDocument: { uri: client.uriOf(name) }, position: documentOf(name).positionAt(text.indexOf('§')) };
  };
  const actions = (name, range) =>
    client.request('textDocument/codeAction', {
      textDocument: { uri: client.uriOf(name) },
      range,
      context: { diagnostics: [] },
    });
  return {
    dir,
    client,
    type,
    actions,
    applied: (name, edits) => TextDocument.applyEdits(documentOf(name), edits),
    ask: (method, name, marked) => client.request(`textDocument/${method}`, type(name, marked)),
    /** What was published since the last call, as "file:line rule" for each error and warning, or as "file" when it has none. */
    async news() {
      // The server answers this once it has caught up.
      await actions('', { start: NOWHERE, end: NOWHERE });
      const latest = new Map(
        client.published.splice(0).map(({ uri, diagnostics }) => [path.relative(dir, fileURLToPath(uri)), diagnostics]),
      );
      return [...latest]
        .flatMap(([name, all]) => {
          const problems = all
            .filter(({ severity }) => severity <= 2)
            .map(({ range, code }) => `${name}:${range.start.line + 1} ${code.replace('altschema-', '')}`);
          return problems.length > 0 ? problems : name;
        })
        .sort();
    },
  };
}
