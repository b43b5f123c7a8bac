import type { Resource } from '../../load/resource.js';
import { childOf } from '../../util/json.js';
import { COMMON_TYPES } from './bundled/common-types.js';
import { PROTOC_FILES } from './bundled/protoc.js';
import type { ProtoFile } from './model.js';
import { parseProto } from './parse.js';

export const DESCRIPTOR = 'google/protobuf/descriptor.proto';

/** These declare only the options of one code generator, which change no payload. */
const GENERATOR_FEATURES = /^google\/protobuf\/(cpp|java|go|c_sharp)_features\.proto$/;
const IMPORT_PATH = /(?:^|\/)(?<path>(?:google|confluent)\/(?:protobuf|type)\/[\w/]+\.proto)$/;

function protocSource(path: string): string | undefined {
  return GENERATOR_FEATURES.test(path) ? 'package pb;' : (childOf(PROTOC_FILES, path) as string | undefined);
}

function commonSource(path: string): string | undefined {
  return childOf(COMMON_TYPES, path) as string | undefined;
}

function sourceAt(address: string): string | undefined {
  const path = IMPORT_PATH.exec(address)?.groups?.path ?? '';
  return protocSource(path) ?? commonSource(path);
}

/** For a location, which may be written from any folder. */
export function wellKnownResource(address: string): Resource | undefined {
  const source = sourceAt(address);
  return source ? { url: new URL(address, 'file:///').href, bytes: Buffer.from(source) } : undefined;
}

export function isWellKnown(url: string, text: string): boolean {
  return sourceAt(url) === text;
}

/** A fresh copy each time, since linking writes to it. */
function parseBundled(source: string | undefined, path: string): ProtoFile | undefined {
  if (source === undefined) return undefined;
  const file = parseProto(source, path);
  file.bundled = true;
  return file;
}

/** One of the files that come with protoc. */
export function wellKnownFile(path: string): ProtoFile | undefined {
  return parseBundled(protocSource(path), path);
}

/** One of `google/type/*` and `confluent/type/*`, for a project that has no copy of its own. */
export function commonTypeFile(path: string): ProtoFile | undefined {
  return parseBundled(commonSource(path), path);
}
