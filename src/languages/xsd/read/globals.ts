import { fileName } from '../../../load/urls.js';
import { memo } from '../../../util/memo.js';
import { quote } from '../../../util/words.js';
import { clarkName, type ExpandedName } from '../../../engines/xml/elements.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import { is, isType } from '../vocabulary.js';
import type { Source } from './source.js';

/** The symbol spaces of section 2.5. */
export type Kind = 'element' | 'attribute' | 'type' | 'group' | 'attributeGroup' | 'notation' | 'constraint';

export interface Global extends ExpandedName {
  readonly kind: Kind;
  /** Unique among all globals. */
  readonly key: string;
  readonly source: Source;
}

/** By key. */
export type Globals = Map<string, Global>;

export function kindOf(element: XmlNode): Kind {
  if (isType(element)) return 'type';
  return is(element, 'key', 'keyref', 'unique') ? 'constraint' : (element.localName as Kind);
}

export function globalOf(source: Source): Global {
  const kind = kindOf(source.element);
  const { namespace } = source.document;
  const name = source.get('name')!;
  return { kind, namespace, name, key: `${kind} ${clarkName({ namespace, name })}`, source };
}

/** sch-props-correct.2. One declaration may be reached in several ways. */
export function declareIn(globals: Globals, source: Source): void {
  const global = globalOf(source);
  const first = memo(globals, global.key, () => global).source;
  if (first.element === source.element || first.redefined?.element === source.element) return;
  const place = `in ${fileName(first.url)} on line ${first.element.line}`;
  source.fail(`The ${global.kind} ${quote(global.name)} is already declared, ${place}.`);
}
