<?xml version="1.0" encoding="UTF-8"?>
<!-- Reduces a schema to the minimal syntax (clause 6.2): instantiates abstract patterns and rules,
     and puts the diagnostics and properties that an assertion names inside it.
     $params holds the sch:param elements of the pattern being instantiated. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:sch="http://purl.oclc.org/dsdl/schematron"
                xmlns:str="http://exslt.org/strings" xmlns:gmlconf="urn:x-gmlconf:schematron">

  <xsl:template match="*" mode="expand">
    <xsl:param name="params" select="/.."/>
    <xsl:copy>
      <xsl:apply-templates select="@* | node()" mode="expand">
        <xsl:with-param name="params" select="$params"/>
      </xsl:apply-templates>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="sch:pattern[@abstract = 'true'] | sch:rule[@abstract = 'true'] | sch:rules |
                       sch:diagnostics | sch:properties" mode="expand"/>

  <xsl:template match="sch:pattern[@is-a]" mode="expand">
    <xsl:variable name="abstract"
                  select="../sch:pattern[@abstract = 'true' and @id = current()/@is-a][1]"/>
    <xsl:copy>
      <xsl:apply-templates select="$abstract/@documents" mode="expand">
        <xsl:with-param name="params" select="sch:param"/>
      </xsl:apply-templates>
      <xsl:copy-of select="@*"/>
      <xsl:apply-templates select="sch:title | sch:let" mode="expand"/>
      <xsl:apply-templates select="$abstract/*" mode="expand">
        <xsl:with-param name="params" select="sch:param"/>
      </xsl:apply-templates>
    </xsl:copy>
  </xsl:template>

  <!-- An abstract rule serves the rules of its own pattern, or, in sch:rules, those of all. -->
  <xsl:template match="sch:extends" mode="expand">
    <xsl:param name="params"/>
    <xsl:param name="extending" select="/.."/>
    <xsl:variable name="rule" select="(../../sch:rule[@abstract = 'true'] | /*/sch:rules/sch:rule)
                                      [@id = current()/@rule][1]"/>
    <xsl:if test="not($rule)">
      <xsl:call-template name="fail">
        <xsl:with-param name="why"
                        select="concat('there is no abstract rule ', @rule, ' in this pattern')"/>
      </xsl:call-template>
    </xsl:if>
    <xsl:if test="$extending/@id = @rule">
      <xsl:call-template name="fail">
        <xsl:with-param name="why" select="concat('the rule ', @rule, ' extends itself')"/>
      </xsl:call-template>
    </xsl:if>
    <xsl:apply-templates select="$rule/*" mode="expand">
      <xsl:with-param name="params" select="$params"/>
      <xsl:with-param name="extending" select="$extending | $rule"/>
    </xsl:apply-templates>
  </xsl:template>

  <xsl:template match="sch:assert | sch:report" mode="expand">
    <xsl:param name="params"/>
    <xsl:copy>
      <xsl:apply-templates select="@* | node()" mode="expand">
        <xsl:with-param name="params" select="$params"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="@diagnostics" mode="look-up">
        <xsl:with-param name="among" select="/*/sch:diagnostics/sch:diagnostic"/>
        <xsl:with-param name="params" select="$params"/>
      </xsl:apply-templates>
      <xsl:apply-templates select="@properties" mode="look-up">
        <xsl:with-param name="among" select="/*/sch:properties/sch:property"/>
        <xsl:with-param name="params" select="$params"/>
      </xsl:apply-templates>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="@*" mode="look-up">
    <xsl:param name="among"/>
    <xsl:param name="params"/>
    <xsl:variable name="list" select="."/>
    <xsl:for-each select="str:tokenize(.)">
      <xsl:variable name="id" select="string()"/>
      <xsl:for-each select="$list[not($among/@id = $id)]">
        <xsl:call-template name="fail">
          <xsl:with-param name="why" select="concat('none of the ', name(), ' has the id ', $id)"/>
        </xsl:call-template>
      </xsl:for-each>
      <xsl:apply-templates select="$among[@id = $id]" mode="expand">
        <xsl:with-param name="params" select="$params"/>
      </xsl:apply-templates>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="@*" mode="expand">
    <xsl:param name="params" select="/.."/>
    <xsl:choose>
      <xsl:when test="$params and not(namespace-uri())">
        <xsl:attribute name="{name()}">
          <xsl:call-template name="substitute">
            <xsl:with-param name="params" select="$params"/>
          </xsl:call-template>
        </xsl:attribute>
      </xsl:when>
      <xsl:otherwise>
        <xsl:copy/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="text()" mode="expand">
    <xsl:param name="params" select="/.."/>
    <xsl:call-template name="substitute">
      <xsl:with-param name="params" select="$params"/>
    </xsl:call-template>
  </xsl:template>

  <!-- Replaces each $name that is a parameter. Only a whole name counts: $a leaves $ab alone. -->
  <xsl:template name="substitute">
    <xsl:param name="params"/>
    <xsl:param name="text" select="string()"/>
    <xsl:choose>
      <xsl:when test="$params and contains($text, '$')">
        <xsl:variable name="ends">&#9;&#10;&#13;!"#$%&amp;'()*+,/:;&lt;=&gt;?@[\]^{|}</xsl:variable>
        <xsl:variable name="rest" select="substring-after($text, '$')"/>
        <xsl:variable name="word" select="substring-before(
            concat(translate($rest, $ends, str:padding(string-length($ends))), ' '), ' ')"/>
        <xsl:variable name="param" select="$params[normalize-space(@name) = $word or
                                           concat(normalize-space(@name), '.') = $word][1]"/>
        <xsl:value-of select="substring-before($text, '$')"/>
        <xsl:value-of select="$param/@value"/>
        <xsl:if test="not($param)">$</xsl:if>
        <xsl:call-template name="substitute">
          <xsl:with-param name="params" select="$params"/>
          <xsl:with-param name="text"
              select="substring($rest, string-length(normalize-space($param/@name)) + 1)"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise>
        <xsl:value-of select="$text"/>
      </xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
