"""gmlconf locate, and linear referencing in documents too large or too varied for fixtures."""

import json
import math

from support import GML, Case, collection, findings

GML33 = "http://www.opengis.net/gml/3.3"
SCHEMAS = "http://schemas.opengis.net"
INFRA = "http://www.opengis.net/infragml/core/1.0"
PARTS = {
    "lr": "linearRef",
    "lro": "linearRefOffset",
    "lrov": "linearRefOffsetVector",
    "lrtr": "linearRefTowardsReferent",
}
BINDINGS = "".join(f' xmlns:gml{part}="{GML33}/{part}"' for part in PARTS) + f' xmlns:li="{INFRA}"'
HINTS = "".join(f" {GML33}/{part} {SCHEMAS}/gml/3.3/{name}.xsd" for part, name in PARTS.items())
UTM = "urn:ogc:def:crs:EPSG::25833"
UTM_3D = "urn:ogc:def:crs,crs:EPSG::25833,crs:EPSG::7837"
X, Y = 391000, 5820000
FOOT = 0.3048


def tag(name, *content, **attributes):
    written = "".join(f' {key.replace("_", ":")}="{value}"' for key, value in attributes.items())
    return f"<{name}{written}>{''.join(map(str, content))}</{name}>"


def link(name, target):
    return f'<{name} xlink:href="#{target}"/>'


def held(*objects):
    return "".join(tag("app:object", each) for each in objects)


def document(*features):
    """The content of feature N, whose id is fN, is on line N + 1."""
    hints = HINTS + f" {INFRA} {SCHEMAS}/infragml/part0/1.0/core.xsd" * any(
        "<li:" in feature for feature in features
    )
    return collection(*features, attributes=BINDINGS).replace('app.xsd"', f'app.xsd{hints}"', 1)


def line(*points, id="axis", crs=UTM, **attributes):
    """Through points that are given from (X, Y)."""
    values = " ".join(" ".join(map(str, (X + x, Y + y, *rest))) for x, y, *rest in points)
    return tag("gml:LineString", tag("gml:posList", values), gml_id=id, srsName=crs, **attributes)


def method(id, type="absolute", unit="m", name=None, offsets=None):
    return tag(
        "gmllro:LRMWithOffset" if offsets else "gmllr:LinearReferencingMethod",
        tag("gmllr:name", name or id),
        tag("gmllr:type", type),
        tag("gmllr:units", unit),
        offsets or "",
        gml_id=id,
    )


def element(measure, *more, of=link("gmllr:curve", "axis"), id="road", uom="m", lrm="plain"):
    name = "li:LinearElement" if any("<li:" in part for part in more) else "gmllr:LinearElement"
    length = tag("gmllr:measure", measure, uom=uom)
    return tag(name, of, link("gmllr:defaultLRM", lrm), length, *more, gml_id=id)


def position(id, along, lrm="plain", start=None, towards=None, offsets="", on="road", kind=None):
    referent = ""
    if start:
        name = "gmllrtr:DualAlongReferent" if towards else "gmllr:AlongReferent"
        ends = link("gmllr:fromReferent", start)
        ends += link("gmllrtr:towardsReferent", towards) if towards else ""
        referent = tag("gmllr:referent", tag(name, ends))
    kind = kind or (
        "gmllro:LateralOffsetDistanceExpression" if offsets else "gmllr:DistanceExpression"
    )
    distance = tag(kind, tag("gmllr:distanceAlong", along), referent, offsets)
    return tag(
        "gmllr:PositionExpression",
        link("gmllr:linearElement", on),
        link("gmllr:lrm", lrm) if lrm else "<gmllr:lrm/>",
        tag("gmllr:distanceExpression", distance),
        gml_id=id,
    )


def referent(id, location=None, point=None, restart=None, owner="f1"):
    return tag(
        "li:RestartReferent" if restart else "gmllr:Referent",
        tag("gmllr:name", id),
        tag("gmllr:type", "landmark"),
        tag("gmllr:position", point) if point else "",
        tag("gmllr:location", location) if location else "",
        link("gmllr:ownedBy", owner),
        restart or "",
        gml_id=id,
    )


