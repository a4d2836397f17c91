<?xml version="1.0" encoding="UTF-8"?>
<!-- Compiles ISO Schematron (ISO/IEC 19757-3) to an XSLT 1.0 stylesheet that writes SVRL.

     lib/schematron/source.c comes before this: it resolves inclusions and marks each element with
     gmlconf:at="FILE:LINE". lib/schematron/link.c comes after it: it checks and translates the
     queries, which are marked with gmlconf:query. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:exsl="http://exslt.org/common" xmlns:gmlconf="urn:x-gmlconf:schematron">
  <xsl:include href="check.xsl"/>
  <xsl:include href="expand.xsl"/>
  <xsl:include href="generate.xsl"/>
  <xsl:include href="content.xsl"/>

  <xsl:param name="phase" select="'#DEFAULT'"/>
  <!-- With 'no', the stylesheet leaves out svrl:fired-rule, which findings do not need. -->
  <xsl:param name="svrl" select="'no'"/>

  <xsl:template match="/">
    <xsl:apply-templates select="*" mode="check-root"/>
    <xsl:variable name="expanded">
      <xsl:apply-templates select="*" mode="expand"/>
    </xsl:variable>
    <xsl:apply-templates select="exsl:node-set($expanded)/*" mode="generate"/>
  </xsl:template>

  <xsl:template name="fail">
    <xsl:param name="why"/>
    <xsl:message terminate="yes">
      <xsl:value-of select="concat(ancestor-or-self::*[@gmlconf:at][1]/@gmlconf:at, ': ', $why)"/>
    </xsl:message>
  </xsl:template>
</xsl:stylesheet>
