import type { Key, Row } from '../../engines/table/model.js';
import { quote } from '../../util/words.js';
import type { Catalog } from './catalog.js';
import { readCondition, unsupportedIn } from './checks.js';
import type { Collation, Fold } from './collations.js';
import { readExpression, type Scope } from './conditions.js';
import type { Constraint, KeyPart } from './model.js';
import { isText, strict, Unsupported, type Operand } from './operations.js';

function collationOf({ type }: Operand, { collation }: KeyPart, catalog: Catalog): Collation | undefined {
  return collation === undefined ? type?.collation : catalog.collationNamed(collation);
}

/** The operand with equal texts in one form, or undefined when they have that already. */
function folded(operand: Operand, fold: Fold | undefined, prefix: number | undefined): Operand | undefined {
  if (!isText(operand)) return undefined;
  if (!fold && prefix === undefined) return undefined;
  return strict([operand], operand.type, (value) => {
    const text = prefix === undefined ? (value as string) : [...(value as string)].slice(0, prefix).join('');
    return fold ? fold(text) : text;
  });
}

/** `columns` are those that the key uses. Gives the cause when no two rows can be compared. */
export function keyOf(constraint: Constraint, columns: number[], scope: Scope, catalog: Catalog): Key | Unsupported {
  const { kind, parts, condition, line } = constraint;
  const operands: Operand[] = [];
  let isPlain = parts.length === columns.length;
  for (const part of parts) {
    const operand = readExpression(part.expression, scope);
    if (operand instanceof Unsupported) return operand;
    const { fold, unknown } = collationOf(operand, part, catalog) ?? {};
    if (unknown !== undefined) return new Unsupported(`the collation ${quote(unknown)}`);
    const comparable = folded(operand, fold, part.prefix);
    operands.push(comparable ?? operand);
    isPlain &&= !comparable && part.column !== undefined;
  }
  const key: Key = {
    columns,
    primary: kind === 'primary',
    // SQL Server allows one null in a unique key.
    nullsEqual: constraint.nullsEqual === true || (catalog.dialect === 'SQL Server' && kind === 'unique'),
    partsOf: isPlain ? undefined : (row: Row) => operands.map((operand) => operand.of(row)),
  };
  const test = condition && readCondition(condition, scope);
  if (test instanceof Unsupported) return { ...key, unchecked: unsupportedIn('unique index', line, test) };
  return { ...key, covers: test && ((row) => Boolean(test.of(row))) };
}
