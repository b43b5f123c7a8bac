import fc from 'fast-check';

/** Random YAML and JSON texts, written piece by piece so that they have the styles that no dumper makes. */
type Pick = <T>(options: readonly T[]) => T;

const KEYS = [
  'a',
  'b',
  'c',
  'd',
  'e',
  'name',
  'a b',
  '/p/{id}',
  '$ref',
  'é😀',
  '"q"',
  "'s'",
  '"a"',
  '"200"',
  '"\\u0061"',
];
const ODD_KEYS = ['200', '404', 'true', 'null', '1.5', '0x1F', '1.0', '12345678901234567890', '""', 'a ', '"x | #"'];
const PLAIN = [
  'x',
  'two words',
  'http://h/p#f',
  'a*b*',
  '1',
  '-0',
  '+7',
  '007',
  '0o17',
  '0x1f',
  '1e3',
  '.5',
  '5.',
  '1_000',
]
  .concat(['.inf', '-.INF', '.NaN', 'true', 'False', 'yes', 'null', '~', '2020-01-01', '3.0.3', '-x', '0b1', 'é😀'])
  .concat(['123456789012345678901234567890', '-0x1', 'a\tb']);
const QUOTED = ['""', "''", '"1"', "'it''s'", '"a\\n\\t\\"\\\\"', '"\\u00e9\\x41\\U0001F600"', "'# no: [x]'", '"a\tb"'];
const RARE = ['!!str 1', '!x y', '!include f', '{{x}}', '[a: 1]', '{a, b}', '{a: }', '*gone', '&e', '\tx', '[a, ]'];
const HEADERS = ['|', '>', '|-', '>-', '|+', '>+', '|2', '>2', '|2-', '>+2', '| # c', '>-  '];
const BLOCK_LINES = ['text', 'text', 'more text ', '', '  deeper', '# kept', 'k: v', '\ttab', '*bold*', ' '];
const TAILS = ['', '', '', '', '', '', ' ', ' # note', '\n', '\n# note'];

class YamlWriter {
  private readonly anchors: string[] = [];
  private readonly mappings: string[] = [];
  private named = 0;

  constructor(
    private readonly pick: Pick,
    private readonly oneIn: (n: number) => boolean,
  ) {}

  document() {
    const { pick, oneIn } = this;
    const head = pick(['', '', '', '', '---\n', '# top\n', '\n', '# top\n---\n\n']);
    const body = oneIn(10) ? this.flow('', 3) : oneIn(8) ? this.sequence('', 3) : this.mapping(oneIn(15) ? ' ' : '', 3);
    const tail = oneIn(25)
      ? pick(['\n...\n', '\n---\nb: 1\n', '\n---\n'])
      : pick(['\n', '\n', '', '\n\n', '\n ', '\n# end']);
    const text = (oneIn(60) ? '%YAML 1.2\n---\n' : head) + body + tail;
    return oneIn(4) ? text.replaceAll('\n', '\r\n') : text;
  }

  private several(make: () => string, counts = [1, 2, 3, 4]) {
    return Array.from({ length: this.pick(counts) }, make);
  }

  private key() {
    return this.pick(this.oneIn(8) ? ODD_KEYS : KEYS);
  }

  private mapping(indent: string, depth: number): string {
    // A merge key comes first, where Spectral and YAML agree on what wins.
    const merge = this.mappings.length > 0 && this.oneIn(3) ? [`${indent}<<: ${this.mergeValue()}`] : [];
    const pair = () => (this.oneIn(150) ? `? ${this.key()}\n${indent}:` : `${this.key()}:`);
    return [...merge, ...this.several(() => indent + pair() + this.value(indent, depth, true))].join('\n');
  }

  private mergeValue() {
    const alias = () => `*${this.pick(this.mappings)}`;
    return this.pick([alias, alias, () => `[${alias()}, ${alias()}]`, () => '{a: 0, z: 1}'])();
  }

  private sequence(indent: string, depth: number): string {
    const compact = () =>
      ` ${(this.oneIn(4) ? this.sequence : this.mapping).call(this, `${indent}  `, depth - 1).trimStart()}`;
    return this.several(
      () => `${indent}-${depth > 0 && this.oneIn(3) ? compact() : this.value(indent, depth, false)}`,
    ).join('\n');
  }

