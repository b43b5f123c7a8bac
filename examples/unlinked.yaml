openapi: 3.0.3
info:
  title: Invoices, before any link
  version: 1.0.0
  description: Invoices follow [the schema](xsd/invoice.xsd).
paths:
  /invoices:
    post:
      operationId: submitInvoice
      requestBody:
        content:
          application/xml:
            schema:
              type: object
            example: |
              <Invoice xmlns="urn:example:billing:1" currency="EUR">
                <Number>2026-0042</Number>
                <Issued>2 March 2026</Issued>
                <Seller><Name>Example Paper Mill</Name><VatId>XX000000001</VatId></Seller>
                <Buyer><Name>Example Print Shop</Name><VatId>XX000000002</VatId></Buyer>
                <Line item="Paper, A4" amount="120.10"/>
                <Line item="Delivery" amount="9.20"/>
                <Total>129.30</Total>
              </Invoice>
      responses:
        '202':
          description: The invoice was received.
