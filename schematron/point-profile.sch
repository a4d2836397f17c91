<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:gmlconf="urn:x-gmlconf:schematron"
        gmlconf:elements="gml:Point" gmlconf:reads="markup">
  <title>The Point profile of GML 3.1.1 (clause 8)</title>
  <ns prefix="gml" uri="http://www.opengis.net/gml"/>
  <pattern>
    <rule context="/gml:Point" flag="point-profile-srs">
      <assert test="normalize-space(@srsName)">
        <name/> has no srsName; in the Point profile each point names its own CRS
      </assert>
      <report test="@axisLabels | @uomLabels">
        <name/> has <name path="name(@axisLabels | @uomLabels)"/>, which the Point profile does not
        allow
      </report>
    </rule>
    <!-- The profile's XSD refuses what follows too, where it is the one loaded. -->
    <rule context="/gml:Point/*[not(gmlconf:is-valid(.))]"/>
    <rule context="/gml:Point/gml:pos" flag="point-profile-srs">
      <let name="attributes" value="@srsName | @srsDimension | @axisLabels | @uomLabels"/>
      <!-- A name that stands here and not on the Point is one fault, which is reported there. -->
      <report test="$attributes[name() != 'srsName' or normalize-space(../../@srsName)]">
        <name/> has <name path="name($attributes)"/>, which the Point profile does not allow there
      </report>
    </rule>
    <rule context="/gml:Point/*" flag="point-profile-pos">
      <report test="self::gml:coordinates or self::gml:coord">
        the Point has <name/>, where the Point profile allows only gml:pos
      </report>
    </rule>
  </pattern>
</schema>
