"""Passing over repeated features changes no verdict.

An identity constraint on the root makes libxml2 see every element, so the same document is checked
against a schema without one and with one that selects nothing.
"""

import random

from schema_samples import document, feature, restricted, schema
from support import Case, findings

# For each property: its declaration, valid contents, and doubtful ones.
VALUES = {
    "text": ('type="string"', ["a", " b "], ["<t:x/>"]),
    "short": ('type="t:Short"', ["abc", "äöü"], ["abcd", "äöüä", " abc"]),
    "use": ('type="t:Use"', ["farm", "wood"], ["Farm", " farm", ""]),
    "int": ('type="int"', ["1", "-77"], ["2147483648", "1.0", " 5 ", "", "+", "1 2"]),
    "byte": ('type="unsignedByte"', ["1", "255"], ["256", "+5", "-1", "-0"]),
    "money": (
        'type="t:Money"',
        ["12.50", "999.99"],
        ["1000.01", "1.234", "0.001", "0.05", "00012.500", "1e2", "."],
    ),
    "double": ('type="double"', ["1.5", "-2E3"], ["1e", "INF", "+INF", "nan", "1,5", "-.e1"]),
    "date": (
        'type="date" nillable="true"',
        ["2024-02-29", "1999-01-01Z"],
        ["2023-02-29", "2024-1-1", " 2024-01-01", ""],
    ),
    "when": ('type="t:When"', ["2024", "farm", "2024-01-01"], ["24", "2024-13-01", "soon"]),
    "uri": ('type="anyURI"', ["#a.1", "http://h/p"], ["#a#b", "%zz", "#a[1]", "#%", ":"]),
    "name": ('type="QName"', ["t:a", "b"], ["q:a", "1"]),
    "flag": ('type="boolean"', ["true", "0"], ["True", "2"]),
    "fixed": ('type="int" fixed="4"', ["4", ""], ["5", "04"]),
    "empty": ('type="t:Empty"', [""], [" ", "a"]),
}
ATTRIBUTES = [
    ' xsi:nil="true"',
    ' xsi:nil="no"',
    ' size="1"',
    ' xmlns:q="urn:q"',
    ' xsi:type="xs:byte"',
    ' xsi:type="t:Use"',
]
TYPES = (
    restricted("Short", "string", '<maxLength value="3"/>')
    + restricted("Use", "string", '<enumeration value="farm"/><enumeration value="wood"/>')
    + restricted("Money", "decimal", '<totalDigits value="5"/><fractionDigits value="2"/>')
    + '<simpleType name="When"><union memberTypes="gYear t:Use date"/></simpleType><complexType name="Empty"/>'
)
# Content models in which a repeat does or does not change what may follow.
REPEATS = [
    '<element name="a" maxOccurs="unbounded"/><element name="b" minOccurs="0"/>',
    '<element name="a" maxOccurs="3"/><element name="b" minOccurs="0"/>',
    '<element name="a" minOccurs="2" maxOccurs="unbounded"/><element name="b" minOccurs="0"/>',
    '<choice maxOccurs="unbounded"><element name="a"/><element name="b"/></choice>',
    '<choice minOccurs="3" maxOccurs="unbounded"><element name="a"/><element name="b"/></choice>',
    '<sequence maxOccurs="unbounded"><element name="a"/><element name="b"/></sequence>',
    '<sequence maxOccurs="2"><element name="a" maxOccurs="unbounded"/><element name="b" minOccurs="0"/></sequence>',
    '<element name="a"/><element name="b"/><element name="a" minOccurs="0" maxOccurs="unbounded"/>',
]


def twin_schema(constraint):
    properties = "".join(
        f'<element name="{name}" {kind}/>' for name, (kind, _, _) in VALUES.items()
    )
    lists = "".join(
        f'<element name="list{n}"><complexType><sequence>{model}</sequence></complexType></element>'
        for n, model in enumerate(REPEATS)
    )
    item = feature(
        "Item",
        f'<choice maxOccurs="2">{properties}{lists}</choice>',
        '<attribute name="kind" type="t:Use" use="required"/><attribute name="rev" type="int" fixed="2"/>',
    )
    site = feature(
        "Site", '<element name="member" type="gml:FeaturePropertyType" maxOccurs="unbounded"/>'
    )
    return schema(TYPES + item + site.replace("/>", f">{constraint}</element>", 1))


def member(chance, number):
    def rarely(doubtful, usual):
        return chance.choice(doubtful) if chance.random() < 0.04 else usual

    if chance.random() < 0.3:
        name = f"list{chance.randrange(len(REPEATS))}"
        content = "".join(f"<t:{chance.choice('aaab')}/>" for _ in range(chance.randrange(6)))
    else:
        name = chance.choice(list(VALUES))
        content = rarely(VALUES[name][2], chance.choice(VALUES[name][1]))
    child = f"<t:{name}{rarely(ATTRIBUTES, '')}>{content}</t:{name}>"
    attributes = rarely(
        ['kind="x"', "", 'kind="farm" rev="3"'],
        chance.choice(['kind="farm"', 'kind="wood" rev="2"']),
    )
    identity = rarely([f"{number}", f"a:{number}", f" i{number} "], f"i{number}")
    children = rarely([child * 2, child * 3, "", f"x{child}"], child)
    return f'<t:member><t:Item gml:id="{identity}" {attributes}>{children}</t:Item></t:member>'


class Precedents(Case):
    def test_the_findings_are_those_of_libxml2_alone(self):
        never = '<unique name="none"><selector xpath="t:none"/><field xpath="."/></unique>'
        for seed in range(3):
            chance = random.Random(seed)
            text = document(*[member(chance, number) for number in range(20000)])
            reports = []
            for constraint in ("", never):
                self.write("t.xsd", twin_schema(constraint))
                reports.append(self.check(text, "--max-findings", "0"))
            self.assertTrue(
                2000 < reports[1]["counts"]["xsd-invalid"] < 10000, reports[1]["counts"]
            )
            self.assertEqual(set(findings(reports[0])) ^ set(findings(reports[1])), set())
            self.assertEqual(reports[0]["counts"], reports[1]["counts"])
