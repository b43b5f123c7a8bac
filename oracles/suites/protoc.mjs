// Protobuf schemas with one token changed, and binary payloads with one byte changed, against protoc.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import protobuf from 'protobufjs';
import { faultOf, isRejection } from '../../conformance/faults.mjs';
import { verdictOf, withFile } from '../../conformance/harness.mjs';
import { Comparison } from '../comparison.mjs';

// The second package has the `google/protobuf` files.
export const needs = { debian: ['protobuf-compiler', 'libprotobuf-dev'] };

const SHORT_RUN = 300;
const COMMENT_OR_TOKEN = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\d[\w.]*|\w+|\S/g;
const WORDS = `optional required repeated message enum oneof map group extend extensions reserved option to max stream
  public string bytes bool float int32 uint64 true inf default packed json_name allow_alias`.split(/\s+/);
const NUMBERS = '0 1 2 -1 1.5 08 0x10 18999 19000 19999 20000 536870911 536870912 2147483647 2147483648'.split(' ');
const EXAMPLES = [
  ['trace.json', 'trace', 'TracesData'],
  ['metrics.json', 'metrics', 'MetricsData'],
  ['logs.json', 'logs', 'LogsData'],
];

const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

function protoc(args, options) {
  const { status, stdout, stderr, error } = spawnSync('protoc', args, { encoding: 'utf8', ...options });
  if (error) throw error;
  return { verdict: status === 0 ? 'valid' : 'invalid', stdout, stderr };
}

/** Each is some files by their path, of which the last is to be changed. Debian's protoc knows no editions. */
function schemaSets(corpus) {
  const labelled = readJson(path.join(corpus, 'protocompile/labelled-schemas.json'))
    .filter(({ valid, files }) => valid && !/\bedition\b/.test(Object.values(files).join()))
    .map(({ name, files }) => ({ name, files: Object.entries(files) }));
  const root = path.join(corpus, 'opentelemetry-proto');
  const telemetry = fs
    .readdirSync(root, { recursive: true })
    .filter((file) => file.endsWith('.proto'))
    .sort()
    .map((file) => [file, fs.readFileSync(path.join(root, file), 'utf8')]);
  const withLast = (last) => ({ name: last[0], files: [...telemetry.filter((each) => each !== last), last] });
  return [...labelled, ...telemetry.map(withLast)];
}

