"""Links within a batch, across batches and across files."""

from schema_samples import document, feature, schema
from support import Case, collection, findings

# Enough features to put what comes before and after them in different batches.
FILLER = ["<app:label>filler</app:label>"] * 3000


def line(name, positions):
    return (
        f'<app:curve><gml:LineString gml:id="{name}" srsName="EPSG:25832">'
        f"<gml:posList>{positions}</gml:posList></gml:LineString></app:curve>"
    )


def ring_of(*names):
    members = "".join(f'<gml:curveMember xlink:href="#{name}"/>' for name in names)
    return (
        '<app:surface><gml:Polygon srsName="EPSG:25832"><gml:exterior>'
        f"<gml:Ring>{members}</gml:Ring></gml:exterior></gml:Polygon></app:surface>"
    )


SOUTH = line("south", "500000 5700000 500009 5700000 500009 5700009")
NORTH = line("north", "500009 5700009 500000 5700009 500000 5700000")
SHORT = line("north", "500009 5700009 500000 5700009 500000 5700001")


class Forms(Case):
    def rules(self, link):
        return list(self.check(collection(f'<app:curve xlink:href="{link}"/>', SOUTH))["counts"])

    def test_each_form_that_names_an_id_is_followed(self):
        forms = [
            "#%s",
            " #%s ",
            "#element(%s)",
            "#xpointer(id('%s'))",
            "#xpointer(//*[@gml:id='%s'])",
            "#xmlns(g=urn:g)xpointer(//g:LineString[@g:id = &quot;%s&quot;])",
            "document.gml#%s",
        ]
        for form in forms:
            with self.subTest(form):
                self.assertEqual(self.rules(form % "south"), [])
                self.assertEqual(self.rules(form % "east"), ["xlink-dangling"])
                self.assertEqual(self.rules(form % "f1"), ["xlink-wrong-target"])

    def test_other_links_are_not_followed(self):
        for link in (
            "http://example.org/a#east",
            "other.gml#east",
            "#element(/1/2)",
            "east",
            "urn:x:y",
        ):
            self.assertEqual(self.rules(link), [], link)

    def test_an_escaped_id(self):
        self.assertEqual(self.rules("#sou%74h"), [])

    def test_a_reference_type_allows_its_target_element(self):
        reference = (
            '<element name="at" type="gml:ReferenceType" maxOccurs="unbounded"><annotation><appinfo>'
            "<gml:targetElement>gml:AbstractFeature</gml:targetElement></appinfo></annotation></element>"
            '<element name="when" type="gml:TimeInstantPropertyType"/>'
        )
        self.write("t.xsd", schema(feature("Site", reference)))
        lines = ['<t:at xlink:href="#site"/>', '<t:at xlink:href="#now"/>']
        instant = '<gml:TimeInstant gml:id="now"><gml:timePosition>2024</gml:timePosition></gml:TimeInstant>'
        reported = self.check(
            document(*lines, f"<t:when>{instant}</t:when>", attributes=' gml:id="site"')
        )
        self.assertEqual(findings(reported), ["xlink-wrong-target@3"])

    def test_a_linear_element_may_be_a_geometry_of_no_stated_kind(self):
        body = (
            '<element name="Trace" substitutionGroup="gml:AbstractGeometry"><complexType>'
            '<complexContent><extension base="gml:AbstractGeometryType"/></complexContent>'
            "</complexType></element>"
        )
        properties = (
            '<element name="shape" type="gml:GeometryPropertyType"/>'
            '<element name="linearElement" type="gml:CurvePropertyType"/>'
            '<element name="edge" type="gml:CurvePropertyType"/>'
        )
        self.write("t.xsd", schema(body + feature("Site", properties)))
        shape = '<t:shape><t:Trace gml:id="g" srsName="EPSG:25832"/></t:shape>'
        links = ['<t:linearElement xlink:href="#g"/>', '<t:edge xlink:href="#g"/>']
        reported = findings(self.check(document(shape, *links)))
        self.assertEqual([f for f in reported if f.startswith("xlink")], ["xlink-wrong-target@4"])


