// Which of several files that declare one root an operation means.
import path from 'node:path';
import type { Node } from '../../description/node.js';
import { childOf } from '../../util/json.js';
import { escapeRegExp } from '../../util/regexp.js';

/** The objects around a body, out to its path, whichever references lead to it. */
function surroundingsOf(holder: Node): Set<Node> {
  const nodes = new Set([holder]);
  for (const { parent, via, referrers = [] } of nodes) {
    for (const outer of [parent, via, ...referrers]) if (outer?.parent ?? outer?.via) nodes.add(outer);
  }
  return nodes;
}

/** What the operation says in words, with the `externalDocs` that it links. `more` is further objects that may have some. */
export function proseAround(holder: Node, more: readonly unknown[]): string {
  const objects = [...[...surroundingsOf(holder)].map(({ value }) => value), ...more];
  const texts = objects.flatMap((object) => {
    const docs = childOf(object, 'externalDocs');
    return [
      childOf(object, 'summary'),
      childOf(object, 'description'),
      childOf(docs, 'url'),
      childOf(docs, 'description'),
    ];
  });
  return texts.filter((text) => typeof text === 'string').join('\n');
}

/** How many of the file's last steps the prose gives, as whole names. */
function stepsNamed(file: string, prose: string): number {
  const steps = file.split(path.sep);
  const isNamed = (count: number): boolean => {
    const ending = escapeRegExp(steps.slice(-count).join('/'));
    return new RegExp(String.raw`(?<![\w.-])${ending}(?![\w-])`).test(prose);
  };
  let count = 0;
  while (count < steps.length && isNamed(count + 1)) count++;
  return count;
}

function withLeast(files: readonly string[], measure: (file: string) => number): string[] {
  const measures = files.map(measure);
  const least = measures.reduce((a, b) => Math.min(a, b), Infinity);
  return files.filter((_, index) => measures[index] === least);
}

/** Those that the prose names most fully, and of them, the nearest: with the fewest steps up from `from`, and then down. */
export function bestAmong(files: readonly string[], prose: string, from: string): string[] {
  const route = (file: string): string[] => path.relative(path.dirname(from), file).split(path.sep);
  const text = prose.replaceAll('%20', ' ');
  const named = withLeast(files, (file) => -stepsNamed(file, text));
  const fewestUp = withLeast(named, (file) => route(file).filter((step) => step === '..').length);
  return withLeast(fewestUp, (file) => route(file).length);
}
