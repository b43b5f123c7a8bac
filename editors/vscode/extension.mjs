import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { window, workspace } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';

let client;

function installedIn(folder) {
  try {
    const manifest = createRequire(path.join(folder, 'package.json')).resolve('spectral-altschema/package.json');
    return [path.join(path.dirname(manifest), 'dist/altschema.js')];
  } catch {
    return [];
  }
}

function findServer() {
  const folders = workspace.workspaceFolders?.map(({ uri }) => uri.fsPath) ?? [];
  const named = workspace.getConfiguration('altschema').get('path');
  if (named) return path.resolve(folders[0] ?? '', named);
  // npm puts a link to the command on the PATH, or on Windows, a script beside its node_modules.
  const global = (process.env.PATH ?? '').split(path.delimiter).filter(path.isAbsolute);
  const links = global
    .map((folder) => path.join(folder, 'altschema'))
    .filter(fs.existsSync)
    .map((link) => fs.realpathSync(link));
  return [
    ...folders.flatMap(installedIn),
    ...links.filter((file) => file.endsWith('.js')),
    ...global.flatMap(installedIn),
  ][0];
}

async function start() {
  await client?.dispose();
  client = undefined;
  const module = findServer();
  // Most projects with YAML files have no use for this, so only a wrong setting is worth a message.
  if (module === undefined) return;
  if (!fs.existsSync(module)) return void window.showErrorMessage(`altschema.path names no file: ${module}`);
  // Any file may be a target or an import. The server passes over those that no description reads.
  client = new LanguageClient(
    'altschema',
    'altschema',
    { module, args: ['lsp'] },
    { documentSelector: [{ scheme: 'file' }] },
  );
  await client.start();
}

export function activate({ subscriptions }) {
  subscriptions.push(
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('altschema') && start()),
  );
  return start();
}

export function deactivate() {
  return client?.dispose();
}
