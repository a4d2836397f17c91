"""CRS inheritance, coordinates and envelopes."""

import random
import re

from support import Case, collection, findings

URN = "urn:ogc:def:crs:EPSG::"
UTM = f' srsName="{URN}25832"'
UTM_3D = f' srsName="{URN}5555"'
WGS84 = f' srsName="{URN}4326"'
HERE = "498120 5702340"
INFRA = "http://www.opengis.net/infragml/core/1.0"


def point(position, attributes=""):
    return (
        f"<app:point><gml:Point{attributes}><gml:pos>{position}</gml:pos></gml:Point></app:point>"
    )


def line(content, attributes=""):
    if not content.startswith("<"):
        content = f"<gml:posList>{content}</gml:posList>"
    return f"<app:curve><gml:LineString{attributes}>{content}</gml:LineString></app:curve>"


def bounds(lower, upper, attributes=UTM):
    return (
        f"<gml:boundedBy><gml:Envelope{attributes}><gml:lowerCorner>{lower}</gml:lowerCorner>"
        f"<gml:upperCorner>{upper}</gml:upperCorner></gml:Envelope></gml:boundedBy>"
    )


def bounded_collection(envelope, *features):
    return collection(*features).replace(">\n", f">{envelope}\n", 1)


def local_crs(identifier, axes):
    def named(text):
        return f'<gml:identifier codeSpace="urn:x-gmlconf:app">{text}</gml:identifier>'

    links = "".join(f'<gml:axis xlink:href="urn:x-gmlconf:axis:{n}"/>' for n in range(axes))
    return (
        f'<app:object><gml:EngineeringCRS gml:id="site">{named(identifier)}<gml:scope>Site'
        f'</gml:scope><gml:cartesianCS><gml:CartesianCS gml:id="axes">{named("axes")}{links}'
        '</gml:CartesianCS></gml:cartesianCS><gml:engineeringDatum nilReason="unknown"/>'
        "</gml:EngineeringCRS></app:object>"
    )


def foreign(body, gml="http://www.opengis.net/gml/3.2", namespace="urn:x-gmlconf:nowhere"):
    """A document whose application schema is not at hand."""
    return (
        f'<x:Thing xmlns:x="{namespace}" xmlns:gml="{gml}" xmlns:li="{INFRA}"'
        f' xmlns:xlink="http://www.w3.org/1999/xlink">\n{body}</x:Thing>'
    )


class CrsCase(Case):
    def expect(self, document, *expected):
        report = self.check(document)
        self.assertEqual(findings(report), list(expected), report["findings"])
        return report["findings"]

    def expect_of_these_rules(self, document, *expected):
        pattern = re.compile("crs-|srs-|coord-|envelope-")
        self.assertEqual(list(filter(pattern.match, findings(self.check(document)))), [*expected])


