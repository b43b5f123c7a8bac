// Spectral re-bundles an entry and all that it imports, which breaks lazy and WebAssembly modules. In its editor
// extension, it also fetches every package that is imported by name from a public CDN. So nothing is imported here.
import type * as Library from 'spectral-altschema/internal';

function load(): typeof Library {
  try {
    // Spectral's command hands a bundle its own `require`. Node gives this file its URL. The editor does neither.
    const fromDisk =
      typeof require === 'function' ? require : process.getBuiltinModule('module').createRequire(import.meta.url);
    return fromDisk('spectral-altschema/internal') as typeof Library;
  } catch (cause) {
    const code = (cause as { code?: string }).code;
    const reason =
      typeof require !== 'function' && code === undefined
        ? "This host can't load packages from disk. In an editor, use the language server: `altschema lsp`."
        : code === 'ERR_REQUIRE_ESM'
          ? `It needs Node 20.19, 22.13 or later, and this is ${process.version}.`
          : String((cause as Error).message).split('\n')[0];
    throw new Error(`Cannot load spectral-altschema. ${reason}`, { cause });
  }
}

export const library: typeof Library = load();
