"""Users' Schematron: the language, findings, SVRL, faults in rule files, and what rules may do."""

import os
import socket
from xml.etree import ElementTree
from xml.sax.saxutils import quoteattr

from report_samples import SCH, SVRL, rule, schema
from support import GML, Case, collection, findings

LIST = """<list xmlns:n="urn:n">
<item code="a" size="2">one<!-- note --></item>
<group><item code="b" size="10">two</item><?mark here?></group>
<n:item n:code="c"/>
</list>"""


def say(query, context="/"):
    return rule(f'<report test="1">[<value-of select={quoteattr(query)}/>]</report>', context)


def naming(href, document=LIST, more=""):
    return f'<?xml-model href="{href}" schematypens="{SCH}" {more}?>{document}'


class Rules(Case):
    def run_rules(self, content, *arguments, attributes="", document=LIST):
        self.write("rules.sch", schema(content, attributes))
        return self.check(document, "--schematron", "rules.sch", *arguments)

    def messages(self, content, *arguments, **options):
        document = self.run_rules(content, *arguments, **options)
        self.assertNotEqual(document["result"], "unreadable", document.get("error"))
        return [finding["message"] for finding in document["findings"]]

    def assert_refused(self, content, beginning, *arguments, attributes=""):
        """The rule file ends the run before any document is read."""
        self.write("rules.sch", schema(content, attributes))
        self.write("list.xml", LIST)
        done = self.gmlconf("check", "--schematron", "rules.sch", *arguments, "list.xml")
        self.assertEqual((done.returncode, done.stdout), (2, ""), content)
        self.assertIn(beginning, done.stderr)