def system(name, *content, id="along"):
    return tag(name, tag("gml:identifier", id, codeSpace="urn:x-test"), *content, gml_id=id)


IN_METRES = tag("gmllro:offsetUnits", "m")
METHODS = held(method("plain"), method("onward", "relative"), method("sided", offsets=IN_METRES))
ROAD = tag("app:curve", line((0, 0), (300, 0), (300, 400))) + METHODS + held(element(700))


class Locating(Case):
    def locate(self, content, *arguments):
        self.write("roads.gml", content)
        done = self.gmlconf("locate", "--format", "json", *arguments, "roads.gml")
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return json.loads(done.stdout)["positions"]

    def places(self, content):
        """By id: the coordinates from (X, Y), or else the reason."""
        return {
            each["id"]: (
                tuple(round(v - o, 3) for v, o in zip(each["position"], (X, Y, 0)))
                if "position" in each
                else each["reason"]
            )
            for each in self.locate(content)
        }


class Formats(Locating):
    MIXED = document(
        ROAD,
        held(position("near", 450), position("far", 750)),
        held(position("lost", 5).replace("#road", "roads-2.gml#road")),
        held(element(9, of=link("gmllr:feature", "f2"), id="ferry", uom="min", lrm="share"))
        + held(method("share", "interpolative", "%"), position("half", 50, "share", on="ferry")),
    )

    def test_text(self):
        self.write("roads.gml", self.MIXED)
        self.assertEqual(
            self.gmlconf("locate", "roads.gml").stdout,
            "roads.gml:3: near in f2: 450 m by plain on road\n"
            "    450 m from the start, at 391300 5820150 in EPSG:25833\n"
            "roads.gml:3: far in f2: 750 m by plain on road\n"
            "    off the element: it falls 50 m past the end (at 750 m of 700 m)\n"
            "roads.gml:4: lost in f3: 5 m by plain\n"
            "    unresolved: its element is not in the document\n"
            "roads.gml:5: half in f4: 50 % by share on ferry\n"
            "    4.5 min from the start; no coordinates: the feature of its element has no curve\n"
            "4 linearly referenced positions: 1 with coordinates, 1 with a distance only, "
            "1 off the element, 1 unresolved\n",
        )

    def test_json(self):
        positions = self.locate(self.MIXED)
        self.assertEqual(
            positions[0],
            {
                **{"line": 3, "kind": "expression", "id": "near", "feature": "f2"},
                **{"element": "road", "method": "plain", "method_id": "plain"},
                **{"along": 450, "unit": "m", "status": "placed"},
                **{"distance": 450, "distance_unit": "m", "fraction": 0.642857143},
                **{"position": [391300, 5820150], "crs": UTM},
            },
        )
        statuses = [each["status"] for each in positions]
        self.assertEqual(statuses, ["placed", "off-element", "unresolved", "measured"])

    def test_geojson_is_in_longitude_and_latitude(self):
        # The central meridian of the zone, where it crosses the equator.
        axis = line((500000 - X, -Y), (500700 - X, -Y))
        content = document(
            tag("app:curve", axis) + METHODS + held(element(700), position("a", 0)),
            held(position("b", 701)),
        )
        done = self.gmlconf("locate", "--format=geojson", "-o", "out.json", "-", input=content)
        self.assertEqual((done.returncode, done.stdout), (0, ""))
        features = json.loads((self.folder / "out.json").read_text())["features"]
        geometries = [feature["geometry"] for feature in features]
        self.assertEqual(geometries, [{"type": "Point", "coordinates": [15, 0]}, None])
        self.assertEqual(features[1]["properties"]["status"], "off-element")

    def test_a_database_that_proj_cannot_read_is_not_taken_for_an_unknown_crs(self):
        self.write("roads.gml", self.MIXED.replace(UTM, "ESRI:54009"))
        self.write("data/proj.db", "damaged")
        for folder, debug in [("data", "0"), ("data", "3"), ("absent", "1")]:
            data = str(self.folder / folder)
            env = {"PROJ_DATA": data, "PROJ_LIB": data, "PROJ_DEBUG": debug}
            done = self.gmlconf("check", "roads.gml", env=env)
            self.assertEqual(done.returncode, 2)
            self.assertIn("PROJ's database, which this run needs, cannot be read", done.stderr)
        self.assertEqual(self.gmlconf("check", "roads.gml", env={"PROJ_DEBUG": "3"}).returncode, 0)

    def test_names_stay_text(self):
        odd = method("odd", name='a&#10;"b&#x9b;')
        content = document(ROAD + held(odd, position("p", 1, "odd")))
        self.assertEqual(self.locate(content)[0]["method"], 'a\n"b\x9b')
        text = self.gmlconf("locate", "roads.gml").stdout
        self.assertEqual((text.count("\n"), "\x9b" in text), (3, False))

    def test_bad_input_and_usage(self):
        self.write("roads.gml", self.MIXED)
        self.write("two/a.gml", self.MIXED)
        self.write("two/b.gml", self.MIXED)
        for arguments, words in [
            ((), "name one file"),
            (("absent.gml",), "absent.gml"),
            (("two",), "two holds 2 documents"),
            (("--format", "jsn", "roads.gml"), "json"),
            (("-o", "roads.gml", "roads.gml"), "would replace the input"),
        ]:
            with self.subTest(arguments):
                done = self.gmlconf("locate", *arguments)
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(words, done.stderr)
        self.assertEqual((self.folder / "roads.gml").read_text(), self.MIXED)

    def test_a_truncated_file_is_not_passed_off_as_whole(self):
        self.write("cut.gml", self.MIXED[:-300])
        done = self.gmlconf("locate", "cut.gml")
        self.assertEqual(done.returncode, 1)
        self.assertIn("the list may lack positions", done.stderr)


