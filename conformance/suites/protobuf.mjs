import fs from 'node:fs';
import path from 'node:path';
import { faultOf, isRejection } from '../faults.mjs';
import { Score, verdictOf, withFile, withTexts } from '../harness.mjs';

const EXAMPLES = [
  ['trace.json', 'trace', 'ExportTraceServiceRequest'],
  ['metrics.json', 'metrics', 'ExportMetricsServiceRequest'],
  ['logs.json', 'logs', 'ExportLogsServiceRequest'],
  ['events.json', 'logs', 'ExportLogsServiceRequest'],
];

const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

/** A case's files are compiled together, so the target is one more file that imports them all. */
function failureOf(files) {
  const imports = Object.keys(files).map((name) => `import "${name}";`);
  // Only a lite file can import a lite one.
  const runtime = /optimize_for\s*=\s*LITE_RUNTIME/.test(Object.values(files).join())
    ? 'option optimize_for = LITE_RUNTIME;'
    : '';
  const texts = { 'all-files.proto': [...imports, runtime].join('\n'), ...files };
  const options = { importPaths: ['file:///suite/'] };
  return withTexts('protobuf', texts, options, faultOf);
}

async function labelled(corpus) {
  const valid = new Score('Protobuf, protocompile: valid schemas accepted', 107);
  const invalid = new Score('Protobuf, protocompile: invalid schemas rejected', 320, 2);
  for (const entry of readJson(path.join(corpus, 'protocompile/labelled-schemas.json'))) {
    const failure = await failureOf(entry.files);
    if (entry.valid) valid.record(!failure, `${entry.name}: ${failure?.message}`);
    else invalid.record(isRejection(failure), `${entry.name}: ${entry.error}`);
  }
  return [valid, invalid];
}

async function compileAll(name, floor, folder) {
  const score = new Score(name, floor);
  for (const file of fs.readdirSync(folder, { recursive: true }).filter((each) => each.endsWith('.proto'))) {
    await withFile('protobuf', path.join(folder, file), {}, (opened) =>
      score.record(!faultOf(opened), `${file}: ${faultOf(opened)?.message}`),
    );
  }
  return score;
}

async function examples(folder) {
  const score = new Score('Protobuf, OpenTelemetry: examples accepted', 4);
  for (const [example, signal, message] of EXAMPLES) {
    const file = path.join(folder, `opentelemetry/proto/collector/${signal}/v1/${signal}_service.proto`);
    const fragment = `opentelemetry.proto.collector.${signal}.v1.${message}`;
    await withFile('protobuf', file, { fragment }, ({ selection, failure }) => {
      const issues = selection?.validate(readJson(path.join(folder, 'examples', example)));
      score.record(issues && verdictOf(issues) === 'valid', `${example}: ${(failure ?? issues[0])?.message}`);
    });
  }
  return score;
}

export default async function run(corpus) {
  const telemetry = path.join(corpus, 'opentelemetry-proto');
  return [
    ...(await labelled(corpus)),
    await compileAll('Protobuf, well-known files compiled', 15, path.join(corpus, 'protocompile/wellknownimports')),
    await compileAll('Protobuf, OpenTelemetry: files compiled', 11, telemetry),
    await examples(telemetry),
  ];
}
