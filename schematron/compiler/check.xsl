<?xml version="1.0" encoding="UTF-8"?>
<!-- Stops at whatever is not Schematron: a rule that was misspelt must not be skipped. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:sch="http://purl.oclc.org/dsdl/schematron"
                xmlns:old="http://www.ascc.net/xml/schematron"
                xmlns:exsl="http://exslt.org/common" xmlns:str="http://exslt.org/strings">

  <!-- For each element: the parents that it may have, and the attributes that it must have. -->
  <xsl:variable name="grammar-text">
    <active in="phase" needs="pattern"/>
    <assert in="rule" needs="test"/>
    <diagnostic in="diagnostics" needs="id"/>
    <diagnostics in="schema"/>
    <dir in="text"/>
    <emph in="text"/>
    <extends in="rule" needs="rule"/>
    <let in="schema phase pattern rule" needs="name"/>
    <name in="text"/>
    <ns in="schema" needs="prefix uri"/>
    <p in="schema phase pattern rule rules"/>
    <param in="pattern" needs="name value"/>
    <pattern in="schema"/>
    <phase in="schema" needs="id"/>
    <properties in="schema"/>
    <property in="properties" needs="id"/>
    <report in="rule" needs="test"/>
    <rule in="pattern rules"/>
    <rules in="schema"/>
    <span in="text"/>
    <title in="schema phase pattern rule rules"/>
    <value-of in="text" needs="select"/>
  </xsl:variable>
  <xsl:variable name="grammar" select="exsl:node-set($grammar-text)/*"/>
  <xsl:variable name="structural"
                select="' schema phase pattern rule rules diagnostics properties '"/>

  <xsl:template match="*" mode="check-root">
    <xsl:call-template name="fail">
      <xsl:with-param name="why" select="concat('the root element is not schema in the ',
          'namespace of ISO Schematron, http://purl.oclc.org/dsdl/schematron')"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="old:schema" mode="check-root">
    <xsl:call-template name="fail">
      <xsl:with-param name="why" select="concat('this is Schematron 1.5; ISO Schematron has the ',
          'namespace http://purl.oclc.org/dsdl/schematron')"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="sch:schema" mode="check-root">
    <xsl:variable name="known"
                  select="'||xslt|xslt1|xslt1.1|exslt|xpath|xslt2|xslt3|xpath2|xpath3|xpath31|'"/>
    <xsl:if test="not(contains($known,
                  concat('|', translate(@queryBinding, 'AEHLPSTX', 'aehlpstx'), '|')))">
      <xsl:call-template name="fail">
        <xsl:with-param name="why"
                        select="concat('the query binding ', @queryBinding, ' is not supported')"/>
      </xsl:call-template>
    </xsl:if>
    <xsl:if test="not(sch:pattern[not(@abstract = 'true')])">
      <xsl:call-template name="fail">
        <xsl:with-param name="why" select="'the schema has no pattern to run'"/>
      </xsl:call-template>
    </xsl:if>
    <xsl:apply-templates select="*" mode="check"/>
  </xsl:template>

  <xsl:template match="*" mode="check">
    <xsl:variable name="name" select="local-name()"/>
    <xsl:if test="(not(namespace-uri()) or self::old:*) and $grammar[name() = $name] and
                  parent::sch:* and contains($structural, concat(' ', local-name(..), ' '))">
      <xsl:call-template name="fail">
        <xsl:with-param name="why"
                        select="concat(name(), ' is not in the namespace of ISO Schematron')"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <xsl:template match="xi:include" mode="check" xmlns:xi="http://www.w3.org/2001/XInclude">
    <xsl:if test="contains($structural, concat(' ', local-name(..), ' '))">
      <xsl:call-template name="fail">
        <xsl:with-param name="why" select="'XInclude is not supported; use the element include'"/>
      </xsl:call-template>
    </xsl:if>
  </xsl:template>

  <xsl:template match="sch:*" mode="check">
    <xsl:variable name="this" select="."/>
    <xsl:variable name="entry" select="$grammar[name() = local-name($this)]"/>
    <xsl:variable name="parent" select="concat(' ', local-name(..), ' ')"/>
    <xsl:variable name="present" select="@*[not(namespace-uri())]"/>
    <xsl:variable name="why">
      <xsl:choose>
        <xsl:when test="not($entry) and not(self::sch:schema)">
          <xsl:value-of select="concat(name(), ' is not a Schematron element that we know')"/>
        </xsl:when>
        <xsl:when test="not(contains(concat(' ', $entry/@in, ' '), $parent) or
                        $entry/@in = 'text' and not(contains($structural, $parent)))">
          <xsl:value-of select="concat(name(), ' is not allowed in ', name(..))"/>
        </xsl:when>
        <xsl:when test="@visit-each or self::sch:phase[@from or @when]">
          <xsl:value-of select="concat('the attribute ', name(@visit-each | @from | @when),
                                       ' is not supported')"/>
        </xsl:when>
        <xsl:otherwise>
          <xsl:for-each select="str:tokenize($entry/@needs)">
            <xsl:if test="not($present[name() = current()])">
              <xsl:value-of select="concat(name($this), ' needs the attribute ', ., '. ')"/>
            </xsl:if>
          </xsl:for-each>
          <xsl:apply-templates select="." mode="fault"/>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <xsl:if test="string($why)">
      <xsl:call-template name="fail">
        <xsl:with-param name="why" select="substring-before(concat($why, '. '), '. ')"/>
      </xsl:call-template>
    </xsl:if>
    <xsl:apply-templates select="*[not(parent::sch:let)]" mode="check"/>
  </xsl:template>

  <!-- What else is wrong with an element, in words. -->
  <xsl:template match="*" mode="fault"/>

  <xsl:template match="sch:rule" mode="fault">
    <xsl:choose>
      <xsl:when test="@abstract = 'true' or parent::sch:rules">
        <xsl:if test="not(@id)">an abstract rule needs the attribute id</xsl:if>
      </xsl:when>
      <xsl:when test="not(@context)">a rule needs the attribute context</xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="sch:pattern" mode="fault">
    <xsl:choose>
      <xsl:when test="@is-a and (sch:rule or @abstract = 'true')">
        <xsl:text>a pattern with is-a can neither hold rules nor be abstract</xsl:text>
      </xsl:when>
      <xsl:when test="@is-a and not(../sch:pattern[@abstract = 'true']/@id = @is-a)">
        <xsl:value-of select="concat('there is no abstract pattern ', @is-a)"/>
      </xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="sch:param" mode="fault">
    <xsl:if test="@name = preceding-sibling::sch:param/@name">
      <xsl:value-of select="concat('the parameter ', @name, ' is given twice')"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="sch:active" mode="fault">
    <xsl:if test="not(@pattern = ../../sch:pattern[not(@abstract = 'true')]/@id)">
      <xsl:value-of select="concat('there is no pattern ', @pattern, ' to activate')"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="sch:let" mode="fault">
    <xsl:if test="@value and (* or normalize-space())">a let has both a value and content</xsl:if>
  </xsl:template>

  <xsl:template match="sch:ns" mode="fault">
    <xsl:variable name="others" select="preceding-sibling::sch:ns[@uri != current()/@uri]"/>
    <xsl:choose>
      <xsl:when test="@prefix = $others/@prefix">
        <xsl:value-of select="concat('the prefix ', @prefix, ' is bound to two namespaces')"/>
      </xsl:when>
      <xsl:when test="not(string(@prefix) and string(@uri)) or
                      translate(@prefix, ' :', '') != @prefix">
        <xsl:text>ns needs a prefix that is a name without a colon, and a namespace</xsl:text>
      </xsl:when>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
