"""Files as people save them give the verdict of the clean file; what XML forbids gets its cause."""

from support import Case, collection, findings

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

    def test_odd_paths_and_locales(self):
        self.write("Straße 5 #2/100%/app.xsd", (self.folder / "app.xsd").read_text())
        for locale in ("C", "de_DE.UTF-8", "tr_TR.ISO-8859-9"):
            self.assert_as_clean(sample(), name="Straße 5 #2/100%/ä b.gml", env={"LC_ALL": locale})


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