class Language(Rules):
    def test_every_kind_of_node_can_be_a_context(self):
        contexts = {
            "/": ["@1"],
            "/list": ["list@1"],
            "item": ["item@2", "item@3"],
            "item[1]": ["item@2", "item@3"],
            "list/item | item[@size > 5]": ["item@2", "item@3"],
            "list//item[2] | /list//group//item": ["item@3"],
            "n:*": ["n:item@4"],
            "@code": ["code@2", "code@3"],
            "//@n:code": ["n:code@4"],
            "group/*/@*": ["code@3", "size@3"],
            "item/text()": ["@2", "@3"],
            "comment()": ["@2"],
            "processing-instruction('mark')": ["mark@3"],
            "key('by-code', 'b')": ["item@3"],
        }
        head = '<ns prefix="n" uri="urn:n"/><xsl:key name="by-code" match="item" use="@code"/>'
        for context, expected in contexts.items():
            with self.subTest(context):
                found = self.run_rules(head + say("name()", context))["findings"]
                self.assertEqual([f"{f['message'][1:-1]}@{f['line']}" for f in found], expected)

    def test_a_node_fires_only_the_first_rule_of_each_pattern(self):
        content = """<pattern>
            <rule context="item[@code = 'b']"/>
            <rule context="*[@size]"><report id="sized" test="1"/></rule>
            <rule context="item"><report id="never" test="1"/></rule></pattern>"""
        document = self.run_rules(content + rule('<report id="again" test="1"/>', "group/item"))
        self.assertEqual(findings(document), ["sized@2", "again@3"])

    def test_variables_at_every_level(self):
        content = """<let name="a" value="$later + 1"/><let name="later" value="0"/>
            <let name="b" value="'schema'"/>
            <let name="table"><row xmlns="" key="{x}">t</row><row xmlns=""/></let>
            <phase id="p"><let name="b" value="2"/><active pattern="one"/></phase>
            <pattern id="one"><let name="c" value="count(//item)"/>
              <rule context="list[$c = 2]"><let name="a" value="$a + $b + $c"/>
                <let name="text">x<value-of select="$a"/></let>
                <report test="1"><value-of
                  select="concat($a, count($table/row), $table/row/@key, $text)"/></report>
              </rule></pattern>"""
        self.assertEqual(self.messages(content, "--phase", "p"), ["52{x}x5"])

    def test_each_instance_of_an_abstract_pattern_has_its_own_values(self):
        content = """<pattern abstract="true" id="least"><let name="count" value="count(//$e)"/>
              <rule abstract="true" id="inner"><assert test="$count >= $e2"
                diagnostics="d">too few $e.</assert></rule>
              <rule abstract="true" id="outer"><extends rule="inner"/></rule>
              <rule context="/"><extends rule="outer"/></rule></pattern>
            <pattern is-a="least"><param name="e" value="item"/><param name="e2" value="2"/></pattern>
            <pattern is-a="least"><param name="e" value="group"/><param name="e2" value="3"/></pattern>
            <diagnostics><diagnostic id="d">add <value-of select="$e2 - $count"/></diagnostic>
            </diagnostics>"""
        found = self.run_rules(content)["findings"]
        self.assertEqual([(f["message"], f["hint"]) for f in found], [("too few group.", "add 2")])

    def test_phases(self):
        content = (
            '<phase id="quick"><active pattern="a"/></phase>'
            '<phase id="slow"><active pattern="b"/></phase>'
            + say("'a'").replace("<pattern", '<pattern id="a"')
            + say("'b'").replace("<pattern", '<pattern id="b"')
        )
        default = 'defaultPhase="quick"'
        self.assertEqual(self.messages(content), ["[a]", "[b]"])
        self.assertEqual(self.messages(content, attributes=default), ["[a]"])
        self.assertEqual(self.messages(content, "--phase", "slow", attributes=default), ["[b]"])
        self.assertEqual(len(self.messages(content, "--phase", "#ALL", attributes=default)), 2)
        self.write("other.sch", schema(say("'c'")))
        both = self.messages(content, "--schematron", "other.sch", "--phase", "slow")
        self.assertEqual(both, ["[b]", "[c]"])
        self.assert_refused(content, "rules.sch:1: there is no phase fast", "--phase", "fast")

    def test_inclusions_are_relative_to_their_own_file(self):
        self.write(
            "a b/pattern.sch", f'<pattern xmlns="{SCH}"><include href="all.sch#r"/></pattern>'
        )
        self.write(
            "a b/all.sch", schema('<rule id="r" context="group"><extends href="x.sch"/></rule>')
        )
        self.write("a b/x.sch", f'<rule xmlns="{SCH}"><report id="deep" test="1"/></rule>')
        self.assertEqual(
            findings(self.run_rules('<include href="a%20b/pattern.sch"/>')), ["deep@3"]
        )

    def test_other_documents(self):
        self.write("codes.xml", '<codes>\n<code v="a"/>\n<code v="x"/></codes>')
        content = """<xsl:key name="k" match="code" use="@v"/>
            <pattern><rule context="item">
              <assert id="listed" test="@code = document('codes.xml')//@v"/>
              <report id="absent" test="document(concat(@code, '.xml'))"/></rule></pattern>
            <pattern documents="'codes.xml'"><rule context="code">
              <report id="inside" test="count(. | key('k', 'x')) = 1"/></rule></pattern>"""
        found = self.run_rules(content)["findings"]
        self.assertCountEqual(
            [(f["rule"], f.get("file"), f["line"]) for f in found],
            [("listed", None, 3), ("inside", "codes.xml", 3)],
        )

    def test_a_missing_document_is_no_pass(self):
        for content in (say("document('gone.xml')"), "<pattern documents=\"'gone.xml'\"/>"):
            document = self.run_rules(content)
            self.assertEqual(document["result"], "unreadable")
            self.assertIn("rules.sch:2: cannot read gone.xml", document["error"])

    def test_exslt_and_the_schemas_own_xslt(self):
        content = """<ns prefix="out" uri="urn:mine"/><ns prefix="m" uri="http://exslt.org/math"/>
            <f:function xmlns:f="http://exslt.org/functions" name="out:twice">
              <xsl:param name="x"/><f:result select="2 * $x"/></f:function>
            <xsl:key name="k" match="item"><xsl:value-of select="@code"/>!</xsl:key>"""
        query = "concat(out:twice(m:max(//@size)), key('k', 'b!'))"
        self.assertEqual(self.messages(content + say(query)), ["[20two]"])