class Distant(Case):
    def test_distance_changes_no_verdict(self):
        for north, expected in [(NORTH, []), (SHORT, ["ring-not-closed"])]:
            for gap in ([], FILLER):
                text = collection(SOUTH, *gap, ring_of("south", "north"), *gap, north)
                self.assertEqual(list(self.check(text)["counts"]), expected)

    def test_standard_input_is_read_twice(self):
        text = collection(SOUTH, *FILLER, ring_of("south", "north"), *FILLER, SHORT)
        self.assertEqual(
            findings(self.report("-", input=text)["documents"][0]), ["ring-not-closed@3003"]
        )

    def test_links_of_links_are_collected(self):
        def alias(name, target):
            return (
                f'<app:curve><gml:OrientableCurve gml:id="{name}" srsName="EPSG:25832">'
                f'<gml:baseCurve xlink:href="#{target}"/></gml:OrientableCurve></app:curve>'
            )

        chain = [part for n in range(8) for part in (alias(f"a{n}", f"a{n + 1}"), *FILLER[:1000])]
        text = collection(ring_of("south", "a0"), *chain, alias("a8", "north"), SOUTH, SHORT)
        self.assertEqual(findings(self.check(text)), ["ring-not-closed@2"])

    def test_an_invalid_or_missing_target_is_one_finding(self):
        invalid = SHORT.replace("<gml:posList>", '<gml:posList size="3">')
        for north, expected in [(invalid, "xsd-invalid@3004"), ("", "xlink-dangling@2")]:
            text = collection(ring_of("south", "north"), *FILLER, SOUTH, north)
            self.assertEqual(findings(self.check(text)), [expected])

    def test_the_collections_crs_reaches_every_batch(self):
        envelope = (
            '<gml:boundedBy><gml:Envelope srsName="EPSG:25832"><gml:lowerCorner>500000 5700000'
            "</gml:lowerCorner><gml:upperCorner>500009 5700009</gml:upperCorner></gml:Envelope></gml:boundedBy>"
        )
        text = collection(SOUTH, *FILLER, ring_of("south", "north"), *FILLER, SHORT)
        text = text.replace(' srsName="EPSG:25832"', "").replace(
            "<app:member>", envelope + "<app:member>", 1
        )
        self.assertEqual(findings(self.check(text)), ["ring-not-closed@3003"])


class AcrossFiles(Case):
    def test_links_resolve_to_the_files_of_the_run_in_any_shard(self):
        links = [
            "lines/the%20edges.gml#south",
            "lines/the edges.gml#east",
            "lines/the edges.gml#f1",
            "none.gml#x",
        ]
        self.write("a.gml", collection(*[f'<app:curve xlink:href="{link}"/>' for link in links]))
        self.write("lines/the edges.gml", collection(SOUTH).replace(" app.xsd", " ../app.xsd"))
        self.assertEqual(findings(self.report("a.gml")["documents"][0]), [])
        for shard in ([], ["--shard", "1/2"]):
            reported = self.report(*shard, "a.gml", "lines/the edges.gml")["documents"][0]
            self.assertEqual(findings(reported), ["xlink-dangling@3", "xlink-wrong-target@4"])

    def test_links_that_take_turns_among_files(self):
        links = ["c.gml#x", "b.gml#south", "d.gml#x", "b.gml#x", "c.gml#south", "d.gml#f1"]
        self.write("a.gml", collection(*[f'<app:curve xlink:href="{link}"/>' for link in links]))
        for name in "bcd":
            self.write(f"{name}.gml", collection(SOUTH))
        self.assertEqual(
            findings(self.report(".")["documents"][0]),
            ["xlink-dangling@2", "xlink-dangling@4", "xlink-dangling@5", "xlink-wrong-target@7"],
        )
