<pair>
<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" xmlns:gml="http://www.opengis.net/gml/3.2"
        targetNamespace="urn:t" elementFormDefault="qualified">
  <element name="Site"><complexType mixed="true">
    <all>
      <element name="a" type="t:Codes"/>
      <element name="b" type="t:Either" default="1"/>
      <element name="c" type="t:Length" fixed="1.0"/>
      <element name="part" type="IDREFS" minOccurs="0"/>
    </all>
    <attribute name="id" type="ID"/>
    <attribute ref="t:mark"/>
  </complexType></element>
  <attribute name="mark" type="QName"/>
  <simpleType name="Code"><restriction base="token">
    <pattern value="[a-c]{1,3}\d?"/><enumeration value="a"/><enumeration value="b1"/><maxLength value="3"/>
  </restriction></simpleType>
  <simpleType name="Codes"><list itemType="t:Code"/></simpleType>
  <simpleType name="Either"><union memberTypes="t:Code double"><simpleType><restriction base="decimal">
    <totalDigits value="30"/><fractionDigits value="2"/><minInclusive value="-1"/>
  </restriction></simpleType></union></simpleType>
  <complexType name="Length"><simpleContent><extension base="decimal">
    <attribute name="uom" type="anyURI" fixed="m"/>
  </extension></simpleContent></complexType>
</schema>
<Site xmlns="urn:t" xmlns:t="urn:t" xmlns:gml="http://www.opengis.net/gml/3.2"
      xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:t t.xsd" id="s" t:mark="t:a">
  <c uom="m">1</c>
  <a>a b1</a>
  <b>12.5</b>
  <part>s</part>
</Site>
</pair>
