import fs from 'node:fs';
import { expect } from 'vitest';
import { openTarget } from './targets.js';

export const xsd = (content: string, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${content}</xs:schema>`;

export const inNamespace = (namespace: string) => `targetNamespace="${namespace}" xmlns="${namespace}"`;

export const RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"';
export const grammar = (content: string, attributes = '') => `<grammar ${RNG} ${attributes}>\n${content}</grammar>`;

/** Helpers for one language. `files` is the target's text, or files by name with the target first. */
export function forLanguage(type: string, defaultName: string) {
  const open = (files, fragment = '') => {
    const all = typeof files === 'string' ? { [defaultName]: files } : files;
    return openTarget(type, all, `${Object.keys(all)[0]}#${fragment}`);
  };
  return {
    open,
    /** A function from a payload to its issues, each as "kind line: message". */
    async checker(files, fragment = '') {
      const { selection, failure } = await open(files, fragment);
      expect(failure).toBeUndefined();
      return (payload) => selection.validate(payload).map(({ kind, line, message }) => `${kind} ${line}: ${message}`);
    },
    /** The failure as "Class file:line message". */
    async failureOf(files, fragment = '') {
      const { failure } = await open(files, fragment);
      const place = failure?.url ? ` ${decodeURIComponent(failure.url.split('/').at(-1))}:${failure.line}` : '';
      return failure && `${failure.constructor.name}${place} ${failure.message}`;
    },
  };
}

export const oneLike = (pattern: RegExp) => [expect.stringMatching(pattern)];

/** What another tool answered to generated inputs. The first line is what the inputs were applied to. */
export function recorded(name: string) {
  const text = fs.readFileSync(new URL(`../languages/recorded/${name}.jsonl`, import.meta.url), 'utf8');
  return text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** A schema from elements that are written without their `xs:` prefix. */
export const shortXsd = (content: string, attributes = '') =>
  xsd(content.replace(/<(\/?)(?=\w)/g, '<$1xs:'), attributes);