class Inheritance(CrsCase):
    def test_the_envelope_of_a_collection_serves_its_last_member_too(self):
        envelope = bounds("498000 5702000 0", "499000 5703000 99", UTM_3D)
        features = [point(f"{HERE} 5")] * 20000
        self.expect(bounded_collection(envelope, *features, point(HERE)), "coord-count@20002")

    def test_the_nearest_name_wins_and_ends_with_its_feature(self):
        envelope = bounds("498000 5702000", "499000 5703000")
        own = bounds("51 8", "52 9", WGS84) + point("51.5 8.5")
        self.expect(bounded_collection(envelope, own, point(HERE), point("51.5 8.5", WGS84)))

    def test_a_missing_crs_is_reported_once_per_outermost_geometry(self):
        member = "<gml:Point><gml:pos>1 2</gml:pos></gml:Point>\n"
        multi = (
            f"<app:geometry><gml:MultiPoint><gml:pointMembers>\n{member * 3}"
            "</gml:pointMembers></gml:MultiPoint></app:geometry>"
        )
        self.expect(collection(multi, point("1 2")), "crs-missing@2", "crs-missing@7")

    def test_a_geometry_too_large_for_one_batch_still_gives_one_finding(self):
        member = (
            "<gml:pointMember><gml:Point><gml:pos>100 2</gml:pos></gml:Point></gml:pointMember>"
        )
        rules = {"": "crs-missing", UTM: "coord-outside-area", WGS84: "coord-out-of-range"}
        for name, rule in rules.items():
            multi = f"<gml:MultiPoint{name}>{member * 10000}</gml:MultiPoint>"
            self.expect_of_these_rules(foreign(multi), f"{rule}@2")

    def test_a_blank_name_is_none(self):
        self.expect(collection(point(HERE, ' srsName=""')), "crs-missing@2")

    def test_the_dimension_of_an_envelope_is_only_a_suggestion(self):
        envelope = bounds("498000 5702000 0", "499000 5703000 99", f'{UTM} srsDimension="3"')
        flat = line(f"{HERE} 498130 5702350 498140 5702345")
        raised = line(f"{HERE} 7 498130 5702350 8")
        found = self.expect(bounded_collection(envelope, flat, raised), "crs-dimension@1")
        self.assertTrue(found[0]["waived"])

    def test_a_crs_of_the_document_gives_the_dimension(self):
        for name in ("#site", "urn:x-gmlconf:crs:site"):
            with self.subTest(name):
                uses = [point(position, f' srsName="{name}"') for position in ("1 2 3", "1 2")]
                document = collection(*uses, local_crs("urn:x-gmlconf:crs:site", 3))
                self.expect(document, "coord-count@3")

    def test_a_crs_defined_far_away_is_found(self):
        between = [point(HERE, UTM)] * 20000
        document = collection(point("1 2", ' srsName="#site"'), *between, local_crs("site", 3))
        self.expect(document, "coord-count@2")

    def test_infragml_crs_overrides_the_default_although_it_follows_the_geometry(self):
        def represented(position, crs=""):
            return (
                "<li:SpatialRepresentation><li:geometry><gml:Point>"
                f"<gml:pos>{position}</gml:pos></gml:Point></li:geometry>{crs}"
                "</li:SpatialRepresentation>\n"
            )

        own = f'<li:crs xlink:href="{URN}4326"/>'
        body = f'<li:defaultCRS xlink:href="{URN}5555"/>\n' + represented("51 9", own) * 9000
        body += represented(f"{HERE} 5") + represented(HERE)
        self.expect_of_these_rules(foreign(body), "coord-count@9004")

    def test_a_citygml_prototype_has_coordinates_of_its_own(self):
        body = bounds("498000 5702000 0", "499000 5703000 99", UTM_3D)
        for name in ("relativeGMLGeometry", "referencePoint"):
            body += f"\n<x:{name}><gml:Point><gml:pos>1 2 3</gml:pos></gml:Point></x:{name}>"
        document = foreign(body, "http://www.opengis.net/gml", "http://www.opengis.net/citygml/2.0")
        self.expect_of_these_rules(document, "coord-outside-area@4", "envelope-excludes@4")

    def test_the_anchor_of_a_citygml_texture_needs_no_height(self):
        body = bounds("498000 5702000 0", "499000 5703000 99", UTM_3D)
        for name in ("referencePoint", "other"):
            body += f"\n<x:{name}><gml:Point><gml:pos>{HERE}</gml:pos></gml:Point></x:{name}>"
        document = foreign(body, namespace="http://www.opengis.net/citygml/appearance/3.0")
        self.expect_of_these_rules(document, "coord-count@4")

    def test_infragml_alignment_segments_have_two_ordinates(self):
        body = f'<li:defaultCRS xlink:href="{URN}5555"/>'
        for name, position in (("2DHor", HERE), ("2DVert", "120 87.5"), ("3D", HERE)):
            segment = f"x:Alignment{name}Segment"
            body += f"\n<{segment}><gml:pos>{position}</gml:pos></{segment}>"
        document = foreign(body, namespace="http://www.opengis.net/infragml/alignment/1.0")
        self.expect_of_these_rules(document, "coord-count@5")

    def test_a_geometry_linked_from_far_away_keeps_the_crs_of_its_feature(self):
        link = '<gml:pointProperty xlink:href="#far"/>'
        target = bounds("498000 5702000", "499000 5703000") + point(HERE, ' gml:id="far"')
        ring = f"{link}<gml:pos>498130 5702340</gml:pos><gml:pos>498130 5702350</gml:pos>"
        surface = (
            f"<app:surface><gml:Polygon{UTM}><gml:exterior><gml:LinearRing>{ring}"
            "<gml:pos>498121 5702340.5</gml:pos></gml:LinearRing></gml:exterior></gml:Polygon>"
            "</app:surface>"
        )
        self.expect(collection(surface, *[point(HERE, UTM)] * 20000, target), "ring-not-closed@2")

    def test_georss_implies_latitude_and_longitude(self):
        where = "<x:where><gml:Point><gml:pos>{}</gml:pos></gml:Point></x:where>\n"
        body = where.format("35 139") + where.format("139 35")
        document = foreign(body, namespace="http://www.georss.org/georss")
        self.expect_of_these_rules(document, "coord-out-of-range@3")

    def test_nas_marks_its_default_crs(self):
        entry = (
            '<x:koordinatenangaben><x:Angaben><x:crs xlink:href="urn:adv:crs:{}"/>'
            "<x:standard>{}</x:standard></x:Angaben></x:koordinatenangaben>"
        )
        place = "\n<x:position><gml:Point><gml:pos>{}</gml:pos></gml:Point></x:position>"
        nas = "http://www.adv-online.de/namespaces/adv/gid/7.1"
        other, default = entry.format("DE_DHDN_3GK3", "false"), entry.format("ETRS89_UTM32", "true")
        body = other + default + place.format(HERE) * 9000 + place.format("3498200 5704200")
        self.expect_of_these_rules(foreign(body, namespace=nas), "coord-outside-area@9003")
        unmarked = foreign(other + place.format(HERE), namespace=nas)
        self.expect_of_these_rules(unmarked, "crs-missing@3")

    def test_an_elevation_needs_no_more_than_one_ordinate(self):
        schema = (self.folder / "app.xsd").read_text()
        self.write("app.xsd", schema.replace('type="int"', 'type="gml:DirectPositionType"'))
        envelope = bounds("498000 5702000", "499000 5703000")
        features = ["<app:count>87.5</app:count>", "<app:count>1 2 3 4</app:count>"]
        self.expect(bounded_collection(envelope, *features), "coord-count@3")


