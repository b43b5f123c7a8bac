import { expect, test } from 'vitest';
import { LargeContent } from '../../src/load/large-content.js';
import { readBody, readParameter } from '../../src/payload/read/body.js';
import { readLarge } from '../../src/payload/read/large.js';
import { partsIn } from '../../src/payload/read/parts.js';
import { Readings, scalarValues } from '../../src/payload/read/readings.js';
import { jsonRecords } from '../../src/payload/read/sequences.js';
import { outcomes } from '../support/outcomes.js';

/** Readings are written `(a|b)`. */
function shown(value) {
  if (value instanceof Readings)
    return `(${value.values.map(shown).join('|')}${value.obstacle ? ` ${value.obstacle}` : ''})`;
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  if (Array.isArray(value)) return `[${value.map(shown)}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  return `{${Object.entries(value).map(([key, member]) => `${key}:${shown(member)}`)}}`;
}

function summary({ body, records, issue }) {
  if (issue) return `${issue.kind} ${issue.code}${issue.line ? ` at ${issue.line}` : ''}: ${issue.message}`;
  if (records) return `records: ${[...records].map(summary).join('; ')}`;
  return `${body.form?.isTabSeparated ? 'tsv' : body.kind} ${shown(body.value)}`;
}

const read = (content, { takes = '', ...hints } = {}) =>
  summary(readBody(content, { ...hints, takes: new Set(takes.split(' ')) }));
const each = (texts, hints) => texts.map((text) => [text, hints]);
const readAll = (rows) => outcomes(rows, ([text, hints]) => read(text, hints));

test('without a media type, the content and the name decide', async () => {
  const texts = [
    ' ',
    '\ufeff1',
    ' <a/>',
    '1 <',
    'a: 1',
    '# c\n\n- a',
    '---\n1',
    '"a b" : 1',
    "'a':",
    'a:1',
    '// a: 1',
    'a = 1',
    '[[a.b]] # c',
    'a=1',
    '{}\n[]',
    '1\n2',
    '-a',
  ];
  const names = ['a.yml', 'a.YAML', 'a.yaml.txt', 'a.jsonl', 'a.ndjson', 'a.jsonl.txt', 'a.toml'];
  expect(
    await readAll([
      ...each(texts),
      ...names.map((name) => ['a', { name }]),
      ['a: 1', { name: 'a.json5' }],
      ['a: 1', { name: 'a.json.txt' }],
    ]),
  ).toMatchInlineSnapshot(`
    "
    [" ",null] → error malformed: The payload is empty.
    ["\uFEFF1",null] → data 1
    [" <a/>",null] → error malformed: The payload is XML, but JSON is expected.
    ["1 <",null] → error malformed at 1: The payload is not well-formed JSON: expected a value.
    ["a: 1",null] → data {a:1}
    ["# c⧵n⧵n- a",null] → data ["a"]
    ["---⧵n1",null] → data 1
    [""a b" : 1",null] → data {a b:1}
    ["'a':",null] → data {a:null}
    ["a:1",null] → error malformed at 1: The payload is not well-formed JSON: expected a value.
    ["// a: 1",null] → error malformed at 1: The payload is not well-formed JSON: JSON has no comments; JSON with comments (JSONC) and JSON5 are not read.
    ["a = 1",null] → error malformed: The payload is TOML, which is not read. Convert it to JSON or YAML.
    ["[[a.b]] # c",null] → error malformed: The payload is TOML, which is not read. Convert it to JSON or YAML.
    ["a=1",null] → error malformed at 1: The payload is not well-formed JSON: expected a value.
    ["{}⧵n[]",null] → records: data {}; data []
    ["1⧵n2",null] → error malformed at 2: The payload is not well-formed JSON: expected nothing after the value.
    ["-a",null] → error malformed at 1: The payload is not well-formed JSON: expected a value.
    ["a",{"name":"a.yml"}] → data "a"
    ["a",{"name":"a.YAML"}] → data "a"
    ["a",{"name":"a.yaml.txt"}] → error malformed at 1: The payload is not well-formed JSON: expected a value.
    ["a",{"name":"a.jsonl"}] → records: error malformed at 1: The payload is not well-formed JSON: expected a value.
    ["a",{"name":"a.ndjson"}] → records: error malformed at 1: The payload is not well-formed JSON: expected a value.
    ["a",{"name":"a.jsonl.txt"}] → error malformed at 1: The payload is not well-formed JSON: expected a value.
    ["a",{"name":"a.toml"}] → error malformed: The payload is TOML, which is not read. Convert it to JSON or YAML.
    ["a: 1",{"name":"a.json5"}] → error malformed at 1: The payload is not well-formed JSON: expected a value.
    ["a: 1",{"name":"a.json.txt"}] → data {a:1}
    "
  `);
});

test('what the alternatives take decides too', async () => {
  expect(
    await readAll([
      ...each(['a', ' { "a": 1}', '[ ]', '[a]', 'a {}'], { takes: 'xml' }),
      ...each(['<a/>', 'a'], { takes: 'xml text' }),
      ['1', { takes: 'xml data' }],
      ...each(['', '{}'], { takes: 'text' }),
      ...each(['{}', '[[1]]', '[1]'], { takes: 'text data' }),
      ...['a.json', 'a.yml', 'a.tsv', 'a.tsv.json.txt'].map((name) => ['1', { takes: 'text data', name }]),
      ...['text/csv', 'text/tab-separated-values', 'text/event-stream'].map((mediaType) => [
        '1',
        { takes: 'text', name: 'a.tsv', mediaType },
      ]),
    ]),
  ).toMatchInlineSnapshot(`
    "
    ["a",{"takes":"xml"}] → xml "a"
    [" { "a": 1}",{"takes":"xml"}] → data {a:1}
    ["[ ]",{"takes":"xml"}] → data []
    ["[a]",{"takes":"xml"}] → xml "[a]"
    ["a {}",{"takes":"xml"}] → xml "a {}"
    ["<a/>",{"takes":"xml text"}] → xml "<a/>"
    ["a",{"takes":"xml text"}] → text "a"
    ["1",{"takes":"xml data"}] → data 1
    ["",{"takes":"text"}] → text ""
    ["{}",{"takes":"text"}] → text "{}"
    ["{}",{"takes":"text data"}] → data {}
    ["[[1]]",{"takes":"text data"}] → data [[1]]
    ["[1]",{"takes":"text data"}] → text "[1]"
    ["1",{"takes":"text data","name":"a.json"}] → data 1
    ["1",{"takes":"text data","name":"a.yml"}] → data 1
    ["1",{"takes":"text data","name":"a.tsv"}] → tsv "1"
    ["1",{"takes":"text data","name":"a.tsv.json.txt"}] → text "1"
    ["1",{"takes":"text","name":"a.tsv","mediaType":"text/csv"}] → text "1"
    ["1",{"takes":"text","name":"a.tsv","mediaType":"text/tab-separated-values"}] → tsv "1"
    ["1",{"takes":"text","name":"a.tsv","mediaType":"text/event-stream"}] → text "1"
    "
  `);
});

test('each media type has its syntax', async () => {
  expect(
    await readAll([
      ...each(['', '5\n', '{}', '{"'], { mediaType: 'text/plain' }),
      ['a: 1', { mediaType: '*/*', name: 'a.yml' }],
      ...each(['1', '{}'], { mediaType: 'a/b' }),
      ...each(['1', '{}'], { mediaType: 'text/csv' }),
      ['1', { mediaType: 'text/xml' }],
      ['<a/>', { mediaType: 'application/json' }],
      ...['a.yml', 'a.jsonl'].map((name) => ['1\n2', { mediaType: 'application/json', name }]),
      ...each(['# c\n---\n', '%YAML 1.2\n---\n1\n...\n2\n---\na: 1\na: 2', 'a --- b'], {
        mediaType: 'application/yaml',
      }),
      ...each(['', '1\n\n2', '1\n{]'], { mediaType: 'application/jsonl', isList: true }),
      ['\x1e[\n1]\n\x1e[1', { mediaType: 'application/json-seq' }],
      ['data: a', { mediaType: 'text/event-stream' }],
      ...each(['id\rretry: 15\n\nretry: 1x\nretry: x1\nevent:  a\nevent: b', '\nmydata: a', 'database'], {
        mediaType: 'text/event-stream',
        isList: true,
      }),
    ]),
  ).toMatchInlineSnapshot(`
    "
    ["",{"mediaType":"text/plain"}] → data (""|null|"")
    ["5⧵n",{"mediaType":"text/plain"}] → data ("5"|5|"5⧵n")
    ["{}",{"mediaType":"text/plain"}] → data ({}|"{}"|"{}")
    ["{"",{"mediaType":"text/plain"}] → data ("{""|"{"")
    ["a: 1",{"mediaType":"*/*","name":"a.yml"}] → data ({a:1}|"a: 1"|"a: 1")
    ["1",{"mediaType":"a/b"}] → not-checked unsupported: Content in the form of 'a/b' cannot be read.
    ["{}",{"mediaType":"a/b"}] → data {}
    ["1",{"mediaType":"text/csv"}] → not-checked unsupported: Content in the form of 'text/csv' cannot be read.
    ["{}",{"mediaType":"text/csv"}] → data {}
    ["1",{"mediaType":"text/xml"}] → xml "1"
    ["<a/>",{"mediaType":"application/json"}] → error malformed: The payload is XML, but JSON is expected.
    ["1⧵n2",{"mediaType":"application/json","name":"a.yml"}] → data "1 2"
    ["1⧵n2",{"mediaType":"application/json","name":"a.jsonl"}] → records: data 1; data 2
    ["# c⧵n---⧵n",{"mediaType":"application/yaml"}] → error malformed: The payload is empty.
    ["%YAML 1.2⧵n---⧵n1⧵n...⧵n2⧵n---⧵na: 1⧵na: 2",{"mediaType":"application/yaml"}] → records: data 1; data 2; error malformed at 8: The payload is not well-formed YAML: duplicate key.
    ["a --- b",{"mediaType":"application/yaml"}] → data "a --- b"
    ["",{"mediaType":"application/jsonl","isList":true}] → data []
    ["1⧵n⧵n2",{"mediaType":"application/jsonl","isList":true}] → data [1,2]
    ["1⧵n{]",{"mediaType":"application/jsonl","isList":true}] → error malformed at 2: The payload is not well-formed JSON: expected a key in double quotes.
    ["⧵u001e[⧵n1]⧵n⧵u001e[1",{"mediaType":"application/json-seq"}] → records: data [1]; error malformed at 3: The payload is not well-formed JSON: expected a comma or ']', but the text ends.
    ["data: a",{"mediaType":"text/event-stream"}] → not-checked unsupported: An event stream is read only for an 'itemSchema', or the schema of a list.
    ["id⧵rretry: 15⧵n⧵nretry: 1x⧵nretry: x1⧵nevent:  a⧵nevent: b",{"mediaType":"text/event-stream","isList":true}] → data [{id:"",retry:15},{event:"b"}]
    ["⧵nmydata: a",{"mediaType":"text/event-stream","isList":true}] → not-checked unsupported at 2: This line is not a field of an event.
    ["database",{"mediaType":"text/event-stream","isList":true}] → not-checked unsupported at 1: This line is not a field of an event.
    "
  `);
  expect(summary({ records: jsonRecords(['', '[1', ',2]\n3', '4']) })).toBe('records: data [1,2]; data 34');
  expect(summary({ records: jsonRecords([' ']) })).toBe('records: error malformed: The payload is empty.');
});

test('bytes are text only where they plainly are', async () => {
  const rows = [
    ...each(['1', '{}', '{}\x01', '<a/>', '\xff'], { takes: 'bytes' }),
    ...each(['<a/>', '1'], { takes: 'bytes xml' }),
    ...['a.json', 'a.yml', 'a.json.bin'].map((name) => ['1', { takes: 'bytes', name }]),
    ...['application/x-protobuf', 'avro/binary', 'image/png', 'a/b', 'text/plain', 'application/json'].map(
      (mediaType) => ['1', { takes: 'bytes', mediaType }],
    ),
    ['\x01', { mediaType: 'image/png' }],
    ['AQI=', { takes: 'bytes', charset: 'base64' }],
    ['\xff', {}],
    ...each(['\xe9', '\xc3\xa9'], { takes: 'text', declaredCharset: 'iso-8859-1' }),
    ['\xe9', { takes: 'text', declaredCharset: 'iso-8859-1', charset: 'windows-1251' }],
  ];
  expect(await outcomes(rows, ([text, hints]) => read({ bytes: Buffer.from(text, 'latin1') }, hints)))
    .toMatchInlineSnapshot(`
    "
    ["1",{"takes":"bytes"}] → bytes 31
    ["{}",{"takes":"bytes"}] → data {}
    ["{}⧵u0001",{"takes":"bytes"}] → bytes 7b7d01
    ["<a/>",{"takes":"bytes"}] → bytes 3c612f3e
    ["ÿ",{"takes":"bytes"}] → bytes ff
    ["<a/>",{"takes":"bytes xml"}] → xml "<a/>"
    ["1",{"takes":"bytes xml"}] → bytes 31
    ["1",{"takes":"bytes","name":"a.json"}] → data 1
    ["1",{"takes":"bytes","name":"a.yml"}] → data 1
    ["1",{"takes":"bytes","name":"a.json.bin"}] → bytes 31
    ["1",{"takes":"bytes","mediaType":"application/x-protobuf"}] → bytes 31
    ["1",{"takes":"bytes","mediaType":"avro/binary"}] → bytes 31
    ["1",{"takes":"bytes","mediaType":"image/png"}] → bytes 31
    ["1",{"takes":"bytes","mediaType":"a/b"}] → bytes 31
    ["1",{"takes":"bytes","mediaType":"text/plain"}] → data ("1"|1|"1")
    ["1",{"takes":"bytes","mediaType":"application/json"}] → data 1
    ["⧵u0001",{"mediaType":"image/png"}] → not-checked unsupported: Content in the form of 'image/png' cannot be read.
    ["AQI=",{"takes":"bytes","charset":"base64"}] → bytes 0102
    ["ÿ",{}] → error malformed: Cannot read the payload: line 1 is not valid UTF-8; save it as UTF-8.
    ["é",{"takes":"text","declaredCharset":"iso-8859-1"}] → text "é"
    ["Ã©",{"takes":"text","declaredCharset":"iso-8859-1"}] → text "é"
    ["é",{"takes":"text","declaredCharset":"iso-8859-1","charset":"windows-1251"}] → text "й"
    "
  `);
});

test('a word may be the scalar that it spells', () => {
  const words = [' 007 ', '-01', '100', 'true', 'false', 'null', ' ', '"a"', '[1]', '1x'];
  expect(words.map((word) => scalarValues(word).slice(1))).toEqual([
    [7],
    [-1],
    [100],
    [true],
    [false],
    [null],
    [null],
    [],
    [],
    [],
  ]);
});

test('the readings of a parameter, likeliest first', async () => {
  const rows = [
    ...each(['', 'a+b', 'a,b', 'a,b,c'], { in: 'path' }),
    ...each(['a=b', 'a=b,c'], { in: 'path', explode: true }),
    ['.a,b', { in: 'path', style: 'label' }],
    ...each([';p=a;p=b', 'p=a'], { in: 'path', style: 'matrix' }),
    ['a, %62', { in: 'header' }],
    ...each(['?p=a', 'p', 'p=a&q=b=c', 'a'], { in: 'query' }),
    ['p=a;q=b; r=%63&s', { in: 'cookie' }],
    ['p=%61', { in: 'cookie', style: 'cookie' }],
    ['p=a+b c', { in: 'query', style: 'spaceDelimited' }],
    ...each(['p[a][bc]=x&p[d][]=y&p[d][]=z&q[e]=w&pp[f]=v', 'p=a'], {
      in: 'query',
      style: 'deepObject',
      explode: true,
    }),
  ];
  const parameter = (text, fields, mediaType?) =>
    summary(readParameter(text, { name: 'p', ...fields }, { mediaType, takes: undefined }));
  expect(await outcomes(rows, ([text, fields]) => parameter(text, fields))).toMatchInlineSnapshot(`
    "
    ["",{"in":"path"}] → data (""|null|[]|{})
    ["a+b",{"in":"path"}] → data ("a+b"|[("a+b")])
    ["a,b",{"in":"path"}] → data ([("a"),("b")]|{a:("b")}|"a,b")
    ["a,b,c",{"in":"path"}] → data ([("a"),("b"),("c")]|"a,b,c")
    ["a=b",{"in":"path","explode":true}] → data ("a=b"|[("a=b")]|{a:("b")})
    ["a=b,c",{"in":"path","explode":true}] → data ([("a=b"),("c")]|"a=b,c")
    [".a,b",{"in":"path","style":"label"}] → data ([("a"),("b")]|{a:("b")}|"a,b")
    [";p=a;p=b",{"in":"path","style":"matrix"}] → data ([("a"),("b")])
    ["p=a",{"in":"path","style":"matrix"}] → not-checked unsupported: It is not written as the parameter 'p' is sent.
    ["a, %62",{"in":"header"}] → data ([("a"),("%62")]|{a:("%62")}|"a, %62")
    ["?p=a",{"in":"query"}] → data ("a"|[("a")]|{p:("a")})
    ["p",{"in":"query"}] → data (""|null|[(""|null)])
    ["p=a&q=b=c",{"in":"query"}] → data ({p:("a"),q:("b=c")})
    ["a",{"in":"query"}] → not-checked unsupported: It is not written as the parameter 'p' is sent.
    ["p=a;q=b; r=%63&s",{"in":"cookie"}] → data ({p:("a"),q:("b"),r:("c"),s:(""|null)})
    ["p=%61",{"in":"cookie","style":"cookie"}] → data ("%61"|[("%61")]|{p:("%61")})
    ["p=a+b c",{"in":"query","style":"spaceDelimited"}] → data ([("a"),("b"),("c")]|"a b c")
    ["p[a][bc]=x&p[d][]=y&p[d][]=z&q[e]=w&pp[f]=v",{"in":"query","style":"deepObject","explode":true}] → data ({a:{bc:("x"|[("x")])},d:([("y"),("z")])})
    ["p=a",{"in":"query","style":"deepObject","explode":true}] → not-checked unsupported: It is not written as the parameter 'p' is sent.
    "
  `);
  const contents = [
    ['"%61"', 'header'],
    ['"%61+"', 'path'],
    ['%31', 'querystring'],
    ['?p=%31&q=2', 'query'],
    ['q=2; p=1', 'cookie'],
    ['q=2', 'query'],
  ];
  expect(await outcomes(contents, ([text, place]) => parameter(text, { in: place }, 'application/json')))
    .toMatchInlineSnapshot(`
    "
    [""%61"","header"] → data "%61"
    [""%61+"","path"] → data "a+"
    ["%31","querystring"] → data 1
    ["?p=%31&q=2","query"] → data 1
    ["q=2; p=1","cookie"] → data 1
    ["q=2","query"] → not-checked unsupported: It is not written as the parameter 'p' is sent.
    "
  `);
  expect(parameter('a=%26', { in: 'querystring' }, 'application/x-www-form-urlencoded')).toBe('data {a:("&"|[("&")])}');
});

test('the fields of a form follow their encoding', async () => {
  const rows = [
    [''],
    ['a'],
    [' <a b="c"/>'],
    ['a=<&a=+[1]'],
    ['a[b]=c'],
    ['a[b]=c', { style: 'deepObject' }],
    ['a=b,c', { explode: false }],
    ...each(['b=c', 'a=c'], { explode: true, isObject: true }),
    ['b=c', { isObject: true }],
    ['b=c', { explode: true }],
    ['b=c', { explode: false, isObject: true }],
    ['b=c', { style: 'deepObject', isObject: true }],
    ...['text/xml', 'application/yaml', 'application/jsonl', 'application/json, text/xml'].map((contentType) => [
      'a=1',
      { contentType },
    ]),
  ];
  const form = ([text, encoding]) =>
    read(text, { mediaType: 'application/x-www-form-urlencoded', fields: encoding && new Map([['a', encoding]]) });
  expect(await outcomes(rows, form)).toMatchInlineSnapshot(`
    "
    [""] → data {}
    ["a"] → error malformed: The payload is not a URL-encoded form.
    [" <a b="c"/>"] → error malformed: The payload is not a URL-encoded form.
    ["a=<&a=+[1]"] → data {a:[("<"),([1]|" [1]")]}
    ["a[b]=c"] → data {a[b]:("c"|[("c")])}
    ["a[b]=c",{"style":"deepObject"}] → data {a:({b:("c"|[("c")])})}
    ["a=b,c",{"explode":false}] → data {a:([("b"),("c")]|{b:("c")}|"b,c")}
    ["b=c",{"explode":true,"isObject":true}] → not-checked unsupported: The properties of 'a' cannot be told from the form's other fields.
    ["a=c",{"explode":true,"isObject":true}] → data {a:("c"|[("c")])}
    ["b=c",{"isObject":true}] → data {b:("c"|[("c")])}
    ["b=c",{"explode":true}] → data {b:("c"|[("c")])}
    ["b=c",{"explode":false,"isObject":true}] → data {b:("c"|[("c")])}
    ["b=c",{"style":"deepObject","isObject":true}] → data {b:("c"|[("c")])}
    ["a=1",{"contentType":"text/xml"}] → data {a:("1"|[("1")])}
    ["a=1",{"contentType":"application/yaml"}] → data {a:(1|"1"|[(1|"1")])}
    ["a=1",{"contentType":"application/jsonl"}] → data {a:([1]|"1"|[([1]|"1")])}
    ["a=1",{"contentType":"application/json, text/xml"}] → data {a:("1"|1|[("1"|1)])}
    "
  `);
});

test('the parts of a multipart body', async () => {
  const heads = [
    '',
    'Content-Disposition: form-data;\n name = "a\\"b"',
    'content-disposition:form-data; filename=f;name=ab',
  ];
  const named = [
    'Content-Transfer-Encoding: BASE64 ',
    'Content-Transfer-Encoding: quoted-printable',
    'Content-Type: image/png',
    'Content-Type: application/x-protobuf',
    'Content-Type: avro/binary',
    'Content-Type: application/json',
    'X-Content-Type: image/png',
  ];
  const multipart = (head) => read(`preamble\n--b \n${head}\n\neA==\n--b--`, { mediaType: 'multipart/form-data' });
  expect(await outcomes(heads, multipart)).toMatchInlineSnapshot(`
    "
    "" → not-checked unsupported at 2: This part has no name, and the schema is not that of a list.
    "Content-Disposition: form-data;⧵n name = "a⧵⧵"b"" → data {a"b:("eA=="|[("eA==")])}
    "content-disposition:form-data; filename=f;name=ab" → data {ab:("eA=="|[("eA==")])}
    "
  `);
  expect(await outcomes(named, (head) => multipart(`Content-Disposition: form-data; name=a\n${head}`)))
    .toMatchInlineSnapshot(`
    "
    "Content-Transfer-Encoding: BASE64 " → data {a:("x"|[("x")])}
    "Content-Transfer-Encoding: quoted-printable" → data {a:("eA=="|[("eA==" A binary part is not read.)] A binary part is not read.)}
    "Content-Type: image/png" → data {a:("eA=="|[("eA==" A binary part is not read.)] A binary part is not read.)}
    "Content-Type: application/x-protobuf" → data {a:("eA=="|[("eA==" A binary part is not read.)] A binary part is not read.)}
    "Content-Type: avro/binary" → data {a:("eA=="|[("eA==" A binary part is not read.)] A binary part is not read.)}
    "Content-Type: application/json" → error malformed: The content of 'a' is not well-formed JSON: expected a value.
    "X-Content-Type: image/png" → data {a:("eA=="|[("eA==")])}
    "
  `);
  const parts = (text, mediaType?) =>
    partsIn(Buffer.from(text), mediaType)?.map(({ bytes, line }) => `${line} ${bytes}`);
  expect(parts('\ufeff--b\n\n1\n--bc\n--b\n\n2\n--b--')).toEqual(['0 1\n--bc', '4 2']);
  expect(parts('--x\n--b+\n\n1\n--b+--', 'multipart/mixed; boundary="b+"')).toEqual(['1 1']);
  expect(parts('--b--', 'multipart/mixed; boundary=b')).toEqual([]);
});

test.for([
  ['UTF-8 cut inside a character', Buffer.from(`a${'é'.repeat(40_000)}`), `a${'é'.repeat(40_000)}`],
  ['UTF-16 cut inside a pair', Buffer.from(`\ufeff${'😀'.repeat(20_000)}`, 'utf16le'), '😀'.repeat(20_000)],
  ['UTF-8 although the schema names a charset', Buffer.from('é\n'.repeat(30_000)), 'é\n'.repeat(30_000), 'iso-8859-1'],
  [
    'in that charset only at its end',
    Buffer.from(`${'a'.repeat(70_000)}é`, 'latin1'),
    `${'a'.repeat(70_000)}é`,
    'iso-8859-1',
  ],
])('a large text is read in pieces: %s', ([, bytes, text, declaredCharset]) => {
  const { stream, whole } = readLarge(LargeContent.ofBytes(bytes), { takes: new Set(['text']), declaredCharset }).body
    .value;
  expect([[...stream.text()].join('') === text, whole() === text]).toEqual([true, true]);
});

test('a large body that has no pieces is read whole', () => {
  const large = (text, hints) => summary(readLarge(LargeContent.ofBytes(Buffer.from(text)), hints));
  expect(large('[1]', {})).toBe('data [1]');
  expect(large('1\n2', { name: 'a.jsonl' })).toBe('records: data 1; data 2');
  expect(large('AQI=', { takes: new Set(['bytes']), charset: 'base64' })).toBe('bytes 0102');
  expect(large('1', { charset: 'klingon' })).toMatch(/^error malformed: .*`klingon` is not known/);
});
