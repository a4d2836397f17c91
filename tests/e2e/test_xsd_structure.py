"""Elements and attributes: every error is found once, at its place, in plain words."""

from schema_samples import POINT, document, feature, schema
from support import Case, collection, findings, outcome

ORDERED = feature(
    "Site",
    '<element name="a" type="int"/>'
    '<element name="b" nillable="true"><simpleType><restriction base="int"/></simpleType></element>'
    '<element name="c" type="int"/>',
    '<attribute name="next" type="IDREF"/>',
)


class Recovery(Case):
    def ordered(self, *lines, **options):
        self.write("t.xsd", schema(ORDERED))
        return self.check(document(*lines, **options))

    def test_a_stray_element_hides_no_later_feature(self):
        text = collection("<app:count>1</app:count>", "<app:count>x</app:count>", "<app:size/>")
        reported = self.check(text.replace("</app:member>", "</app:member><app:note/>", 2))
        self.assertEqual(
            findings(reported), ["xsd-invalid@2", "xsd-invalid@3", "xsd-invalid@3", "xsd-invalid@4"]
        )

    def test_a_stray_element_hides_no_local_sibling(self):
        reported = self.ordered("<t:a>1</t:a>", "<t:x/>", "<t:b>no</t:b>", "<t:c>no</t:c>")
        self.assertEqual(findings(reported), ["xsd-invalid@3", "xsd-invalid@4", "xsd-invalid@5"])

    def test_a_stray_wrapper_is_one_finding_and_hides_no_gml(self):
        reported = self.check(
            collection(f"<app:x><app:y>\n{POINT.replace('gml:pos', 'gml:poss')}</app:y></app:x>")
        )
        self.assertEqual(findings(reported), ["xsd-invalid@2", "xsd-invalid@3"])

    def test_a_missing_wrapper_is_one_finding(self):
        ends = '<gml:pos srsName="EPSG:25832">512700 5712400</gml:pos>\n' * 2
        self.assertEqual(
            findings(self.check(collection(f"<app:curve>{ends}</app:curve>"))), ["xsd-invalid@2"]
        )

    def test_attributes_that_share_a_local_name_are_told_apart(self):
        reported = self.check(collection("").replace('gml:id="f1"', 'gml:id="1" id="a"'))
        self.assertEqual(
            sorted(finding["message"] for finding in reported["findings"]),
            [
                "app:Feature has no attribute id",
                'the value "1" in the attribute gml:id of app:Feature is not a valid xs:ID',
            ],
        )

    def test_a_misspelt_schema_hint_is_no_hint(self):
        text = collection("").replace('gml:id="f1"', 'gml:id="f1" xsi:SchemaLocation="urn:a a.xsd"')
        reported = self.check(text)
        self.assertEqual(findings(reported), ["xsd-invalid@2"])
        self.assertEqual(reported["findings"][0]["hint"], "did you mean xsi:schemaLocation?")

    def test_stray_text_is_one_finding_however_long_its_element(self):
        for count in (2, 20_000):
            text = collection(*[""] * count).replace("</app:member>", "</app:member>,")
            self.assertEqual(findings(self.check(text)), ["xsd-invalid@1"])

    def test_a_misspelt_attribute_is_not_missing_too(self):
        reported = self.check(collection('<gml:identifier codespace="urn:x">a</gml:identifier>'))
        self.assertEqual(
            [finding["hint"] for finding in reported["findings"]], ["did you mean codeSpace?"]
        )
        reported = self.check(collection("").replace('gml:id="f1"', 'gml:idd="f1"'))
        self.assertEqual(
            [finding["hint"] for finding in reported["findings"]], ["did you mean gml:id?"]
        )

    def test_the_extremes_of_max_occurs(self):
        counts = '<element name="a" maxOccurs="2147483647"/><element name="b" minOccurs="0" maxOccurs="0"/>'
        self.write("t.xsd", schema(feature("Site", counts)))
        self.assertEqual(
            findings(self.check(document("<t:a/>", "<t:a/>", "<t:b/>"))), ["xsd-invalid@4"]
        )

    def test_a_local_namesake_does_not_excuse_a_global_element(self):
        content = '<element name="g" type="string"/><element name="any"/>'
        self.write("t.xsd", schema(feature("Site", content) + '<element name="g" type="int"/>'))
        reported = self.check(document("<t:g>x</t:g>", "<t:any><t:q><t:g>x</t:g></t:q></t:any>"))
        self.assertEqual(findings(reported), ["xsd-invalid@3"])

    def test_blanks_around_an_xsi_type(self):
        self.write(
            "t.xsd", schema(feature("Site", '<element name="a" type="decimal" maxOccurs="2"/>'))
        )
        lines = [f'<t:a xsi:type=" xs:int ">{value}</t:a>' for value in ("1", "1.5")]
        self.assertEqual(findings(self.check(document(*lines))), ["xsd-invalid@3"])

    def test_a_missing_or_swapped_element_is_one_finding(self):
        self.assertEqual(findings(self.ordered("<t:b>1</t:b>", "<t:c>1</t:c>")), ["xsd-invalid@2"])
        swapped = self.ordered("<t:a>1</t:a>", "<t:c>1</t:c>", "<t:b>1</t:b>")
        self.assertEqual(findings(swapped), ["xsd-invalid@3"])

    def test_a_misplaced_element_is_still_validated(self):
        reported = self.ordered("<t:b>no</t:b>", "<t:c>1</t:c>")
        self.assertEqual(findings(reported), ["xsd-invalid@2"] * 2)

    def test_children_in_a_value_are_one_finding_at_its_element(self):
        for attributes in ("", ' xsi:nil="true"'):
            reported = self.ordered(
                "<t:a>1</t:a>", f"<t:b{attributes}>", "<t:x/><t:y/></t:b>", "<t:c>x</t:c>"
            )
            self.assertEqual(findings(reported), ["xsd-invalid@3", "xsd-invalid@5"])

    def test_an_incomplete_element_is_reported_at_its_start(self):
        finding = self.ordered("<t:a>1</t:a>")["findings"][0]
        self.assertEqual(
            (finding["line"], finding["message"]), (1, "t:Site is incomplete; expected t:b")
        )

    def test_text_between_elements_is_one_finding(self):
        reported = self.ordered("x<t:a>1</t:a>y", "<t:b>1</t:b>z", "<t:c>1</t:c>")
        self.assertEqual(findings(reported), ["xsd-invalid@1"])

    def test_an_idref_must_name_an_id(self):
        lines = ["<t:a>1</t:a>", "<t:b>1</t:b>", "<t:c>1</t:c>"]
        self.assertEqual(findings(self.ordered(*lines, attributes=' gml:id="s" next="s"')), [])
        dangling = self.ordered(*lines, attributes=' gml:id="s" next="t"')
        self.assertEqual(findings(dangling), ["xsd-invalid@1"])

    def test_an_undeclared_root_is_one_finding(self):
        reported = self.ordered("<t:a>1</t:a>", root="t:Sites")
        self.assertEqual(findings(reported), ["xsd-invalid@1"])
        self.assertEqual(reported["findings"][0]["hint"], "did you mean t:Site?")

    def test_xsi_type_is_applied_and_must_exist(self):
        lines = ["<t:b>1</t:b>", "<t:c>1</t:c>"]
        self.assertEqual(findings(self.ordered('<t:a xsi:type="xs:byte">1</t:a>', *lines)), [])
        for wrong in ('<t:a xsi:type="xs:byte">300</t:a>', '<t:a xsi:type="t:None">1</t:a>'):
            self.assertEqual(findings(self.ordered(wrong, *lines)), ["xsd-invalid@2"])

    def test_an_xsi_type_must_exist_within_foreign_content_too(self):
        site = feature("Site", '<any processContents="lax"/>')
        self.write("t.xsd", schema(site + '<element name="n" type="int"/>'))
        for named, expected in [("xs:byte", []), ("t:None", ["xsd-invalid@3"])]:
            text = document("<t:note>", f'<t:n xsi:type="{named}">1</t:n>', "</t:note>")
            self.assertEqual(findings(self.check(text)), expected)

    def test_identity_constraints_hold_across_batches(self):
        self.write(
            "t.xsd",
            schema(
                '<element name="Site" substitutionGroup="gml:AbstractFeature"><complexType>'
                '<complexContent><extension base="gml:AbstractFeatureType"><sequence>'
                '<element name="n" type="int" maxOccurs="unbounded"/></sequence></extension>'
                '</complexContent></complexType><unique name="once"><selector xpath="t:n"/>'
                '<field xpath="."/></unique></element>'
            ),
        )
        lines = [f"<t:n>{number}</t:n>" for number in [*range(9000), 5]]
        self.assertEqual(findings(self.check(document(*lines))), ["xsd-invalid@9002"])

    def test_a_stray_element_makes_no_key_go_missing(self):
        constraints = (
            '><key name="k"><selector xpath="t:n"/><field xpath="."/></key>'
            '<keyref name="r" refer="t:k"><selector xpath="t:to"/><field xpath="."/></keyref></element>'
        )
        site = feature("Site", '<element name="to" type="int"/><element name="n" type="int"/>')
        self.write("t.xsd", schema(site.replace("/>", constraints, 1)))
        for between, key, expected in [("", 1, []), ("", 2, [1]), ("<t:x/>", 1, [3])]:
            reported = self.check(document("<t:to>1</t:to>", between, f"<t:n>{key}</t:n>"))
            self.assertEqual(findings(reported), [f"xsd-invalid@{line}" for line in expected])
        cut = document("<t:to>1</t:to>", "<t:n>")[: -len("</t:Site>\n")]
        self.assertEqual(findings(self.check(cut)), ["xml-malformed@4"])


