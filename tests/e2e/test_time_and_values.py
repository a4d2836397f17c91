"""Time, grids, coverages, empty properties and deprecated constructs."""

from support import Case, collection, findings

UTM = ' srsName="urn:ogc:def:crs:EPSG::25832"'


class Table(Case):
    def expect_rows(self, rows):
        """Each row is the content of a feature, and the one rule that it breaks or None."""
        report = self.check(collection(*(content for content, _ in rows)))
        expected = [f"{rule}@{line}" for line, (_, rule) in enumerate(rows, 2) if rule]
        self.assertEqual(findings(report), expected, report["findings"])


def instant(value, attributes="", identity=""):
    position = f"<gml:timePosition{attributes}>{value}</gml:timePosition>"
    return f"<app:time><gml:TimeInstant{identity}>{position}</gml:TimeInstant></app:time>"


def period(begin, end, begin_attributes="", end_attributes=""):
    return (
        f"<app:time><gml:TimePeriod><gml:beginPosition{begin_attributes}>{begin}"
        f"</gml:beginPosition><gml:endPosition{end_attributes}>{end}</gml:endPosition>"
        "</gml:TimePeriod></app:time>"
    )


class Time(Table):
    def test_only_what_passes_as_a_relative_uri_alone_is_a_wrong_format(self):
        fine = ["2023", " 2023-04-17 ", "08:15:00Z", "1681689600.5", "", "urn:x-era:jurassic"]
        wrong = ["17/04/2023", "2023-02-29", "2023-4-17", "unknown"]
        self.expect_rows(
            [(instant(value), None) for value in fine]
            + [(instant(value), "time-format") for value in wrong]
            + [(instant("Jurassic", ' frame="urn:x-era:all"'), None)]
        )

    def test_a_period_is_out_of_order_only_when_that_is_certain(self):
        after, before = (f' indeterminatePosition="{word}"' for word in ("after", "before"))
        backward = ' frame="urn:x-years-ago"'
        self.expect_rows(
            [
                (period("2023-04-17T10:00:00+02:00", "2023-04-17T09:00:00Z"), None),
                (period("2023-04-17T10:00:00-02:00", "2023-04-17T11:00:00Z"), "time-order"),
                (period("2023", "2022", after, before), "time-order"),
                (period("2023", "2022", before), None),
                (period("2023", "2022", "", after), None),
                (period("2023", "2022", "", ' indeterminatePosition="now"'), None),
                (period("9000", "4000", backward, backward), None),
                (period("20230417", "2024-01-01"), None),
                (period("2023", "17.04.2022"), "time-format"),
            ]
        )

    def test_the_ends_of_a_period_are_followed_through_links(self):
        linked = (
            '<app:time><gml:TimePeriod><gml:begin xlink:href="#late"/>'
            "<gml:endPosition>2022</gml:endPosition></gml:TimePeriod></app:time>"
        )
        self.expect_rows([(linked, "time-order"), (instant("2023", "", ' gml:id="late"'), None)])


def grid(high="2 1", labels="i j", vectors=("5 0", "0 5")):
    offsets = "".join(f"<gml:offsetVector>{vector}</gml:offsetVector>" for vector in vectors)
    return (
        '<gml:RectifiedGrid dimension="2"><gml:limits><gml:GridEnvelope><gml:low>0 0</gml:low>'
        f"<gml:high>{high}</gml:high></gml:GridEnvelope></gml:limits>"
        f"<gml:axisLabels>{labels}</gml:axisLabels><gml:origin><gml:Point{UTM}>"
        f"<gml:pos>498100 5702300</gml:pos></gml:Point></gml:origin>{offsets}</gml:RectifiedGrid>"
    )


def coverage(values, domain=grid(), function=""):
    if function:
        function = f"<gml:GridFunction>{function}</gml:GridFunction>"
        function = f"<gml:coverageFunction>{function}</gml:coverageFunction>"
    return (
        f"<app:related><gml:RectifiedGridCoverage><gml:domainSet>{domain}</gml:domainSet>"
        f"<gml:rangeSet>{values}</gml:rangeSet>{function}</gml:RectifiedGridCoverage></app:related>"
    )


def counts(number):
    return f"<gml:CountList>{'7 ' * number}</gml:CountList>"


def block(name, text, bands=0):
    parameters = '<gml:rangeParameters nilReason="unknown"/>'
    if bands:
        parameters = (
            "<gml:rangeParameters><gml:CompositeValue><gml:valueComponents>"
            f"{'<gml:Count>0</gml:Count>' * bands}"
            "</gml:valueComponents></gml:CompositeValue></gml:rangeParameters>"
        )
    return f"<gml:DataBlock>{parameters}<gml:{name}>{text}</gml:{name}></gml:DataBlock>"


