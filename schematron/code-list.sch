<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:gmlconf="urn:x-gmlconf:schematron"
        gmlconf:types="gml:CodeListType gml:CodeOrNilReasonListType" gmlconf:reads="tag">
  <title>No lists of codes in properties (GML 3.3, 11.2)</title>
  <ns prefix="gml" uri="http://www.opengis.net/gml/3.2"/>
  <pattern>
    <!-- gml:CategoryList has such a type too, but it is a value and not a property. -->
    <rule context="/*[not(gmlconf:substitutes(., 'gml:AbstractObject'))]"
          flag="definitions-codelist">
      <report test="gmlconf:derives-from(., 'gml:CodeListType')">
        the property <name/> is a gml:CodeListType, which the class definitions does not allow
      </report>
      <report test="gmlconf:derives-from(., 'gml:CodeOrNilReasonListType')">
        the property <name/> is a gml:CodeOrNilReasonListType, which the class definitions does
        not allow
      </report>
    </rule>
  </pattern>
</schema>
