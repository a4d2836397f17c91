<?xml version="1.0" encoding="UTF-8"?>
<!-- Writes the stylesheet for a schema in the minimal syntax.

     Rule contexts become selections and not templates: XSLT 1.0 allows no variable in a match, and
     libxslt takes quadratic time over matches with predicates. The rules of a pattern claim their
     nodes in turn, and each node is then visited once, for the first rule that claimed it. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:out="urn:x-gmlconf:output" xmlns:sch="http://purl.oclc.org/dsdl/schematron"
                xmlns:svrl="http://purl.oclc.org/dsdl/svrl" xmlns:exsl="http://exslt.org/common"
                xmlns:func="http://exslt.org/functions" xmlns:gmlconf="urn:x-gmlconf:schematron"
                exclude-result-prefixes="sch exsl">
  <xsl:namespace-alias stylesheet-prefix="out" result-prefix="xsl"/>

  <xsl:template match="sch:schema" mode="generate">
    <xsl:variable name="phase-id">
      <xsl:choose>
        <xsl:when test="$phase != '#DEFAULT'"><xsl:value-of select="$phase"/></xsl:when>
        <xsl:when test="@defaultPhase"><xsl:value-of select="@defaultPhase"/></xsl:when>
        <xsl:otherwise>#ALL</xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <xsl:variable name="chosen" select="sch:phase[@id = $phase-id]"/>
    <xsl:if test="not($chosen) and $phase-id != '#ALL'">
      <xsl:call-template name="fail">
        <xsl:with-param name="why" select="concat('there is no phase ', $phase-id)"/>
      </xsl:call-template>
    </xsl:if>
    <xsl:variable name="patterns"
                  select="sch:pattern[not($chosen) or @id = $chosen/sch:active/@pattern]"/>

    <out:stylesheet version="1.0" extension-element-prefixes="func"
                    exclude-result-prefixes="gmlconf" gmlconf:binding="{@queryBinding}">
      <xsl:copy-of select="@gmlconf:at | @gmlconf:elements | @gmlconf:types | @gmlconf:reads"/>
      <xsl:for-each select="$patterns//@flag[/*/@gmlconf:reads]">
        <gmlconf:flag name="{.}"/>
      </xsl:for-each>
      <xsl:for-each select="sch:ns">
        <gmlconf:ns prefix="{@prefix}" uri="{@uri}"/>
      </xsl:for-each>
      <xsl:apply-templates select="xsl:* | func:*" mode="declare"/>
      <xsl:apply-templates select="sch:let[not(@name = $chosen/sch:let/@name)] | $chosen/sch:let"
                           mode="declare"/>
      <xsl:apply-templates select="$patterns/sch:let | $patterns/xsl:*" mode="declare"/>
      <out:template match="/" priority="1000000">
        <svrl:schematron-output>
          <xsl:apply-templates select="sch:title[1]" mode="literal">
            <xsl:with-param name="as" select="'title'"/>
          </xsl:apply-templates>
          <xsl:apply-templates select="$chosen/@id" mode="literal">
            <xsl:with-param name="as" select="'phase'"/>
          </xsl:apply-templates>
          <xsl:apply-templates select="@schemaVersion" mode="literal"/>
          <xsl:for-each select="sch:ns">
            <svrl:ns-prefix-in-attribute-values>
              <xsl:apply-templates select="@prefix | @uri" mode="literal"/>
            </svrl:ns-prefix-in-attribute-values>
          </xsl:for-each>
          <xsl:apply-templates select="$patterns" mode="generate"/>
        </svrl:schematron-output>
      </out:template>
    </out:stylesheet>
  </xsl:template>

  <xsl:template match="sch:pattern" mode="generate">
    <out:for-each select="/" gmlconf:pattern="{generate-id()}">
      <xsl:apply-templates select="@documents" mode="query">
        <xsl:with-param name="in" select="'select'"/>
        <xsl:with-param name="kind" select="'documents'"/>
      </xsl:apply-templates>
      <svrl:active-pattern>
        <xsl:apply-templates select="@id | @role" mode="literal"/>
        <xsl:apply-templates select="(@name | sch:title)[1]" mode="literal">
          <xsl:with-param name="as" select="'name'"/>
        </xsl:apply-templates>
        <xsl:if test="@documents">
          <out:attribute name="documents">
            <out:value-of select="gmlconf:document-uri(/)"/>
          </out:attribute>
        </xsl:if>
      </svrl:active-pattern>
      <xsl:if test="sch:rule">
        <xsl:for-each select="sch:rule">
          <out:if>
            <xsl:apply-templates select="@context" mode="query">
              <xsl:with-param name="in" select="'test'"/>
              <xsl:with-param name="kind" select="'context'"/>
            </xsl:apply-templates>
          </out:if>
        </xsl:for-each>
        <out:for-each select="gmlconf:claimed()">
          <out:choose>
            <xsl:apply-templates select="sch:rule" mode="generate"/>
          </out:choose>
        </out:for-each>
      </xsl:if>
    </out:for-each>
  </xsl:template>

  <xsl:template match="sch:rule" mode="generate">
    <out:when test="gmlconf:claimed-by({position()})">
      <xsl:if test="$svrl = 'yes'">
        <svrl:fired-rule>
          <xsl:apply-templates select="@id | @context | @role | @flag" mode="literal"/>
        </svrl:fired-rule>
      </xsl:if>
      <xsl:apply-templates select="sch:let | xsl:*" mode="declare"/>
      <xsl:apply-templates select="sch:assert | sch:report" mode="generate"/>
    </out:when>
  </xsl:template>

  <xsl:template match="sch:assert" mode="generate">
    <out:choose>
      <xsl:copy-of select="@gmlconf:at"/>
      <out:when>
        <xsl:apply-templates select="@test" mode="query"/>
      </out:when>
      <out:otherwise>
        <svrl:failed-assert>
          <xsl:call-template name="outcome"/>
        </svrl:failed-assert>
      </out:otherwise>
    </out:choose>
  </xsl:template>

  <xsl:template match="sch:report" mode="generate">
    <out:if>
      <xsl:apply-templates select="@test" mode="query"/>
      <svrl:successful-report>
        <xsl:call-template name="outcome"/>
      </svrl:successful-report>
    </out:if>
  </xsl:template>

  <xsl:template name="outcome">
    <!-- The last attribute of a name stands, so an assertion's role overrides its rule's. -->
    <xsl:apply-templates select="../@role | ../@flag | @id | @test | @role | @flag" mode="literal"/>
    <!-- A number for the node, which lib/schematron/run.c turns into a path if SVRL is wanted. -->
    <out:attribute name="location">
      <out:value-of select="gmlconf:note(.)">
        <xsl:apply-templates select="(../@subject | @subject)[last()]" mode="query">
          <xsl:with-param name="in" select="'select'"/>
          <xsl:with-param name="kind" select="'subject'"/>
        </xsl:apply-templates>
      </out:value-of>
    </out:attribute>
    <xsl:for-each select="sch:diagnostic">
      <svrl:diagnostic-reference>
        <xsl:apply-templates select="@id" mode="literal">
          <xsl:with-param name="as" select="'diagnostic'"/>
        </xsl:apply-templates>
        <xsl:call-template name="text"/>
      </svrl:diagnostic-reference>
    </xsl:for-each>
    <xsl:for-each select="sch:property">
      <svrl:property-reference>
        <xsl:apply-templates select="@id" mode="literal">
          <xsl:with-param name="as" select="'property'"/>
        </xsl:apply-templates>
        <xsl:apply-templates select="@role | @scheme" mode="literal"/>
        <xsl:call-template name="text"/>
      </svrl:property-reference>
    </xsl:for-each>
    <xsl:call-template name="text"/>
  </xsl:template>

  <xsl:template name="text">
    <svrl:text>
      <xsl:apply-templates select="@xml:lang | @xml:space | @see | @icon | @fpi" mode="literal"/>
      <xsl:apply-templates select="node()[not(self::sch:diagnostic or self::sch:property)]"
                           mode="content"/>
    </svrl:text>
  </xsl:template>

  <!-- Copies a query from the schema to the instruction being written, and marks it for link.c. -->
  <xsl:template match="@*" mode="query">
    <xsl:param name="in" select="name()"/>
    <xsl:param name="kind" select="'expression'"/>
    <xsl:attribute name="{$in}"><xsl:value-of select="."/></xsl:attribute>
    <xsl:attribute name="gmlconf:query"><xsl:value-of select="$kind"/></xsl:attribute>
    <xsl:copy-of select="../@gmlconf:at"/>
  </xsl:template>

  <!-- An attribute of the output whose value is not evaluated, whatever braces it holds. -->
  <xsl:template match="@* | *" mode="literal">
    <xsl:param name="as" select="name()"/>
    <out:attribute name="{$as}">
      <out:text><xsl:value-of select="."/></out:text>
    </out:attribute>
  </xsl:template>
</xsl:stylesheet>
