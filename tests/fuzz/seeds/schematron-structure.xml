<pair>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" defaultPhase="a">
  <ns prefix="n" uri="urn:n"/>
  <let name="a" value="count(//item)"/>
  <phase id="a"><active pattern="b"/><active pattern="e"/></phase>
  <pattern id="c" abstract="true">
    <rule context="$what"><report test="@size > $most" role="warning"><name/> is large</report></rule>
  </pattern>
  <pattern id="b" is-a="c"><param name="what" value="item"/><param name="most" value="5"/></pattern>
  <pattern id="e">
    <rule id="d" abstract="true"><assert test="@code" diagnostics="f" subject="..">no code</assert></rule>
    <rule context="n:* | group/item[1]">
      <let name="b" value="string-length(.) + $a"/>
      <extends rule="d"/>
      <assert id="short" test="$b &lt; 3"><emph>long:</emph> <value-of select="$b"/></assert>
    </rule>
  </pattern>
  <diagnostics><diagnostic id="f">in <value-of select="name(..)"/></diagnostic></diagnostics>
</schema>
<list xmlns:n="urn:n">
  <item code="a" size="2">one<!-- note --></item>
  <group><item code="b" size="10">two words</item><?mark here?></group>
  <n:item n:code="c"/>
</list>
</pair>
