<?xml version="1.0" encoding="UTF-8"?>
<!-- Variables, keys, the text of messages, and the XSLT that a schema may hold beside them. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:out="urn:x-gmlconf:output" xmlns:sch="http://purl.oclc.org/dsdl/schematron"
                xmlns:func="http://exslt.org/functions" xmlns:gmlconf="urn:x-gmlconf:schematron"
                exclude-result-prefixes="sch">

  <xsl:template match="sch:let" mode="declare">
    <xsl:variable name="name" select="@name"/>
    <!-- Clause 5.4.5. The variables of a pattern share their scope with those of the schema. -->
    <xsl:if test="$name = preceding-sibling::sch:let/@name or
                  parent::sch:pattern and $name = /*/sch:let/@name">
      <xsl:call-template name="fail">
        <xsl:with-param name="why" select="concat('the variable $', $name, ' is defined twice')"/>
      </xsl:call-template>
    </xsl:if>
    <xsl:if test="not(@value)">
      <out:variable name="content-{generate-id()}">
        <xsl:call-template name="scope"/>
        <xsl:apply-templates select="node()[not(self::text() and ../*) or normalize-space()]"
                             mode="content"/>
      </out:variable>
    </xsl:if>
    <out:variable name="{normalize-space($name)}">
      <xsl:call-template name="scope"/>
      <xsl:apply-templates select="@value" mode="query">
        <xsl:with-param name="in" select="'select'"/>
      </xsl:apply-templates>
      <xsl:if test="not(@value)">
        <xsl:attribute name="select">
          <xsl:value-of select="concat('$content-', generate-id())"/>
        </xsl:attribute>
        <xsl:attribute name="gmlconf:query">tree</xsl:attribute>
      </xsl:if>
    </out:variable>
  </xsl:template>

  <xsl:template name="scope">
    <xsl:copy-of select="@gmlconf:at"/>
    <xsl:if test="parent::sch:pattern">
      <xsl:attribute name="gmlconf:pattern"><xsl:value-of select="generate-id(..)"/></xsl:attribute>
    </xsl:if>
  </xsl:template>

  <xsl:template match="xsl:key[@use]" mode="declare" priority="2">
    <out:key gmlconf:query="expression">
      <xsl:copy-of select="namespace::*[name() and name() != 'out']"/>
      <xsl:copy-of select="@name | @match | @use | @gmlconf:at"/>
    </out:key>
  </xsl:template>

  <!-- XSLT 2.0 lets a key have content in place of `use`. -->
  <xsl:template match="xsl:key" mode="declare" priority="1">
    <out:key gmlconf:query="expression" use="gmlconf:key-{generate-id()}()">
      <xsl:copy-of select="@name | @match | @gmlconf:at"/>
    </out:key>
    <func:function name="gmlconf:key-{generate-id()}">
      <out:variable name="value">
        <xsl:apply-templates select="node()[self::* or normalize-space()]" mode="content"/>
      </out:variable>
      <func:result select="string($value)"/>
    </func:function>
  </xsl:template>

  <xsl:template match="*" mode="declare">
    <xsl:apply-templates select="." mode="xslt"/>
  </xsl:template>

  <xsl:template match="text()" mode="content">
    <out:text><xsl:value-of select="."/></out:text>
  </xsl:template>

  <xsl:template match="sch:value-of | sch:name" mode="content">
    <out:value-of select="name()" gmlconf:query="text">
      <xsl:apply-templates select="@select | @path" mode="query">
        <xsl:with-param name="in" select="'select'"/>
        <xsl:with-param name="kind" select="'text'"/>
      </xsl:apply-templates>
    </out:value-of>
  </xsl:template>

  <xsl:template match="sch:emph | sch:dir | sch:span" mode="content">
    <out:element name="svrl:{local-name()}">
      <xsl:apply-templates select="@class | @value" mode="literal"/>
      <xsl:apply-templates mode="content"/>
    </out:element>
  </xsl:template>

  <xsl:template match="xsl:*" mode="content">
    <xsl:apply-templates select="." mode="xslt"/>
  </xsl:template>

  <!-- Any other markup is data. -->
  <xsl:template match="*" mode="content">
    <out:element name="{name()}" namespace="{translate(namespace-uri(), '{}', '')}">
      <xsl:for-each select="@*[namespace-uri() != 'urn:x-gmlconf:schematron']">
        <out:attribute name="{name()}" namespace="{translate(namespace-uri(), '{}', '')}">
          <out:text><xsl:value-of select="."/></out:text>
        </out:attribute>
      </xsl:for-each>
      <xsl:apply-templates mode="content"/>
    </out:element>
  </xsl:template>

  <!-- The schema's own XSLT is passed on as it is, marked as such. -->
  <xsl:template match="*" mode="xslt">
    <xsl:copy>
      <xsl:copy-of select="@*[namespace-uri() != 'urn:x-gmlconf:schematron']"/>
      <xsl:call-template name="scope"/>
      <xsl:attribute name="gmlconf:query">xslt</xsl:attribute>
      <xsl:apply-templates mode="xslt"/>
    </xsl:copy>
  </xsl:template>

  <xsl:template match="sch:value-of | sch:name | sch:emph | sch:dir | sch:span" mode="xslt">
    <xsl:apply-templates select="." mode="content"/>
  </xsl:template>

  <!-- It would be copied to the output, and an assertion would never be tested. -->
  <xsl:template match="sch:*" mode="xslt">
    <xsl:call-template name="fail">
      <xsl:with-param name="why" select="concat(name(), ' is not allowed in ', name(..))"/>
    </xsl:call-template>
  </xsl:template>
</xsl:stylesheet>
