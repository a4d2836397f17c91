"""Where schemas come from, and what is checked when they cannot be had."""

import hashlib
import subprocess

from schema_samples import GML_ADDRESS, IMPORT_GML, POINT, document, feature, schema, sources
from support import GML, Case, findings, outcome

SITE = feature("Site", '<element name="n" type="int" minOccurs="0"/>')
MEMBERS = '<element name="member" type="gml:FeaturePropertyType" maxOccurs="unbounded"/>'
BAD_POINT = POINT.replace("gml:pos", "gml:poss")
URL = "http://schemas.example/roads/t.xsd"


def catalog(entries):
    return f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{entries}</catalog>'


def importing(namespace, location):
    return f'<import namespace="{namespace}" schemaLocation="{location}"/>'


class Sources(Case):
    def source(self, hint, *arguments, **options):
        reported = self.check(
            document("<t:n>x</t:n>", hints=f"urn:t {hint}"), *arguments, **options
        )
        self.assertEqual(findings(reported), ["xsd-invalid@2"])
        self.assertEqual(sources(reported)[GML], "built-in")
        return sources(reported)["urn:t"]

    def test_the_order_is_option_catalog_store(self):
        for path in ("own.xsd", "copies/t.xsd", self.store / "schemas.example/roads/t.xsd"):
            self.write(path, schema(SITE))
        self.write("catalog.xml", catalog(f'<system systemId="{URL}" uri="copies/t.xsd"/>'))
        self.assertEqual(
            self.source(URL, "--catalog", "catalog.xml", "--schema", "own.xsd"), "option"
        )
        self.assertEqual(self.source(URL, "--catalog", "catalog.xml"), "catalog")
        self.assertEqual(
            self.source(URL, env={"XML_CATALOG_FILES": "none.xml catalog.xml"}), "catalog"
        )
        self.assertEqual(self.source(URL), "store")

    def test_http_and_https_are_one_schema(self):
        self.write("ein Ordner/ü/t.xsd", schema(SITE))
        entry = (
            '<rewriteURI uriStartString="http://schemas.example/roads/" rewritePrefix="%C3%BC/"/>'
        )
        self.write("ein Ordner/catalog.xml", catalog(entry))
        self.assertEqual(
            self.source(URL.replace("http", "https"), "--catalog", "ein Ordner/catalog.xml"),
            "catalog",
        )

    def test_catalogs_are_decoded_as_documents_are(self):
        self.write("①/t.xsd", schema(feature("Site")))
        catalog = (
            '<?xml version="1.0" encoding="{}"?>'
            '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><!--①-->{}</catalog>'
        )
        for label, codec in [("UTF-32", "utf-32"), ("Shift_JIS", "cp932")]:
            for name, entry in [
                ("first.xml", '<nextCatalog catalog="next.xml"/>'),
                ("next.xml", '<uri name="urn:t" uri="%E2%91%A0/t.xsd"/>'),
            ]:
                self.write(name, catalog.format(label, entry).encode(codec))
            reported = self.check(document(hints=""), "--catalog", "first.xml")
            self.assertEqual(sources(reported)["urn:t"], "catalog")

    def test_a_catalog_may_name_a_namespace(self):
        self.write("copy.xsd", schema(SITE))
        self.write("catalog.xml", catalog('<uri name="urn:t" uri="copy.xsd"/>'))
        reported = self.check(document(hints=None), "--catalog", "catalog.xml")
        self.assertEqual((reported["result"], sources(reported)["urn:t"]), ("conforms", "catalog"))

    def test_relative_hints_as_people_write_them(self):
        path = self.write("data/my schemas/größe.xsd", schema(SITE))
        for hint in (
            "my%20schemas/größe.xsd",
            ".\\my%20schemas\\größe.xsd",
            "my schemas/größe.xsd",
            path.as_uri(),
        ):
            with self.subTest(hint):
                self.assertEqual(self.source(hint, name="data/document.gml"), "local")

    def test_an_official_file_wins_over_the_built_in_one(self):
        self.write(
            self.store / "www.w3.org/1999/xlink.xsd", schema("", "http://www.w3.org/1999/xlink", "")
        )
        self.write("t.xsd", schema(SITE))
        reported = self.check(document())
        self.assertIn("schema-invalid", reported["counts"])

    def test_a_dead_import_of_gml_gets_the_built_in_grammar(self):
        self.write("t.xsd", schema(SITE, imports=importing(GML, "../gml/gml.xsd")))
        reported = self.check(document())
        self.assertEqual(
            (reported["result"], list(reported["counts"])), ("conforms", ["schema-location-broken"])
        )

    def test_parts_of_gml_and_names_printed_in_the_standard_are_known(self):
        imports = importing(GML, GML_ADDRESS.replace("gml.xsd", "feature.xsd")) + importing(
            "http://www.opengis.net/gml/3.3/lr", "https://schemas.opengis.net/gml/3.3/lr.xsd"
        )
        self.write("t.xsd", schema(SITE, imports=imports))
        self.assertNotIn("schema-location-broken", self.check(document())["counts"])

    def test_hints_count_on_any_element_however_late(self):
        self.write("t.xsd", schema(feature("Site", MEMBERS) + feature("Well")))
        self.write("u.xsd", schema(feature("Pump", prefix="u"), "urn:u"))
        wells = ["<t:member><t:Well/></t:member>"] * 30000
        pump = '<t:member><u:Pump xsi:schemaLocation="urn:u u.xsd"><u:x/></u:Pump></t:member>'
        self.assertEqual(findings(self.check(document(*wells, pump))), ["xsd-invalid@30002"])

    def test_a_well_known_namespace_needs_no_hint(self):
        reported = self.check(POINT.replace("srsName", f'xmlns:gml="{GML}" srsName'))
        self.assertEqual(findings(reported), ["schema-location-missing@1"])
        self.assertEqual((reported["result"], outcome(reported, "A.3.1")), ("conforms", "waived"))

    def test_a_bad_option_is_a_usage_error(self):
        self.write("document.gml", document())
        for option, value in [
            ("--schema", "none.xsd"),
            ("--schema", "document.gml"),
            ("--catalog", "app.xsd"),
        ]:
            done = self.gmlconf("check", option, value, "document.gml")
            self.assertEqual(done.returncode, 2)
            self.assertIn(value, done.stderr)

    def test_certify_gives_the_digest_of_each_file(self):
        for padding in range(0, 130, 9):
            xsd, text = schema(SITE) + " " * padding, document() + " " * padding
            self.write("t.xsd", xsd)
            reported = self.check(text, "--certify")
            self.assertEqual(reported["sha256"], hashlib.sha256(text.encode()).hexdigest())
            self.assertEqual(
                reported["schemas"][0]["sha256"], hashlib.sha256(xsd.encode()).hexdigest()
            )

    def test_a_file_from_ogr2ogr_is_checked_offline_from_anywhere(self):
        self.write(
            "wells.csv",
            'WKT,name\n"POLYGON((500000 5700000,500009 5700000,500009 5700009,500000 5700000))",a\n',
        )
        command = "ogr2ogr -f GML -a_srs EPSG:25832 -dsco FORMAT=GML3.2 wells.gml wells.csv"
        subprocess.run(command.split(), cwd=self.folder, check=True)
        reported = self.report(self.folder / "wells.gml", cwd="/")["documents"][0]
        self.assertEqual((reported["result"], outcome(reported, "A.3.4")), ("conforms", "passed"))


