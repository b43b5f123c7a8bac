import { clarkName, token } from '../../engines/xml/elements.js';
import { parseSchemaFile } from '../../engines/xml/parse.js';
import type { Resource } from '../../load/resource.js';
import { is, targetNamespaceOf } from './vocabulary.js';

/** The file's own global elements. Throws when it is not well-formed. */
export function declaredRoots(resource: Resource): string[] {
  const { root } = parseSchemaFile(resource);
  const namespace = targetNamespaceOf(root);
  const elements = is(root, 'schema') ? root.childElements().filter((child) => is(child, 'element')) : [];
  return elements.map((element) => clarkName({ namespace, name: token(element, 'name') ?? '' }));
}