class Coverages(Table):
    def test_a_faulty_grid_is_one_finding(self):
        faulty = [
            grid(high="2 -1"),
            grid(labels="i j k"),
            grid(vectors=("5 0 0", "0 5 0")),
            grid(vectors=("5 0", "0 5", "5 5")),
        ]
        self.expect_rows([(coverage(counts(6), domain), "grid-dimension") for domain in faulty])

    def test_each_encoding_of_the_range_is_counted(self):
        wrong, doubles = "coverage-range-size", "doubleOrNilReasonTupleList"
        array = "<gml:ValueArray><gml:valueComponents>{}</gml:valueComponents></gml:ValueArray>"
        rows = [
            (counts(6) + counts(6), None),
            (counts(6) + counts(5), wrong),
            (array.format("<gml:Count>1</gml:Count>" * 6), None),
            (array.format("<gml:Count>1</gml:Count>" * 7), wrong),
            (block("tupleList", "1,2 " * 6), None),
            (block("tupleList", "1,2 " * 3), wrong),
            (block("tupleList", ""), None),
            (block(doubles, "1 " * 18), None),
            (block(doubles, "1 " * 17), wrong),
            (block(doubles, "1 " * 12, bands=2), None),
            (block(doubles, "1 " * 18, bands=2), wrong),
        ]
        self.expect_rows([(coverage(values), rule) for values, rule in rows])

    def test_a_grid_function_must_fit_the_grid(self):
        rule = '<gml:sequenceRule axisOrder="{}">Linear</gml:sequenceRule>'
        start = "<gml:startPoint>{}</gml:startPoint>"
        self.expect_rows(
            [
                (coverage(counts(6), function=rule.format("-2 +1")), None),
                (coverage(counts(6), function=rule.format("+1 -1")), "grid-dimension"),
                (coverage(counts(6), function=rule.format("+1 +3")), "grid-dimension"),
                (coverage(counts(6), function=rule.format("+1")), "grid-dimension"),
                (coverage(counts(6), function=start.format("0")), "grid-dimension"),
                (coverage(counts(5), function=start.format("1 0")), None),
            ]
        )

    def test_enormous_limits_are_counted_without_overflow(self):
        domain = grid(high=f"{2**32 - 1} {2**32 - 1}")
        self.expect_rows([(coverage(counts(1), domain), "coverage-range-size")])


class Properties(Table):
    def test_an_empty_property_needs_an_excuse(self):
        self.expect_rows(
            [
                ("<app:geometry> </app:geometry>", "property-empty"),
                ('<app:related xlink:href=""/>', "property-empty"),
                ('<app:geometry xsi:nil="true"/>', None),
                ('<app:related xlink:href="urn:x-gmlconf:elsewhere"/>', None),
                ("<gml:description/><app:label/>", None),
            ]
        )

    def test_an_attribute_of_the_application_may_carry_the_value(self):
        schema = (self.folder / "app.xsd").read_text()
        links = '<attributeGroup ref="gml:AssociationAttributeGroup"/>'
        self.write("app.xsd", schema.replace(links, f'{links}<attribute name="code"/>'))
        self.expect_rows([('<app:object code="m"/>', None), ("<app:object/>", "property-empty")])

    def test_each_bare_nil_reason_is_reported_once(self):
        reasons = [
            ("withheld", None),
            ("https://example.org/reasons/lost", None),
            ("Unknown", "nil-reason"),
            ("Unknown", None),
            ("other:x", "nil-reason"),
        ]
        self.expect_rows([(f'<app:point nilReason="{text}"/>', rule) for text, rule in reasons])

    def test_each_bare_word_among_values_is_reported_once(self):
        values = '<app:value><gml:QuantityList uom="m">1 {}</gml:QuantityList></app:value>'
        words = [("nodata", "nil-reason"), ("void", "nil-reason"), ("nodata", None)]
        self.expect_rows([(values.format(word), rule) for word, rule in words])

    def test_each_deprecated_construct_is_reported_once(self):
        null = "<gml:boundedBy><gml:Null>unknown</gml:Null></gml:boundedBy>"
        corners = "<gml:pos>498100 5702300</gml:pos>" * 2
        envelope = f"<gml:Envelope{UTM}>{corners}</gml:Envelope>"
        remote = '<app:related xlink:href="urn:x-gmlconf:far" gml:remoteSchema="far.xsd"/>'
        node = (
            "<app:time><gml:TimeNode><gml:position><gml:TimeInstant><gml:timePosition>2023"
            "</gml:timePosition></gml:TimeInstant></gml:position></gml:TimeNode></app:time>"
        )
        self.expect_rows(
            [
                (null, "deprecated"),
                (null, None),
                (f"<gml:boundedBy>{envelope}</gml:boundedBy>", "deprecated"),
                (remote, "deprecated"),
                ('<gml:description xlink:href="urn:x-gmlconf:text"/>', "deprecated"),
                (node, None),
            ]
        )
