"""Files as people save them give the verdict of the clean file; what XML forbids gets its cause."""

from support import FIXTURES, Case, collection, findings

RING = "500000 5700000 500009 5700000 500009 5700009 500000 5700001"
SURFACE = (
    '<app:surface><gml:Polygon srsName="EPSG:25832"><gml:exterior><gml:LinearRing>'
    f"<gml:posList>{RING}</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></app:surface>"
)


def sample(word="Müller", encoding=None, doctype=""):
    declaration = f'<?xml version="1.0" encoding="{encoding}"?>' if encoding else ""
    return declaration + doctype + collection(f"<app:count>{word}</app:count>", SURFACE)


class Accepted(Case):
    def assert_as_clean(self, content, word="Müller", lines=(2, 3), **options):
        reported = self.check(content, **options)
        self.assertEqual(
            findings(reported), [f"xsd-invalid@{lines[0]}", f"ring-not-closed@{lines[1]}"]
        )
        self.assertIn(f'"{word}"', reported["findings"][0]["message"])

    def test_encodings(self):
        for declared, codec, word in [
            (None, "utf-8-sig", "Müller"),
            ("utf-8", "utf-8-sig", "Müller"),
            (None, "utf-16", "Müller"),
            ("UTF-16", "utf-16", "Müller"),
            ("UTF-16", "utf-16-be", "Müller"),
            ("UTF-32", "utf-32", "Müller"),
            ("ISO-8859-1", "latin-1", "Müller"),
            ("windows-1252", "cp1252", "5 €"),
            ("Shift_JIS", "shift_jis", "道路表"),
            ("Shift_JIS", "cp932", "①~"),
        ]:
            with self.subTest(codec):
                self.assert_as_clean(sample(word, declared).encode(codec), word)

    def test_characters_that_straddle_blocks(self):
        padding = f"<!--{'道x' * 100_000}-->"
        for codec in ("shift_jis", "utf-16", "utf-8"):
            self.assert_as_clean(sample("道路", codec, padding).encode(codec), "道路")

    def test_line_ends(self):
        self.assert_as_clean(sample().replace("\n", "\r\n"))
        self.assert_as_clean(sample().replace("\n", "\r"))
        self.assert_as_clean(sample().replace("\n", ""), lines=(1, 1))

    def test_markup_inside_a_coordinate_list(self):
        for written in (
            "<![CDATA[500009 57]]>00009",
            "5000<!-- c -->09<?p?> 5700009",
            "500009&#32;5700009",
        ):
            self.assert_as_clean(sample().replace("500009 5700009", written))

    def test_internal_entities(self):
        doctype = (
            '<!DOCTYPE c [<!ENTITY crs "EPSG:25832"><!ENTITY n "5700009"><!ENTITY corner "500009 &n;">'
            '<!ENTITY label "<app:label>x</app:label>">]>'
        )
        text = sample().replace("EPSG:25832", "&crs;").replace("500009 5700009", "&corner;")
        self.assert_as_clean(doctype + text.replace("<app:surface>", "&label;&label;<app:surface>"))

    def test_other_prefixes(self):
        text = sample().replace("xmlns:gml", "xmlns:g").replace("gml:", "g:")
        self.assert_as_clean(
            text.replace("xmlns:app", "xmlns").replace("<app:", "<").replace("</app:", "</")
        )

    def test_odd_paths_in_any_locale(self):
        self.write("Straße 5 #2/100%/app.xsd", (FIXTURES / "app.xsd").read_text())
        for locale in ({"LC_ALL": "C"}, self.turkish_locale()):
            self.assert_as_clean(sample(), name="Straße 5 #2/100%/ä b.gml", env=locale)

    def test_backslashes_in_a_schema_hint(self):
        for encoding in ("UTF-8", "Shift_JIS"):
            text = sample("x", encoding).replace(" app.xsd", r" ..\..\app.xsd")
            self.assert_as_clean(text, "x", name="a/b/document.gml")

    def test_schemas_catalogs_and_rules_are_decoded_like_documents(self):
        files = {
            "named.xsd": (FIXTURES / "app.xsd").read_text().split("\n", 1)[1],
            "catalog.xml": '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">\n'
            '<uri name="http://example.org/a.xsd" uri="named.xsd"/></catalog>',
            "rules.sch": '<schema xmlns="http://purl.oclc.org/dsdl/schematron">\n<pattern><rule'
            ' context="/*"><report test="true()">20 °C</report></rule></pattern></schema>',
        }
        text = collection("<app:count/>").replace("app.xsd", "http://example.org/a.xsd")
        for codec in ("utf-8-sig", "utf-16", "windows-1252", "Shift_JIS"):
            with self.subTest(codec):
                head = f'<?xml version="1.0" encoding="{codec.removesuffix("-sig")}"?><!-- ° -->'
                for name, content in files.items():
                    self.write(name, (head + content).replace("\n", "\r\n").encode(codec))
                reported = self.check(text, "--catalog=catalog.xml", "--schematron=rules.sch")
                self.assertEqual(findings(reported), ["schematron@1", "xsd-invalid@2"])
                self.assertEqual(reported["findings"][0]["message"], "20 °C")