class Places(Locating):
    def test_offsets(self):
        def lateral(value, **attributes):
            return tag("gmllro:lateralOffsetExpression", value, **attributes)

        upward = tag("gmllro:verticalOffsetExpression", 2)
        vector = tag("gmllrov:vectorOffsetExpression", tag("gmllrov:offsetVector", "3 4 -1"))
        contrary = (
            tag("gmllro:offsetUnits", "[ft_i]")
            + tag("gmllro:positiveLateralOffsetDirection", "left")
            + tag("gmllro:positiveVerticalOffsetDirection", "down")
        )
        ahead = tag("li:longitudinalOffsetExpression", 7)
        content = document(
            tag("app:curve", line((0, 0, 50), (300, 0, 50), (300, 400, 50), crs=UTM_3D))
            + tag("app:curve", line((0, -6, 51), (290, -6, 51), id="kerb", crs=UTM_3D))
            + METHODS
            + held(element(700), method("contrary", offsets=contrary))
            + held(method("turned", "relative", offsets=IN_METRES)),
            held(
                position("right", 100, "sided", offsets=lateral(5) + upward),
                position("left", 100, "contrary", offsets=lateral(10) + upward),
                position("unit", 100, "contrary", offsets=lateral(10, uom="m")),
                position("vertex", 300, "sided", offsets=lateral(5)),
                position("verge", 100, "sided", offsets=lateral(1, featureGeometry="kerb")),
                position("named", 100, "sided", offsets=lateral(1, lateralOffsetReferent="kerb")),
                position(
                    "moved",
                    100,
                    "sided",
                    offsets=vector,
                    kind="gmllrov:VectorOffsetDistanceExpression",
                ),
                position("ahead", 300, "sided", offsets=ahead, kind="li:OffsetsDistanceExpression"),
                referent("gate", position("at-gate", 200)),
                referent("well", position("at-well", 20)),
                position("back", 30, "turned", "gate", "well", offsets=lateral(5)),
            ),
        )
        self.assertEqual(
            self.places(content),
            {
                "right": (100, -5, 52),
                "left": (100, 3.048, 49.39),
                "unit": (100, 10, 50),
                "vertex": (300, -5, 50),
                "verge": (100, -7, 50),
                "named": "its offset starts from a referent that has only a name",
                "moved": (103, 4, 49),
                "ahead": (307, 0, 50),
                "at-gate": (200, 0, 50),
                "at-well": (20, 0, 50),
                "back": (170, 5, 50),
            },
        )

    def test_geometry_in_linear_systems(self):
        both = link("gmllr:linearElement", "road") + link("gmllr:lrm", "sided")
        vectors = tag("gmllrov:offsetVector", "0 2", offsetUom="cm") + tag(
            "gmllrov:offsetVector", "3 4"
        )
        content = document(
            tag("app:curve", tag("gml:LineString", tag("gml:posList", "10 310"), srsName="#a")),
            tag("app:point", tag("gml:Point", tag("gml:pos", "10 4"), srsName="#b")),
            tag(
                "app:curve",
                tag("gml:LineString", tag("gml:posList", "10 100 5 20 0 0"), srsName="#c"),
            ),
            ROAD,
            held(
                system("gmllr:LinearSRS", both, id="a"),
                system("gmllro:LateralOffsetLinearSRS", both.replace("lr:", "lro:"), id="b"),
                system(
                    "gmllrov:VectorOffsetLinearSRS",
                    both,
                    both.replace("lr:", "lrov:"),
                    vectors,
                    id="c",
                ),
            ),
        )
        self.assertEqual(
            [
                (p["line"], p.get("index"), p["position"][0] - X, p["position"][1] - Y)
                for p in self.locate(content)
            ],
            [(2, 1, 10, 0), (2, 2, 300, 10), (3, None, 10, -4), (4, 1, 13, 5), (4, 2, 20, 0)],
        )
        self.assertEqual(findings(self.check(content)), [])

    def test_the_station_equation_of_infragml(self):
        equation = referent(
            "equation",
            position("back", 350, "stations"),
            owner="road",
            restart=tag("li:restartValue", 400, lrm="ahead"),
        )
        start = tag("gmllr:startValue", 250, lrm="stations", uom="feet")
        content = document(
            held(position("first", 295, None), position("second", 560, "ahead", "equation")),
            held(method("stations", unit="feet"), method("ahead", "relative", "feet"))
            + held(
                element(
                    400,
                    start,
                    tag("li:referent", equation),
                    of=link("gmllr:feature", "f1"),
                    uom="feet",
                    lrm="stations",
                )
            ),
        )
        feet = {p["id"]: round(p["distance"] / FOOT, 6) for p in self.locate(content)}
        self.assertEqual(feet, {"first": 45, "second": 260, "back": 100})

    def test_arcs_and_reversed_curves(self):
        arc = tag("gml:Arc", tag("gml:posList", f"{X} {Y} {X + 100} {Y + 100} {X + 200} {Y}"))
        base = tag("gml:baseCurve", tag("gml:Curve", tag("gml:segments", arc)))
        curve = tag("gml:OrientableCurve", base, gml_id="axis", srsName=UTM, orientation="-")
        inward = tag("gmllro:lateralOffsetExpression", -50)
        content = document(
            tag("app:curve", curve) + METHODS + held(element(100 * math.pi)),
            held(position("p", 100 * math.pi / 3, "sided", offsets=inward)),
        )
        self.assertEqual(self.places(content), {"p": (125, 43.301)})

    def test_m_ordinates(self):
        points = (0, 0, 12), (300, 0, 12.1), (300, 400, 13.1)
        rest = held(method("plain", "localInterpolative", "km"), element(700), position("p", 12.6))
        labelled = line(*points, srsDimension=3, axisLabels="E N M", uomLabels="m m km")
        self.assertEqual(
            self.places(document(tag("app:curve", labelled) + rest)), {"p": (300, 200)}
        )
        self.assertEqual(
            self.places(document(tag("app:curve", line(*points, srsDimension=3)) + rest)),
            {"p": "no axisLabels say whether its curve's third ordinate is M"},
        )

    def test_referents_by_point_and_on_other_elements(self):
        point = tag("gml:Point", tag("gml:pos", f"{X + 120} {Y + 6}"), srsName=UTM)
        content = document(
            ROAD + held(referent("oak", point=point)),
            tag("app:curve", line((0, 9), (50, 9), id="bank"))
            + held(element(50, of=link("gmllr:curve", "bank"), id="path"), element(700, id="twin")),
            held(
                position("after", 30, "onward", "oak"),
                referent("stile", position("at-stile", 40, on="path"), owner="f2"),
                position("across", 5000, "onward", "stile"),
                referent("ford", position("at-ford", 40, on="twin")),
                position("same", 5, "onward", "ford"),
            ),
        )
        self.assertEqual(
            self.places(content),
            {
                **{"oak": (120, 0), "after": (150, 0), "at-stile": (40, 9)},
                **{"across": "its referent lies on another element"},
                **{"at-ford": (40, 0), "same": (45, 0)},
            },
        )
        self.assertEqual(findings(self.check(content)), [])

    def test_a_feature_needs_exactly_one_curve(self):
        rest = METHODS + held(element(300, of=link("gmllr:feature", "f2")), position("p", 100))
        axis, other = tag("app:curve", line((0, 0), (300, 0))), line((0, 5), (9, 5), id="other")
        linked = link("app:curve", "axis")
        self.assertEqual(self.places(document(rest, linked, axis)), {"p": (100, 0)})
        for second in tag("app:curve", other), '<app:curve xlink:href="roads-2.gml#other"/>':
            self.assertEqual(
                self.places(document(rest, linked + second, axis)),
                {"p": "the feature of its element has several curves"},
            )


