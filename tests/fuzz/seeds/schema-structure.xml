<pair>
<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" xmlns:gml="http://www.opengis.net/gml/3.2"
        targetNamespace="urn:t" elementFormDefault="qualified">
  <element name="Site" type="t:Site">
    <key name="k"><selector xpath="t:wall"/><field xpath="@mark"/></key>
    <keyref name="r" refer="t:k"><selector xpath="t:door"/><field xpath="@mark"/></keyref>
  </element>
  <complexType name="Site">
    <sequence>
      <element name="a" type="t:Base" nillable="true" maxOccurs="3"/>
      <group ref="t:parts" minOccurs="0" maxOccurs="unbounded"/>
      <any namespace="##other" processContents="lax" minOccurs="0"/>
    </sequence>
  </complexType>
  <group name="parts"><choice><element ref="t:part"/><element name="b" type="int"/></choice></group>
  <element name="part" type="t:Base" abstract="true"/>
  <element name="wall" type="t:Wide" substitutionGroup="t:part"/>
  <element name="door" substitutionGroup="t:part"/>
  <attributeGroup name="marks"><attribute name="mark" type="token" use="required"/></attributeGroup>
  <complexType name="Base">
    <sequence><element name="b" type="int" minOccurs="0"/></sequence>
    <attributeGroup ref="t:marks"/>
  </complexType>
  <complexType name="Wide"><complexContent><extension base="t:Base">
    <sequence><element name="c" type="date" maxOccurs="2"/></sequence>
    <anyAttribute processContents="skip"/>
  </extension></complexContent></complexType>
  <complexType name="Narrow"><complexContent><restriction base="t:Base"/></complexContent></complexType>
</schema>
<Site xmlns="urn:t" xmlns:t="urn:t" xmlns:gml="http://www.opengis.net/gml/3.2"
      xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:t t.xsd">
  <a mark="m" xsi:nil="true"/>
  <a mark="n" xsi:type="t:Narrow"/>
  <wall mark="w"><b>1</b><c>2024-02-29</c></wall>
  <door mark="w"/>
  <b>2</b>
  <u:note xmlns:u="urn:u"><door mark="x"/></u:note>
</Site>
</pair>
