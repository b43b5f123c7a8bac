import { memo } from '../../../util/memo.js';
import { quote } from '../../../util/words.js';
import { NotProcessed } from '../../../engines/issues/failures.js';
import type { SchemaFile } from '../../../engines/xml/imports.js';
import { attributesOf, token } from '../../../engines/xml/elements.js';
import { Instructions } from '../xslt/instructions.js';
import { Expressions } from './expressions.js';
import { faultAt, required, type Placed } from './files.js';
import type { Dialect, Expression, Key, Pattern, Phase, Schema } from './model.js';
import { PatternReader } from './patterns.js';
import { isAbstract, lookUp, only, partsOf, rejectAttributes } from './structure.js';
import { assertDistinct, readVariables } from './variables.js';

const XPATH_1_BINDINGS = ['xslt', 'xslt1', 'xslt1.1', 'exslt', 'xpath', 'xpath1'];
const LATER_BINDINGS = ['xslt2', 'xslt3', 'xpath2', 'xpath3', 'xpath31'];

function versionOf({ element }: Placed): Dialect['version'] {
  const binding = token(element, 'queryBinding') ?? 'xslt';
  if (XPATH_1_BINDINGS.includes(binding.toLowerCase())) return '1.0';
  if (LATER_BINDINGS.includes(binding.toLowerCase())) return '3.1';
  throw new NotProcessed(`The Schematron query binding ${quote(binding)} is not processed.`);
}

function readPhase(at: Placed, patterns: readonly Pattern[], expressions: Expressions): Phase {
  rejectAttributes(at, 'from', 'when');
  const parts = partsOf(at);
  const known = new Map(patterns.flatMap((pattern) => (pattern.id === undefined ? [] : [[pattern.id, pattern]])));
  const active = only(parts, 'active').map(
    (each) => lookUp(known, required(each, 'pattern').trim(), 'pattern', each).id,
  );
  return {
    at,
    id: required(at, 'id').trim(),
    variables: readVariables(parts, expressions),
    patterns: patterns.filter(({ id }) => active.includes(id)),
  };
}

function readKey(at: Placed, expressions: Expressions): Key {
  rejectAttributes(at, 'composite', 'collation');
  const use = at.element.hasAttribute('use')
    ? expressions.read(at, 'use').tree
    : new Instructions(expressions).content(at);
  return {
    name: required(at, 'name').trim(),
    match: expressions.read(at, 'match'),
    use: { at, tree: use },
  };
}

function readFunctions(top: readonly Placed[], expressions: Expressions): Schema['functions'] {
  const functions = new Map<string, Map<number, Expression>>();
  for (const at of only(top, 'xsl:function')) {
    const byArity = memo(functions, expressions.functionNameOf(at), () => new Map<number, Expression>());
    const tree = new Instructions(expressions).function(at);
    byArity.set(tree.names.length, { at, tree });
  }
  return functions;
}

/** Throws InvalidTarget or NotProcessed. */
export function readSchema(file: SchemaFile): Schema {
  const root = { file, element: file.tree.root };
  if (root.element.localName !== 'schema') {
    throw faultAt(
      root,
      `The root element is ${quote(root.element.localName)}. Point at the \`schema\` that includes it.`,
    );
  }
  const version = versionOf(root);
  const top = partsOf(root);
  const prefixes = new Map(only(top, 'ns').map((ns) => [required(ns, 'prefix').trim(), required(ns, 'uri').trim()]));
  const dialect = { version, prefixes, importsTypes: only(top, 'xsl:import-schema').length > 0 };
  const expressions = new Expressions(dialect);

  const reader = new PatternReader(top, expressions);
  const concrete = only(top, 'pattern', 'group').filter((pattern) => !isAbstract(pattern));
  if (concrete.length === 0) throw faultAt(root, 'The schema has no `pattern` to apply.');
  const patterns = concrete.map((pattern) => reader.read(pattern));
  const variables = readVariables(top, expressions, 'param', 'xsl:param');
  for (const pattern of patterns) assertDistinct([...variables, ...pattern.variables]);

  const phases = only(top, 'phase').map((phase) => readPhase(phase, patterns, expressions));
  const defaultId = token(root.element, 'defaultPhase') ?? '#ALL';
  const phasesById = new Map(phases.map((phase) => [phase.id, phase]));
  return {
    root,
    breach: reader.breach,
    dialect,
    variables,
    patterns,
    phases,
    defaultPhase: defaultId === '#ALL' ? undefined : lookUp(phasesById, defaultId, 'phase', root),
    functions: readFunctions(top, expressions),
    keys: [...only(top, 'xsl:key').map((key) => readKey(key, expressions)), ...reader.keys],
    decimalFormats: new Map(
      only(top, 'xsl:decimal-format').map((at) => [
        at.element.hasAttribute('name') ? expressions.nameOf(at) : '',
        attributesOf(at.element),
      ]),
    ),
  };
}
