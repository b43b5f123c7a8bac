// GraphQL (October 2021), section 5, "Validation", which the library implements.
import {
  getNamedType,
  GraphQLError,
  isEnumType,
  isInputObjectType,
  isValueNode,
  Kind,
  NoUnusedFragmentsRule,
  NoUnusedVariablesRule,
  specifiedRules,
  validate,
} from 'graphql/index.js';
import type { ASTNode, DocumentNode, GraphQLSchema, ValidationContext, ValidationRule } from 'graphql/index.js';
import type { Issue, Statement } from '../../engines/issues/issue.js';
import { MAX_ISSUES } from '../../engines/issues/limits.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { wordsOf } from './messages.js';

/** The library checks this only when it executes. */
const KnownOperationTypesRule: ValidationRule = (context) => ({
  OperationDefinition(node) {
    if (context.getSchema().getRootType(node.operation)) return;
    context.reportError(new GraphQLError(`The schema has no ${node.operation} type.`, { nodes: node }));
  },
});

const ALL_RULES = [...specifiedRules, KnownOperationTypesRule];
const USAGE_RULES = [NoUnusedFragmentsRule, NoUnusedVariablesRule];

/** In place of the library's message about a literal, which quotes it. */
function wrongLiteral(node: ASTNode | undefined, context: ValidationContext): Statement | undefined {
  if (!node || !isValueNode(node) || node.kind === Kind.VARIABLE) return undefined;
  const type = context.getInputType() ?? context.getParentInputType();
  const named = getNamedType(type ?? undefined);
  // What it says about an input object names only fields.
  if (node.kind === Kind.OBJECT && isInputObjectType(named)) return undefined;
  const message = `Expected a value of the type ${quote(String(type))}.`;
  if (node.kind !== Kind.ENUM || !isEnumType(named)) return { message };
  const names = named.getValues().map(({ name }) => name);
  return { message, subject: node.value, suggestion: nearest(node.value, names) };
}

/** Carries our issue through the library, which counts the errors and stops at its limit. */
class BrokenRule extends GraphQLError {
  constructor(readonly issue: Issue) {
    super('');
  }
}

/** Gives each of a rule's errors as an issue that names the rule. */
function reporting(rule: ValidationRule): ValidationRule {
  const name = rule.name.replace(/Rule$/, '');
  return (context) => {
    const own = Object.create(context) as ValidationContext;
    own.reportError = (error) => {
      const statement = wrongLiteral(error.nodes?.[0], context) ?? { message: wordsOf(error) };
      const isInPayload = error.source === context.getDocument().loc?.source;
      // A fragment from another file has no place in the payload.
      const place = isInPayload ? error.locations?.[0] : undefined;
      const message = `[${name}] ${String(statement.message)}`;
      context.reportError(
        new BrokenRule({ kind: 'error', code: 'wrong-value', ...statement, message, path: [], ...place }),
      );
    };
    return rule(own);
  };
}

const RULES = ALL_RULES.map(reporting);
const RULES_FOR_PART = ALL_RULES.filter((rule) => !USAGE_RULES.includes(rule)).map(reporting);

/** In what is only a part of an operation, a fragment or variable may be used elsewhere. */
export function brokenRules(schema: GraphQLSchema, document: DocumentNode, isPart: boolean): Issue[] {
  const errors = validate(schema, document, isPart ? RULES_FOR_PART : RULES, { maxErrors: MAX_ISSUES });
  return errors.filter((error) => error instanceof BrokenRule).map(({ issue }) => issue);
}
