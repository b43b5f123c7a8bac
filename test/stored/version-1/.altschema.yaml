version: 1
types: [cobolCopybook]
offline: true
root: .
allowHosts: [schemas.example.org]
mappings:
  https://schemas.example.org/: ./vendor/
importPaths: [./vendor]
headers:
  - { prefix: 'https://schemas.example.org/', name: Authorization, env: SCHEMA_TOKEN }
ignore:
  - { files: api.yaml, path: '$.components.schemas.Ignored', rules: [altschema-location-resolvable] }
limits: { timeoutMs: 20000, maxBytes: 100000 }