class Wording(Case):
    def only(self, content):
        reported = self.check(collection(content))
        self.assertEqual(findings(reported), ["xsd-invalid@2"])
        self.assertEqual(outcome(reported, "clause-A.3.4"), "failed")
        return reported["findings"][0]

    def test_a_misspelt_name_has_prefixes_a_short_list_and_the_feature(self):
        finding = self.only(f"<app:point>{POINT.replace('gml:pos', 'gml:Pos')}</app:point>")
        self.assertEqual(
            finding["message"],
            "gml:Pos is not allowed in gml:Point; expected gml:pos or gml:coordinates",
        )
        self.assertEqual((finding["hint"], finding["feature"]), ("did you mean gml:pos?", "f1"))

    def test_a_substitution_group_is_named_by_its_head(self):
        finding = self.only(f"<app:surface>{POINT}</app:surface>")
        self.assertTrue(
            finding["message"].endswith("expected a kind of gml:AbstractSurface"), finding
        )

    def test_an_id_that_starts_with_a_digit(self):
        finding = self.only(
            "<app:point>" + POINT.replace("srsName", 'gml:id="7" srsName') + "</app:point>"
        )
        self.assertIn("must start with a letter", finding["hint"])

    def test_a_no_break_space_between_numbers(self):
        finding = self.only(f"<app:point>{POINT.replace('00 57', '00&#160;57')}</app:point>")
        self.assertIn("no-break space", finding["hint"])

    def test_mixed_gml_versions(self):
        old = POINT.replace("srsName", 'xmlns:gml="http://www.opengis.net/gml" srsName')
        self.assertIn("GML versions are mixed", self.only(f"<app:point>{old}</app:point>")["hint"])


