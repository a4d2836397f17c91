"""Simple values, above all those on which libxml2 2.9 errs, and how their errors are worded."""

from schema_samples import document, feature, restricted, schema
from support import Case, collection, findings

LONG = "1234567890" * 3
TYPES = (
    restricted("Small", "decimal", '<maxInclusive value="1"/>')
    + restricted("Huge", "integer", f'<maxInclusive value="{LONG}"/>')
    + restricted("Digits", "decimal", '<totalDigits value="28"/>')
    + restricted("Use", "string", '<enumeration value="farm"/><enumeration value="forest"/>')
    + restricted("Depth", "double", '<minInclusive value="0"/>')
    + restricted("Short", "string", '<maxLength value="3"/>')
    + restricted("Web", "anyURI", '<pattern value="http.*"/>')
    + restricted("Words", "string", '<pattern value="([a-z]+ ?)*"/>')
    + restricted("Code", "string", '<pattern value="[A-Z]{2,}"/>')
    + '<simpleType name="Dates"><list itemType="date"/></simpleType>'
    + '<simpleType name="Counts"><list itemType="unsignedInt"/></simpleType>'
    + '<simpleType name="DateOrUse"><union memberTypes="date t:Use"/></simpleType>'
)

VALID = {
    "dateTime": [" 2024-02-29T10:00:00Z ", "\n2024-02-29T10:00:00\n"],
    "date": [" 2024-02-29 "],
    "time": [" 10:00:00 "],
    "gYear": [" 2024 "],
    "duration": [" P1D "],
    "int": [" 7 ", "+7"],
    "long": ["\t-9223372036854775808 "],
    "decimal": [f"{LONG}.{LONG}", f"-0.{LONG}", f"{LONG}.", "0" * 40, "." + "1" * 24],
    "integer": [LONG, f"-{LONG}"],
    "unsignedInt": ["+5", "-0"],
    "anyURI": [
        "http://example.org/?q=a[1]",
        "#x[1]",
        "a b",
        "",
        "urn:x:a[1]",
        "http://host:port/a",
        "http://a:/",
    ],
    "base64Binary": ["QUJD\nQQ=="],
    "QName": ["xml:lang"],
    "t:Depth": ["INF"],
    "t:Short": ["a&amp;b"],
    "t:Web": ["http://example.org/?q=a[1]"],
    "double": ["1e5", "-INF", "NaN", " .5 "],
    "NMTOKENS": ["a b"],
    "t:Small": ["0." + "9" * 40, "1." + "0" * 40],
    "t:Huge": ["5"],
    "t:Digits": [LONG[:28]],
    "t:Dates": [" 2024-01-01\n2024-01-02 ", ""],
    "t:Counts": ["1 +2 3"],
    "t:DateOrUse": [" 2024-01-01 ", "farm"],
}

INVALID = {
    "dateTime": ["2024-02-30T10:00:00", " "],
    "int": ["2147483648", "1 2", ""],
    "long": [LONG],
    "decimal": [f"{LONG}x", "1e3"],
    "integer": [f"{LONG}.5", f"{LONG}."],
    "unsignedInt": ["-5", "++5"],
    "anyURI": ["%zz", "http://example.org/a[1]"],
    "base64Binary": ["QUJD!", "!!!!"],
    "duration": ["PT1.S"],
    "t:Depth": ["NaN"],
    "t:Short": ["&amp;#38;"],
    # The first is more than libxml2's matcher can finish, which must not upset the second.
    "t:Words": ["a" * 60 + "!", "!"],
    "double": ["1e", "1E+", "", "1,5"],
    "float": ["2e-"],
    "NMTOKENS": ["", " "],
    "t:Small": ["1." + "0" * 40 + "1"],
    "t:Digits": [LONG[:29]],
    "t:Counts": ["1 -2"],
    "t:DateOrUse": [" farm "],
    "t:Use": [" farm"],
}


