import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './command.js';
import { folderWith } from './files.js';
import { serve } from './server.js';

export const readJson = (...parts: string[]) => JSON.parse(fs.readFileSync(path.join(...parts), 'utf8'));

function installedPackages() {
  return Object.keys(readJson(ROOT, 'package-lock.json').packages)
    .filter((folder) => folder !== '' && fs.existsSync(path.join(ROOT, folder, 'package.json')))
    .map((folder) => ({ folder: path.join(ROOT, folder), manifest: readJson(ROOT, folder, 'package.json') }));
}

/** A loopback npm registry of the checkout's own dependencies. Returns the environment in which npm uses only that. */
export async function localRegistry() {
  const packages = installedPackages();
  const tarballOf = ({ name, version }) => `/${name}/-/${path.basename(name)}-${version}.tgz`;
  const origin = await serve((request, response) => {
    const wanted = decodeURIComponent(request.url);
    const { folder } = packages.find(({ manifest }) => tarballOf(manifest) === wanted) ?? {};
    if (folder) {
      const name = path.basename(folder);
      const args = ['-cf', '-', `--exclude=${name}/node_modules`, '-C', path.dirname(folder), name];
      return spawn('tar', args).stdout.pipe(response);
    }
    const versions = packages
      .filter(({ manifest }) => `/${manifest.name}` === wanted)
      .map(({ manifest }) => [manifest.version, { ...manifest, dist: { tarball: origin + tarballOf(manifest) } }]);
    response.writeHead(versions.length > 0 ? 200 : 404, { 'content-type': 'application/json' });
    response.end(JSON.stringify({ name: wanted.slice(1), 'dist-tags': {}, versions: Object.fromEntries(versions) }));
  });
  return {
    npm_config_registry: origin,
    npm_config_cache: folderWith(),
    npm_config_userconfig: '/dev/null',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_update_notifier: 'false',
    SCARF_ANALYTICS: 'false',
  };
}