class OtherSchemas(Locating):
    """Documents in the manner of DIGGS and of InfraGML Part 3, whose schemas are not at hand."""

    def test_a_borehole(self):
        hole = tag(
            "x:LinearExtent",
            tag("gml:posList", f"{X} {Y} 40 {X} {Y} 10"),
            gml_id="hole",
            srsName="urn:diggs:def:crs:DIGGS:0.1:25833_5783",
            srsDimension=3,
        )
        own = tag(
            "x:LinearReferencingMethod",
            tag("x:name", "depth"),
            tag("x:type", "relative"),
            tag("x:units", "ft"),
            gml_id="depth",
        )
        ground = tag("x:Referent", tag("x:name", "ground"), tag("x:distanceAlong", 2, uom="m"))
        along = system(
            "x:LinearSpatialReferenceSystem",
            link("gmllr:linearElement", "hole"),
            tag("x:lrm", own),
            tag("x:referent", ground),
        )
        samples = tag("x:MultiPointLocation", tag("gml:posList", "10 95"), srsName="#along")
        parts = [tag("x:centerLine", hole), tag("x:linearReferencing", along), tag("x:at", samples)]
        content = tag(
            "x:Borehole",
            "\n",
            "\n".join(parts),
            gml_id="b",
            xmlns_x="urn:x-test:holes",
            xmlns_gml=GML,
            xmlns_gmllr=f"{GML33}/lr",
            xmlns_xlink="http://www.w3.org/1999/xlink",
        )
        shallow, deep = self.locate(content)
        self.assertEqual((shallow["position"], deep["status"]), ([X, Y, 34.952], "off-element"))
        found = [each for each in findings(self.check(content)) if each.startswith("lr-")]
        self.assertEqual(found, ["lr-distance-range@4"])
        listed = '<x:lrm xlink:href="https://diggsml.org/def/crs/DIGGS/0.1/lrm.xml#md_ft"/>'
        heights = [
            p["position"][2] for p in self.locate(content.replace(tag("x:lrm", own), listed))
        ]
        self.assertEqual(heights, [36.952, 11.044])

    def test_a_start_value_on_the_curve_and_a_link_straight_to_a_curve(self):
        both = link("gmllr:linearElement", "axis") + link("gmllr:lrm", "plain")
        point = tag(
            "app:point", tag("gml:Point", tag("gml:pos", 310), gml_id="p", srsName="#along")
        )
        content = document(ROAD, held(system("gmllr:LinearSRS", both)), point)
        self.assertEqual(self.places(content), {"p": (300, 10)})
        self.assertEqual(findings(self.check(content)), ["xlink-wrong-target@3"])
        extent = content.replace("<gml:LineString", '<x:LinearExtent xmlns:x="urn:x-test:holes"')
        extent = extent.replace(
            "</gml:LineString>", '<x:startValue uom="m">200</x:startValue></x:LinearExtent>'
        )
        self.assertEqual(self.places(extent), {"p": (110, 0)})

    def test_an_alignment(self):
        def segment(geometry):
            return tag("a:segment", tag("a:Alignment2DHorSegment", tag("a:geometry", geometry)))

        def through(*points):
            return tag("gml:posList", " ".join(f"{X + x} {Y + y}" for x, y in points))

        # A clothoid of 80 m that reaches a radius of 125 m has turned by 0.32 radians.
        end = 100 + 79.18467, 8.47112
        centre = end[0] - 125 * math.sin(0.32), end[1] + 125 * math.cos(0.32)
        bend = [
            (centre[0] + 125 * math.sin(a), centre[1] - 125 * math.cos(a))
            for a in (0.32, 0.5, 0.72)
        ]
        spiral = tag(
            "a:TransitionSegment",
            tag("a:length", 80, uom="m"),
            tag("a:startCurvature", 0),
            tag("a:endCurvature", -0.008),
            tag("a:transitionType", "clothoid"),
        )
        arc = tag("a:circularArcSegment", tag("a:CircularArc", through(*bend)))
        horizontal = tag(
            "a:Alignment2DHorizontal",
            segment(tag("a:LineSegment", through((0, 0), (100, 0)))),
            segment(spiral),
            segment(tag("a:CircularArcSegment", arc)),
        )
        curve = tag(
            "a:AlignmentCurve",
            tag("a:horizontal", horizontal),
            gml_id="axis",
            srsName=UTM,
            xmlns_a="http://www.opengis.net/infragml/alignment/1.0",
        )
        content = document(
            tag("app:curve", curve) + METHODS + held(element(230, of=link("gmllr:feature", "f1"))),
            held(position("spiral", 140), position("bend", 202.5)),
        )
        expected = {"spiral": (139.974, 1.066), "bend": tuple(round(v, 3) for v in bend[1])}
        self.assertEqual(self.places(content), expected)

    def test_cross_sections_and_cant_events(self):
        def at(name, along):
            return tag(name, tag("gmllr:DistanceExpression", tag("gmllr:distanceAlong", along)))

        on_road, parts = link("p:locatedAlong", "road"), "http://www.opengis.net/infragml"
        section = tag(
            "p:CrossSection",
            on_road,
            at("p:distanceAlong", 40),
            gml_id="section",
            xmlns_p=f"{parts}/roadcrosssection/1.0",
        )
        events = [
            tag("p:cantEvent", tag("p:CantEvent", at("p:eventAt", along), gml_id=f"e{along}"))
            for along in (310, 701)
        ]
        cant = tag("p:CantSpecification", *events, on_road, xmlns_p=f"{parts}/railway/1.0")
        self.assertEqual(
            self.places(document(ROAD, held(section, cant))),
            {
                "section": (40, 0),
                "e310": (300, 10),
                "e701": "it falls 1 m past the end (at 701 m of 700 m)",
            },
        )

    def test_rules_work_by_name_without_the_application_schema(self):
        content = document(ROAD, held(position("far", 750))).replace(" app.xsd", " absent.xsd")
        self.assertIn("lr-distance-range@3", findings(self.check(content)))


class LargeFiles(Locating):
    COUNT = 20000

    def chain(self, first):
        """Each referent is located from the next, and the element comes last."""
        posts = [
            held(referent(f"r{i}", position(f"p{i}", step, "onward", f"r{i + 1}"), owner="road"))
            for i, step in enumerate([9.5] + [0.03125] * (self.COUNT - 1))
        ]
        return document(*posts, held(referent(f"r{self.COUNT}", first, owner="road")), ROAD)

    def test_a_long_chain_across_the_file(self):
        content = self.chain(position("origin", 75.03125))
        self.assertEqual(findings(self.check(content)), ["lr-distance-range@2"])
        positions = self.locate(content)
        self.assertEqual([p["line"] for p in positions], list(range(2, self.COUNT + 3)))
        expected = [709.5] + [700 - 0.03125 * i for i in range(self.COUNT)]
        self.assertEqual([p["distance"] for p in positions], expected)

    def test_a_long_circle_is_one_finding(self):
        content = self.chain(position("origin", 1, "onward", "r7"))
        for jobs in ("-j1", "-j4"):
            self.assertEqual(findings(self.check(content, jobs)), ["lr-referent-cycle@9"])
