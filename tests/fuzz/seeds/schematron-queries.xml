<pair>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
  <ns prefix="xs" uri="http://www.w3.org/2001/XMLSchema"/>
  <pattern><rule context="*:item | //@code">
    <let name="a" value="if (@size idiv 2 ge 1) then ('a', 'b') else tokenize(., '\s+')"/>
    <report test="exists(../* except .) and . is current() (: why :) or empty(@* intersect *)">
      <value-of select="string-join(distinct-values($a), 'it''s') || upper-case(data(@code))"/>
      <value-of select="replace(., '(o)(n?)', '$2$1') &lt; lower-case(document-uri(/))"/>
      <value-of select="abs(avg(//@size) - min(//@size)) * max(//@size) mod xs:integer(@size)"/>
    </report>
    <assert test="matches(., '^O', 'i') and ends-with(., 'e') and doc-available('input.xml')"/>
  </rule></pattern>
</schema>
<list xmlns:n="urn:n">
  <item code="a" size="2">one<!-- note --></item>
  <group><item code="b" size="10">two words</item><?mark here?></group>
  <n:item n:code="c"/>
</list>
</pair>