  private value(indent: string, depth: number, underKey: boolean): string {
    const { pick, oneIn } = this;
    if (oneIn(underKey ? 12 : 60)) return pick(TAILS);
    if (oneIn(120)) return ` ${pick(RARE)}`;
    if (this.anchors.length > 0 && oneIn(6)) return ` *${pick(this.anchors)}${pick(TAILS)}`;
    const inner = indent + pick(['  ', '  ', '    ', ' ']);
    const form = pick(
      depth > 0 ? ['map', 'map', 'map', 'list', 'flow', 'block', 'lines', 'word', 'word'] : ['block', 'word', 'word'],
    );
    const anchor = oneIn(6) ? `n${this.named++}` : undefined;
    let written;
    if (form === 'map') written = `${pick(TAILS)}\n${this.mapping(inner, depth - 1)}`;
    else if (form === 'list') written = `\n${this.sequence(underKey && oneIn(2) ? indent : inner, depth - 1)}`;
    else if (form === 'flow') written = ` ${this.flow(inner, depth - 1)}${pick(TAILS)}`;
    else if (form === 'block') written = ` ${this.blockScalar(`${indent}  `)}`;
    else if (form === 'lines') written = ` ${this.multiLine(inner)}`;
    else written = `${!anchor && oneIn(10) ? `\n${inner}` : ' '}${this.word()}${pick(TAILS)}`;
    if (anchor === undefined) return written;
    this.anchors.push(anchor);
    if (form === 'map') this.mappings.push(anchor);
    return ` &${anchor}${written}`;
  }

  private word() {
    return this.pick(this.oneIn(3) ? QUOTED : PLAIN);
  }

  private blockScalar(indent: string) {
    const lines = this.several(() => this.pick(BLOCK_LINES)).map((line) => (line === '' ? '' : indent + line));
    return [
      this.pick(HEADERS),
      ...(this.oneIn(2) ? [`${indent}first`] : []),
      ...lines,
      ...(this.oneIn(2) ? [`${indent}last`] : []),
    ].join('\n');
  }

  private multiLine(indent: string) {
    const quote = this.pick(['', '"', "'"]);
    const lineEnd = this.oneIn(8) ? this.pick([' ', "''", '\\', '\n ']) : this.pick(['', '\n']);
    return `${quote}one${lineEnd}\n${indent}two${quote}`;
  }

  private flow(indent: string, depth: number): string {
    const gap = () => this.pick(['', ' ', ' ', `\n${indent}`, ` # ]\n${indent}`]);
    const value = () => {
      if (this.anchors.length > 0 && this.oneIn(8)) return `*${this.pick(this.anchors)}`;
      return depth > 0 && this.oneIn(3) ? this.flow(indent, depth - 1) : this.word();
    };
    const isMapping = this.oneIn(2);
    const key = () => this.key().replace(/[{}]/g, '');
    const entries = this.several(() => gap() + (isMapping ? `${key()}: ${value()}` : value()), [0, 1, 2, 3]).join(',');
    return isMapping ? `{${entries}${gap()}}` : `[${entries}${gap()}]`;
  }
}

const JSON_KEYS = ['"a"', '"b"', '"c"', '"\\u0061"', '"200"', '"0"', '"a\\"b"', '"\\\\"', '":"', '"é😀"', '"{["'];
const JSON_WORDS = [
  '1',
  '-0',
  '1.5e3',
  '1E-2',
  '12345678901234567890123',
  'true',
  'false',
  'null',
  '""',
  '"x\\\\"',
  '"\\": ]}"',
  '"\\/\\ud83d\\ude00"',
];

function writeJson(pick: Pick, depth: number): string {
  const gap = () => pick(['', '', ' ', '\n  ', '\r\n']);
  const form = pick(depth === 0 ? ['word'] : ['object', 'object', 'object', 'list', 'word']);
  if (form === 'word') return pick(JSON_WORDS);
  const entry = () =>
    gap() + (form === 'object' ? `${pick(JSON_KEYS)}${pick(['', '', ' '])}:${gap()}` : '') + writeJson(pick, depth - 1);
  const entries = Array.from({ length: pick([0, 1, 2, 3, 4]) }, entry).join(`${gap()},`) + gap();
  return form === 'object' ? `{${entries}}` : `[${entries}]`;
}

function texts(write: (pick: Pick, oneIn: (n: number) => boolean) => string) {
  return fc.noBias(fc.integer()).map((seed) => {
    let state = seed;
    const below = (n: number) => {
      state = (Math.imul(state, 1664525) + 1013904223) | 0;
      return Math.floor(((state >>> 0) / 2 ** 32) * n);
    };
    return write(
      (options) => options[below(options.length)]!,
      (n) => below(n) === 0,
    );
  });
}

export const yamlTexts = texts((pick, oneIn) => new YamlWriter(pick, oneIn).document());
export const jsonTexts = texts((pick) => pick(['', '', '\n', ' ']) + writeJson(pick, 4) + pick(['', '\n']));

const SPLINTERS = [...' \n\t\r:-?,[]{}"\'#&*!|>%\\x1', '', '', '', ': ', '- ', '? ', '\n---\n', '\u0001', '//', '\n  '];

/** The texts with a few characters added, replaced or lost. */
export function damaged(source: fc.Arbitrary<string>) {
  const edit = fc.noBias(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...SPLINTERS)));
  return fc.tuple(source, fc.array(edit, { minLength: 1, maxLength: 2 })).map(([text, edits]) =>
    edits.reduce((result, [place, lost, added]) => {
      const at = place % (result.length + 1);
      return result.slice(0, at) + added + result.slice(at + lost);
    }, text),
  );
}
