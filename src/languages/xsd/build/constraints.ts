// `unique`, `key` and `keyref`, with the small part of XPath that they may use.
import { quote } from '../../../util/words.js';
import { NCNAME } from '../../../engines/xml/tree/names.js';
import type { Constraint, Path, Resolver } from '../model.js';
import type { Source } from '../read/source.js';

const STEP = new RegExp(`^(?:(@|attribute\\s*::)|child\\s*::)?\\s*(?:(${NCNAME}):)?(\\*|${NCNAME})$`, 'u');
const DEEP = /^\s*\.\s*\/\//;

function pathsIn(source: Source): Path[] {
  const written = source.get('xpath')!;
  const refuse = (): never => source.fail(`${quote(written)} is not a path that a ${source.name} can have.`);
  return written.split('|').map((branch) => {
    const words = branch
      .replace(DEEP, '')
      .split('/')
      .map((word) => word.trim());
    const steps = words.flatMap((word, index) => {
      if (word === '.') return [];
      const [, axis, prefix, name] = STEP.exec(word) ?? refuse();
      const isAttribute = axis !== undefined;
      if (isAttribute && (source.name === 'selector' || index < words.length - 1)) refuse();
      const unprefixed = name === '*' ? undefined : isAttribute ? '' : source.xpathDefaultNamespace();
      const namespace =
        prefix === undefined
          ? unprefixed
          : (source.element.namespaces.get(prefix) ?? source.fail(`The prefix ${quote(prefix)} is not declared.`));
      return [{ isAttribute, namespace, name: name === '*' ? undefined : name }];
    });
    return { isDeep: DEEP.test(branch), steps };
  });
}

export function buildConstraint(source: Source, resolver: Resolver): Constraint {
  const fields = source.parts('field').map((field) => ({ written: field.get('xpath')!, paths: pathsIn(field) }));
  const written = source.get('refer');
  const refer = written === undefined ? undefined : resolver.resolve('constraint', written, source);
  if (refer?.kind === 'keyref') source.fail('A `keyref` must refer to a `key` or a `unique`.');
  if (refer && refer.fields.length !== fields.length)
    source.fail(`A \`keyref\` must have as many fields as ${quote(refer.name)}.`);
  return { kind: source.name, name: source.get('name')!, selector: pathsIn(source.part('selector')!), fields, refer };
}
