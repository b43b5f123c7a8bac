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

interface Definition {
  /** Field to type name; a trailing `{}` means a map from names to that type. */
  fields?: Record<string, string>;
  entries?: string;
}

export const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];
export const SUBSCHEMA_FIELDS = [
  ...['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else', 'contentSchema'],
  ...['items', 'prefixItems', 'additionalItems', 'unevaluatedItems', 'contains'],
  ...['additionalProperties', 'unevaluatedProperties', 'propertyNames'],
];
export const SUBSCHEMA_MAPS = ['properties', 'patternProperties', 'dependentSchemas', 'dependencies'];
export const DEFINITION_MAPS = ['$defs', 'definitions'];

function each(fields: string[], type: string): Record<string, string> {
  return Object.fromEntries(fields.map((field) => [field, type]));
}

const VALUE_FIELDS = { schema: 'Schema', content: 'Content', examples: 'Example{}', items: 'Items' };
const ENCODING_FIELDS = { encoding: 'Encoding{}', prefixEncoding: 'Encoding', itemEncoding: 'Encoding' };

// One table serves 2.0 to 3.2, since no field changes its meaning between them.
const DEFINITIONS = {
  OpenAPI: {
    fields: {
      info: 'Info',
      servers: 'Server',
      tags: 'Tag',
      paths: 'Paths',
      webhooks: 'Path Item{}',
      components: 'Components',
      definitions: 'Schema{}',
      parameters: 'Parameter{}',
      responses: 'Response{}',
    },
  },
  Components: {
    fields: {
      schemas: 'Schema{}',
      responses: 'Response{}',
      parameters: 'Parameter{}',
      examples: 'Example{}',
      requestBodies: 'Request Body{}',
      headers: 'Header{}',
      securitySchemes: 'Security Scheme{}',
      links: 'Link{}',
      callbacks: 'Callback{}',
      pathItems: 'Path Item{}',
      mediaTypes: 'Media Type{}',
    },
  },
  Paths: { entries: 'Path Item' },
  'Path Item': {
    fields: {
      ...each(METHODS, 'Operation'),
      additionalOperations: 'Operation{}',
      parameters: 'Parameter',
      servers: 'Server',
    },
  },
  Operation: {
    fields: {
      parameters: 'Parameter',
      requestBody: 'Request Body',
      responses: 'Responses',
      callbacks: 'Callback{}',
      servers: 'Server',
      externalDocs: 'External Documentation',
    },
  },
  Callback: { entries: 'Path Item' },
  Parameter: { fields: VALUE_FIELDS },
  Header: { fields: VALUE_FIELDS },
  Items: { fields: { items: 'Items' } },
  'Request Body': { fields: { content: 'Content' } },
  Responses: { entries: 'Response' },
  Response: { fields: { schema: 'Schema', content: 'Content', headers: 'Header{}', links: 'Link{}' } },
  Content: { entries: 'Media Type' },
  'Media Type': { fields: { schema: 'Schema', itemSchema: 'Schema', examples: 'Example{}', ...ENCODING_FIELDS } },
  Encoding: { fields: { headers: 'Header{}', ...ENCODING_FIELDS } },
  Schema: {
    fields: {
      ...each(SUBSCHEMA_FIELDS, 'Schema'),
      ...each([...SUBSCHEMA_MAPS, ...DEFINITION_MAPS], 'Schema{}'),
      discriminator: 'Discriminator',
      xml: 'XML',
      externalDocs: 'External Documentation',
    },
  },
  Discriminator: {},
  XML: {},
  'External Documentation': {},
  Example: {},
  Link: {},
  Info: {},
  Server: {},
  Tag: {},
  'Security Scheme': {},
} satisfies Record<string, Definition>;

function link(definitions: Record<string, Definition>): Record<string, NodeType> {
  const types: Record<string, { title: string; fields: Map<string, NodeType>; entries?: NodeType }> = {};
  for (const title of Object.keys(definitions)) types[title] = { title, fields: new Map() };
  const resolve = (name: string): NodeType =>
    name.endsWith('{}')
      ? { title: name, fields: new Map(), entries: types[name.slice(0, -2)], named: true }
      : types[name]!;
  for (const [title, { fields = {}, entries }] of Object.entries(definitions)) {
    for (const [field, name] of Object.entries(fields)) types[title]!.fields.set(field, resolve(name));
    if (entries) types[title]!.entries = resolve(entries);
  }
  return types;
}

export const NODE_TYPES = link(DEFINITIONS) as Record<keyof typeof DEFINITIONS, NodeType>;