class Rejected(Case):
    def test_each_has_its_cause_and_cure(self):
        whole = sample()
        for content, line, cause, cure in [
            ("\n" + sample(encoding="UTF-8"), 2, "not at the very start", "remove the blank"),
            (sample(encoding="UTF-8").encode("latin-1"), 2, "another encoding", "windows-1252"),
            (sample(encoding="UTF-8").encode("utf-16"), 1, "saved as UTF-16LE", "as UTF-8"),
            (sample(encoding="UTF-16").encode(), 1, "8-bit encoding", "as UTF-8"),
            (sample(encoding="US-ASCII").encode(), 2, "0xC3", "really saved in"),
            (sample(encoding="ANSI"), 1, '"ANSI" is unknown', "registered name"),
            (sample(encoding="x" * 60), 1, "is unknown", "registered name"),
            ("\ufeff\ufeff" + whole, 1, "two byte-order marks", ""),
            (whole + "\0" + whole, 5, "control byte 0x00", "cut the file"),
            (whole + "\x1a", 5, "control byte 0x1A", "cut the file"),
            (whole[: whole.index("5700009")], 3, "ends before", "truncated"),
            (whole[: whole.index("25832")], 3, "ends before", "truncated"),
            (whole[:-5], 4, "ends before", "truncated"),
            (whole + whole, 5, "follows the end", "two files"),
            (sample("<app:1st/>"), 2, "not one that XML allows", "starts with a letter"),
            (sample("a & b"), 2, "bare &", "&amp;"),
            (sample("a&nbsp;b"), 2, "&nbsp; is not declared", "&#160;"),
            (sample("<x:y/>"), 2, 'prefix "x"', "xmlns"),
            ("<!DOCTYPE html><html><br></html>", 1, "HTML page", "download"),
            ("", 1, "empty", ""),
            ('{"type": "FeatureCollection"}', 1, "JSON", ""),
        ]:
            with self.subTest(cause):
                reported = self.check(content)
                (finding,) = [f for f in reported["findings"] if f["rule"] == "xml-malformed"]
                self.assertEqual((reported["result"], finding["line"]), ("fails", line))
                self.assertIn(cause, finding["message"])
                self.assertIn(cure, finding.get("hint", ""))

    def test_what_was_read_before_the_fault_is_reported_and_nothing_passes(self):
        whole = sample()
        reported = self.check(whole[: whole.index("5700009")])
        self.assertEqual(findings(reported), ["xsd-invalid@2", "xml-malformed@3"])
        outcomes = {t["outcome"] for c in reported["classes"].values() for t in c["tests"].values()}
        self.assertEqual(outcomes, {"failed", "undecided"})
