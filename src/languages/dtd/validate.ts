import { quote } from '../../util/words.js';
import type { Issue } from '../../engines/issues/issue.js';
import { unread, XmlError } from '../../engines/xml/tree/errors.js';
import { isError, isGivingUp } from './libxml2/diagnostics.js';
import { assertWellFormed, isAboutValidity, undeclaredEntity, withDocument } from './libxml2/document.js';
import { enter, lib } from './libxml2/engine.js';
import { eachElement, entitiesOf, type Entity } from './libxml2/nodes.js';
import { startTags } from './libxml2/positions.js';
import { toIssues, type Fault } from './faults.js';
import { reword } from './messages.js';
import { TARGET, type Modules, type Parse } from './modules.js';

const NAMESPACE_DOMAIN = 3;
/** libxml2 is silent after this many errors, among which it counts those that are none of ours. */
const MOST_REPORTED = 100;
const AMBIGUOUS_MODEL = 505;
/** What libxml2 says of an `xml:id` whatever the DTD declares. */
const XML_ID_VALUE = 539;

function declare({ name, kind, content }: Entity): string {
  if (kind === 'parameter') return '';
  if (kind === 'internal')
    return `<!ENTITY ${name} "${content.replace(/[&<>"%\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)}">`;
  return `<!ENTITY ${name} SYSTEM "unread"${kind === 'unparsed' ? ` NDATA ${content}` : ''}>`;
}

/**
 * The payload with a DOCTYPE for the target in place of its prolog, on the same lines. Of its own DOCTYPE only the
 * general entities stay, since anything else could rewrite the rules. It also binds `prefixes` on the root.
 */
function pointAtTarget(text: string, prefixes: ReadonlySet<string>): { text: string; entities: Entity[] } {
  const root = startTags(text).next().value;
  const name = root && /^<([\p{L}_:][^\s<>/&"'[\]]*)[\s/>]/u.exec(text.slice(root.offset))?.[1];
  // Without a root tag, the text is parsed as it is, for the error.
  const entities = withDocument(root && name ? `${text.slice(0, root.offset)}<a/>` : text, entitiesOf);
  const bindings = [...prefixes].map((prefix) => `<!ATTLIST ${name} xmlns:${prefix} CDATA "urn:${prefix}">`).join('');
  const doctype = `<!DOCTYPE ${name ?? 'a'} SYSTEM "${TARGET}" [${entities.map(declare).join('')}${bindings}]>`;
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
    .filter((diagnostic) => isAboutValidity(diagnostic) && isError(diagnostic) && diagnostic.code !== XML_ID_VALUE)
    .map((diagnostic): Fault => {
      const node = elements.has(diagnostic.node) ? diagnostic.node : 0;
      if (isGivingUp(diagnostic))
        return { node, kind: 'not-checked', message: 'The validator gave up on this element.' };
      if (diagnostic.code !== AMBIGUOUS_MODEL) return { node, kind: 'error', message: reword(diagnostic.message) };
      const name = /^Content model of (\S+)/.exec(diagnostic.message)?.[1] ?? '';
      const message = `The content of ${quote(name)} is not checked, as its model in the DTD is not deterministic.`;
      return { node, kind: 'not-checked', message };
    });
}

/** A DTD needs no prefix to be bound, but libxml2 then misses the element's declaration. */
function unboundPrefixes({ diagnostics }: Parse, modules: Modules): string[] {
  const prefixes = diagnostics.flatMap(
    ({ message }) => /^Namespace prefix (\S+) .*is not defined/.exec(message)?.[1] ?? [],
  );
  // Where the DTD has rules for the binding, ours must not override them.
  return prefixes.filter((prefix) => !modules.mention(`xmlns:${prefix}`));
}

export function validate(payload: string, modules: Modules): Issue[] {
  return enter(() => {
    for (const prefixes = new Set<string>(); ;) {
      const { text, entities } = pointAtTarget(payload, prefixes);
      const parse = modules.parse(text);
      try {
        const known = prefixes.size;
        for (const prefix of unboundPrefixes(parse, modules)) prefixes.add(prefix);
        if (prefixes.size > known) continue;
        const isCut = parse.diagnostics.filter(isError).length >= MOST_REPORTED;
        return toIssues(faultsIn(parse, text, entities), parse.document, payload, isCut);
      } finally {
        lib._xmlFreeDoc(parse.document);
      }
    }
  });
}