class XPath2(Rules):
    def test_what_we_have(self):
        values = {
            "//item/@code": "a b",
            "'10' < '9'": "true",
            "(//@size)[1] < (//@size)[2]": "false",
            "(//@size)[2] gt 9 and 'a' ne 'b' and not(//none != 1)": "true",
            "//@size = (1, 10.0) and not(//@code = ('x', 'y')) and empty(())": "true",
            "if (//group) then 'yes' else doc('gone.xml')": "yes",
            "if (//none) then 1 else if (0) then 2 else //item[. = 'two']/@code": "b",
            "count(//*:item) (: all (: three :) :) + 7 idiv 2 - -1": "7",
            "count(//* except //item) * 10 + count(//item intersect //group/*)": "31",
            "/list is (//item)[1]/..": "true",
            "'it''s' || \"\"\"\"": "it's\"",
            "string-join(distinct-values(tokenize('b, a,b', ',\\s*')), '+')": "b+a",
            "tokenize('a/b/c', '/')[last()]": "c",
            "replace('2024-12-31', '^(\\d+)-(\\d+)-(\\d+)$', '$3.$2.$1\\$')": "31.12.2024$",
            "fn:matches('Weg', '^w', 'i') and ends-with('Weg', 'eg') and exists(1)": "true",
            "concat(upper-case('süd'), lower-case('ÖST'))": "SÜDöst",
            "concat(min(//@size), max(//@size), avg(//@size), max(('a', 'b')))": "2106b",
            "abs(xs:decimal('-1.5')) + xs:integer(2.9) + count(xs:double(//none))": "3.5",
            "doc-available('gone.xml') or not(doc-available('rules.sch'))": "false",
        }
        content = "".join(say(query) for query in values)
        found = self.messages(content, attributes='queryBinding="xslt2"')
        self.assertEqual(dict(zip(values, found)), {q: f"[{v}]" for q, v in values.items()})

    def test_all_numbers_are_read_alike(self):
        document = '<a x="1.14" plus="+5" far="INF" long="1234567890123456"><b>2</b><b>10</b></a>'
        values = {
            "@x = 1.14 and @x >= 1.14 and @x <= 114e-2 and @x = (2, 1.14)": "true",
            "number(@x) = @x and xs:decimal(@x) = 1.14 and sum(@x) = @x": "true",
            "@x + 0 = @x and -@x = -1.14 and @x[number() = 1.14]": "true",
            "@long = (1, 1234567890123456) and @long != 1234567890123457": "true",
            "@plus + 1 - 2 * 3 div 4": "4.5",
            "concat(-@plus mod 3, ' ', - -@plus idiv 2, ' ', 1 - @far)": "-2 2 -Infinity",
            "concat(round(@plus), round(2.5), round(-2.5), floor(-1.5), ceiling(@x))": "53-2-22",
            "concat(number(@none), ' ', sum(@none), ' ', count(@none + 1))": "NaN 0 0",
            "@none + 1 != 1": "false",
            "max(distinct-values(b))": "10",
            "b[last() - 1]": "2",
        }
        content = "".join(say(query, "a") for query in values)
        found = self.messages(content, attributes='queryBinding="xslt2"', document=document)
        self.assertEqual(dict(zip(values, found)), {q: f"[{v}]" for q, v in values.items()})

    def test_sequences_last_as_long_as_their_variables(self):
        content = """<let name="codes" value="tokenize('a b')"/>
            <xsl:key name="k" match="item[@size gt 5]" use="tokenize(upper-case(@code), ',')"/>
            <pattern><rule context="item[@code = $codes]">
              <let name="own" value="if (@size = 2) then tokenize(., 'n') else $codes"/>
              <report test="$own" subject="$own"><value-of select="$own"/></report>
              <report test=". is key('k', 'B')"><value-of select="$own[2]"/></report></rule></pattern>"""
        found = self.messages(content, attributes='queryBinding="xslt2"')
        self.assertEqual(found, ["o e", "a b", "b"])

    def test_xpath_1_keeps_its_own_comparisons(self):
        self.assertEqual(self.messages(say("'10' < '9'") + say("//@code")), ["[false]", "[a]"])

    def test_regular_expressions(self):
        cases = [
            ("a.b", "\\.", "a#b"),
            ("aaa", "a+?", "###"),
            ("aaaaa", "a{2,3}", "##"),
            ("abcd", "ab|abc|d$", "#c#"),
            ("a-b^c]", "[-^\\]]", "a#b#c#"),
            ("road", "[a-z-[aeiou]]", "#oa#"),
            ("a1 b", "[^\\d\\s]", "#1 #"),
            ("Öl é5", "\\p{Lu}|\\P{L}", "#l#é#"),
            ("x:y z", "^\\i\\c*", "# z"),
            ("a$b", "[\\$]", "a#b"),
            ("Z[\\]^", "[\\[-\\]]", "Z###^"),
            (",-./0", "[^\\--/]", "#-./#"),
            ("a-.é ", "[\\w-.]", "#### "),
            ("a-b+", "[a-]|[\\t-\\r]", "##b+"),
            ("abab", "(?:a(b*))+", "#"),
            ("a" * 60, "(a*)*b", "a" * 60),
        ]
        content = "".join(say(f"replace('{text}', '{regex}', '#')") for text, regex, _ in cases)
        found = self.messages(content, attributes='queryBinding="xslt2"')
        self.assertEqual(found, [f"[{result}]" for _, _, result in cases])

    def test_any_case_leaves_categories_alone(self):
        content = say("replace('aBcD', '[A-B]', '#', 'i')") + say(
            "replace('aB', '\\p{Lu}', '#', 'i')"
        )
        self.assertEqual(
            self.messages(content, attributes='queryBinding="xslt2"'), ["[##cD]", "[a#]"]
        )

    def test_what_we_lack_is_named(self):
        faults = {
            "every $i in item satisfies $i": '"every ... satisfies" belongs to XPath 2.0',
            "for $i in item return 1": '"for ... return" belongs',
            ". castable as xs:date": '"castable as" belongs',
            "count(1 to 3)": 'a range with "to" belongs',
            "item/name()": "a function call, variable or parenthesis as a step",
            "(a, b)": "a sequence of anything but literals",
            "element()": "the kind test element()",
            "xs:date(.)": "the function xs:date() is not supported",
            "matches(., '(a)\\1')": "the regular expression has a back-reference",
            "matches(., '[a')": "the regular expression lacks a ]",
            **{
                f"matches(., '{regex}')": "the regular expression has a faulty escape or class"
                for regex in ("[]", "[z-a]", "[a-\\d]", "[[:alpha:]]", "\\b", "\\p{Q}", "\\p", "\\")
            },
        }
        for query, why in faults.items():
            self.assert_refused(
                say(query), f"rules.sch:2: {why}", attributes='queryBinding="xslt2"'
            )


