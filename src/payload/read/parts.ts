export interface Part {
  readonly name: string | undefined;
  readonly contentType: string | undefined;
  readonly isEncoded: boolean;
  readonly bytes: Buffer;
  readonly line: number;
}

function parameterIn(header: string | undefined, name: string): string | undefined {
  const [, quoted, bare] =
    new RegExp(`;\\s*${name}\\s*=\\s*(?:"((?:[^"\\\\]|\\\\.)*)"|([^\\s;]+))`, 'i').exec(header ?? '') ?? [];
  return quoted?.replace(/\\(.)/g, '$1') ?? bare;
}

/** RFC 2046. A description seldom names the boundary, so the first delimiter does. Lines may end in LF alone. */
export function partsIn(bytes: Uint8Array, mediaType: string | undefined): Part[] | undefined {
  const raw = `\n${Buffer.from(bytes)
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '')}`;
  const boundary = parameterIn(mediaType, 'boundary') ?? /^--([!-~].{0,69}?)[ \t]*$/m.exec(raw)?.[1];
  const [preamble = '', ...pieces] =
    boundary === undefined
      ? []
      : raw.split(new RegExp(`\\r?\\n--${boundary.replace(/\W/g, '\\$&')}(?=--|[ \\t]*\\r?\\n)`));
  const end = pieces.findIndex((piece) => piece.startsWith('--'));
  let line = preamble.split('\n').length - 1;
  return end < 0
    ? undefined
    : pieces.slice(0, end).map((piece) => {
        const [, head = '', content = ''] = /^(.*?)(?:\r?\n\r?\n(.*))?$/s.exec(piece)!;
        const header = (name: string): string | undefined =>
          new RegExp(`^${name}:[ \\t]*(.*)`, 'im').exec(
            Buffer.from(head, 'latin1')
              .toString()
              .replace(/\r?\n[ \t]+/g, ' '),
          )?.[1];
        const transfer = header('content-transfer-encoding')?.trim().toLowerCase();
        const start = line;
        line += piece.split('\n').length;
        const partBytes = Buffer.from(content, transfer === 'base64' ? 'base64' : 'latin1');
        return {
          name: parameterIn(header('content-disposition'), 'name'),
          contentType: header('content-type'),
          isEncoded: transfer === 'quoted-printable',
          bytes: partBytes,
          line: start,
        };
      });
}
