<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:gmlconf="urn:x-gmlconf:schematron"
        gmlconf:elements="gml:Definition" gmlconf:reads="tag">
  <title>No plain definitions (GML 3.3, 11.2)</title>
  <ns prefix="gml" uri="http://www.opengis.net/gml/3.2"/>
  <pattern>
    <rule context="/*" flag="definitions-definition">
      <report test="self::gml:Definition">the class definitions does not allow <name/></report>
    </rule>
  </pattern>
</schema>