class Findings(Rules):
    def test_id_role_message_and_place(self):
        content = """<ns prefix="app" uri="urn:x-gmlconf:app"/><pattern>
            <rule context="app:Feature" role="Warning">
              <assert id="long" test="string-length(app:label) > 3" role="fatal"
                      subject="app:label">the <emph>label</emph> of
                <name/> is short</assert>
              <report test="app:count"/></rule></pattern>"""
        document = collection(
            "<app:label>Weir</app:label>",
            "\n<app:label>x</app:label>",
            "<app:label>Lock</app:label><app:count>1</app:count>",
        )
        found = self.run_rules(content, document=document)["findings"]
        members = ("rule", "severity", "line", "element", "id", "message")
        self.assertEqual(
            [tuple(finding[member] for member in members) for finding in found],
            [
                ("long", "error", 4, "app:label", "f2", "the label of app:Feature is short"),
                ("schematron", "warning", 5, "app:Feature", "f3", "this holds: app:count"),
            ],
        )

    def test_plain_xml_conforms_when_the_rules_hold(self):
        document = self.run_rules(rule('<assert test="list"/>'))
        self.assertEqual((document["result"], document["findings"]), ("conforms", []))

    def test_lines_past_65535(self):
        document = "<list>\n" + "<item/>\n" * 70000 + '<item code="z"/></list>'
        content = '<xsl:key name="k" match="*" use="@code"/>' + say("key('k', 'z')", "@code")
        self.assertEqual(findings(self.run_rules(content, document=document)), ["schematron@70002"])

    def test_options_change_the_severity_of_an_assertion(self):
        document = self.run_rules(rule('<report id="mine" test="1"/>'), "--warn", "mine")
        self.assertEqual([f["waived"] for f in document["findings"]], [True])

    def test_svrl(self):
        self.write("list.xml", LIST)
        self.write(
            "rules.sch",
            schema(
                """<ns prefix="n" uri="urn:n"/>
            <pattern id="p"><title>Codes</title><rule context="@n:code | group/item" id="r">
              <assert id="a" test="self::*/@x = '{}'" diagnostics="d" properties="copy">no x</assert>
            </rule></pattern>
            <diagnostics><diagnostic id="d" xml:lang="nl">geen x</diagnostic></diagnostics>
            <properties><property id="copy"><xsl:copy-of select="self::*"/></property></properties>"""
            ),
        )
        done = self.gmlconf("check", "--schematron", "rules.sch", "--format", "svrl", "list.xml")
        root = ElementTree.fromstring(done.stdout)
        self.assertEqual(
            [(child.tag.removeprefix(SVRL), child.get("id")) for child in root][:6],
            [("ns-prefix-in-attribute-values", None), ("active-pattern", "p")]
            + [("fired-rule", "r"), ("failed-assert", "a")] * 2,
        )
        first, second = root.findall(f"{SVRL}failed-assert")
        self.assertEqual(first.get("test"), "self::*/@x = '{}'")
        self.assertEqual(first.get("location"), "/list[1]/group[1]/item[1]")
        named = "*[local-name()='{}' and namespace-uri()='urn:n']".format
        self.assertEqual(second.get("location"), f"/list[1]/{named('item')}[1]/@{named('code')}")
        self.assertEqual(first.find(f"{SVRL}property-reference/{SVRL}text/item").text, "two")
        diagnostic = first.find(f"{SVRL}diagnostic-reference/{SVRL}text")
        self.assertEqual((list(diagnostic.attrib.values()), diagnostic.text), (["nl"], "geen x"))

    def test_threads_share_the_rules(self):
        self.write("rules.sch", schema(say("/*/@n")))
        self.write("named.sch", schema(say("/*/@n * 2")))
        names = [
            self.write(f"{n}.xml", naming("named.sch", f'<a n="{n}"/>')).name for n in range(40)
        ]
        report = self.report("-j4", "--schematron", "rules.sch", *names)
        found = [[f["message"] for f in document["findings"]] for document in report["documents"]]
        self.assertEqual(found, [[f"[{n}]", f"[{2 * n}]"] for n in range(40)])


