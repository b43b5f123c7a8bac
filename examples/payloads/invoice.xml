<?xml version="1.0" encoding="UTF-8"?>
<Invoice xmlns="urn:example:billing:1" currency="EUR">
  <Number>2026-0042</Number>
  <Issued>2026-03-02</Issued>
  <Seller><Name>Example Paper Mill</Name><VatId>XX000000001</VatId></Seller>
  <Buyer><Name>Example Print Shop</Name><VatId>XX000000002</VatId></Buyer>
  <Line item="Paper, A4" amount="120.10"/>
  <Line item="Delivery" amount="9.20"/>
  <Total>129.30</Total>
</Invoice>
