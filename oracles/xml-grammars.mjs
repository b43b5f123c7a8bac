// Compares one of our XML grammars with its Java validator.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { verdictOf, withFile } from '../conformance/harness.mjs';
import { faultOf } from '../conformance/xml-support.mjs';
import { wordIssue } from '../dist/src/engines/issues/wording.js';
import { Comparison } from './comparison.mjs';
import { mutateXml } from './xml-mutations.mjs';

const DRIVER = path.join(import.meta.dirname, 'java/XmlVerdicts.java');
const CLASS_PATH = '/usr/share/java/xercesImpl.jar:/usr/share/java/jing.jar';

export const JAVA_TOOLS = { debian: ['default-jdk-headless', 'libxerces2-java', 'libjing-java'] };

/** The schemas and payloads of one run, as files. */
export class Batch {
  /** Each is { schema, label, isMutated, payloads: [{ file, label }] }. */
  groups = [];
  #files = 0;

  constructor(folder, random) {
    this.folder = folder;
    this.random = random;
  }

  write(text, ending) {
    this.#files++;
    const file = path.join(this.folder, `${this.#files}${ending}`);
    fs.writeFileSync(file, text);
    return file;
  }

  /** `samples` are { text, label }. */
  addMutatedPayloads(schema, samples, count) {
    const payloads = Array.from({ length: count }, () => {
      const sample = this.random.pick(samples);
      const { text, edit } = mutateXml(sample.text, this.random);
      return { file: this.write(text, '.xml'), label: `${sample.label}, ${edit}` };
    });
    this.groups.push({ schema, label: schema, payloads });
  }

  /** The schema must refer to no other file. Its samples are checked against what it has become. */
  addMutatedSchema({ text, label, samples = [] }, ending, extraAttributes) {
    const mutation = mutateXml(text, this.random, extraAttributes);
    const mutatedLabel = `${label}, ${mutation.edit}`;
    const payloads = samples.map((sample) => ({
      file: this.write(sample.text, '.xml'),
      label: `${sample.label} against ${mutatedLabel}`,
    }));
    this.groups.push({ schema: this.write(mutation.text, ending), label: mutatedLabel, isMutated: true, payloads });
  }
}

/** The tool's verdict on each file of the batch, by path. One JVM serves them all. */
function askJava({ name }, groups) {
  const requests = groups.flatMap(({ schema, payloads }) => [
    ['schema', schema],
    ...payloads.map(({ file }) => ['payload', file]),
  ]);
  const input = requests.map((request) => request.join('\t')).join('\n');
  const options = { input, encoding: 'utf8', maxBuffer: Infinity };
  const flags = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Duser.language=en', '-cp', CLASS_PATH];
  const lines = execFileSync('java', [...flags, DRIVER, name], options).split('\n');
  return new Map(
    requests.map(([, file], index) => {
      const [verdict, message = ''] = lines[index].split('\t');
      return [file, { verdict, message }];
    }),
  );
}

function schemaVerdict(opened) {
  if (faultOf(opened) !== undefined) return 'invalid';
  if (opened.failure) return 'not-checked';
  return opened.schema.remarks?.some(({ rule }) => rule === 'target-version') ? 'valid in a later version' : 'valid';
}

/**
 * `tool` is { name, title, type, knownDifferences }. Each known difference is { reason, applies }, and `applies`
 * gets { ours, theirs, message, issues, text }: both verdicts, the tool's message, our issues and the mutated file.
 */
export async function compareGrammars(tool, { groups }) {
  const answers = askJava(tool, groups);
  const schemas = new Comparison(`${tool.title}: mutated schemas`);
  const payloads = new Comparison(`${tool.title}: payloads, mutated or against a mutated schema`);
  const record = (comparison, file, label, ours, ourMessage, issues = []) => {
    const { verdict: theirs, message } = answers.get(file);
    const facts = { ours, theirs, message, issues, text: fs.readFileSync(file, 'utf8') };
    const reason = tool.knownDifferences.find(({ applies }) => applies(facts))?.reason;
    comparison.record({ ours, theirs, reason, label: `${label} [${ourMessage ?? message}]` });
  };
  for (const group of groups) {
    await withFile(tool.type, group.schema, {}, (opened) => {
      const ours = schemaVerdict(opened);
      const isAgreed = ours === 'valid' && answers.get(group.schema).verdict === 'valid';
      if (group.isMutated || !isAgreed) record(schemas, group.schema, group.label, ours, faultOf(opened));
      if (!isAgreed) return;
      for (const { file, label } of group.payloads) {
        const issues = opened.selection.validate(fs.readFileSync(file, 'utf8'));
        record(payloads, file, label, verdictOf(issues), issues[0] && wordIssue(issues[0]), issues);
      }
    });
  }
  return [schemas, payloads];
}
