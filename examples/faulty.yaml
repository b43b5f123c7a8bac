# clean.yaml with five mistakes.
openapi: 3.0.3
info:
  title: Billing API
  version: 1.0.0
  description: Takes invoices as XML and reports their status as JSON.
paths:
  /invoices:
    post:
      operationId: submitInvoice
      requestBody:
        required: true
        content:
          application/xml:
            schema:
              $ref: '#/components/schemas/Invoice'
            examples:
              twoLines:
                externalValue: payloads/invoice.xml
      responses:
        '202':
          description: The invoice is queued.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Status'
              example: { number: 2026-0042, state: rejected }
        '422':
          description: The invoice is refused.
          content:
            application/json:
              schema:
                type: array
                items:
                  x-oas-draft-alternativeSchema:
                    type: jsonSchema
                    externalValue: schemas/status.schema.json#/definitions/reason
              example:
                - { code: INV-1, text: The total is not the sum of the lines. }
  /invoices/{number}/status:
    get:
      operationId: getStatus
      parameters:
        - { name: number, in: path, required: true, schema: { type: string } }
      responses:
        '200':
          description: Where the invoice stands.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Status'
components:
  schemas:
    Invoice:
      description: The structure comes from the XSD, and the business rules from the Schematron.
      anyOf:
        - x-oas-draft-alternativeSchema:
            type: xmlSchema
            location: schemas/invoice.xsd#Invoce
        - x-oas-draft-alternativeSchema:
            type: schematron
            location: schemas/Invoice.sch
    Status:
      type: object
      x-oas-draft-alternativeSchema:
        type: jsonSchema
        location: schemas/status.schema.json
