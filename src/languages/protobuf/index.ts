import { decodeText } from '../../load/encoding.js';
import type { Resource } from '../../load/resource.js';
import { InvalidTarget, WrongLanguage, type Language } from '../language.js';
import { sampleOf } from '../sample.js';
import { loadFiles } from './files.js';
import { link } from './link.js';
import { isEdition, type ProtoFile } from './model.js';
import { parseProto } from './parse.js';
import { selectFile, selectMessage } from './select.js';

const PROTOBUF_MARK =
  /\b(?:(?:syntax|edition)\s*=|(?:message|service)\s+\w+\s*\{)|^[ \t]*import\s+["'][^"'\n]*\.proto/m;

function parseTarget(resource: Resource): ProtoFile {
  const text = decodeText(resource);
  try {
    return parseProto(text, resource.url);
  } catch (error) {
    if (!(error instanceof InvalidTarget)) throw error;
    const { syntax, label } = sampleOf(text);
    const isMeantAsProtobuf = syntax === 'text' && (/\.proto(\?|$)/.test(resource.url) || PROTOBUF_MARK.test(text));
    throw isMeantAsProtobuf ? error : new WrongLanguage(label);
  }
}

export const language: Language = {
  checkFragment: (fragment) =>
    /^\/?\.?[A-Za-z_]\w*(\.[A-Za-z_]\w*)*$/.test(fragment)
      ? undefined
      : 'A Protobuf fragment is the full name of a message, such as `#shop.v1.Order`.',

  async compile(resource, context) {
    const file = parseTarget(resource);
    const files = await loadFiles(file, context);
    const symbols = context.bounded(() => link(files));
    return {
      version: isEdition(file) ? `edition ${file.syntax}` : (file.syntax ?? 'proto2'),
      versionAssumed: file.syntax === undefined,
      select: (fragment) => (fragment === '' ? selectFile(file, symbols) : selectMessage(fragment, file, symbols)),
    };
  },
};
