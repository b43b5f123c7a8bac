- id: altschema
  name: altschema
  description: Check the schema links of the OpenAPI and AsyncAPI documents that a commit affects.
  entry: altschema lint --affected
  language: node
  # Any file may be a target, and a commit that only deletes one names no file at all.
  always_run: true
  require_serial: true