class BrokenRules(Rules):
    def test_faulty_queries_are_found_though_no_document_evaluates_them(self):
        faults = {
            "a[": "a name or a value is missing at the end",
            "a b": "found b where an operator must stand",
            "'a": "a string or comment is not closed",
            "$x": "the variable $x is not defined here",
            "g:a": "no ns element declares the prefix g",
            "sibling::a": "found sibling where an axis must stand",
            "lenght(.)": "the function lenght() is not supported",
            "contains(.)": "contains() cannot take 1 argument",
            "key('k', 1)": "no xsl:key has the name k",
            "matches(., 'a')": "the function matches() is not in XPath 1.0",
            "1 eq 1": "eq is not in XPath 1.0",
            "(" * 5000: "it is nested more than 100 deep",
            "a|-" * 300000: "it is nested more than 100 deep",
        }
        for query, why in faults.items():
            content = rule(f"\n<assert test={quoteattr(query)}/>", "nothing")
            self.assert_refused(content, f"rules.sch:3: {why}")

    def test_faults_of_structure(self):
        self.write("self.sch", f'<pattern xmlns="{SCH}">\n\n<include href="self.sch"/></pattern>')
        self.write("bad.sch", f'<rule xmlns="{SCH}" context="a">\n\n\n<assert test="("/></rule>')
        sound, lent = rule(""), '<pattern><rule abstract="true" id="r">{}</rule>{}</pattern>'.format
        faults = {
            "": "rules.sch:1: the schema has no pattern",
            "\n<pattern>": "rules.sch:3: ",
            rule("<asert/>"): "rules.sch:2: asert is not a Schematron element",
            rule('<assert xmlns="" test="1"/>'): ":2: assert is not in the namespace",
            rule("<assert/>"): ":2: assert needs the attribute test",
            '<pattern><assert test="1"/></pattern>': ":2: assert is not allowed in pattern",
            "<pattern><rule/></pattern>": ":2: a rule needs the attribute context",
            rule("", "../a"): ":2: a context may step only to children",
            rule("", "a = 1"): ":2: found = where | or the end must stand",
            '<pattern is-a="x"/>': ":2: there is no abstract pattern x",
            '<phase id="p"><active pattern="x"/></phase>' + sound: ":2: there is no pattern x",
            rule('<assert test="1" diagnostics="x"/>'): ":2: none of the diagnostics has the id x",
            lent("", "") + rule('<extends rule="r"/>'): ":2: there is no abstract rule r in this",
            lent('<extends rule="r"/>', '<rule context="a"><extends rule="r"/></rule>'): "itself",
            rule('<let name="v" value="1"/>\n<let name="v" value="1"/>'): ":3: the variable $v is",
            '<let name="a" value="$b"/><let name="b" value="$a"/>' + sound: ":2: $a rests on",
            '<xsl:function name="f"/>' + sound: ":2: xsl:function is not supported",
            "\n<xsl:template/>" + sound: "rules.sch:3: ",
            rule(
                '<xsl:if test="1"><assert test="0"/></xsl:if>'
            ): ":2: assert is not allowed in xsl:if",
            '<include xmlns="http://www.w3.org/2001/XInclude"/>' + sound: ":2: XInclude is not",
            '<pattern xmlns:gmlconf="urn:other"/>': ":2: the prefix gmlconf is reserved",
            '<include href="gone.sch"/>': ":2: cannot include gone.sch: there is no such file",
            '<include href="self.sch"/>': "self.sch:3: cannot include self.sch: the files include",
            '<pattern><include href="bad.sch"/></pattern>': "bad.sch:4: a name or a value is",
        }
        for content, beginning in faults.items():
            self.assert_refused(content, beginning)
        self.assert_refused(sound, ":1: the query binding stx", attributes='queryBinding="stx"')

    def test_a_file_cannot_forge_the_marks_of_its_places(self):
        forged = 'xmlns:g="urn:x-gmlconf:schematron" g:at="nowhere"'
        self.assert_refused("", "rules.sch:1: the schema has no pattern", attributes=forged)
        rebound = forged + ' xmlns:gmlconf="urn:other"'
        self.assert_refused(
            say("1"), "rules.sch:1: the prefix gmlconf is reserved", attributes=rebound
        )

    def test_an_error_in_a_rule_makes_the_document_unreadable(self):
        document = self.run_rules(rule("\n<assert test=\"count('a')\"/>"))
        self.assertEqual(document["result"], "unreadable")
        self.assertIn("rules.sch:3: a string, number or boolean stands where", document["error"])


