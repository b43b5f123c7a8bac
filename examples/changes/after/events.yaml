asyncapi: 3.1.0
info:
  title: Billing events
  version: 1.0.0
channels:
  invoices:
    messages:
      invoicePaid:
        payload:
          schemaFormat: application/vnd.apache.avro;version=1.9.0
          schema:
            $ref: invoice-paid.avsc
operations:
  recordPayment:
    action: receive
    channel:
      $ref: '#/channels/invoices'