function replacementFor(token, tokens, random) {
  const kindOf = (text) => /^(?:(\d)|(\w)|(["'])|)/.exec(text).findLastIndex(Boolean);
  const alike = tokens.filter((each) => kindOf(each) === kindOf(token));
  // Most changes keep the kind of token, so that they get past the syntax.
  const choices = [[''], [`${token} ${token}`], tokens, alike, alike, /^\d/.test(token) ? NUMBERS : WORDS];
  return random.pick(random.pick(choices));
}

function mutateSchema(text, random) {
  const matches = [...text.matchAll(COMMENT_OR_TOKEN)].filter(([token]) => !/^\/[/*]/.test(token));
  const tokens = matches.map(([token]) => token);
  const { 0: token, index } = random.pick(matches);
  const replacement = replacementFor(token, tokens, random);
  const changed = `${text.slice(0, index)} ${replacement} ${text.slice(index + token.length)}`;
  return { text: changed, change: `${token} at offset ${index} becomes "${replacement}"` };
}

function writeFiles(folder, files) {
  for (const [name, text] of files) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}

function schemaVerdict(opened) {
  const fault = faultOf(opened);
  if (fault) return isRejection(fault) ? 'invalid' : 'not-checked';
  const hasAbsentImport = opened.schema.remarks.some(({ code }) => code === 'unavailable');
  return hasAbsentImport ? 'not-checked' : 'valid';
}

function whyRefused(text, theirs) {
  const ranges = [...text.matchAll(/\breserved\b[^;]*/g)].flatMap(([list]) => [
    ...list.matchAll(/(\w+)\s+to\s+(\w+)/g),
  ]);
  const isReversed = ranges.some(([, from, to]) => Number(from) > Number(to));
  return isReversed && theirs === 'valid' ? 'protoc 3.21 takes a reserved range that ends before it starts' : undefined;
}

function whyAccepted(stderr) {
  const [, first, second] = /camel-case name of field "(\w+)" conflicts with field "(\w+)"/.exec(stderr) ?? [];
  const jsonName = (name = '') => name.replace(/_+(.?)/g, (_, letter) => letter.toUpperCase());
  return jsonName(first) === jsonName(second) ? undefined : 'protoc 3.21 compares JSON names without letter case';
}

async function compareSchemas({ corpus, count, random, folder }) {
  const comparison = new Comparison('Protobuf schemas, against protoc');
  const sets = schemaSets(corpus);
  const isAccepted = new Map();
  for (let done = 0; done < count;) {
    const set = random.pick(sets);
    const cwd = path.join(folder, String(sets.indexOf(set)));
    const [name, original] = set.files.at(-1);
    const compile = () => protoc(['-I.', '-o', 'descriptors.binpb', name], { cwd });
    if (!isAccepted.has(set)) {
      writeFiles(cwd, set.files);
      isAccepted.set(set, original.trim() !== '' && compile().verdict === 'valid');
    }
    // Some of the corpus needs a later protoc.
    if (!isAccepted.get(set)) continue;
    const { text, change } = mutateSchema(original, random);
    writeFiles(cwd, [[name, text]]);
    const { verdict: theirs, stderr } = compile();
    await withFile('protobuf', path.join(cwd, name), {}, (opened) => {
      const said = faultOf(opened)?.message ?? stderr.trim().split('\n').at(-1);
      const ours = schemaVerdict(opened);
      comparison.record({
        ours,
        theirs,
        label: `${set.name}, ${change} (${said})`,
        reason: whyRefused(text, theirs) ?? whyAccepted(stderr),
      });
    });
    done++;
  }
  return comparison;
}

function encodeExample(root, file, typeName, example) {
  const types = new protobuf.Root();
  types.resolvePath = (_, imported) => path.resolve(root, imported);
  const type = types.loadSync(file).lookupType(typeName);
  return Buffer.from(type.encode(type.fromObject(example)).finish());
}

function mutateBytes(bytes, random) {
  const at = random.below(bytes.length);
  const flipped = bytes[at] ^ (1 << random.below(8));
  const replacement = random.pick([[], [flipped], [flipped], [random.below(256)], [random.below(256), bytes[at]]]);
  const changed = Buffer.concat([bytes.subarray(0, at), Buffer.from(replacement), bytes.subarray(at + 1)]);
  return { bytes: changed, change: `byte ${at} becomes [${replacement}]` };
}

/** We refuse some data that a parser gets through only by dropping or cutting a part of it. */
function whyStricter({ code } = {}, { verdict, stdout }) {
  if (verdict !== 'valid') return undefined;
  // protoc prints an unknown field by its number, unless a later member of a oneof replaced the message that had it.
  const hasUnknownField = /^\s*\d+(:| \{)/m.test(stdout) || code === 'unexpected';
  if (hasUnknownField) return 'protoc keeps an unknown field, or one of the wrong wire type, as unknown data';
  return code === 'wrong-value' ? 'protoc cuts a number down to the size of its type' : undefined;
}

async function comparePayloads({ corpus, count, random }) {
  const comparison = new Comparison('Protobuf binary payloads, against protoc');
  const root = path.join(corpus, 'opentelemetry-proto');
  for (const [example, signal, message] of EXAMPLES) {
    const file = `opentelemetry/proto/${signal}/v1/${signal}.proto`;
    const fragment = `opentelemetry.proto.${signal}.v1.${message}`;
    const original = encodeExample(root, file, fragment, readJson(path.join(root, 'examples', example)));
    await withFile('protobuf', path.join(root, file), { fragment }, ({ selection }) => {
      for (let done = 0; done < count / EXAMPLES.length; done++) {
        const { bytes, change } = mutateBytes(original, random);
        const decoded = protoc(['-I.', `--decode=${fragment}`, file], { cwd: root, input: bytes });
        const issues = selection.validate(bytes);
        const label = `${example}, ${change} (${issues[0]?.message})`;
        const reason = whyStricter(issues[0], decoded);
        comparison.record({ ours: verdictOf(issues), theirs: decoded.verdict, label, reason });
      }
    });
  }
  return comparison;
}

export default async function run({ count = SHORT_RUN, ...rest }) {
  return [await compareSchemas({ count, ...rest }), await comparePayloads({ count, ...rest })];
}
