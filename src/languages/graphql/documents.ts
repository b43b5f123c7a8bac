// Makes a document that stands alone of a subgraph, or of some modules of a schema.
import { isTypeDefinitionNode, isTypeExtensionNode, Kind, print, specifiedDirectives, visit } from 'graphql/index.js';
import type { DefinitionNode, DocumentNode, FieldDefinitionNode, InputValueDefinitionNode } from 'graphql/index.js';
import type { Remark } from '../../engines/issues/issue.js';
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { subgraphAdditions } from './federation.js';
import type { Module } from './files.js';

type Field = FieldDefinitionNode | InputValueDefinitionNode;

/** The first extension of a type that nothing defines stands for its definition. */
function withBaseTypes(nodes: Module): DefinitionNode[] {
  const defined = new Set(nodes.filter(isTypeDefinitionNode).map(({ name }) => name.value));
  return nodes.map((node) => {
    if (!isTypeExtensionNode(node) || defined.has(node.name.value)) return node;
    defined.add(node.name.value);
    return { ...node, kind: node.kind.replace('Extension', 'Definition') } as DefinitionNode;
  });
}

function signatureOf(field: Field): string {
  return print(
    visit(field, { StringValue: (_, key) => (key === 'description' ? null : undefined), Directive: () => null }),
  );
}

/**
 * Section 3.6 wants each field of a type once. One that is repeated with the same type and arguments has a meaning
 * all the same, so it is dropped. Within one file, that is reported.
 */
function withoutRepeatedFields(nodes: Module, remarks: Remark[]): DefinitionNode[] {
  const fieldsByType = new Map<string, Map<string, Field>>();
  return nodes.map((node) => {
    if (!('fields' in node) || !node.fields) return node;
    const seen = memo(fieldsByType, node.name.value, () => new Map<string, Field>());
    const isNew = (field: Field): boolean => {
      const first = memo(seen, field.name.value, () => field);
      if (first === field || signatureOf(first) !== signatureOf(field)) return true;
      const { loc } = field.name;
      if (loc && loc.source === first.loc?.source) {
        const message = `The field ${quote(`${node.name.value}.${field.name.value}`)} is defined twice.`;
        const place = { url: loc.source.name, line: loc.startToken.line };
        remarks.push({ rule: 'target-valid', code: 'duplicate', subject: field.name.value, message, ...place });
      }
      return false;
    };
    return { ...node, fields: (node.fields as readonly Field[]).filter(isNew) } as DefinitionNode;
  });
}

/** Servers supply directives such as `@key`, which say nothing about a payload. */
function withoutUndeclaredDirectives(document: DocumentNode): DocumentNode {
  const declared = new Set(specifiedDirectives.map(({ name }) => name));
  for (const node of document.definitions) {
    if (node.kind === Kind.DIRECTIVE_DEFINITION) declared.add(node.name.value);
  }
  return visit(document, { Directive: ({ name }) => (declared.has(name.value) ? undefined : null) });
}

export function documentOf(nodes: Module): { document: DocumentNode; remarks: Remark[] } {
  const remarks: Remark[] = [];
  const complete = withBaseTypes([...nodes, ...subgraphAdditions(nodes)]);
  const definitions = withoutRepeatedFields(complete, remarks);
  return { document: withoutUndeclaredDirectives({ kind: Kind.DOCUMENT, definitions }), remarks };
}
