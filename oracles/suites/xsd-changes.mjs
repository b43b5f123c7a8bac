// Edits the schemas of UBL and ISO 20022, and holds what `--base` finds to what xmllint says of documents under both versions.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { withFile } from '../../conformance/harness.mjs';
import { parseTree } from '../../dist/src/engines/xml/tree/parse.js';
import { compare } from '../../dist/src/languages/xsd/compare/index.js';
import { Comparison } from '../comparison.mjs';
import { editable, written } from '../xml-mutations.mjs';
import { childrenOf, Generator } from '../xsd/documents.mjs';
import { EDITS, placesIn, refactor, tagOf, valueOf } from '../xsd/edits.mjs';

export const needs = { debian: ['libxml2-utils'] };

const UBL = { folder: 'ubl-2.1/xsd', target: 'maindoc/UBL-Invoice-2.1.xsd', fragment: 'Invoice' };
const payments = (name) => ({
  folder: `iso20022-pain001/pain001/templates/${name}`,
  target: `${name}.xsd`,
  fragment: 'Document',
});
/** Taken in turn, so that half of the edits go to each standard. */
const SCHEMAS = [UBL, payments('pain.001.001.03'), UBL, payments('pain.001.001.09')];
const SCHEMA_IS_INVALID = 5;

/** Annotations are most of UBL's size, and change no verdict. */
function withoutAnnotations(node) {
  const children = node.children.filter((child) => typeof child !== 'string' && tagOf(child) !== 'annotation');
  return { ...node, children: children.map(withoutAnnotations) };
}

function readTrees(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.xsd'));
  const treeOf = (name) =>
    withoutAnnotations(editable(parseTree(fs.readFileSync(path.join(folder, name), 'utf8')).root));
  return new Map(names.sort().map((name) => [name, treeOf(name)]));
}

/** The files that xmllint accepts, or undefined if it refuses the schema. */
function acceptedBy(schema, files) {
  const { status, stderr, error } = spawnSync('xmllint', ['--noout', '--nonet', '--schema', schema, ...files], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw error;
  const lines = new Set(stderr.split('\n'));
  return status === SCHEMA_IS_INVALID ? undefined : new Set(files.filter((file) => lines.has(`${file} validates`)));
}

/** Writes a version into `folder` and opens it. Undefined if we find it faulty. */
async function openVersion({ target, fragment }, files, folder) {
  for (const [name, tree] of files) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), written(tree));
  }
  const file = path.join(folder, target);
  const selection = await withFile('xmlSchema', file, { fragment }, (opened) => opened.selection);
  if (!selection) return undefined;
  const nodes = [...files.values()].flatMap((tree) => placesIn(tree)).map(({ node }) => node);
  const codes = nodes.filter((node) => tagOf(node) === 'enumeration').map((node) => valueOf(node, 'value'));
  const [root] = selection.model.requirement.roots.values();
  return { file, folder, files, selection, root, generator: new Generator(root, [...new Set(codes)]) };
}

/** For each type that documents use, the keys on the way to the nearest element that uses it. */
function pathsToTypes(root) {
  const elements = new Map([[root, []]]);
  const types = new Map();
  const note = (type, keys) => {
    if (!type || types.has(type)) return;
    types.set(type, keys);
    for (const part of [type.base, ...[...(type.uses?.values() ?? [])].map((use) => use.type)]) note(part, keys);
  };
  for (const [element, keys] of elements) {
    note(element.body().type, keys);
    for (const child of childrenOf(element)) {
      if (!elements.has(child)) elements.set(child, [...keys, child.key]);
    }
  }
  return types;
}

/** Every node of every type that documents use, with a way to reach it. */
function editablePlaces({ selection, root, files, folder }) {
  const { schema } = selection.model;
  const paths = pathsToTypes(root);
  return [...schema.set.globals.values()].flatMap(({ kind, name, source }) => {
    const keys = kind === 'type' && paths.get(schema.build(kind, source));
    if (!keys) return [];
    const file = path.relative(folder, fileURLToPath(source.url));
    const top = files
      .get(file)
      .children.findIndex((node) => tagOf(node) === source.name && valueOf(node, 'name') === name);
    return placesIn(files.get(file).children[top]).map(({ node }, index) => ({ file, top, index, node, name, keys }));
  });
}

class Trial {
  broken = new Comparison('xmllint: an edit that loses a document has a finding');
  proven = new Comparison('xmllint: a `breaking` finding has a document that is lost');
  relaxed = new Comparison('xmllint: a relaxation loses no document and breaks no request');
  refactored = new Comparison('xmllint: renamed and moved types have no finding');
  tally = { edits: 0, documents: 0, backward: [], forward: [] };

  constructor(folder, random) {
    this.folder = folder;
    this.random = random;
  }

