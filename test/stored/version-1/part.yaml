x-oas-draft-alternativeSchema: { type: json-schema, location: gone.json }
