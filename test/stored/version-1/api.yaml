openapi: 3.0.3
components:
  schemas:
    Ignored:
      x-oas-draft-alternativeSchema: { type: xmlSchema, location: gone.xsd }
    Custom:
      x-oas-draft-alternativeSchema: { type: cobolCopybook, location: pet.proto }
    Misspelt:
      x-oas-draft-alternativeSchema: { type: xmlSchema, location: 'https://schemas.example.org/age.xsd#aeg' }
    Broken:
      x-oas-draft-alternativeSchema: { type: xmlSchema, location: vendor/broken.xsd }
    Age:
      x-oas-draft-alternativeSchema: { type: xmlSchema, location: vendor/age.xsd }
      example: <age>old</age>
    Pet:
      x-oas-draft-alternativeSchema: { type: protobuf, location: 'pet.proto#Pet' }
      example: { id: { id: 1 } }
    Elsewhere: { $ref: part.yaml }
