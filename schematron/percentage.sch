<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:gmlconf="urn:x-gmlconf:schematron"
        gmlconf:types="li:PercentageType" gmlconf:reads="all">
  <title>The range of a percentage (InfraGML Part 0, core.xsd)</title>
  <ns prefix="li" uri="http://www.opengis.net/infragml/core/1.0"/>
  <pattern>
    <rule context="/*/li:percentage[gmlconf:is-valid(.)]" flag="infra-percentage">
      <!-- XPath 1.0 reads no plus sign. NaN and INF are in no range. -->
      <let name="value" value="number(translate(., '+', ''))"/>
      <assert test="$value &gt;= -100 and $value &lt;= 100">
        the percentage <value-of select="."/> is outside -100 to 100
      </assert>
    </rule>
  </pattern>
</schema>
