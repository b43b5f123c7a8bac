import { fileName } from '../../load/urls.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { Declaration } from '../../engines/contract/language.js';
import { UnresolvedFragment } from '../../engines/issues/failures.js';
import { byConvention } from '../../engines/xml/convention.js';
import { token } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { elementById, isName, resolveXPointer } from '../../engines/xml/xpointer.js';
import { collapse } from '../../engines/values/lexical.js';
import { contentOf, kindOf, type Placed } from './schema/files.js';
import type { Pattern, Phase, Schema } from './schema/model.js';
import { isAbstract } from './schema/structure.js';

export interface Selected {
  readonly patterns: readonly Pattern[];
  /** The phase whose variables are in force. */
  readonly phase: Phase | undefined;
  /** The phase or pattern that the fragment names. */
  readonly at?: Placed;
  readonly convention?: string;
}

/** Schematron 1.5 gives patterns a `name`. */
const nameOf = ({ id, at }: Phase | Pattern): string => id ?? token(at.element, 'name') ?? '';

function select(schema: Schema, part: Phase | Pattern | undefined): Selected {
  if (!part) return { patterns: schema.patterns, phase: undefined };
  if ('patterns' in part) return { patterns: part.patterns, phase: part, at: part.at };
  const phases = [schema.defaultPhase, ...schema.phases];
  return { patterns: [part], phase: phases.find((phase) => phase?.patterns.includes(part)), at: part.at };
}

function selectElement(schema: Schema, element: XmlNode, fragment: string): Selected {
  const { file } = schema.root;
  if (element === schema.root.element) return resolveFragment(schema, '');
  const part = [...schema.phases, ...schema.patterns].find(({ at }) => at.element === element);
  if (part) return select(schema, part);
  const what = `${isAbstract({ file, element }) ? 'the abstract ' : ''}${quote(element.localName)}`;
  const place = `line ${element.line} of ${fileName(file.url)}`;
  throw new UnresolvedFragment(
    `${quote(`#${fragment}`)} selects ${what} on ${place}, which is not a phase or pattern that can be applied.`,
  );
}

export function fragmentsOf({ phases, patterns }: Schema): string[] {
  return [...new Set([...phases, ...patterns].map(nameOf).filter(isName))];
}

const proseIn = (at: Placed): string =>
  contentOf(at)
    .map((item) => (typeof item === 'string' ? item : proseIn(item)))
    .join('');

/** Its documentation is its `title` and its paragraphs. */
export function declarationOf({ file, element }: Placed): Declaration {
  const prose = element.childElements().filter((child) => ['title', 'p'].includes(kindOf(child)));
  const documentation = prose.map((child) => collapse(proseIn({ file, element: child }))).join('\n\n');
  return { url: file.url, line: element.line, documentation: documentation || undefined };
}

/** Throws UnresolvedFragment or NotProcessed. */
export function resolveFragment(schema: Schema, fragment: string): Selected {
  if (fragment === '') return { ...select(schema, schema.defaultPhase), at: undefined };
  const { tree, url } = schema.root.file;
  const file = fileName(url);
  const element = isName(fragment) ? elementById(tree, fragment, file) : resolveXPointer(tree, fragment, file);
  if (element) return selectElement(schema, element, fragment);

  const parts = [...schema.phases, ...schema.patterns];
  const [part, twin] = parts.filter((each) => nameOf(each) === fragment);
  if (part) {
    const kind = part.at.element.localName;
    if (twin?.at.element.localName === kind) {
      throw new UnresolvedFragment(`${quote(`#${fragment}`)} selects several ${kind}s in ${file}, not one.`);
    }
    const origin = { url: part.at.file.url, element: part.at.element };
    // An included file is not a schema by itself, so there is no portable form to offer.
    const convention =
      origin.url === url
        ? byConvention(fragment, `a \`${kind}\``, origin, url)
        : `${quote(`#${fragment}`)} is not an \`id\` in ${file}, and selects a \`${kind}\` of ${fileName(origin.url)} by convention only.`;
    return { ...select(schema, part), convention };
  }
  if (fragment === 'ALL') {
    return {
      ...select(schema, undefined),
      convention: '`#ALL` is not an `id`, and selects every pattern by convention only.',
    };
  }
  const suggestion = nearest(fragment, fragmentsOf(schema));
  throw new UnresolvedFragment(`No phase or pattern ${quote(fragment)} in ${file}.`, { subject: fragment, suggestion });
}
