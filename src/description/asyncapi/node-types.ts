import { DEFINITION_MAPS, each, linkTypes, SUBSCHEMA_FIELDS, SUBSCHEMA_MAPS } from '../node-types.js';

const SHARED = { bindings: 'Other', externalDocs: 'Other', tags: 'Other' };
const OTHER_COMPONENTS = [
  'servers',
  'serverVariables',
  'securitySchemes',
  'parameters',
  'correlationIds',
  'replyAddresses',
  'externalDocs',
  'tags',
  'operationTraits',
  'serverBindings',
  'channelBindings',
  'operationBindings',
];
const MESSAGE_FIELDS = { ...SHARED, bindings: 'Message Bindings', correlationId: 'Other' };

// One table serves 2.0 to 3.1. Payloads, headers and `components.schemas` are left out: their language comes first.
export const NODE_TYPES = linkTypes({
  AsyncAPI: {
    fields: {
      info: 'Other',
      servers: 'Other',
      tags: 'Other',
      channels: 'Channel{}',
      operations: 'Operation{}',
      components: 'Components',
    },
  },
  Components: {
    fields: {
      ...each(OTHER_COMPONENTS, 'Other'),
      channels: 'Channel{}',
      operations: 'Operation{}',
      replies: 'Operation{}',
      messages: 'Message{}',
      messageTraits: 'Message Trait{}',
      messageBindings: 'Message Bindings{}',
      schemas: 'Schemas',
    },
  },
  Channel: {
    fields: {
      ...SHARED,
      ...each(['publish', 'subscribe'], 'Operation'),
      ...each(['servers', 'parameters'], 'Other'),
      messages: 'Message{}',
    },
  },
  /** A reply has the same fields. */
  Operation: {
    fields: {
      ...SHARED,
      ...each(['traits', 'security', 'address'], 'Other'),
      ...each(['message', 'messages'], 'Message'),
      channel: 'Channel',
      reply: 'Operation',
    },
  },
  Message: { fields: { ...MESSAGE_FIELDS, oneOf: 'Message', traits: 'Message Trait' } },
  'Message Trait': { fields: MESSAGE_FIELDS },
  'Message Bindings': { fields: { kafka: 'Kafka Binding' } },
  'Kafka Binding': {},
  Schemas: {},
  Schema: {
    fields: { ...each(SUBSCHEMA_FIELDS, 'Schema'), ...each([...SUBSCHEMA_MAPS, ...DEFINITION_MAPS], 'Schema{}') },
  },
  'Foreign Schema': {},
  /** Walked only for its references. */
  Other: { entries: 'Other' },
});
