import {
  getNamedType,
  GraphQLNonNull,
  isInputObjectType,
  isIntrospectionType,
  isSpecifiedScalarType,
} from 'graphql/index.js';
import type { ASTNode, GraphQLSchema, GraphQLType } from 'graphql/index.js';
import { fileName } from '../../load/urls.js';
import { memo } from '../../util/memo.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { reported } from '../../engines/issues/nested.js';
import { withinDepth } from '../../engines/issues/limits.js';
import { valueIn } from '../../engines/text/grammar/payload.js';
import type { Language, Selection, TextForm } from '../../engines/contract/language.js';
import { UnresolvedFragment } from '../../engines/issues/failures.js';
import { fragmentsIn, fragmentsInTexts, type FindFragment, type Fragments } from './client-documents.js';
import type { GraphqlModel } from './compare/context.js';
import { SUBGRAPH_TYPES } from './federation.js';
import { Neighbours } from './files.js';
import { checkRequests, checkSource } from './operations.js';
import { readSchema } from './schema.js';
import { Values } from './values.js';

interface Found {
  readonly name: string;
  readonly type: GraphQLType;
  readonly astNode?: ASTNode | null;
  readonly description?: string | null;
}

/** A type, or with `Type.field` the type of a field. */
function find(schema: GraphQLSchema, fragment: string, names: readonly string[], url: string): Found {
  const [name = '', fieldName] = fragment.split('.');
  const type = schema.getType(name);
  if (!type) {
    const meant = nearest(name, names);
    const options = { subject: fragment, suggestion: meant && meant + fragment.slice(name.length) };
    throw new UnresolvedFragment(`No type ${quote(name)} in ${fileName(url)}.`, options);
  }
  if (fieldName === undefined) return { ...type, type: new GraphQLNonNull(type) };
  const fields = 'getFields' in type ? type.getFields() : (Object.create(null) as Record<string, Found>);
  const field = fields[fieldName];
  if (field) return { ...field, name: fragment };
  const meant = nearest(fieldName, Object.keys(fields));
  const options = { subject: fragment, suggestion: meant && `${name}.${meant}` };
  throw new UnresolvedFragment(`No field ${quote(fieldName)} in ${quote(name)}.`, options);
}

function selectType(schema: GraphQLSchema, found: Found, url: string): Selection {
  const { type, astNode, description } = found;
  const isInput = isInputObjectType(getNamedType(type));
  const validate = withinDepth((payload) => reported(new Values(schema, isInput).check(type, payload)));
  return {
    convention: 'GraphQL defines no fragment syntax, so other tools may not read this as the name of a type.',
    model: { schema, url, value: found } satisfies GraphqlModel,
    declaration: () => ({
      url: astNode?.loc?.source.name ?? url,
      line: astNode && 'name' in astNode ? astNode.name?.loc?.startToken.line : undefined,
      documentation: description ?? undefined,
    }),
    validate: (payload, _, form?: TextForm) => validate(typeof payload === 'string' ? valueIn(payload, form) : payload),
  };
}

function selectOperations(schema: GraphQLSchema, url: string, fragments: Fragments): Selection {
  const root = schema.getQueryType() ?? schema.getMutationType() ?? schema.getSubscriptionType();
  const message = `${fileName(url)} has no query type, and the location names none of its types.`;
  const parsed = new WeakMap<readonly string[], Fragments>();
  // Those beside the payload come before those around the schema.
  const finder =
    (texts?: readonly string[]): FindFragment =>
    (name) => {
      const beside = texts && memo(parsed, texts, () => fragmentsInTexts(texts));
      return beside?.get(name) ?? fragments.get(name);
    };
  return {
    model: { schema, url } satisfies GraphqlModel,
    declaration: () => ({ url, line: (schema.astNode ?? root?.astNode)?.loc?.startToken.line }),
    validate: withinDepth((payload, _, form) => {
      if (!root) return [{ kind: 'not-checked', code: 'unsupported', message }];
      if (typeof payload !== 'string') return reported(checkRequests(schema, payload));
      return reported(checkSource(schema, payload, finder(form?.neighbours)));
    }),
  };
}

export const language: Language = {
  checkFragment: (fragment) =>
    /^[A-Za-z_]\w*(\.[A-Za-z_]\w*)?$/.test(fragment)
      ? undefined
      : 'A GraphQL fragment is the name of a type, such as `#Order`, or of its field, such as `#Order.lines`.',

  async compile(resource, context) {
    const { url } = resource;
    const neighbours = new Neighbours(resource, context);
    const { schema, remarks } = await readSchema(resource, neighbours, context);
    const names = Object.values(schema.getTypeMap())
      .filter((type) => !isIntrospectionType(type) && !isSpecifiedScalarType(type))
      .map(({ name }) => name)
      .filter((name) => !SUBGRAPH_TYPES.includes(name));
    return {
      remarks,
      fragments: () => names,
      async select(fragment) {
        if (fragment !== '') return selectType(schema, find(schema, fragment, names, url), url);
        return selectOperations(schema, url, fragmentsIn(await neighbours.below()));
      },
    };
  },
};
