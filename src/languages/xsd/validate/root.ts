import { quote } from '../../../util/words.js';
import type { Issue } from '../../../engines/issues/issue.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import { listOf } from '../../../engines/issues/phrases.js';
import { clarkName, expand, type ExpandedName } from '../../../engines/xml/elements.js';
import type { ElementDeclaration, Type } from '../model.js';
import { Walk } from './elements.js';
import type { Episode } from './episode.js';
import { instruction } from './governing.js';

/** What a fragment asks of a payload's root element: to be one of some elements, or of a type under any name. */
export type Pin =
  | {
      readonly roots: ReadonlyMap<string, ElementDeclaration>;
      /** It may also claim one of the schema's types. */ readonly isWhole?: boolean;
    }
  | { readonly type: Type };

function wrongRoot(actual: ExpandedName, roots: readonly ExpandedName[]): string {
  const namesakes = roots.filter(({ name }) => name === actual.name);
  const [show, expected] = namesakes.length > 0 ? [clarkName, namesakes] : [({ name }: ExpandedName) => name, roots];
  const found = `The root element is ${quote(show(actual))}`;
  if (expected.length === 0) return `${found}, but the schema declares no global element.`;
  const hint = namesakes.length > 0 ? ' The namespace differs.' : '';
  return `${found}, but must be ${listOf(expected.map((root) => quote(show(root))))}.${hint}`;
}

export function validateRoot(root: XmlNode, pin: Pin, episode: Episode): Issue[] {
  const walk = new Walk(episode);
  if ('type' in pin) walk.element(root, undefined, pin.type);
  else {
    const { namespace, local: name, key } = root.name;
    const declaration = pin.roots.get(key);
    const claim = pin.isWhole ? instruction(root, 'type') : undefined;
    if (declaration || (claim && episode.schema.set.isDeclared('type', expand(claim, claim.value.trim()))))
      walk.element(root, declaration);
    else episode.report.error(root, () => wrongRoot({ namespace, name }, [...pin.roots.values()]));
  }
  episode.ids.finish();
  return episode.report.issues();
}
