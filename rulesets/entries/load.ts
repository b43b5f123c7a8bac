// Spectral re-bundles an entry and all that it imports, which breaks lazy modules. In its editor extension, it also fetches
// every package that is imported by name from a public CDN. So none of our code is imported here.
import type * as Library from 'spectral-altschema/internal';
import { fallback } from './fallback.js';

type Engine = Pick<typeof Library, 'recommended' | 'strict' | 'lint' | 'compileValidator'>;

function reasonFor(cause: unknown): string {
  const { code, message } = cause as { code?: string; message?: string };
  if (typeof require !== 'function' && code === undefined) {
    return "This host can't load packages from disk. In an editor, use the language server: `altschema lsp`.";
  }
  if (code === 'ERR_REQUIRE_ESM') return `The others need Node 20.19, 22.13 or later, and this is ${process.version}.`;
  return String(message).split('\n')[0] ?? '';
}

function withoutEngine(cause: unknown): Engine {
  const reason = reasonFor(cause);
  const refuse = (): Promise<never> =>
    Promise.reject(new Error(`Cannot load spectral-altschema. ${reason}`, { cause }));
  return {
    recommended: fallback('recommended', reason),
    strict: fallback('strict', reason),
    lint: refuse,
    compileValidator: refuse,
  };
}

function load(): Engine {
  try {
    // Spectral's command hands a bundle its own `require`. Node gives this file its URL. The editor does neither.
    const fromDisk =
      typeof require === 'function' ? require : process.getBuiltinModule('module').createRequire(import.meta.url);
    return fromDisk('spectral-altschema/internal') as Engine;
  } catch (cause) {
    return withoutEngine(cause);
  }
}

export const library: Engine = load();
