import { fileName } from '../../load/urls.js';
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { InvalidTarget, NotProcessed } from '../language.js';
import { tidy } from '../xml/diagnostics.js';
import type { CompileFault } from '../xml/grammar.js';
import { elementsOf } from '../xml/tree.js';
import type { Component } from './schema-set.js';
import { is, XSD_NAMESPACE } from './vocabulary.js';

const CLARK_NAME = /\{([^{}\s']+)\}([^\s'{},()*]+)/g;

/** Drops the schema's own namespaces from names, unless the namespace is what tells two of them apart. */
function shortenNames(message: string, namespaces: ReadonlySet<string>): string {
  const words = new Set(message.split(/[\s',()]+/));
  const spellings = new Map<string, number>();
  for (const word of words) {
    const name = word.replace(/^\{.*\}/, '');
    spellings.set(name, (spellings.get(name) ?? 0) + 1);
  }
  return message.replace(CLARK_NAME, (whole, namespace: string, name: string) => {
    if (namespace === XSD_NAMESPACE) return `xs:${name}`;
    return namespaces.has(namespace) && spellings.get(name) === 1 ? name : whole;
  });
}

export function reword(message: string, namespaces: ReadonlySet<string>): string {
  return tidy(
    shortenNames(message, namespaces)
      .replace(/^\w/, (letter) => letter.toUpperCase())
      .replace(/\[facet '\w+'\] /, '')
      .replace(/^(\w+) decl\./, '$1')
      .replace('not determinist.', 'not deterministic: one element could match it in two ways.')
      .replace('child element(s)', 'child element')
      .replace(/a\(n\) ([aeiou])?/, (_, vowel?: string) => (vowel ? `an ${vowel}` : 'a '))
      .replace(/Expected is (one of )?\( (.*) \)/, (_, oneOf: string | undefined, names: string) => {
        return `Expected ${oneOf ?? ''}${names.split(', ').map(quote).join(', ')}`;
      }),
  );
}

/** Why a fault may be none: it is a limit of libxml2's, or XSD 1.1 allows it and has no mark to show. */
function excuseFor({ message, origin }: CompileFault): string | undefined {
  if (/^Excessive depth|Failed to (parse the XML resource|load the document)/.test(message)) {
    return 'it is too large or too deeply nested for libxml2';
  }
  if (/attribute 'm..Occurs': The value '\d{10,}' is not valid/.test(message)) return 'libxml2 cannot count that high';
  const holds = (name: string): boolean =>
    origin !== undefined && elementsOf(origin.element).some((each) => is(each, name));
  if (message.includes('not determinist') && holds('any')) {
    return 'a wildcard overlaps another part of the content model, which XSD 1.0 forbids and XSD 1.1 may allow';
  }
  if (message.includes("has an 'all' model group in its {content type}") && holds('all')) {
    return 'it extends a type with an `xs:all`, which needs XSD 1.1';
  }
  return undefined;
}

export function rejection(
  faults: readonly [CompileFault, ...CompileFault[]],
  targetUrl: string,
  components: readonly Component[],
): Error {
  const fault = faults.find((each) => excuseFor(each) === undefined) ?? faults[0];
  const { url = targetUrl, element } = fault.origin ?? {};
  const excuse = excuseFor(fault);
  if (excuse !== undefined) {
    return new NotProcessed(`${fileName(url)} is not processed${element ? ` (line ${element.line})` : ''}: ${excuse}.`);
  }
  const [, name, kind] =
    /'(?:\{[^']*\})?([^'}]+)' does not resolve to a\(n\) (?:simple )?(element|type|attribute)/.exec(fault.message) ??
    [];
  const others = components.filter((component) => component.kind === kind && component.name !== name);
  const isElsewhere = components.some((component) => component.kind === kind && component.name === name);
  const hint =
    name === undefined || isElsewhere
      ? ''
      : didYouMean(
          name,
          others.map((component) => component.name),
        );
  return new InvalidTarget(reword(fault.message, new Set()) + hint, url, element?.line);
}
