import { quote } from '../../../util/words.js';
import { Instructions } from '../xslt/instructions.js';
import type { Expressions } from './expressions.js';
import { faultAt, kindOf, placeOf, required, type Placed } from './files.js';
import type { Variable } from './model.js';
import { only } from './structure.js';

export function assertDistinct(variables: readonly Variable[]): void {
  const seen = new Map<string, Variable>();
  for (const variable of variables) {
    const earlier = seen.get(variable.name);
    if (earlier) {
      const message = `The variable ${quote(variable.name)} is already defined on ${placeOf(earlier.value.at)}.`;
      throw faultAt(variable.value.at, message);
    }
    seen.set(variable.name, variable);
  }
}

export function readVariable(at: Placed, expressions: Expressions): Variable {
  const holder = kindOf(at.element).startsWith('xsl:') ? 'select' : 'value';
  if (holder === 'value' && at.element.childElements().length === 0 && at.element.ownText === '') required(at, holder);
  return { name: expressions.nameOf(at), value: { at, tree: new Instructions(expressions).variable(at, holder) } };
}

export function readVariables(parts: readonly Placed[], expressions: Expressions, ...more: string[]): Variable[] {
  const variables = only(parts, 'let', 'xsl:variable', ...more).map((at) => readVariable(at, expressions));
  if (variables.length > 1) assertDistinct(variables);
  return variables;
}
