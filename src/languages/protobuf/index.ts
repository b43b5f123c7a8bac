import { decodeText } from '../../load/encoding.js';
import type { Resource } from '../../load/resource.js';
import type { Language } from '../../engines/contract/language.js';
import { InvalidTarget, WrongLanguage } from '../../engines/issues/failures.js';
import { sampleOf } from '../../engines/contract/sample.js';
import { loadFiles } from './files.js';
import { link } from './link.js';
import { isEdition, typesOf, type ProtoFile } from './model.js';
import { parseProto } from './parse.js';
import { Selector } from './select.js';
import { isWellKnown, wellKnownResource } from './well-known.js';

const PROTOBUF_MARK =
  /\b(?:(?:syntax|edition)\s*=|(?:message|service)\s+\w+\s*\{)|^[ \t]*import\s+["'][^"'\n]*\.proto/m;

function parseTarget(resource: Resource): ProtoFile {
  const text = decodeText(resource);
  try {
    return Object.assign(parseProto(text, resource.url), { bundled: isWellKnown(resource.url, text) });
  } catch (error) {
    if (!(error instanceof InvalidTarget)) throw error;
    const { syntax, label } = sampleOf(text);
    const isMeantAsProtobuf = syntax === 'text' && (/\.proto(\?|$)|#/.test(resource.url) || PROTOBUF_MARK.test(text));
    throw isMeantAsProtobuf ? error : new WrongLanguage(label);
  }
}

export const language: Language = {
  checkFragment: (fragment) =>
    /^\/?\.?[A-Za-z_]\w*(\.[A-Za-z_]\w*)*$/.test(fragment)
      ? undefined
      : 'A Protobuf fragment is the full name of a message, such as `#shop.v1.Order`.',

  builtIn: wellKnownResource,

  async compile(resource, context) {
    const file = parseTarget(resource);
    const files = await loadFiles(file, resource, context);
    const linked = context.bounded(() => link(files));
    const selector = new Selector(file, linked);
    return {
      version: isEdition(file) ? `edition ${file.syntax}` : (file.syntax ?? 'proto2'),
      versionAssumed: file.syntax === undefined,
      remarks: linked.remarks,
      fragments: () => typesOf(file.declarations).map(({ fullName }) => fullName),
      select: (fragment) => selector.select(fragment),
    };
  },
};
