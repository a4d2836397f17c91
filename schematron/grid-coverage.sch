<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:gmlconf="urn:x-gmlconf:schematron"
        gmlconf:elements="gml:GridCoverage" gmlconf:reads="tag">
  <title>No coverage on a plain grid (GML 3.3, 10.9)</title>
  <ns prefix="gml" uri="http://www.opengis.net/gml/3.2"/>
  <pattern>
    <rule context="/*" flag="grids-gridcoverage">
      <report test="self::gml:GridCoverage">the class grids does not allow <name/></report>
    </rule>
  </pattern>
</schema>
