openapi: 3.0.3
info: { title: Crates, version: '1' }
paths: {}
components:
  schemas:
    Slot:
      x-oas-draft-alternativeSchema: { type: xmlSchema, location: 'http://127.0.0.1:36029/latest' }
      example: <slot>x</slot>
