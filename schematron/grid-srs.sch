<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:gmlconf="urn:x-gmlconf:schematron"
        gmlconf:elements="gml:Grid gml:RectifiedGrid" gmlconf:reads="markup">
  <title>The CRS of grids (GML 3.3, 10.9)</title>
  <ns prefix="gml" uri="http://www.opengis.net/gml/3.2"/>
  <pattern>
    <rule context="/gml:Grid" flag="grids-srs">
      <let name="attributes" value="@srsName | @srsDimension | @axisLabels | @uomLabels"/>
      <report test="$attributes">
        <name/> has the attribute <name path="name($attributes)"/>, but a grid that is not
        rectified has no CRS
      </report>
    </rule>
    <rule context="/gml:RectifiedGrid" flag="grids-srs">
      <!-- Empty if the origin lies in another document, or other rules report its link. -->
      <let name="origin" value="gmlconf:value(gml:origin)"/>
      <report test="$origin and not(@srsName or $origin/@srsName)">
        neither <name/> nor its origin has srsName
      </report>
      <report test="@srsName and $origin/@srsName and
                    normalize-space(@srsName) != normalize-space($origin/@srsName)">
        <name/> is in <value-of select="@srsName"/>, but its origin in
        <value-of select="$origin/@srsName"/>; the two names must be identical
      </report>
    </rule>
  </pattern>
</schema>
