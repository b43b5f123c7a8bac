import { createRequire } from 'node:module';
import type { Resource } from '../../load/resource.js';
import type { ProtoFile } from './model.js';
import { parseProto } from './parse.js';

/** A definition in the JSON form of protobufjs. */
interface Definition {
  nested?: Record<string, Definition>;
  values?: Record<string, number>;
  fields?: Record<string, { id: number; type: string; rule?: string; keyType?: string; protoName?: string }>;
  extensions?: [number, number][];
}

const require = createRequire(import.meta.url);

export const DESCRIPTOR = 'google/protobuf/descriptor.proto';
const BUILT_IN = new Set(['any', 'duration', 'empty', 'field_mask', 'struct', 'timestamp', 'wrappers']);
/** These ship as JSON files, each mixed with what it imports. */
const SHIPPED = new Map([
  ['descriptor', []],
  ['source_context', []],
  ['type', ['any', 'source_context']],
  ['api', ['any', 'source_context', 'type']],
  ['compiler/plugin', ['descriptor']],
]);

function definitionsOf(name: string): Record<string, Definition> {
  const root = BUILT_IN.has(name)
    ? (require('protobufjs/src/common.js') as Record<string, Definition>)[`google/protobuf/${name}.proto`]
    : (require(`protobufjs/google/protobuf/${name}.json`) as Definition);
  const definitions = root?.nested?.google?.nested?.protobuf?.nested ?? {};
  return name.startsWith('compiler/') ? (definitions.compiler?.nested ?? {}) : definitions;
}

function print([name, { nested = {}, values, fields = {}, extensions = [] }]: [string, Definition]): string {
  if (values) {
    const lines = Object.entries(values).map(([value, number]) => `${value} = ${number};`);
    return `enum ${name} { ${lines.join(' ')} }`;
  }
  const lines = Object.entries(fields).map(([key, { id, type, rule = '', keyType, protoName }]) => {
    const written = protoName ?? key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    return `${rule} ${keyType ? `map<${keyType}, ${type}>` : type} ${written} = ${id};`;
  });
  const ranges = extensions.map(([from, to]) => `extensions ${from} to ${to};`);
  return `message ${name} { ${[...lines, ...ranges, ...Object.entries(nested).map(print)].join(' ')} }`;
}

function sourceOf(name: string): string | undefined {
  // These declare only the options of one code generator, which change no payload.
  if (/^(cpp|java|go|c_sharp)_features$/.test(name)) return 'package pb;';
  if (!BUILT_IN.has(name) && !SHIPPED.has(name)) return undefined;
  const imports = SHIPPED.get(name) ?? [];
  const imported = new Set(imports.flatMap((other) => Object.keys(definitionsOf(other))));
  const own = Object.entries(definitionsOf(name)).filter(([type]) => !imported.has(type));
  return [
    `syntax = "${name === 'descriptor' || name === 'compiler/plugin' ? 'proto2' : 'proto3'}";`,
    `package google.protobuf${name.startsWith('compiler/') ? '.compiler' : ''};`,
    ...imports.map((other) => `import "google/protobuf/${other}.proto";`),
    ...own.map(print),
  ].join('\n');
}

function sourceAt(address: string): string | undefined {
  const name = /(?:^|\/)google\/protobuf\/((?:compiler\/)?\w+)\.proto$/.exec(address)?.[1];
  return name && sourceOf(name);
}

/** For a location, which may be written from any folder. */
export function wellKnownResource(address: string): Resource | undefined {
  const source = sourceAt(address);
  return source ? { url: new URL(address, 'file:///').href, bytes: Buffer.from(source) } : undefined;
}

export function isWellKnown(url: string, text: string): boolean {
  return sourceAt(url) === text;
}

/** A fresh copy of one of the files that come with protoc, since linking writes to it. */
export function wellKnownFile(path: string): ProtoFile | undefined {
  const source = path.startsWith('google/protobuf/') && sourceAt(path);
  return source ? Object.assign(parseProto(source, path), { bundled: true }) : undefined;
}
