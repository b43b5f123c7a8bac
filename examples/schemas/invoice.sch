<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
  <ns prefix="b" uri="urn:example:billing:1"/>
  <ns prefix="xs" uri="http://www.w3.org/2001/XMLSchema"/>
  <pattern id="totals">
    <rule context="b:Invoice/b:Total">
      <let name="sum" value="sum(../b:Line/xs:decimal(@amount))"/>
      <assert id="INV-1" test="xs:decimal(.) = $sum">The total must be the sum of the lines, <value-of select="$sum"/>.</assert>
    </rule>
  </pattern>
  <pattern id="parties">
    <rule context="b:Seller">
      <assert id="INV-2" test="b:VatId">The seller must have a VAT id.</assert>
    </rule>
    <rule context="b:Buyer">
      <assert id="INV-3" flag="warning" test="b:VatId">A business buyer should have a VAT id.</assert>
    </rule>
  </pattern>
</schema>
