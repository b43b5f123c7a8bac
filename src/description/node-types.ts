/** A kind of object in a description. A list in the place of one holds several of that kind. */
export interface NodeType {
  /** As the specification names it, without "Object". */
  readonly title: string;
  /** Members not listed here are data. */
  readonly fields: ReadonlyMap<string, NodeType>;
  /** The type of every other member. */
  readonly entries?: NodeType;
  /** Its keys are the user's own names, so none is a keyword or an extension. */
  readonly named?: boolean;
}

export interface NodeDefinition {
  /** Field to type name; a trailing `{}` means a map from names to that type. */
  fields?: Record<string, string>;
  entries?: string;
}

export const SUBSCHEMA_FIELDS = [
  ...['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else', 'contentSchema'],
  ...['items', 'prefixItems', 'additionalItems', 'unevaluatedItems', 'contains'],
  ...['additionalProperties', 'unevaluatedProperties', 'propertyNames'],
];
export const SUBSCHEMA_MAPS = ['properties', 'patternProperties', 'dependentSchemas', 'dependencies'];
export const DEFINITION_MAPS = ['$defs', 'definitions'];

export function each(fields: string[], type: string): Record<string, string> {
  return Object.fromEntries(fields.map((field) => [field, type]));
}

export function linkTypes<Title extends string>(definitions: Record<Title, NodeDefinition>): Record<Title, NodeType> {
  const types: Record<string, { title: string; fields: Map<string, NodeType>; entries?: NodeType }> = {};
  for (const title of Object.keys(definitions)) types[title] = { title, fields: new Map() };
  const resolve = (name: string): NodeType =>
    name.endsWith('{}')
      ? { title: name, fields: new Map(), entries: types[name.slice(0, -2)], named: true }
      : types[name]!;
  for (const [title, { fields = {}, entries }] of Object.entries<NodeDefinition>(definitions)) {
    for (const [field, name] of Object.entries(fields)) types[title]!.fields.set(field, resolve(name));
    if (entries) types[title]!.entries = resolve(entries);
  }
  return types;
}
