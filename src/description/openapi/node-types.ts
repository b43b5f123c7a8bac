import {
  DEFINITION_MAPS,
  each,
  linkTypes,
  SUBSCHEMA_FIELDS,
  SUBSCHEMA_MAPS,
  type NodeDefinition,
} from '../node-types.js';

export const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];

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
} satisfies Record<string, NodeDefinition>;

export const NODE_TYPES = linkTypes(DEFINITIONS);