class Values(Case):
    def check_values(self, table, as_attribute):
        """Returns the cases that were reported, and all of them."""
        cases = [(kind, value) for kind, values in table.items() for value in values]
        declarations, lines = "", []
        for number, (kind, value) in enumerate(cases):
            text = value.replace("\n", "&#10;")
            if as_attribute:
                declarations += (
                    f'<element name="v{number}"><complexType><attribute name="a" type="{kind}"/>'
                    "</complexType></element>"
                )
                lines.append(f'<t:v{number} a="{text}"/>')
            else:
                declarations += f'<element name="v{number}" type="{kind}"/>'
                lines.append(f"<t:v{number}>{text}</t:v{number}>")
        self.write("t.xsd", schema(TYPES + feature("Site", declarations)))
        reported = self.check(document(*lines))["findings"]
        self.assertEqual({finding["rule"] for finding in reported} - {"xsd-invalid"}, set())
        return [cases[finding["line"] - 2] for finding in reported], cases

    def test_valid_values_pass(self):
        for as_attribute in (False, True):
            self.assertEqual(self.check_values(VALID, as_attribute)[0], [])

    def test_each_invalid_value_gives_one_finding(self):
        for as_attribute in (False, True):
            self.assertEqual(*self.check_values(INVALID, as_attribute))

    def test_an_empty_element_takes_its_default(self):
        self.write(
            "t.xsd", schema(feature("Site", '<element name="v" type="double" default="1"/>'))
        )
        self.assertEqual(findings(self.check(document("<t:v/>"))), [])

    def test_a_fixed_value_is_compared_as_a_value(self):
        for kind, fixed, same, other in [
            ("decimal", "1.0", "+1", "1.1"),
            ("boolean", "true", "1", "0"),
            ("token", "a b", " a  b ", "ab"),
            ("string", "a", "a", " a"),
            ("gml:doubleList", "1 2", "1.0 2e0", "1 2 3"),
        ]:
            self.write(
                "t.xsd",
                schema(
                    feature(
                        "Site", f'<element name="v" type="{kind}" fixed="{fixed}" maxOccurs="2"/>'
                    )
                ),
            )
            reported = self.check(document(f"<t:v>{same}</t:v>", f"<t:v>{other}</t:v>"))
            self.assertEqual(findings(reported), ["xsd-invalid@3"])
            self.assertEqual(
                reported["findings"][0]["message"],
                f'the value "{other}" in t:v is not "{fixed}", which the schema fixes',
            )

    def test_blanks_that_count_are_shown(self):
        self.write("t.xsd", schema(TYPES + feature("Site", '<element name="use" type="t:Use"/>')))
        (finding,) = self.check(document("<t:use>farm </t:use>"))["findings"]
        self.assertEqual(
            finding["message"], 'the value "farm " in t:use is not one of "farm", "forest"'
        )
        self.assertIn("blanks", finding["hint"])

    def test_facets_are_worded_plainly(self):
        properties = '<element name="use" type="t:Use"/><element name="code" type="t:Code"/>'
        self.write("t.xsd", schema(TYPES + feature("Site", properties)))
        reported = self.check(document("<t:use>field</t:use>", "<t:code>a</t:code>"))
        self.assertEqual(
            [finding["message"] for finding in reported["findings"]],
            [
                'the value "field" in t:use is not one of "farm", "forest"',
                "the value \"a\" in t:code does not match the pattern '[A-Z]{2,}'",
            ],
        )

    def test_coordinates_are_numbers(self):
        for text, hint in [
            ("1e 2", None),
            ("512700,5 5712400,5", "decimal comma"),
            ("1.5,2.5", "with blanks"),
        ]:
            point = f'<gml:Point srsName="EPSG:25832"><gml:pos>{text}</gml:pos></gml:Point>'
            reported = self.check(collection(f"<app:point>{point}</app:point>"))
            self.assertEqual(findings(reported), ["xsd-invalid@2"])
            if hint:
                self.assertIn(hint, reported["findings"][0]["hint"])

    def test_a_coordinate_list_may_pass_ten_megabytes(self):
        positions = " ".join(f"{500000 + step / 100:.2f} 5712400.00" for step in range(600_000))
        line = f'<gml:LineString srsName="EPSG:25832"><gml:posList>{positions} %s</gml:posList></gml:LineString>'
        self.assertEqual(
            findings(self.check(collection(f"<app:curve>{line % ''}</app:curve>"))), []
        )
        faulty = self.check(collection(f"<app:curve>{line % '1e 1'}</app:curve>"))
        self.assertEqual(findings(faulty), ["xsd-invalid@2"])
