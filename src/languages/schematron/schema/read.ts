import { memo } from '../../../util/memo.js';
import { quote } from '../../../util/words.js';
import { NotProcessed, WrongLanguage } from '../../../engines/issues/failures.js';
import type { SchemaFile } from '../../../engines/xml/imports.js';
import { attributesOf, token } from '../../../engines/xml/elements.js';
import { GRAMMARS, XSD } from '../namespaces.js';
import { Instructions } from '../xslt/instructions.js';
import { embeddedRules, type EmbeddedRules } from './embedded.js';
import { Expressions } from './expressions.js';
import { childrenOf, faultAt, kindOf, required, type Placed } from './files.js';
import type { Dialect, Expression, Key, Pattern, Phase, Schema } from './model.js';
import { PatternReader } from './patterns.js';
import { Remarks } from './remarks.js';
import {
  checkSpelling,
  isAbstract,
  lookUp,
  only,
  partsAmong,
  partsOf,
  rejectAttributes,
  unknownName,
} from './structure.js';
import { readGlobals, remarkOnHiding } from './variables.js';

const XPATH_1_BINDINGS = ['xslt', 'xslt1', 'xslt1.1', 'exslt', 'xpath', 'xpath1'];
const LATER_BINDINGS = ['xslt2', 'xslt3', 'xpath2', 'xpath3', 'xpath31'];

/** ISO/IEC 19757-3, 6.4. The default binding is that of Annex C. */
function versionOf({ element }: Placed): Dialect['version'] {
  const binding = token(element, 'queryBinding') ?? 'xslt';
  if (XPATH_1_BINDINGS.includes(binding.toLowerCase())) return '1.0';
  if (LATER_BINDINGS.includes(binding.toLowerCase())) return '3.1';
  throw new NotProcessed(`The Schematron query binding ${quote(binding)} is not processed.`);
}

function readPhase(at: Placed, patterns: readonly Pattern[], expressions: Expressions, remarks: Remarks): Phase {
  rejectAttributes(at, 'from', 'when');
  const parts = partsOf(at, remarks);
  const known = new Set(patterns.flatMap(({ id }) => id ?? []));
  const active = new Set<string | undefined>();
  for (const each of only(parts, 'active')) {
    const id = required(each, 'pattern').trim();
    if (!known.has(id)) remarks.add(each, unknownName('pattern', id, known));
    active.add(id);
  }
  return {
    at,
    id: required(at, 'id').trim(),
    variables: readGlobals(parts, expressions),
    patterns: patterns.filter(({ id }) => active.has(id)),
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

/** The rules of a file, whether they are all of it or embedded in a grammar. */
function rulesOf(root: Placed): EmbeddedRules {
  const { namespace, localName } = root.element;
  if (!GRAMMARS.includes(namespace)) {
    if (localName === 'schema') return { header: root, children: childrenOf(root) };
    throw faultAt(root, `The root element is ${quote(localName)}. Point at the \`schema\` that includes it.`);
  }
  const rules = embeddedRules(root.file);
  if (rules.children.some(({ element }) => !kindOf(element).startsWith('xsl:'))) return rules;
  throw new WrongLanguage(
    `${namespace === XSD ? 'an XML Schema' : 'a RELAX NG schema'} with no Schematron rules in it`,
  );
}

/** Throws InvalidTarget, WrongLanguage or NotProcessed. */
export function readSchema(file: SchemaFile): Schema {
  const root = { file, element: file.tree.root };
  const remarks = new Remarks();
  const { header = root, children } = rulesOf(root);
  checkSpelling(header, ['queryBinding', 'defaultPhase'], remarks);
  const version = versionOf(header);
  const top = partsAmong(children, 'schema', remarks);
  const prefixes = new Map(only(top, 'ns').map((ns) => [required(ns, 'prefix').trim(), required(ns, 'uri').trim()]));
  const dialect = { version, prefixes, importsTypes: only(top, 'xsl:import-schema').length > 0 };
  const expressions = new Expressions(dialect);

  const reader = new PatternReader(top, expressions, remarks);
  const concrete = only(top, 'pattern', 'group').filter((pattern) => !isAbstract(pattern));
  if (concrete.length === 0) throw faultAt(root, 'The schema has no `pattern` to apply.');
  const patterns = concrete.map((pattern) => reader.read(pattern));
  const variables = readGlobals(top, expressions, 'param', 'xsl:param');
  for (const pattern of patterns) remarkOnHiding([...variables, ...pattern.variables], remarks);

  const phases = only(top, 'phase').map((phase) => readPhase(phase, patterns, expressions, remarks));
  const defaultId = token(header.element, 'defaultPhase') ?? '#ALL';
  const phasesById = new Map(phases.map((phase) => [phase.id, phase]));
  return {
    root,
    remarks: remarks.list(),
    dialect,
    variables,
    patterns,
    phases,
    defaultPhase: defaultId === '#ALL' ? undefined : lookUp(phasesById, defaultId, 'phase', header),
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
