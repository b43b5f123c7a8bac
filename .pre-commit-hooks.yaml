- id: altschema
  name: altschema
  description: Check the alternative schemas of the OpenAPI descriptions that a commit affects.
  entry: altschema lint --affected
  language: node
  # Any file may be a target, and a commit that only deletes one names no file at all.
  always_run: true
  require_serial: true