class Limits(Rules):
    def named(self, content, *arguments, attributes=""):
        self.write("data/rules.sch", schema(content, attributes))
        return self.check(naming("rules.sch"), *arguments, name="data/list.xml")

    def assert_stopped(self, content, why):
        document = self.named(content)
        self.assertEqual(document["result"], "unreadable", content)
        self.assertIn(why, document["error"])
        self.assertNotIn("private", str(document))

    def test_rules_write_no_file(self):
        for writer in ("xsl:document", 'e:document xmlns:e="http://exslt.org/common"'):
            content = rule(f'<xsl:if test="1"><{writer} href="made.txt"/></xsl:if>')
            self.assert_refused(content, "document is not supported")
        extension = """<xsl:if test="1">
            <func:output xmlns:func="http://icl.com/saxon" href="made.txt"/></xsl:if>"""
        self.assertIn("made.txt", self.run_rules(rule(extension))["error"])
        self.assertFalse((self.folder / "made.txt").exists())

    def test_rules_open_no_socket(self):
        with socket.create_server(("127.0.0.1", 0)) as server:
            url = f"http://127.0.0.1:{server.getsockname()[1]}/a.sch"
            self.assert_refused(f'<include href="{url}"/>', "rules are never fetched")
            self.assertIn(
                "never reach the network", self.run_rules(say(f"document('{url}')"))["error"]
            )
            template = (
                f"""<xsl:variable name="v"><a xmlns="" b="{{document('{url}')}}"/></xsl:variable>"""
            )
            self.assertEqual(self.run_rules(template + say("$v"))["result"], "unreadable")
            remote = self.check(naming(url, collection()))
            self.assertEqual(findings(remote), ["schematron-unavailable@1"])
            server.setblocking(False)
            self.assertRaises(BlockingIOError, server.accept)

    def test_xml_model_names_rules_and_their_phase(self):
        phases = '<phase id="p"><active pattern="a"/></phase>' + say("2")
        self.write("rules/r.sch", schema(phases + say("1").replace("<pattern", '<pattern id="a"')))
        other = '<?xml-model href="x.rng" schematypens="http://relaxng.org/ns/structure/1.0"?>'
        document = self.check(other + naming("../rules/r.sch", more="phase='p'"), name="data/a.xml")
        self.assertEqual([finding["message"] for finding in document["findings"]], ["[1]"])
        twice = self.report("--schematron", "rules/r.sch", "data/a.xml")["documents"][0]
        self.assertEqual(len(twice["findings"]), 2)
        self.assertEqual(self.check(naming("gone.sch"))["result"], "unreadable")

    def test_named_rules_read_only_below_the_documents_folder(self):
        for name in ("outside.xml", "data/.hidden/a.xml", "data-2/a.xml"):
            self.write(name, "<a>private</a>")
        self.write("data/text.txt", "<private")
        self.write("data/below/a.xml", "<a>public</a>")
        (self.folder / "data/link.xml").symlink_to("../outside.xml")
        os.mkfifo(self.folder / "data/pipe")
        outside = self.folder / "outside.xml"
        for path in ("../outside.xml", outside, "link.xml", ".hidden/a.xml", "../data-2/a.xml"):
            self.assert_stopped(say(f"document('{path}')"), "only below the document's folder")
            self.assert_stopped(f'<include href="{path}"/>', "only files below their own folder")
        self.assert_stopped(say("document('text.txt')"), "it is not XML")
        self.assert_stopped('<include href="text.txt"/>', "not well-formed XML")
        self.assert_stopped(say("document('pipe')"), "not a regular file")
        tested = rule("""<report test="document('below/a.xml') = 'public'">yes</report>""")
        self.assertEqual([f["message"] for f in self.named(tested)["findings"]], ["yes"])

    def test_named_rules_quote_no_other_file(self):
        self.write("data/b.xml", f'<secret xmlns:g="{GML}" g:id="secret">secret</secret>')
        other = "document('b.xml')"
        for content, expected in [
            (say(other), "[(not shown)]"),
            (say(f"translate(name({other}/*), 's', 'S')"), "[(not shown)]"),
            (f'<let name="v" value="string({other})"/>' + say("$v"), "[(not shown)]"),
            (say(".").replace("<pattern", "<pattern documents=\"'b.xml'\""), "[(not shown)]"),
            (
                f'<let name="v" value="{other}"/>'
                + rule('<report test="1"><name/></report>', "$v/*"),
                "(not shown)",
            ),
            (rule(f'<report test="1" subject="{other}/*">there</report>'), "there"),
            (
                f'<let name="v"><value-of select="{other}"/></let>'
                + rule('<report test="string-length($v) = 6">whole</report>'),
                "whole",
            ),
            (say("@code", f"item[not({other} = .)][@size = 2]"), "[a]"),
        ]:
            with self.subTest(content):
                reported = self.named(content, "--report", "svrl=out.svrl")
                self.assertEqual([f["message"] for f in reported["findings"]], [expected])
                self.assertNotIn("ecret", str(reported) + (self.folder / "out.svrl").read_text())
        stopped = self.named(say(f"document(concat('/', {other}))"))
        self.assertIn("not shown because", stopped["error"])
        self.assertNotIn("secret", stopped["error"])

    def test_named_rules_bring_no_xslt(self):
        self.assert_stopped('<xsl:template name="t"/>' + rule(""), "may hold no XSLT but keys")

    def test_named_rules_do_not_run_without_bound(self):
        self.assert_stopped(say("1 + " * 20000 + "1"), "may not be this large")
        self.assert_stopped(say("count(" + "//*[" * 40 + "0" + "]" * 40 + ")"), "this much time")
        lets = "".join(f'<let name="v{n + 1}" value="concat($v{n}, $v{n})"/>' for n in range(40))
        self.assert_stopped(
            '<let name="v0" value="1"/>' + lets + say("$v40"), "may not take this much"
        )
