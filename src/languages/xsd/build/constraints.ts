// `unique`, `key` and `keyref`, with the small part of XPath that they may use.
import { quote } from '../../../util/words.js';
import { NCNAME } from '../../../engines/xml/tree/names.js';
import type { Constraint, Path, Resolver, Step } from '../model.js';
import type { Source } from '../read/source.js';

const AXIS = '(?<attributeAxis>@|attribute\\s*::)|child\\s*::';
const STEP = new RegExp(`^(?:${AXIS})?\\s*(?:(?<prefix>${NCNAME}):)?(?<local>\\*|${NCNAME})$`, 'u');
const DEEP = /^\s*\.\s*\/\//;

/** c-selector-xpath and c-fields-xpaths */
function refusePath(source: Source): never {
  source.fail(`${quote(source.get('xpath')!)} is not a path that a ${source.name} can have.`);
}

function stepOf(word: string, source: Source): Step {
  const { attributeAxis, prefix, local } = STEP.exec(word)?.groups ?? refusePath(source);
  const isAttribute = attributeAxis !== undefined;
  const name = local === '*' ? undefined : local;
  if (prefix !== undefined) {
    const namespace = source.element.namespaces.get(prefix);
    if (namespace === undefined) source.fail(`The prefix ${quote(prefix)} is not declared.`);
    return { isAttribute, namespace, name };
  }
  if (name === undefined) return { isAttribute };
  return { isAttribute, namespace: isAttribute ? '' : source.xpathDefaultNamespace(), name };
}

function pathOf(branch: string, source: Source): Path {
  const words = branch.replace(DEEP, '').split('/');
  const steps = [];
  for (const [index, word] of words.entries()) {
    if (word.trim() === '.') continue;
    const step = stepOf(word.trim(), source);
    const mayBeAttribute = source.name === 'field' && index === words.length - 1;
    if (step.isAttribute && !mayBeAttribute) refusePath(source);
    steps.push(step);
  }
  return { isDeep: DEEP.test(branch), steps };
}

function pathsIn(source: Source): Path[] {
  const branches = source.get('xpath')!.split('|');
  return branches.map((branch) => pathOf(branch, source));
}

export function buildConstraint(source: Source, resolver: Resolver): Constraint {
  const fields = source.parts('field').map((field) => ({ written: field.get('xpath')!, paths: pathsIn(field) }));
  const written = source.get('refer');
  const refer = written === undefined ? undefined : resolver.resolve('constraint', written, source);
  // c-props-correct.1
  if (refer?.kind === 'keyref') source.fail('A `keyref` must refer to a `key` or a `unique`.');
  // c-props-correct.2
  if (refer && refer.fields.length !== fields.length) {
    source.fail(`A \`keyref\` must have as many fields as ${quote(refer.name)}.`);
  }
  const selector = pathsIn(source.part('selector')!);
  return { kind: source.name, name: source.get('name')!, selector, fields, refer };
}
