import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText, detectEncoding, encodeText } from '../../src/load/encoding.js';
import { LoadError } from '../../src/load/resource.js';

const raw = (text) => Buffer.from(text, 'latin1');
const declaring = (label) => `<?xml version="1.0"\n  encoding = '${label}'?>\n`;
const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer);
const UNICODE = {
  'utf-8': (text) => Buffer.from(text),
  'utf-16le': (text) => Buffer.from(text, 'utf16le'),
  'utf-16be': (text) => Buffer.from(text, 'utf16le').swap16(),
  'utf-32le': utf32,
  'utf-32be': (text) => utf32(text).swap32(),
};

test.each(Object.keys(UNICODE).flatMap((name) => [true, false].map((bom) => [name, bom])))(
  '%s, mark %s, is read and written back',
  (name, bom) => {
    const body = fc.string({ unit: 'grapheme' });
    fc.assert(
      fc.property(fc.constantFrom('a: ', '{"', declaring('UTF-16')), body, (start, rest) => {
        const text = `${start}${rest}\r\n`;
        const bytes = UNICODE[name](bom ? `\ufeff${text}` : text);
        expect(decodeText({ bytes })).toBe(text);
        expect(detectEncoding({ bytes })).toEqual({ name, bom });
        expect(encodeText(text, { name, bom })).toEqual(bytes);
      }),
      { seed: 2 },
    );
  },
);

test.each(['utf-16le', 'utf-16be'])('unmarked %s may start in another script', (name) => {
  expect(decodeText({ bytes: UNICODE[name]('一名: name\n') })).toBe('一名: name\n');
});

test.each([
  ['ISO-8859-1', '\xe9\x80', 'é\x80'],
  ['windows-1252', '\xe9\x80\x92', 'é€’'],
  ['Cp1252', '\x80', '€'],
  ['ISO-8859-15', '\xa4', '€'],
  ['windows-1251', '\xdf', 'Я'],
  ['US-ASCII', 'a', 'a'],
  ['utf-16', '\xc3\xa9', 'é'],
])('XML that declares %s is read and written back', (label, bytes, text) => {
  const resource = { bytes: raw(declaring(label) + bytes), contentType: 'text/xml; charset=koi8-r' };
  if (label === 'utf-16') delete resource.contentType;
  expect(decodeText(resource, 'utf8')).toBe(declaring(label) + text);
  expect(encodeText(declaring(label) + text, detectEncoding(resource))).toEqual(resource.bytes);
});

test.each([
  ['\xe9\x80', 'text/plain; Charset="ISO-8859-1"', undefined, 'é€'],
  ['\xc3\xa9', 'application/json; charset=iso-8859-1', undefined, 'é'],
  ['\xc3\xa9', 'text/plain; charset=binary', undefined, 'é'],
  ['\x93\xfa', 'text/plain;charset=Shift_JIS', undefined, '日'],
  ['\xe9\x80', undefined, 'latin1', 'é\x80'],
  ['\xef\xbb\xbf\xc3\xa9', undefined, 'latin1', 'é'],
  ['\xef\xbb\xbf\xef\xbb\xbfa', undefined, 'utf-8', '\ufeffa'],
  ['a', undefined, 'ascii', 'a'],
  ['w6k=\n', undefined, 'base64', 'é'],
  ['', undefined, undefined, ''],
  ...['utf16le', 'ucs2', 'ucs-2'].map((option) => ['\xe5\x65', undefined, option, '日']),
])('%j with type %s and option %s', (bytes, contentType, option, text) => {
  expect(decodeText({ bytes: raw(bytes), contentType }, option)).toBe(text);
});

test.each([
  ['a: 1\r\nb: \xef\xbf\xbd\r\nc: \xe9\r\nd: 1', undefined, /^line 3 is not valid UTF-8; save it as UTF-8$/],
  ['<a>\n\xe9</a>', undefined, /^line 2 .* name its encoding in the XML declaration$/],
  [`${declaring('UTF-8')}\xe9`, undefined, /^line 3 is not valid UTF-8, which its XML declaration names/],
  [declaring('ANSI'), undefined, /^its declared encoding `ANSI` is not known/],
  ['\xff\xfea\0\n\0b', undefined, /^line 2 is not valid UTF-16LE, which its byte-order mark names/],
  ['a\0\0\0\n\0\0\0\0\0\x11\0', undefined, /^line 2 is not valid UTF-32LE/],
  ['\x1f\x8b\x08\0\0\0\0\0', undefined, /gzip/],
  ['\x4c\x6f\xa7\x94', undefined, /EBCDIC/],
  ['\xe9', 'ascii', /^line 1 is not valid US-ASCII, which the encoding option names/],
  ['a: b', 'base64', /not base64/],
  ['a', 'klingon', /`klingon` is not known/],
])('%j with option %s gets a message', (bytes, option, message) => {
  expect(() => decodeText({ bytes: raw(bytes) }, option)).toThrow(message);
});

test.each([
  ['€', 'iso-8859-1', /character that ISO-8859-1 lacks/],
  ['\ud800', 'utf-8', /character that UTF-8 lacks/],
  ['a', 'shift_jis', /cannot be written back/],
  ['a', 'base64', /cannot be written back/],
])('%j is not written as %s', (text, name, message) => {
  expect(() => encodeText(text, { name, bom: false })).toThrow(message);
});

test('any bytes are turned down with a LoadError, or come back byte for byte', () => {
  const labels = ['latin1', 'windows-1252', 'windows-1253', 'koi8-r', 'ibm866', 'macintosh', 'iso-8859-8', 'tis-620'];
  const start = fc.constantFrom('', '\xff\xfe', '\xfe\xff', '\xff\xfe\0\0', 'a\0b\0', ...labels.map(declaring));
  fc.assert(
    fc.property(start, fc.uint8Array(), (first, rest) => {
      const bytes = Buffer.concat([raw(first), rest]);
      let text;
      try {
        text = decodeText({ bytes });
      } catch (error) {
        return void expect(error).toBeInstanceOf(LoadError);
      }
      expect(encodeText(text, detectEncoding({ bytes }))).toEqual(bytes);
    }),
    { seed: 3, numRuns: 1000 },
  );
});

test('a long UTF-8 text is whole, wherever its characters fall', () => {
  for (const lead of ['', 'a', 'aa', 'aaa']) {
    const text = `${lead}${'😀'.repeat(10_000)}${'a'.repeat(40_000)}é`;
    expect(decodeText({ bytes: Buffer.from(text) })).toBe(text);
  }
});
