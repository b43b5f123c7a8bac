import { quote } from '../../util/words.js';
import type { Issue } from '../language.js';
import { unread, XmlError } from '../tree/errors.js';
import { isError } from '../xml/diagnostics.js';
import { assertWellFormed, isAboutValidity, undeclaredEntity, withDocument } from '../xml/document.js';
import { enter, lib } from '../xml/engine.js';
import { faultOf, toIssues, type Fault } from '../xml/grammar.js';
import { eachElement, entitiesOf, type Entity } from '../xml/nodes.js';
import { startTags } from '../xml/positions.js';
import { escape } from '../xml/writer.js';
import { reword } from './messages.js';
import { TARGET, type Modules, type Parse } from './modules.js';

const NAMESPACE_DOMAIN = 3;
const AMBIGUOUS_MODEL = 505;

function declare({ name, kind, content }: Entity): string {
  if (kind === 'parameter') return '';
  if (kind === 'internal') return `<!ENTITY ${name} "${escape(content).replaceAll('%', '&#37;')}">`;
  return `<!ENTITY ${name} SYSTEM "unread"${kind === 'unparsed' ? ` NDATA ${content}` : ''}>`;
}

/**
 * The payload with a DOCTYPE for the target in place of its prolog, on the same lines. Of its own DOCTYPE only the
 * general entities stay, since anything else could rewrite the rules.
 */
function pointAtTarget(text: string): { text: string; entities: Entity[] } {
  const root = startTags(text).next().value;
  const name = root && /^<([\p{L}_:][^\s<>/&"'[\]]*)[\s/>]/u.exec(text.slice(root.offset))?.[1];
  // Without a root tag, the text is parsed as it is, for the error.
  const entities = withDocument(root && name ? `${text.slice(0, root.offset)}<a/>` : text, entitiesOf);
  const doctype = `<!DOCTYPE ${name ?? 'a'} SYSTEM "${TARGET}" [${entities.map(declare).join('')}]>`;
  return { text: doctype + '\n'.repeat((root?.line ?? 1) - 1) + text.slice(root?.offset), entities };
}

function faultsIn({ document, diagnostics, missing }: Parse, text: string, entities: readonly Entity[]): Fault[] {
  if (missing[0]) throw unread(missing[0].entity);
  // A DTD knows no namespaces, so a prefix needs no declaration.
  const inPayload = diagnostics.filter(({ domain }) => domain !== NAMESPACE_DOMAIN);
  const undeclared = undeclaredEntity(inPayload);
  if (undeclared) {
    const { name } = undeclared;
    if (entities.some(({ kind }) => kind === 'parameter')) throw unread(name, undeclared.line);
    throw new XmlError('malformed', `The entity ${quote(name)} is not declared.`, undeclared.line);
  }
  assertWellFormed(text, document, inPayload);
  const elements = new Set<number>();
  eachElement(document, (element) => elements.add(element));
  return inPayload
    .filter((diagnostic) => isAboutValidity(diagnostic) && isError(diagnostic))
    .map((diagnostic) => {
      const fault = { ...faultOf(diagnostic, reword), node: elements.has(diagnostic.node) ? diagnostic.node : 0 };
      if (diagnostic.code !== AMBIGUOUS_MODEL) return fault;
      const name = /^Content model of (\S+)/.exec(diagnostic.message)?.[1] ?? '';
      const message = `The content of ${quote(name)} is not checked, as its model in the DTD is not deterministic.`;
      return { node: fault.node, kind: 'not-checked', message };
    });
}

export function validate(payload: string, modules: Modules): Issue[] {
  return enter(() => {
    const { text, entities } = pointAtTarget(payload);
    const parse = modules.parse(text);
    try {
      return toIssues(faultsIn(parse, text, entities), parse.document, payload);
    } finally {
      lib._xmlFreeDoc(parse.document);
    }
  });
}