  /** For each direction, our findings and whether xmllint takes a document under the writer's version only. */
  judge(before, after, texts) {
    const files = [...new Set(texts)].map((text, index) => {
      const file = path.join(this.folder, `${index}.xml`);
      fs.writeFileSync(file, text);
      return file;
    });
    const present = acceptedBy(after.file, files);
    if (!present) return undefined;
    const earlier = acceptedBy(before.file, files);
    if (!earlier?.size) throw new Error(`xmllint accepts none of the documents, such as ${texts[0]}`);
    this.tally.documents += files.length;
    const outcome = (compatibility, taken, retaken) => ({
      compatibility,
      isLost: [...taken].some((file) => !retaken.has(file)),
      found: compare(before.selection, after.selection, { compatibility, isJson: false }),
    });
    return [outcome('backward', earlier, present), outcome('forward', present, earlier)];
  }

  /** Gives false for an edit that has no place, or leaves the schema invalid. */
  async edit(schema, before, places) {
    const { random } = this;
    const edit = random.pick(EDITS);
    const candidates = places.filter(({ node }) => edit.applies(node));
    if (candidates.length === 0) return false;
    const place = random.pick(candidates);
    const tree = structuredClone(before.files.get(place.file));
    const { node, parent } = placesIn(tree.children[place.top])[place.index];
    edit.apply(node, { parent, random });
    const after = await openVersion(
      schema,
      new Map(before.files).set(place.file, tree),
      path.join(this.folder, 'after'),
    );
    if (!after) return false;

    const member = (valueOf(place.node, 'name') ?? valueOf(place.node, 'ref'))?.split(':').at(-1);
    const texts = [before, after].flatMap(({ generator }) => generator.around(place.keys, member));
    const outcomes = this.judge(before, after, texts);
    if (!outcomes) return false;
    this.tally.edits++;
    const label = `${schema.target}: ${edit.name}, in ${place.name} at ${member ?? tagOf(node)}`;
    for (const outcome of outcomes) this.#record(edit, outcome, label);
    return true;
  }

  #record({ isRelaxation }, { compatibility, isLost, found }, edited) {
    const label = `${edited}, ${compatibility} [${found.map(({ message }) => message).join(' ')}]`;
    const isBreaking = found.some(({ impact }) => impact === 'breaking');
    const theirs = isLost ? 'broken' : 'whole';
    if (isLost) {
      this.tally[compatibility].push({ isBreaking, findings: found.length });
      this.broken.record({ ours: found.length > 0 ? 'broken' : 'whole', theirs, label });
    }
    if (isBreaking) this.proven.record({ ours: 'broken', theirs, label });
    if (isRelaxation && compatibility === 'backward') {
      this.relaxed.record({ ours: isBreaking || isLost ? 'broken' : 'whole', theirs: 'whole', label });
    }
  }

  async refactor(schema, before) {
    const files = structuredClone(before.files);
    refactor(files, this.random);
    const after = await openVersion(schema, files, path.join(this.folder, 'refactored'));
    const outcomes = after && this.judge(before, after, before.generator.documents([]));
    if (!outcomes) throw new Error(`The refactoring of ${schema.target} is not a valid schema.`);
    const messages = outcomes.flatMap(({ found }) => found.map(({ message }) => message));
    this.refactored.record({
      ours: messages.length > 0 ? 'broken' : 'whole',
      theirs: outcomes.some(({ isLost }) => isLost) ? 'broken' : 'whole',
      label: `${schema.target} [${messages.join(' ')}]`,
    });
  }

  summary() {
    const { edits, documents, backward, forward } = this.tally;
    const describe = (lost) => {
      const breaking = lost.filter(({ isBreaking }) => isBreaking).length;
      const single = lost.filter(({ findings }) => findings === 1).length;
      return `${lost.length} (${breaking} found breaking, ${single} with a single finding)`;
    };
    return `  ${edits} edits, ${documents} documents. Broken: backward ${describe(backward)}, forward ${describe(forward)}.`;
  }
}

export default async function run({ corpus, count = 20, random, folder }) {
  const trial = new Trial(folder, random);
  const originals = new Map();
  for (const schema of new Set(SCHEMAS)) {
    const files = readTrees(path.join(corpus, schema.folder));
    const before = await openVersion(schema, files, path.join(folder, `before-${originals.size}`));
    originals.set(schema, { before, places: editablePlaces(before) });
  }
  while (trial.tally.edits < count) {
    const schema = SCHEMAS[trial.tally.edits % SCHEMAS.length];
    const { before, places } = originals.get(schema);
    await trial.edit(schema, before, places);
  }
  for (let index = 0; index < count / 10; index++) {
    const schema = SCHEMAS[index % SCHEMAS.length];
    await trial.refactor(schema, originals.get(schema).before);
  }
  console.error(trial.summary());
  return [trial.broken, trial.proven, trial.relaxed, trial.refactored];
}
