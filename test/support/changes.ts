import path from 'node:path';
import { BUNDLED_TYPES } from '../../src/languages/registry.js';
import { openTarget } from './targets.js';

/** Each version is the text of the file `name`, or files by their names, of which the first is the target. */
export function comparerOf(type: string, name: string) {
  async function select(version, fragment) {
    const files = typeof version === 'string' ? { [name]: version } : version;
    const { selection, failure } = await openTarget(type, files, `${Object.keys(files)[0]}#${fragment}`);
    if (failure) throw failure;
    return selection;
  }

  /** The changes in each direction, as "impact file:line message". */
  async function changes(before, after, { fragment = '', newFragment = fragment, isJson = false } = {}) {
    const { compare } = await BUNDLED_TYPES.find((entry) => entry.name === type).comparer();
    const selections = [await select(before, fragment), await select(after, newFragment)];
    const found = (compatibility) =>
      compare(...selections, {
        compatibility,
        isJson,
        direction: compatibility === 'backward' ? 'request' : 'response',
      }).map(({ impact, url, line, message }) => `${impact} ${path.basename(url)}:${line} ${message}`);
    return { backward: found('backward'), forward: found('forward') };
  }

  /** The initials of the impacts, backward and then forward: "b/-" is one break backward and nothing forward. */
  async function verdict(before, after, options?) {
    const { backward, forward } = await changes(before, after, options);
    return [backward, forward].map((found) => found.map((change) => change[0]).join('') || '-').join('/');
  }

  return { changes, verdict };
}