class Names(CrsCase):
    def test_each_name_is_reported_once(self):
        names = ["site grid", "epsg:25832", "other grid"] * 7000
        report = self.check(collection(*(point(HERE, f' srsName="{name}"') for name in names)))
        self.assertEqual(findings(report), ["crs-unknown@2", "crs-spelling@3", "crs-unknown@4"])
        self.assertEqual(report["counts"], {"crs-spelling": 1, "crs-unknown": 2})

    def test_a_short_name_allows_either_axis_order_and_a_urn_does_not(self):
        names = ["EPSG:31467", "urn:adv:crs:DE_DHDN_3GK3", f"{URN}31467"]
        features = [point("3498200 5704200", f' srsName="{name}"') for name in names]
        found = self.expect(collection(*features), "coord-outside-area@4")
        self.assertIn("the northing first", found[0]["hint"])

    def test_a_wrong_dimension_is_one_finding(self):
        inner = f'<gml:posList srsDimension="2">{HERE} 5 498130 5702350 6 498135 5702360 7'
        feature = line(f"{inner}</gml:posList>", f'{UTM_3D} srsDimension="2"')
        self.assertFalse(self.expect(collection(feature), "crs-dimension@2")[0]["waived"])

    def test_only_a_rare_code_needs_the_database_at_run_time(self):
        nowhere = {"PROJ_DATA": str(self.folder), "PROJ_LIB": str(self.folder)}
        common = collection(point("1 2", UTM))
        self.assertEqual(findings(self.check(common, env=nowhere)), ["coord-outside-area@2"])
        self.expect(collection(point(HERE, ' srsName="ESRI:54009"')))
        done = self.gmlconf("check", "document.gml", env=nowhere)
        self.assertEqual(done.returncode, 2)
        self.assertIn("PROJ's database", done.stderr)


