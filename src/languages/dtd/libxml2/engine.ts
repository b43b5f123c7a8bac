// A libxml2 of our own. The package's shared one prints to the console, has a 64 KiB stack that deep documents overrun
// unnoticed, and stays broken once a time bound has stopped it halfway.
import loadModule, { type LibXml2 } from 'libxml2-wasm/lib/libxml2raw.mjs';
import { isCrash } from '../../../engines/xml/crash.js';

const STACK_BYTES = 16 * 1024 * 1024;
const ALLOCATOR_MARGIN = 128 * 1024;

type NativeFunction = (...args: number[]) => number;
interface Internals {
  malloc: unknown;
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  emscripten_stack_get_current(): number;
  _emscripten_stack_restore(pointer: number): void;
  __indirect_function_table: { get(index: number): NativeFunction };
}
interface Imports {
  env: { emscripten_resize_heap(bytes: number): boolean };
}
type Instantiate = (code: unknown, imports: Imports) => Promise<{ instance?: { exports: Internals } }>;
declare const WebAssembly: { instantiate: Instantiate };

/** The package's loader keeps the stack and heap functions to itself, so they are picked up as it instantiates. */
async function instantiate(): Promise<{ lib: LibXml2; internals: Internals; imports: Imports }> {
  const original = WebAssembly.instantiate;
  const seen: { internals: Internals; imports: Imports }[] = [];
  WebAssembly.instantiate = async (code, imports) => {
    const result = await original(code, imports);
    if (result.instance) seen.push({ internals: result.instance.exports, imports });
    return result;
  };
  try {
    const silent = { print: () => {}, printErr: () => {}, stdin: () => null };
    const lib = await (loadModule as (options: object) => Promise<LibXml2>)(silent);
    const ours = seen.find(({ internals }) => internals.malloc === lib._malloc);
    if (!ours) throw new Error('this version of libxml2-wasm is not supported');
    return { lib, ...ours };
  } finally {
    WebAssembly.instantiate = original;
  }
}

const loaded = await instantiate();
const { internals, imports } = loaded;
/** Call it only inside `enter`. */
export const { lib } = loaded;
const pristine = {
  stack: internals.emscripten_stack_get_current(),
  memory: lib.HEAPU8.slice(0, allocate(1) + ALLOCATOR_MARGIN),
};

/** False at first, while libxml2 runs, and so also after work that was cut short. */
let sound = false;

export function allocate(bytes: number): number {
  const pointer = lib._malloc(bytes);
  if (pointer === 0) throw new RangeError('libxml2 ran out of memory');
  return pointer;
}

/** The 32-bit member of a C struct. */
export function field(struct: number, offset: number): number {
  return lib.HEAP32[(struct + offset) >> 2]!;
}

export function setField(struct: number, offset: number, value: number): void {
  lib.HEAP32[(struct + offset) >> 2] = value;
}

export function textField(struct: number, offset: number): string {
  return struct === 0 ? '' : lib.UTF8ToString(field(struct, offset));
}

export function nativeFunction(pointer: number): NativeFunction {
  return internals.__indirect_function_table.get(pointer);
}

export function withCString<T>(text: string, use: (pointer: number, bytes: number) => T): T {
  const bytes = Buffer.byteLength(text);
  const pointer = allocate(bytes + 1);
  Buffer.from(lib.HEAPU8.buffer, pointer, bytes).write(text);
  lib.HEAPU8[pointer + bytes] = 0;
  try {
    return use(pointer, bytes);
  } finally {
    lib._free(pointer);
  }
}

type Files = (name: string) => Uint8Array | undefined;
const NO_FILES: Files = () => undefined;
let served = NO_FILES;
let lastHandle = 0;
const unread = new Map<number, Uint8Array>();

// Every name is answered, if only with nothing, so that libxml2 never falls back on opening it.
const inputCallbacks = [
  lib.addFunction(() => 1, 'ii'),
  lib.addFunction((name: number) => {
    unread.set(++lastHandle, served(lib.UTF8ToString(name)) ?? new Uint8Array());
    return lastHandle;
  }, 'ii'),
  lib.addFunction((handle: number, buffer: number, length: number) => {
    const rest = unread.get(handle)!;
    lib.HEAPU8.set(rest.subarray(0, length), buffer);
    unread.set(handle, rest.subarray(length));
    return Math.min(length, rest.length);
  }, 'iiii'),
  lib.addFunction((handle: number) => Number(!unread.delete(handle)), 'ii'),
] as const;

/** Lets libxml2 read `files`, and nothing else, during `work`. */
export function serving<T>(files: Files, work: () => T): T {
  served = files;
  try {
    return work();
  } finally {
    served = NO_FILES;
  }
}

/** A stop can fall between the growth of the memory and the loader's renewal of its views, which are then empty. */
function renewViews(): void {
  // This empties every view. The loader sizes its next step by one of them, so it now renews them without growing.
  internals.memory.grow(0);
  imports.env.emscripten_resize_heap(internals.memory.buffer.byteLength);
}

function restart(): void {
  renewViews();
  served = NO_FILES;
  unread.clear();
  lib.HEAPU8.set(pristine.memory);
  internals._emscripten_stack_restore(pristine.stack);
  internals._emscripten_stack_restore((allocate(STACK_BYTES) + STACK_BYTES) & ~15);
  lib._xmlInitParser();
  lib._xmlRegisterInputCallbacks(...inputCallbacks);
}

/** Runs work that calls libxml2, from a fresh start if the last work never finished. Calls must not nest. */
export function enter<T>(work: () => T): T {
  if (!sound) restart();
  sound = false;
  try {
    const result = work();
    sound = true;
    return result;
  } catch (error) {
    sound = !isCrash(error);
    throw error;
  }
}
