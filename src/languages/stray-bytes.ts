import { isUtf8 } from 'node:buffer';
import { decodeText } from '../load/encoding.js';
import type { Resource } from '../load/resource.js';
import { attempt } from '../util/errors.js';
import type { SchemaType } from './schema-type.js';

/** The resource as UTF-8, if all that keeps it from being so is comments in some code page. */
export function withReadableComments(resource: Resource, type: SchemaType | undefined): Resource {
  if (!type?.comments || isUtf8(resource.bytes) || attempt(() => decodeText(resource)) !== undefined) return resource;
  const byteText = Buffer.from(resource.bytes).toString('latin1');
  const cleaned = byteText.replace(type.comments, (match, comment: string | undefined) =>
    comment === undefined ? match : match.replace(/[\x80-\xff]/g, '?'),
  );
  return { ...resource, bytes: Buffer.from(cleaned, 'latin1') };
}
