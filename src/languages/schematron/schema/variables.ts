// `let` (ISO/IEC 19757-3, 5.4). A variable may be defined only once in a schema, phase, pattern and rule together.
import { quote } from '../../../util/words.js';
import { Instructions } from '../xslt/instructions.js';
import type { Expressions } from './expressions.js';
import { faultAt, kindOf, placeOf, required, type Placed } from './files.js';
import type { Variable } from './model.js';
import type { Remarks } from './remarks.js';
import { only } from './structure.js';

function eachRedefinition(variables: readonly Variable[], report: (variable: Variable, message: string) => void): void {
  if (variables.length < 2) return;
  const seen = new Map<string, Variable>();
  for (const variable of variables) {
    const earlier = seen.get(variable.name);
    if (earlier)
      report(variable, `The variable ${quote(variable.name)} is already defined on ${placeOf(earlier.value.at)}.`);
    seen.set(variable.name, variable);
  }
}

/** For variables of which a later one hides an earlier one, as processors let it. */
export function remarkOnHiding(variables: readonly Variable[], remarks: Remarks): void {
  eachRedefinition(variables, ({ name, value }, message) => {
    remarks.add(value.at, { code: 'duplicate', subject: name, message });
  });
}

function readVariable(at: Placed, expressions: Expressions): Variable {
  const { element } = at;
  const holder = kindOf(element).startsWith('xsl:') ? 'select' : 'value';
  if (holder === 'value' && !element.firstElement && element.ownText === '') required(at, holder);
  const tree = new Instructions(expressions).variable(at, holder);
  return { name: expressions.nameOf(at), value: { at, tree } };
}

/** Those of a rule, each of which sees the ones before it. */
export function readLocals(parts: readonly Placed[], expressions: Expressions, remarks: Remarks): Variable[] {
  const variables = only(parts, 'let', 'xsl:variable').map((at) => readVariable(at, expressions));
  remarkOnHiding(variables, remarks);
  return variables;
}

/** These have no order, so two of one name leave no meaning. `more` has other kinds of element that define one. */
export function readGlobals(parts: readonly Placed[], expressions: Expressions, ...more: string[]): Variable[] {
  const variables = only(parts, 'let', 'xsl:variable', ...more).map((at) => readVariable(at, expressions));
  eachRedefinition(variables, ({ value }, message) => {
    throw faultAt(value.at, message);
  });
  return variables;
}