class Composition(Case):
    def assert_validates(self, *arguments, hints="urn:t t.xsd"):
        reported = self.check(document("<t:n>x</t:n>", hints=hints), *arguments)
        self.assertEqual(
            [f for f in findings(reported) if not f.startswith("app-")], ["xsd-invalid@2"]
        )

    def test_an_include_cycle_through_a_catalog(self):
        self.write("copies/t.xsd", schema("", imports='<include schemaLocation="part.xsd"/>'))
        back = f'<include schemaLocation="{URL.replace("http", "https")}"/>'
        self.write("copies/part.xsd", schema(SITE, imports=IMPORT_GML + back))
        self.write("catalog.xml", catalog(f'<uri name="{URL}" uri="copies/t.xsd"/>'))
        self.assert_validates("--catalog", "catalog.xml", hints=f"urn:t {URL}")

    def test_two_imports_of_one_namespace_are_both_read(self):
        for name in "AB":
            body = f'<simpleType name="{name}"><restriction base="int"/></simpleType>'
            self.write(f"{name}.xsd", schema(body, "urn:u", ""))
        self.write("copy.xsd", (self.folder / "A.xsd").read_text())
        imports = IMPORT_GML + "".join(
            importing("urn:u", f"{name}.xsd") for name in ("A", "copy", "B")
        )
        content = '<element name="n" type="u:B"/><element name="m" type="u:A" minOccurs="0"/>'
        self.write("t.xsd", schema(feature("Site", content), imports=imports))
        self.assert_validates()

    def test_an_include_without_a_namespace_takes_ours(self):
        self.write("common.xsd", schema('<element name="n" type="int"/>', None, ""))
        imports = IMPORT_GML + '<include schemaLocation="common.xsd"/>'
        self.write("t.xsd", schema(feature("Site", '<element ref="t:n"/>'), imports=imports))
        self.assert_validates()

    def test_a_redefined_type(self):
        self.write("base.xsd", schema(feature("Site")))
        redefine = (
            '<redefine schemaLocation="base.xsd"><complexType name="SiteType"><complexContent>'
            '<extension base="t:SiteType"><sequence><element name="n" type="int"/></sequence>'
            "</extension></complexContent></complexType></redefine>"
        )
        self.write("t.xsd", schema("", imports=IMPORT_GML + redefine))
        self.assert_validates()

    def test_a_dead_import_that_nothing_uses_is_a_warning(self):
        self.write("t.xsd", schema(SITE, imports=IMPORT_GML + importing("urn:u", "gone.xsd")))
        reported = self.check(document())
        self.assertEqual(
            (reported["result"], findings(reported)), ("conforms", ["schema-location-broken@1"])
        )

    def test_a_member_of_its_heads_union_does_not_hang_the_compiler(self):
        body = (
            '<simpleType name="Either"><union memberTypes="duration decimal"/></simpleType>'
            '<element name="length" type="t:Either" abstract="true"/>'
            '<element name="n" type="duration" substitutionGroup="t:length"/>'
        )
        self.write("t.xsd", schema(body + feature("Site", '<element ref="t:length"/>')))
        self.assert_validates()


