asyncapi: 3.1.0
info:
  title: Billing events
  version: 1.0.0
channels:
  invoices:
    address: billing.invoices
    messages:
      invoicePaid:
        payload:
          schemaFormat: application/vnd.apache.avro;version=1.9.0
          schema:
            $ref: schemas/invoice-paid.avsc
        examples:
          - payload: { number: 2026-0042, cents: 12930, method: TRANSFER }
      reminderSent:
        payload:
          schemaFormat: application/vnd.google.protobuf;version=3
          schema: |
            syntax = "proto3";
            message ReminderSent {
              string number = 1;
              uint32 days_late = 2;
            }
        examples:
          - payload: { number: 2026-0042, daysLate: 14 }