class Coordinates(CrsCase):
    def test_under_an_unknown_crs_two_or_three_ordinates_fit(self):
        lists = ["1 2 3 4", "1 2 3 4 5 6 7 8 9", "1 2 3 4 5 6 7"]
        features = [line(values, ' srsName="site grid"') for values in lists]
        self.expect(collection(*features), "crs-unknown@2", "coord-count@4")

    def test_an_empty_position_has_too_few_values(self):
        self.expect(collection(point("", UTM)), "coord-count@2")

    def test_the_old_coordinates_follow_their_separators(self):
        cases = {
            ">498120,5702340\n498130,5702350": None,
            "> 498120, 5702340  498130 ,5702350 ": None,
            ' decimal="," cs=" " ts=";">498120,5 5702340; 498130 5702350,25;': None,
            ' cs=" " ts=",">498120 5702340,498130 5702350': None,
            ">498120 5702340 498130 5702350": "coord-count",
            ">498120,5702340 498130,5702350,7": "coord-count",
            ">498120,5702340,7 498130,5702350,7": "crs-dimension",
            ">498120,5702340 498130,north": "coord-not-finite",
            ">498120,,5702340 498130,,5702350": "coord-not-finite",
        }
        for text, rule in cases.items():
            with self.subTest(text):
                feature = line(f"<gml:coordinates{text}</gml:coordinates>", UTM)
                found = set(findings(self.check(collection(feature)))) - {"deprecated@2"}
                self.assertEqual(found, {f"{rule}@2"} if rule else set())

    def test_gml_2_boxes_and_coords_are_read(self):
        def coord(x, y):
            return f"<gml:coord><gml:X>{x}</gml:X><gml:Y>{y}</gml:Y></gml:coord>"

        box = f'<gml:Box srsName="EPSG:4326">{coord(100, 10)}{coord(110, 20)}</gml:Box>'
        body = f"<gml:boundedBy>{box}</gml:boundedBy>\n"
        for x, y in ((105, 15), (105, 25), (105, 95)):
            body += f"<x:at><gml:Point>{coord(x, y)}</gml:Point></x:at>\n"
        document = foreign(body, "http://www.opengis.net/gml")
        self.expect_of_these_rules(document, "envelope-excludes@4", "coord-out-of-range@5")

    def test_the_verdict_is_the_same_in_the_crs_with_the_other_axis_order(self):
        generator = random.Random(5)
        places = [(generator.randint(-400, 400), generator.randint(-120, 120)) for _ in range(300)]
        expected = [
            f"coord-out-of-range@{number}"
            for number, (longitude, latitude) in enumerate(places, 2)
            if abs(longitude) > 360 or abs(latitude) > 90
        ]
        for name, step in (("urn:ogc:def:crs:OGC:1.3:CRS84", 1), (f"{URN}4326", -1)):
            features = [point("%d %d" % place[::step], f' srsName="{name}"') for place in places]
            report = self.check(collection(*features), "--max-findings", "0")
            self.assertEqual(findings(report), expected)


class Envelopes(CrsCase):
    def test_only_a_longitude_may_wrap(self):
        features = [
            bounds("-20 170", "-10 -170", WGS84) + point("-15 -175") + point("-15 185"),
            bounds("170 -20", "-170 -10", ' srsName="EPSG:4326"') + point("175 -15"),
            bounds("-20 170", "-10 -170", WGS84) + point("-15 0"),
            bounds("-10 170", "-20 175", WGS84),
            bounds("9 50", "8 51", ' srsName="EPSG:4326"'),
        ]
        expected = ["envelope-excludes@4", "envelope-inverted@5", "envelope-inverted@6"]
        self.expect(collection(*features), *expected)

    def test_an_inverted_envelope_excludes_nothing(self):
        feature = bounds("499000 5703000", "498000 5702000") + point(HERE)
        self.expect(collection(feature), "envelope-inverted@2")

    def test_the_tolerance_and_the_rounding_of_the_corners_are_allowed_for(self):
        features = [
            bounds("498000 5702000", HERE) + point("498120.0009 5702340"),
            bounds("498000.1 5702000", "498119.9 5702340") + point("498119.94 5702340"),
            bounds("498000 5702000", HERE) + point("498120.002 5702340"),
        ]
        found = self.expect(collection(*features), "envelope-excludes@4")
        self.assertIn("0.002 m outside", found[0]["message"])

    def test_a_stale_envelope_of_a_collection_is_one_finding(self):
        envelope = bounds("498000 5702000", "498100 5702100")
        self.expect(bounded_collection(envelope, *[point(HERE)] * 20000), "envelope-excludes@2")

    def test_a_linked_geometry_is_compared_only_where_it_stands(self):
        envelope = bounds("498000 5702000", "498100 5702100")
        user = envelope + '<app:point xlink:href="#p"/>'
        self.expect(collection(user, envelope + point(HERE, ' gml:id="p"')), "envelope-excludes@3")

    def test_a_related_feature_and_the_centre_of_an_arc_may_lie_outside(self):
        related = f"<app:related><app:Feature>{point('490000 5700000')}</app:Feature></app:related>"
        arc = (
            '<app:curve><gml:Curve><gml:segments><gml:ArcByCenterPoint numArc="1">'
            '<gml:pos>497050 5702050</gml:pos><gml:radius uom="m">1000</gml:radius>'
            '<gml:startAngle uom="deg">0</gml:startAngle><gml:endAngle uom="deg">1</gml:endAngle>'
            "</gml:ArcByCenterPoint></gml:segments></gml:Curve></app:curve>"
        )
        self.expect(collection(bounds("498000 5702000", "498100 5702100") + related + arc))