class Missing(Case):
    def test_the_gml_inside_is_still_checked(self):
        right = self.check(document(f"<t:at>{POINT}</t:at>", hints=f"urn:t {URL}"))
        self.assertEqual(
            (right["result"], findings(right)), ("incomplete", ["schema-unavailable@1"])
        )
        self.assertEqual([outcome(right, f"A.3.{n}") for n in (2, 3, 4)], ["undecided"] * 3)
        self.assertIn(f"gmlconf schemas fetch '{URL}'", right["findings"][0]["hint"])
        wrong = self.check(
            document(
                f"<t:at>{BAD_POINT}</t:at>", "<t:at><gml:Polygn/></t:at>", '<t:Well gml:id="1"/>'
            )
        )
        self.assertEqual(
            findings(wrong),
            ["schema-unavailable@1", "xsd-invalid@2", "xsd-invalid@3", "xsd-invalid@4"],
        )

    def test_each_used_namespace_is_needed(self):
        hints = f"urn:t {URL} urn:u {URL}2 urn:v {URL}3"
        reported = self.check(document(f"<u:at>{POINT}</u:at>", hints=hints))
        self.assertEqual(
            {finding["message"].split()[3]: finding["rule"] for finding in reported["findings"]},
            {
                URL: "schema-unavailable",
                f"{URL}2": "schema-unavailable",
                f"{URL}3": "schema-location-broken",
            },
        )

    def test_a_schema_named_like_the_document_is_suggested(self):
        self.write("document.xsd", schema(SITE))
        reported = self.check(document(f"<t:at>{POINT}</t:at>"))
        self.assertEqual(findings(reported), ["schema-unavailable@1"])
        self.assertIn("if document.xsd is meant", reported["findings"][0]["hint"])

    def test_a_needed_import_names_who_imports_it(self):
        content = '<element name="n" type="u:Count"/>'
        self.write(
            "t.xsd", schema(feature("Site", content), imports=IMPORT_GML + importing("urn:u", URL))
        )
        reported = self.check(document(f"<t:at>{POINT}</t:at>"))
        self.assertEqual(
            (reported["result"], list(reported["counts"])), ("incomplete", ["schema-unavailable"])
        )
        self.assertIn(f"t.xsd imports {URL}", reported["findings"][0]["message"])

    def test_a_broken_schema_is_named_with_its_line(self):
        self.write("t.xsd", schema("\n\n" + feature("Site", '<element name="n" type="t:Count"/>')))
        reported = self.check(document(f"<t:at>{BAD_POINT}</t:at>"))
        self.assertEqual(sorted(findings(reported)), ["schema-invalid@4", "xsd-invalid@2"])

    def test_a_member_under_a_lax_wildcard_is_no_pass(self):
        lax = (
            '<element name="member"><complexType><sequence>'
            '<any namespace="##other" processContents="lax"/></sequence></complexType></element>'
        )
        self.write("t.xsd", schema(feature("Site", lax)))
        reported = self.check(document("<t:member><u:Pump/></t:member>"))
        self.assertEqual(reported["result"], "incomplete")
        self.assertIn("schema-unavailable@2", findings(reported))

    def test_a_member_whose_hint_is_dead_is_no_error_and_hides_nothing(self):
        self.write("t.xsd", schema(feature("Site", MEMBERS) + feature("Well")))
        lines = ["<t:member><u:Pump/></t:member>", "<t:member><t:Well><t:x/></t:Well></t:member>"]
        reported = self.check(document(*lines, hints="urn:t t.xsd urn:u gone.xsd"))
        self.assertEqual(findings(reported), ["schema-unavailable@1", "xsd-invalid@3"])

    def test_iso_metadata_is_undecided_without_its_schema(self):
        datum = (
            '<gml:identifier codeSpace="x">d</gml:identifier><gml:domainOfValidity>'
            '<EX_Extent xmlns="http://www.isotc211.org/2005/gmd"><any/></EX_Extent>'
            "</gml:domainOfValidity><gml:scope>site</gml:scope>"
        )
        reported = self.check(
            document(
                datum,
                root="gml:EngineeringDatum",
                hints=f"{GML} {GML_ADDRESS}",
                attributes=' gml:id="d"',
            )
        )
        self.assertEqual(
            (reported["result"], findings(reported)), ("incomplete", ["schema-unavailable@2"])
        )

    def test_an_exception_report_is_quoted(self):
        reported = self.check(
            '<ExceptionReport xmlns="http://www.opengis.net/ows/1.1">\n<Exception>'
            "<ExceptionText>No such\n layer</ExceptionText></Exception></ExceptionReport>"
        )
        self.assertEqual(findings(reported), ["not-gml@1"])
        self.assertIn('"No such layer"', reported["findings"][0]["message"])
