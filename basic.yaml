# altschema's basic rules, for a Spectral that can't load the package. Copy this file, and name it under `extends`.
# It is generated from rulesets/basic.ts.
rules:
  altschema-object:
    description: The keyword's value must be an object.
    severity: error
    given: $..[?(@property === 'x-oas-draft-alternativeSchema' && !@path.match(/\x27(properties|schemas|definitions|responses|patternProperties|.defs|dependentSchemas|dependencies|mapping|headers|parameters|content)\W{4}[^\x27]*\W{2}$/) && (@root.openapi || @root.swagger) && !@path.match(/(?<!\x27(properties|schemas|definitions|responses)\W{3})\x27(example|examples|default|enum|const|x-[^\x27]*)\W{3}/))]
    then:
      function: schema
      functionOptions:
        schema:
          type: object
        allErrors: true
  altschema-type-required:
    description: An alternative schema must have a `type`.
    severity: error
    given: $..[?(@property === 'x-oas-draft-alternativeSchema' && !@path.match(/\x27(properties|schemas|definitions|responses|patternProperties|.defs|dependentSchemas|dependencies|mapping|headers|parameters|content)\W{4}[^\x27]*\W{2}$/) && (@root.openapi || @root.swagger) && !@path.match(/(?<!\x27(properties|schemas|definitions|responses)\W{3})\x27(example|examples|default|enum|const|x-[^\x27]*)\W{3}/))]
    then:
      - function: schema
        functionOptions:
          schema:
            if:
              type: object
              propertyNames:
                pattern: ^(type$|location$|x-)
            then:
              required:
                - type
          allErrors: true
      - function: schema
        functionOptions:
          schema:
            properties:
              type:
                type: string
                pattern: \S
          allErrors: true
  altschema-location-required:
    description: An alternative schema must have a `location`.
    severity: error
    given: $..[?(@property === 'x-oas-draft-alternativeSchema' && !@path.match(/\x27(properties|schemas|definitions|responses|patternProperties|.defs|dependentSchemas|dependencies|mapping|headers|parameters|content)\W{4}[^\x27]*\W{2}$/) && (@root.openapi || @root.swagger) && !@path.match(/(?<!\x27(properties|schemas|definitions|responses)\W{3})\x27(example|examples|default|enum|const|x-[^\x27]*)\W{3}/))]
    then:
      - function: schema
        functionOptions:
          schema:
            if:
              type: object
              propertyNames:
                pattern: ^(type$|location$|x-)
            then:
              required:
                - location
          allErrors: true
      - function: schema
        functionOptions:
          schema:
            properties:
              location:
                type: string
                pattern: \S
          allErrors: true
  altschema-unknown-field:
    description: An alternative schema has only `type`, `location` and `x-` fields.
    severity: error
    given: $..[?(@property === 'x-oas-draft-alternativeSchema' && !@path.match(/\x27(properties|schemas|definitions|responses|patternProperties|.defs|dependentSchemas|dependencies|mapping|headers|parameters|content)\W{4}[^\x27]*\W{2}$/) && (@root.openapi || @root.swagger) && !@path.match(/(?<!\x27(properties|schemas|definitions|responses)\W{3})\x27(example|examples|default|enum|const|x-[^\x27]*)\W{3}/))]
    then:
      function: schema
      functionOptions:
        schema:
          patternProperties:
            ^(?!(type|location|schemaType|schematype|externalValue|externalSchema|schemaRef|usage|typeVersion|value|schema)$|x-):
              not: {}
        allErrors: true
  altschema-no-inline:
    description: An alternative schema cannot be embedded in the description.
    severity: error
    given:
      - $..[?(@property === 'x-oas-draft-alternativeSchema' && !@path.match(/\x27(properties|schemas|definitions|responses|patternProperties|.defs|dependentSchemas|dependencies|mapping|headers|parameters|content)\W{4}[^\x27]*\W{2}$/) && (@root.openapi || @root.swagger) && !@path.match(/(?<!\x27(properties|schemas|definitions|responses)\W{3})\x27(example|examples|default|enum|const|x-[^\x27]*)\W{3}/))].value
      - $..[?(@property === 'x-oas-draft-alternativeSchema' && !@path.match(/\x27(properties|schemas|definitions|responses|patternProperties|.defs|dependentSchemas|dependencies|mapping|headers|parameters|content)\W{4}[^\x27]*\W{2}$/) && (@root.openapi || @root.swagger) && !@path.match(/(?<!\x27(properties|schemas|definitions|responses)\W{3})\x27(example|examples|default|enum|const|x-[^\x27]*)\W{3}/))].schema
    then:
      function: undefined
  altschema-legacy-syntax:
    description: The keyword and its fields must use the draft's final spelling.
    severity: error
    given:
      - $..[?(@property !== 'x-oas-draft-alternativeSchema' && @path.match(/\x27((x-(oas-draft-)?)?alternat(e|ive)-?schemas?|x-oas-draft-firstof)\W{2}$/i) && !@path.match(/\x27(properties|schemas|definitions|responses|patternProperties|.defs|dependentSchemas|dependencies|mapping|headers|parameters|content)\W{4}[^\x27]*\W{2}$/) && (@root.openapi || @root.swagger) && !@path.match(/(?<!\x27(properties|schemas|definitions|responses)\W{3})\x27(example|examples|default|enum|const|x-[^\x27]*)\W{3}/))]
      - $..[?(@property === 'x-oas-draft-alternativeSchema' && !@path.match(/\x27(properties|schemas|definitions|responses|patternProperties|.defs|dependentSchemas|dependencies|mapping|headers|parameters|content)\W{4}[^\x27]*\W{2}$/) && (@root.openapi || @root.swagger) && !@path.match(/(?<!\x27(properties|schemas|definitions|responses)\W{3})\x27(example|examples|default|enum|const|x-[^\x27]*)\W{3}/))].schemaType
      - $..[?(@property === 'x-oas-draft-alternativeSchema' && !@path.match(/\x27(properties|schemas|definitions|responses|patternProperties|.defs|dependentSchemas|dependencies|mapping|headers|parameters|content)\W{4}[^\x27]*\W{2}$/) && (@root.openapi || @root.swagger) && !@path.match(/(?<!\x27(properties|schemas|definitions|responses)\W{3})\x27(example|examples|default|enum|const|x-[^\x27]*)\W{3}/))].schematype
      - $..[?(@property === 'x-oas-draft-alternativeSchema' && !@path.match(/\x27(properties|schemas|definitions|responses|patternProperties|.defs|dependentSchemas|dependencies|mapping|headers|parameters|content)\W{4}[^\x27]*\W{2}$/) && (@root.openapi || @root.swagger) && !@path.match(/(?<!\x27(properties|schemas|definitions|responses)\W{3})\x27(example|examples|default|enum|const|x-[^\x27]*)\W{3}/))].externalValue
      - $..[?(@property === 'x-oas-draft-alternativeSchema' && !@path.match(/\x27(properties|schemas|definitions|responses|patternProperties|.defs|dependentSchemas|dependencies|mapping|headers|parameters|content)\W{4}[^\x27]*\W{2}$/) && (@root.openapi || @root.swagger) && !@path.match(/(?<!\x27(properties|schemas|definitions|responses)\W{3})\x27(example|examples|default|enum|const|x-[^\x27]*)\W{3}/))].externalSchema
      - $..[?(@property === 'x-oas-draft-alternativeSchema' && !@path.match(/\x27(properties|schemas|definitions|responses|patternProperties|.defs|dependentSchemas|dependencies|mapping|headers|parameters|content)\W{4}[^\x27]*\W{2}$/) && (@root.openapi || @root.swagger) && !@path.match(/(?<!\x27(properties|schemas|definitions|responses)\W{3})\x27(example|examples|default|enum|const|x-[^\x27]*)\W{3}/))].schemaRef
      - $..[?(@property === 'x-oas-draft-alternativeSchema' && !@path.match(/\x27(properties|schemas|definitions|responses|patternProperties|.defs|dependentSchemas|dependencies|mapping|headers|parameters|content)\W{4}[^\x27]*\W{2}$/) && (@root.openapi || @root.swagger) && !@path.match(/(?<!\x27(properties|schemas|definitions|responses)\W{3})\x27(example|examples|default|enum|const|x-[^\x27]*)\W{3}/))].usage
      - $..[?(@property === 'x-oas-draft-alternativeSchema' && !@path.match(/\x27(properties|schemas|definitions|responses|patternProperties|.defs|dependentSchemas|dependencies|mapping|headers|parameters|content)\W{4}[^\x27]*\W{2}$/) && (@root.openapi || @root.swagger) && !@path.match(/(?<!\x27(properties|schemas|definitions|responses)\W{3})\x27(example|examples|default|enum|const|x-[^\x27]*)\W{3}/))].typeVersion
    then:
      function: undefined
  altschema-placement:
    description: The keyword belongs in a Schema Object.
    severity: error
    given: $..[?(@property === 'x-oas-draft-alternativeSchema' && !@path.match(/\x27(properties|schemas|definitions|responses|patternProperties|.defs|dependentSchemas|dependencies|mapping|headers|parameters|content)\W{4}[^\x27]*\W{2}$/) && @path.match(/^(?!.*\x27(schemas?|itemSchema|definitions)\x27).*\x27((content|headers|responses|requestBodies)\W{4}[^\x27]*|parameters\W{3}\d+|requestBody)\W{3,4}[^\x27]*\W{2}$/) && (@root.openapi || @root.swagger) && !@path.match(/(?<!\x27(properties|schemas|definitions|responses)\W{3})\x27(example|examples|default|enum|const|x-[^\x27]*)\W{3}/))]
    then:
      function: undefined
  altschema-ref-sibling:
    description: Before OpenAPI 3.1, the keyword is ignored beside `$ref`.
    severity: warn
    given: $..[?(@ && @.$ref && @.$ref.match && @['x-oas-draft-alternativeSchema'] && (@root.swagger || @root.openapi < 3.1 || (@root.openapi && @root.openapi.match && @root.openapi.match(/^3.0/))) && @path.match(/\x27(schemas?|definitions)\x27/) && (@root.openapi || @root.swagger) && !@path.match(/(?<!\x27(properties|schemas|definitions|responses)\W{3})\x27(example|examples|default|enum|const|x-[^\x27]*)\W{3}/))]
    resolved: false
    then:
      field: x-oas-draft-alternativeSchema
      function: undefined
  altschema-type-registered:
    description: '`type` must be a registered name.'
    severity: error
    given: $..[?(@property === 'x-oas-draft-alternativeSchema' && !@path.match(/\x27(properties|schemas|definitions|responses|patternProperties|.defs|dependentSchemas|dependencies|mapping|headers|parameters|content)\W{4}[^\x27]*\W{2}$/) && (@root.openapi || @root.swagger) && !@path.match(/(?<!\x27(properties|schemas|definitions|responses)\W{3})\x27(example|examples|default|enum|const|x-[^\x27]*)\W{3}/))].type
    message: '`type` must be one of: jsonSchema, xmlSchema, schematron, relaxNg, dtd, protobuf, avro, jtd, csvw, tableSchema, dfdl, graphql, abnf, uriTemplate, sqlDdl, kwalify, jsonContentRules, schemaType.'
    then:
      function: schema
      functionOptions:
        schema:
          if:
            type: string
            pattern: \S
          then:
            anyOf:
              - enum:
                  - jsonSchema
                  - xmlSchema
                  - schematron
                  - relaxNg
                  - dtd
                  - protobuf
                  - avro
                  - jtd
                  - csvw
                  - tableSchema
                  - dfdl
                  - graphql
                  - abnf
                  - uriTemplate
                  - sqlDdl
                  - kwalify
                  - jsonContentRules
                  - schemaType
              - pattern: ^(?!jso|xml|xsd|sch|iso|rel|rng|rnc|dtd|pro|avr|avs|apa|jtd|rfc|csv|tab|dfd|gra|abn|htt|uri|sql|ddl|kwa|pyk|jcr)[a-z][a-z0-9]*([A-Z][a-z0-9]*)+$
        allErrors: true
  altschema-location-valid:
    description: '`location` must be a URL reference to another file.'
    severity: error
    given: $..[?(@property === 'x-oas-draft-alternativeSchema' && !@path.match(/\x27(properties|schemas|definitions|responses|patternProperties|.defs|dependentSchemas|dependencies|mapping|headers|parameters|content)\W{4}[^\x27]*\W{2}$/) && (@root.openapi || @root.swagger) && !@path.match(/(?<!\x27(properties|schemas|definitions|responses)\W{3})\x27(example|examples|default|enum|const|x-[^\x27]*)\W{3}/))].location
    then:
      function: schema
      functionOptions:
        schema:
          if:
            type: string
            pattern: \S
          then:
            not:
              pattern: ^[^#]*\\|%(?![0-9a-fA-F]{2})|^\s*(?![hH][tT][tT][pP][sS]?:|[fF][iI][lL][eE]:)[a-zA-Z][a-zA-Z0-9+.-]*:|^\s*#
        allErrors: true
