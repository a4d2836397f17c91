"""The tools that turn the built-in grammar into XSD, and compare XSD component by component."""

import subprocess
import sys

from support import ROOT, Case

HEADER = 'schema t "urn:t"\n  at "host/t.xsd" version "1"\nin t\n'
GML_PARTS = """
schema gml "urn:gml" at "host/gml.xsd"
in gml
attributes AssociationAttributeGroup = @href=anyURI
attributes OwnershipAttributeGroup = @owns=boolean
"""
SCHEMA = (
    '<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t"'
    ' elementFormDefault="qualified">{}</schema>'
)


class ToolCase(Case):
    def tool(self, name, *arguments):
        command = [sys.executable, "-B", ROOT / "tools" / name, *arguments]
        return subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8")


class Generator(ToolCase):
    def generate(self, grammar):
        self.write("t.grammar", HEADER + grammar + GML_PARTS)
        return self.tool("grammar_to_xsd.py", "out", "t.grammar")

    def components(self, grammar):
        done = self.generate(grammar)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return (self.folder / "out/host/t.xsd").read_text().splitlines()[1:-1]

    def test_an_object_is_an_element_and_a_type_that_extends_its_heads(self):
        self.assertEqual(
            self.components("abstract object A\nelement B is A\nfinal object C is B = x=double?"),
            [
                '<element name="A" abstract="true" type="t:AType"/>',
                '<complexType name="AType" abstract="true"/>',
                '<element name="B" substitutionGroup="t:A" type="t:AType"/>',
                '<element name="C" substitutionGroup="t:B" type="t:CType"/>',
                '<complexType name="CType" final="#all"><complexContent><extension base="t:AType">'
                '<sequence><element name="x" minOccurs="0" type="double"/></sequence>'
                "</extension></complexContent></complexType>",
            ],
        )

    def test_a_pattern_names_its_type_and_imports_gml(self):
        self.assertEqual(
            self.components("element AbstractA\nproperty AbstractA\narray-property AbstractA"),
            [
                '<import namespace="urn:gml" schemaLocation="http://host/gml.xsd"/>',
                '<element name="AbstractA"/>',
                '<complexType name="APropertyType"><sequence minOccurs="0">'
                '<element ref="t:AbstractA"/></sequence>'
                '<attributeGroup ref="gml:AssociationAttributeGroup"/>'
                '<attributeGroup ref="gml:OwnershipAttributeGroup"/></complexType>',
                '<complexType name="AArrayPropertyType">'
                '<sequence minOccurs="0" maxOccurs="unbounded"><element ref="t:AbstractA"/>'
                '</sequence><attributeGroup ref="gml:OwnershipAttributeGroup"/></complexType>',
            ],
        )

    def test_content_is_simple_when_the_base_is(self):
        grammar = 'type A extends double = @u=string default "<"\ntype B restricts A[length "2"]'
        self.assertEqual(
            self.components(grammar),
            [
                '<complexType name="A"><simpleContent><extension base="double">'
                '<attribute name="u" default="&lt;" type="string"/></extension></simpleContent>'
                "</complexType>",
                '<complexType name="B"><simpleContent><restriction base="t:A"><length value="2"/>'
                "</restriction></simpleContent></complexType>",
            ],
        )

    def test_a_phrase_takes_an_argument(self):
        self.assertEqual(
            self.components("group G = $p([2..3]) # why\nphrase p =\n (a=string _ | any lax)")[0],
            '<group name="G"><choice><element name="a" minOccurs="2" maxOccurs="3" type="string"/>'
            '<any processContents="lax"/></choice></group>',
        )

    def test_a_fault_is_named_with_its_line_and_nothing_is_written(self):
        faults = {
            "element a = Missing": "t.grammar:4: type Missing is not defined",
            "type A =\n  b": "t.grammar:5: element b is not defined",
            "element a, a": "t.grammar:4: element a is defined twice",
            "element a = ID ID": "t.grammar:4: expected the end of the statement, found ID",
            "type A = (a | b, c)": "t.grammar:4: expected ')', found ,",
            "type A = $p": "t.grammar:4: phrase p is not defined",
            "phrase p = $p\ntype A = $p": "t.grammar:4: phrase p contains itself",
            'simple A = words "a" | date': "t.grammar:4: the named members of a union come first",
            "element a = %": "t.grammar:4: stray %",
            "in other\nelement a": "t.grammar:5: a is not 'in' a declared schema",
        }
        for grammar, message in faults.items():
            with self.subTest(grammar):
                done = self.generate(grammar)
                self.assertEqual((done.returncode, done.stderr), (1, message + "\n"))
                self.assertFalse((self.folder / "out").exists())

    def test_every_built_in_schema_compiles(self):
        done = self.tool("grammar_to_xsd.py", "out", *ROOT.glob("schemas/*.grammar"))
        self.assertEqual(done.returncode, 0, done.stderr)
        catalog = self.write(
            "catalog.xml",
            '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
            '<rewriteSystem systemIdStartString="http://" rewritePrefix="out/"/></catalog>',
        )
        self.write("stray.xml", "<stray/>")
        schemas = sorted(self.folder.glob("out/**/*.xsd"))
        self.assertEqual(len(schemas), 16)
        for schema in schemas:
            with self.subTest(schema.name):
                done = subprocess.run(
                    ["xmllint", "--nonet", "--noout", "--schema", schema, "stray.xml"],
                    cwd=self.folder,
                    env=self.environment(XML_CATALOG_FILES=str(catalog)),
                    capture_output=True,
                    encoding="utf-8",
                )
                # 3: the document is invalid; 5 would be a schema that does not compile.
                self.assertEqual(done.returncode, 3, done.stderr)


