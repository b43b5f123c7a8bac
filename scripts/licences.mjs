import fs from 'node:fs';
import path from 'node:path';

function notice(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const files = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  const texts = files.map((file) => fs.readFileSync(path.join(folder, file), 'utf8').trim());
  return [`== ${name} ${version} (${license ?? 'see below'})`, ...texts].join('\n\n');
}

/** The licences of the packages that went into one of esbuild's bundles. */
export function licenceNotices(root, metafile) {
  const folders = new Set(
    Object.keys(metafile.inputs).flatMap((input) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
  );
  const notices = [...folders].sort().map((folder) => notice(path.join(root, folder)));
  return `${notices.join('\n\n')}\n`;
}
