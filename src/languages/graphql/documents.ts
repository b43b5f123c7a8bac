import {
  GraphQLError,
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  parse,
  Source,
  specifiedDirectives,
  visit,
} from 'graphql/index.js';
import { introspectionTypes, isExecutableDefinitionNode, specifiedScalarTypes } from 'graphql/index.js';
import type { DefinitionNode, DocumentNode } from 'graphql/index.js';
import { decodeText } from '../../load/encoding.js';
import type { Resource } from '../../load/resource.js';
import { attempt } from '../../util/errors.js';
import { memo } from '../../util/memo.js';
import type { CompileContext } from '../../engines/contract/language.js';
import { InvalidTarget, WrongLanguage } from '../../engines/issues/failures.js';
import { sampleOf } from '../../engines/contract/sample.js';
import { wordsOf } from './messages.js';
import { resemblesGraphql } from './recognise.js';

const ENDING = /\.(graphqls?|gql)(\?|$)/i;
/** AppSync supplies these, and refuses a schema that declares them. */
const HOSTED_SCALAR = /^AWS(Date|Time|DateTime|Timestamp|Email|JSON|Phone|URL|IPAddress)$/;

const parsedFiles = (): WeakMap<Resource, readonly DefinitionNode[]> => new WeakMap();

/** At the last place that the error names, which for a name that is defined twice is the second. */
export function faultOf(error: GraphQLError, url: string): InvalidTarget {
  const place = error.nodes?.findLast(({ loc }) => loc)?.loc;
  return new InvalidTarget(
    wordsOf(error),
    place?.source.name ?? url,
    place?.startToken.line ?? error.locations?.[0]?.line,
  );
}

function definitionsIn(resource: Resource): readonly DefinitionNode[] {
  const { url } = resource;
  const text = decodeText(resource);
  try {
    const definitions = parse(new Source(text, url)).definitions.filter((each) => !isExecutableDefinitionNode(each));
    if (definitions.length === 0) throw new WrongLanguage('a GraphQL operation');
    return definitions;
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    if (!ENDING.test(url) && !resemblesGraphql(text)) throw new WrongLanguage(sampleOf(text).label);
    throw text.trim() === '' ? new InvalidTarget('The file is empty.', url) : faultOf(error, url);
  }
}

function typeNameOf(node: DefinitionNode): string | undefined {
  return isTypeDefinitionNode(node) || isTypeExtensionNode(node) ? node.name.value : undefined;
}

async function typesBeside(
  target: Resource,
  context: CompileContext,
): Promise<Map<string | undefined, DefinitionNode[]>> {
  const types = new Map<string | undefined, DefinitionNode[]>();
  for (const url of context.list(new URL('.', target.url).href, target)) {
    if (url === target.url || !ENDING.test(url)) continue;
    const resource = await context.load(url, target).catch(() => undefined);
    if (!resource) continue;
    const nodes = memo(context.shared(parsedFiles), resource, () => attempt(() => definitionsIn(resource)) ?? []);
    for (const node of nodes) memo(types, typeNameOf(node), () => []).push(node);
  }
  return types;
}

/** Servers join the files of a folder, so a type that the target only uses is looked for beside it. */
async function withNeededTypes(target: Resource, context: CompileContext): Promise<DefinitionNode[]> {
  const definitions = [...definitionsIn(target)];
  const builtIn = [...specifiedScalarTypes, ...introspectionTypes].map(({ name }) => name);
  const known = new Set([...builtIn, ...definitions.map(typeNameOf)]);
  let beside: Map<string | undefined, DefinitionNode[]> | undefined;
  for (const definition of definitions) {
    const names: string[] = [];
    visit(definition, { NamedType: ({ name }) => void names.push(name.value) });
    for (const name of names) {
      if (known.has(name)) continue;
      known.add(name);
      if (HOSTED_SCALAR.test(name)) definitions.push(...parse(`scalar ${name}`, { noLocation: true }).definitions);
      else definitions.push(...((beside ??= await typesBeside(target, context)).get(name) ?? []));
    }
  }
  return definitions;
}

/** The target as a document that stands alone, as a subgraph or one module of a schema does not. */
export async function documentOf(target: Resource, context: CompileContext): Promise<DocumentNode> {
  const nodes = await withNeededTypes(target, context);
  const defined = new Set(nodes.filter(isTypeDefinitionNode).map(({ name }) => name.value));
  const definitions = nodes.map((node) => {
    if (!isTypeExtensionNode(node) || defined.has(node.name.value)) return node;
    defined.add(node.name.value);
    return { ...node, kind: node.kind.replace('Extension', 'Definition') } as DefinitionNode;
  });
  const declared = new Set(specifiedDirectives.map(({ name }) => name));
  for (const node of nodes) if (node.kind === Kind.DIRECTIVE_DEFINITION) declared.add(node.name.value);
  const document: DocumentNode = { kind: Kind.DOCUMENT, definitions };
  return visit(document, { Directive: ({ name }) => (declared.has(name.value) ? undefined : null) });
}