class Comparison(ToolCase):
    PUBLISHED = (
        '<element name="A" type="t:T" substitutionGroup="t:H" nillable="true"/>'
        '<complexType name="T" final="#all"><complexContent><extension base="t:B"><sequence>'
        '<element name="a" type="int" minOccurs="0"/><element ref="t:b"/></sequence>'
        '<attribute name="u" default="1"/><attribute name="v" use="required"/>'
        "</extension></complexContent></complexType>"
        '<simpleType name="S"><restriction base="int"><maxInclusive value="9"/></restriction>'
        "</simpleType>"
    )

    def compare(self, old, new):
        published = SCHEMA.format(self.PUBLISHED)
        self.assertIn(old, published)
        self.write("published/a.xsd", SCHEMA.format('<include schemaLocation="b.xsd"/>'))
        self.write("published/b.xsd", published)
        self.write("ours/a.xsd", published.replace(old, new))
        return self.tool("compare_schemas.py", "ours", "published")

    def test_each_kind_of_difference_is_found(self):
        first, second = '<element name="a" type="int" minOccurs="0"/>', '<element ref="t:b"/>'
        changes = [
            ('name="A"', 'name="Z"', "element A is missing"),
            ('type="t:T"', 'type="t:S"', "element A differs"),
            (' substitutionGroup="t:H"', "", "element A differs"),
            ("nillable", "abstract", "element A differs"),
            ("final", "block", "complexType T differs"),
            ("extension", "restriction", "complexType T differs"),
            ("sequence", "choice", "complexType T differs"),
            (first + second, second + first, "complexType T differs"),
            ('minOccurs="0"', 'minOccurs="1"', "complexType T differs"),
            ("default", "fixed", "complexType T differs"),
            (' use="required"', "", "complexType T differs"),
            ('"qualified"', '"unqualified"', "complexType T differs"),
            ('xmlns:t="urn:t"', 'xmlns:t="urn:u"', "element A differs"),
            ('"9"', '"8"', "simpleType S differs"),
        ]
        for old, new, expected in changes:
            with self.subTest(old):
                done = self.compare(old, new)
                self.assertEqual(done.returncode, 1)
                self.assertIn(f"a.xsd: {expected}", done.stdout)

    def test_what_means_nothing_is_ignored(self):
        first, second = '<attribute name="u" default="1"/>', '<attribute name="v" use="required"/>'
        changes = [
            (first + second, second + first),
            ('<element ref="t:b"/>', '<choice><element ref="t:b" maxOccurs="1"/></choice>'),
            ('<element ref="t:b"/>', '<element xmlns:x="urn:t" ref="x:b"><annotation/></element>'),
        ]
        for old, new in changes:
            with self.subTest(new):
                done = self.compare(old, new)
                self.assertEqual(done.stdout, "1 schemas, 3 components, 0 differences\n")
                self.assertEqual(done.returncode, 0)

    def test_nothing_to_compare_is_no_pass(self):
        self.assertEqual(self.tool("compare_schemas.py", "nowhere", "published").returncode, 1)
        self.write("ours/a.xsd", SCHEMA.format(""))
        self.assertEqual(self.tool("compare_schemas.py", "ours", "nowhere").returncode, 1)