class Places(Case):
    def test_a_duplicate_id_names_both_lines_past_65535(self):
        text = (
            collection("", "")
            .replace('"f2"', '"f1"')
            .replace("</app:member>", "</app:member>" + "\n" * 70000, 1)
        )
        finding = self.check(text)["findings"][0]
        self.assertEqual((finding["rule"], finding["line"]), ("id-duplicate", 70003))
        self.assertRegex(finding["message"], "line 70003 .* line 2$")

    def test_the_place_is_the_start_of_the_tag_in_characters(self):
        text = collection('<app:label>Ærø</app:label><app:count\n  size="1"\n>1</app:count>')
        column = text.splitlines()[1].index("<app:count") + 1
        for encoded in (text.encode(), text.encode("utf-16"), text.replace("\n", "\r\n").encode()):
            finding = self.check(encoded)["findings"][0]
            self.assertEqual((finding["line"], finding["column"]), (2, column))

    def test_thousands_of_dangling_links_are_each_listed_once(self):
        text = collection(*(f'<app:point xlink:href="#p{n}"/>' for n in range(2500)))
        reported = self.check(text, "--max-findings", "0")
        self.assertEqual(findings(reported), [f"xlink-dangling@{n + 2}" for n in range(2500)])

    def test_every_error_of_a_long_line_has_its_column(self):
        text = collection(*["<app:count>x</app:count>"] * 10000).replace("\n", "")
        reported = self.check(text, "--max-findings", "0")["findings"]
        self.assertEqual(len(reported), 10000)
        self.assertTrue(all(text.startswith("<app:count>", f["column"] - 1) for f in reported))
