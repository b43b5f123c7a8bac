import type { SchemaType } from '../schema-type.js';

/** A declaration alone is not enough, since plain XSDs are copied from DFDL ones. */
function usesDfdl(text: string): boolean {
  const prefix = /\sxmlns:([\w-]+)\s*=\s*["']http:\/\/www\.ogf\.org\/dfdl\/dfdl-1\.0\/["']/.exec(text)?.[1];
  return prefix !== undefined && new RegExp(`<${prefix}:|\\s${prefix}:\\w+\\s*=`).test(text);
}

export const dfdl: SchemaType = {
  name: 'dfdl',
  title: 'DFDL',
  tier: 'known',
  spec: 'https://ogf.org/documents/GFD.240.pdf',
  label: 'a DFDL schema',
  syntaxes: ['xml', 'text'],
  takes: ['text'],
  xpointers: true,
  payloadEndings: ['.txt', '.csv', '.dat'],
  recognises: ({ root, text }) => root?.namespace === 'http://www.w3.org/2001/XMLSchema' && usesDfdl(text),
  adapter: () => import('./index.js'),
};
