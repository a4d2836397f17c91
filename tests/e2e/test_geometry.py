"""Curves and surfaces: verdicts that must not depend on the encoding, links, and older GML."""

import math
import random
from collections import Counter
from fractions import Fraction

from support import Case, collection, findings, outcome

UTM = "urn:ogc:def:crs:EPSG::25832"
UTM_NORTH_FIRST = "urn:ogc:def:crs:EPSG::3044"
UTM_3D = "urn:ogc:def:crs:EPSG::5555"
LATITUDE_FIRST = "urn:ogc:def:crs:EPSG::4326"
LONGITUDE_FIRST = "urn:ogc:def:crs:OGC:1.3:CRS84"
CE = "http://www.opengis.net/gml/3.3/ce"
CE_HINT = (
    f'xmlns:ce="{CE}" xsi:schemaLocation="{CE} '
    'http://schemas.opengis.net/gml/3.3/geometryCompact.xsd"'
)
SQUARE = [(0, 0), (40, 0), (40, 30), (0, 30), (0, 0)]


def text(point):
    return " ".join(f"{value:.9f}".rstrip("0").rstrip(".") for value in point)


def placed(points, origin=(498000, 5702000, 0)):
    return [tuple(value + shift for value, shift in zip(point, origin)) for point in points]


def pos_list(points):
    return f"<gml:posList>{' '.join(map(text, points))}</gml:posList>"


def pos_each(points):
    return "".join(f"<gml:pos>{text(point)}</gml:pos>" for point in points)


def tag(name, *content, attributes=""):
    return f"<gml:{name} {attributes}>{''.join(content)}</gml:{name}>"


def crs(name):
    return f'srsName="{name}"'


def linear_ring(points, positions=pos_list):
    return tag("LinearRing", positions(points))


def polygon(rings, name=UTM, ring=linear_ring):
    sides = [tag("interior" if i else "exterior", ring(points)) for i, points in enumerate(rings)]
    return tag("Polygon", *sides, attributes=crs(name))


def segment_ring(segments):
    """A ring from segments, each a name and its points."""
    parts = (tag(name, pos_list(points)) for name, points in segments)
    return tag("Ring", tag("curveMember", tag("Curve", tag("segments", *parts))))


def link(name, target):
    return f'<gml:{name} xlink:href="#{target}"/>'


def line(identifier, points):
    return tag("LineString", pos_list(points), attributes=f'gml:id="{identifier}" {crs(UTM)}')


def side_of(a, b, c):
    cross = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    return (cross > 0) - (cross < 0)


def is_simple(ring):
    """By comparing every two sides, in whole numbers."""

    def on(a, b, c):
        return side_of(a, b, c) == 0 and min(a, b) <= c <= max(a, b)

    sides = list(zip(ring, ring[1:]))
    for i, (a, b) in enumerate(sides):
        c = sides[(i + 1) % len(sides)][1]
        if on(a, b, c) or on(b, c, a):
            return False
        for c, d in sides[i + 2 : len(sides) - (i == 0)]:
            crosses = side_of(a, b, c) * side_of(a, b, d) < 0 > side_of(c, d, a) * side_of(c, d, b)
            if crosses or on(a, b, c) or on(a, b, d) or on(c, d, a) or on(c, d, b):
                return False
    return True


def random_ring(chance, size, corner=(0, 0)):
    cells = [(corner[0] + x, corner[1] + y) for x in range(size) for y in range(size)]
    points = chance.sample(cells, chance.randint(3, min(8, size + 1)))
    if chance.random() < 0.8:
        middle = [Fraction(sum(axis), len(points)) for axis in zip(*points)]
        points.sort(key=lambda p: math.atan2(p[1] - middle[1], p[0] - middle[0]))
    if chance.random() < 0.3:
        points.reverse()
    return points + points[:1]


def random_polygons(seed, count=400, most_holes=2):
    """On a small grid, so that rings often touch exactly."""
    chance = random.Random(seed)
    frame = [(0, 0), (9, 0), (9, 9), (0, 9), (0, 0)]
    polygons = []
    for _ in range(count):
        holes = []
        for _ in range(chance.randint(0, most_holes)):
            size = chance.choice([3, 3, 10])
            holes.append(random_ring(chance, size, [chance.randint(0, 10 - size) for _ in "xy"]))
        exterior = frame if holes and chance.random() < 0.7 else random_ring(chance, 10)
        polygons.append([exterior, *holes])
    return polygons


def each_point(polygons, move):
    return [[[move(*point) for point in ring] for ring in rings] for rings in polygons]


def too_deep(number):
    return f"line {number}: the parts of this geometry are nested or linked past the limit of 100 levels"


class Geometry(Case):
    def document(self, geometries, *arguments):
        features = [f"<app:geometry>{geometry}</app:geometry>" for geometry in geometries]
        return self.check(collection(*features), "--max-findings=0", *arguments)

    def verdicts(self, geometries, count=None):
        """The sorted rules of each geometry, or of the first `count` if the rest have none."""
        found = [[] for _ in geometries]
        for finding in self.document(geometries)["findings"]:
            found[finding["line"] - 2].append(finding["rule"])
        self.assertFalse(count and any(found[count:]))
        return [sorted(rules) for rules in found[:count]]


class Properties(Geometry):
    """Each test compares a rewritten set of polygons with the plain one."""

    def setUp(self):
        super().setUp()
        self.polygons = random_polygons(4)
        self.placed = [list(map(placed, rings)) for rings in self.polygons]
        self.plain = self.verdicts([polygon(rings) for rings in self.placed])

    def assert_same(self, verdicts, plain=None):
        """Where holes are faulty in several ways, which of them is named may vary."""

        def coarse(rules, rings):
            several = len(rings) > 2
            return ["polygon" if several and r.startswith("polygon-") else r for r in rules]

        for rings, got, wanted in zip(self.polygons, verdicts, plain or self.plain):
            self.assertEqual(coarse(got, rings), coarse(wanted, rings), rings)

    def test_the_sample_holds_each_verdict_and_rings_agree_with_a_plain_count(self):
        seen = Counter(rule for rules in self.plain for rule in rules or ["none"])
        for rule in ("none", "ring-orientation", "polygon-rings-cross", "polygon-hole-outside"):
            self.assertGreater(seen[rule], 3, seen)
        self.assertGreater(seen["polygon-interior-split"], 0, seen)
        for rings, rules in zip(self.polygons, self.plain):
            faulty = sum(not is_simple(ring) for ring in rings)
            self.assertEqual(rules.count("ring-self-intersection"), faulty, rings)

    def test_translation(self):
        for origin in ((301234, 4400321), (654321.5, 7100000.25)):
            moved = [[placed(ring, origin) for ring in rings] for rings in self.polygons]
            self.assert_same(self.verdicts(list(map(polygon, moved))))

    def test_translation_by_decimals_makes_no_valid_polygon_faulty(self):
        origin = (524283.123, 5702299.789)
        moved = [[placed(ring, origin) for ring in rings] for rings in self.polygons]
        for rings, got, wanted in zip(moved, self.verdicts(list(map(polygon, moved))), self.plain):
            if set(wanted) <= {"ring-orientation"}:
                self.assertEqual(got, wanted, rings)

    def test_rotating_the_start_of_each_ring(self):
        chance = random.Random(5)

        def rotated(points):
            start = chance.randrange(1, len(points) - 1)
            return linear_ring(points[start:] + points[1 : start + 1])

        self.assert_same(self.verdicts([polygon(rings, ring=rotated) for rings in self.placed]))

    def test_pos_for_pos_list(self):
        def ring(points):
            return linear_ring(points, pos_each)

        self.assertEqual(self.verdicts([polygon(r, ring=ring) for r in self.placed]), self.plain)

    def test_links_to_later_features_for_inline_content(self):
        targets = []

        def ring(points):
            name = f"c{len(targets)}"
            targets.append(line(f"{name}a", points[:3]))
            targets.append(line(f"{name}b", points[:1:-1]))
            base = link("baseCurve", f"{name}b")
            back = tag("OrientableCurve", base, attributes='orientation="-"')
            return tag("Ring", link("curveMember", f"{name}a"), tag("curveMember", back))

        linked = [polygon(rings, ring=ring) for rings in self.placed]
        self.assertEqual(self.verdicts(linked + targets, len(linked)), self.plain)

    def test_a_compact_encoding_for_the_full_form(self):
        full = self.verdicts([polygon(rings[:1]) for rings in self.placed])
        for end in (None, -1):
            form = f"<ce:SimplePolygon {CE_HINT} {crs(UTM)}>%s</ce:SimplePolygon>"
            compact = [form % pos_list(rings[0][:end]) for rings in self.placed]
            self.assertEqual(self.verdicts(compact), full)

    def test_a_crs_with_the_other_axis_order(self):
        swapped = each_point(self.placed, lambda x, y: (y, x))
        self.assert_same(self.verdicts([polygon(rings, UTM_NORTH_FIRST) for rings in swapped]))
        for name, move in (
            (LONGITUDE_FIRST, lambda x, y: (9 + x / 64, 51 + y / 64)),
            (LATITUDE_FIRST, lambda x, y: (51 + y / 64, 9 + x / 64)),
        ):
            moved = each_point(self.polygons, move)
            self.assert_same(self.verdicts([polygon(rings, name) for rings in moved]))

    def test_standing_upright_or_sloping(self):
        def errors(verdicts):
            return [[rule for rule in rules if rule != "ring-orientation"] for rules in verdicts]

        for move in (lambda x, y: (3 * x, 4 * x, 5 * y), lambda x, y: (x, y, 70 + x / 2 + y / 4)):
            raised = [list(map(placed, rings)) for rings in each_point(self.polygons, move)]
            verdicts = self.verdicts([polygon(rings, UTM_3D) for rings in raised])
            self.assert_same(errors(verdicts), errors(self.plain))

    def test_crossing_the_antimeridian_makes_no_valid_polygon_faulty(self):
        moved = each_point(self.polygons, lambda x, y: (y - 20, (x + 355.5) % 360 - 180))
        verdicts = self.verdicts([polygon(rings, LATITUDE_FIRST) for rings in moved])
        for rings, got, wanted in zip(moved, verdicts, self.plain):
            if set(wanted) <= {"ring-orientation"}:
                self.assertLessEqual(set(got), set(wanted), rings)


class Arcs(Geometry):
    def turned(self, chance):
        """A random rotation and scale, with rounding to millimetres."""
        angle, scale = chance.uniform(0, 2 * math.pi), 10 ** chance.uniform(0, 2.5)
        cos, sin = scale * math.cos(angle), scale * math.sin(angle)
        return lambda *points: placed(
            [(round(x * cos - y * sin, 3), round(x * sin + y * cos, 3)) for x, y in points]
        )

    def test_arcs_that_meet_at_cusps_are_no_crossing(self):
        chance, shapes = random.Random(6), []
        for _ in range(60):
            at, r = self.turned(chance), chance.uniform(0.1, 0.9)
            arbelos = [
                ("Arc", at((1, 0), (0, 1), (-1, 0))),
                ("Arc", at((-1, 0), (r - 1, r), (2 * r - 1, 0))),
                ("Arc", at((2 * r - 1, 0), (r, 1 - r), (1, 0))),
            ]
            fillet = [
                ("LineStringSegment", at((0, 1), (0, 0), (1, 0))),
                ("Arc", at((1, 0), (0.2, 0.4), (0, 1))),
            ]
            shapes += [polygon([ring], ring=segment_ring) for ring in (arbelos, fillet)]
        self.assertEqual(findings(self.document(shapes)), [])

    def test_a_tangent_hole_is_valid_and_one_that_pokes_out_is_not(self):
        chance, shapes = random.Random(7), []
        for index in range(80):
            at, r = self.turned(chance), chance.uniform(0.1, 0.9)
            x = 1 - r + 0.02 * (index % 2)
            outer = [("Circle", at((0, 1), (-0.8, -0.6), (0.8, -0.6)))]
            inner = [("Circle", at((x, r), (x + r, 0), (x - 0.6 * r, -0.8 * r)))]
            shapes.append(polygon([outer, inner], ring=segment_ring))
        self.assertEqual(self.verdicts(shapes), [[], ["polygon-rings-cross"]] * 40)

    def test_a_hole_that_is_the_exterior_circle_is_a_fault(self):
        circle = placed([(20, 0), (0, 20), (-20, 0)])
        shape = polygon([[("Circle", circle)], [("Circle", circle[::-1])]], ring=segment_ring)
        self.assertEqual(self.verdicts([shape]), [["polygon-rings-cross"]])

    def test_an_arc_that_is_run_back_is_a_fault(self):
        ring = [
            ("LineStringSegment", placed(SQUARE)),
            ("Arc", placed([(0, 0), (-5, -5), (-10, 0)])),
            ("Arc", placed([(-10, 0), (-5, -5), (0, 0)])),
        ]
        found = self.verdicts([polygon([ring], ring=segment_ring)])
        self.assertEqual(found, [["ring-self-intersection"]])

    def test_a_sector_by_bearings_closes_on_the_ellipsoid(self):
        def sector(name, order, start, end):
            # Ten nautical miles north and east of 60 N, 10 E.
            sides = [order(p) for p in ((59.99958, 10.33190), (60, 10), (60.16623, 10))]
            arc = tag(
                "ArcByCenterPoint",
                pos_each([sides[1]]),
                '<gml:radius uom="[nmi_i]">10</gml:radius>',
                f'<gml:startAngle uom="deg">{start}</gml:startAngle>',
                f'<gml:endAngle uom="deg">{end}</gml:endAngle>',
                attributes='numArc="1"',
            )
            curve = tag("Curve", tag("segments", tag("LineStringSegment", pos_list(sides)), arc))
            return polygon([None], name, lambda _: tag("Ring", tag("curveMember", curve)))

        shapes = [
            sector(LATITUDE_FIRST, tuple, 0, 90),
            sector(LONGITUDE_FIRST, lambda p: p[::-1], 90, 0),
            sector(LATITUDE_FIRST, tuple, 0, 91),
        ]
        wanted = [["ring-orientation"], ["ring-orientation"], ["ring-not-closed"]]
        self.assertEqual(self.verdicts(shapes), wanted)

    def test_a_geodesic_bends_toward_the_pole(self):
        hole = [(61, 19), (62, 20), (61, 21), (61, 19)]

        def shape(kind):
            rest = ("LineStringSegment", [(60, -10), (40, 20), (60, 50)])
            top = [(kind, [(60, 50), (60, -10)]), rest]
            rings = [segment_ring(top), linear_ring(hole)]
            return polygon(rings, LATITUDE_FIRST, str)

        found = self.verdicts([shape("Geodesic"), shape("LineStringSegment")])
        self.assertEqual(found, [[], ["polygon-hole-outside"]])


class Links(Geometry):
    def composite(self, name, *targets, kind="Curve"):
        members = (link(f"{kind.lower()}Member", target) for target in targets)
        return tag(f"Composite{kind}", *members, attributes=f'gml:id="{name}" {crs(UTM)}')

    def test_a_fault_in_a_linked_curve_is_reported_once_where_it_stands(self):
        users = [self.composite(f"u{i}", "short") for i in range(3)]
        document = self.document([*users, line("short", placed([(0, 0)]))])
        self.assertEqual(findings(document), ["curve-too-few-positions@5"])

    def test_a_long_cycle_is_one_finding(self):
        ring = [self.composite(f"c{i}", f"c{(i + 1) % 40}") for i in range(40)]
        document = self.document([self.composite("user", "c7"), *ring])
        self.assertEqual(findings(document), ["xlink-cycle@3"])

    def test_a_cycle_beyond_the_depth_limit_is_found(self):
        ring = [self.composite(f"c{i}", f"c{(i + 1) % 3000}") for i in range(3000)]
        errors = [f for f in self.document(ring)["findings"] if f["severity"] == "error"]
        self.assertEqual([(f["rule"], f["line"]) for f in errors], [("xlink-cycle", 2)])

    def test_links_are_followed_to_the_stated_depth(self):
        for depth, wanted in ((100, ("conforms", None)), (101, ("unreadable", too_deep(2)))):
            chain = [self.composite(f"c{i}", f"c{i + 1}") for i in range(depth)]
            document = self.document([*chain, line(f"c{depth}", placed([(0, 0), (5, 5)]))])
            self.assertEqual((document["result"], document.get("error")), wanted)

    def test_links_that_double_at_each_step_are_not_written_out(self):
        doubling = [self.composite(f"c{i}", f"c{i + 1}", f"c{i + 1}") for i in range(60)]
        user = polygon([None], ring=lambda _: tag("Ring", link("curveMember", "c0")))
        document = self.document([user, *doubling, line("c60", placed(SQUARE))])
        self.assertEqual(findings(document), ["geometry-unchecked@2"])

    def test_links_that_double_are_refused_past_the_stated_depth(self):
        doubling = [self.composite(f"c{i}", f"c{i + 1}", f"c{i + 1}") for i in range(300)]
        shapes = [*doubling, line("c300", placed(SQUARE))]
        self.assertEqual(self.document(shapes)["error"], too_deep(2))
        self.assertEqual(self.document(shapes[::-1])["error"], too_deep(103))

    def test_a_part_within_the_depth_is_judged_after_its_holder_was_refused(self):
        chain = [self.composite(f"c{i}", f"c{i + 1}") for i in range(150)]
        ends = [line(name, placed([(0, 0), (5, 5)])) for name in ("c150", "apart")]
        chain[50] = self.composite("c50", "c51", "apart")
        found = findings(self.document([*chain, *ends]))
        self.assertEqual(found, ["geometry-unchecked@2", "curve-disconnected@52"])

    def test_each_user_of_a_curve_that_waits_for_a_far_part_is_judged(self):
        users = [self.composite(f"u{i}", "shared", "shared") for i in range(2)]
        between = [line(f"l{i}", placed(SQUARE)) for i in range(3000)]
        far = line("far", placed([(0, 0), (5, 5)]))
        document = self.document([self.composite("shared", "far"), *users, *between, far])
        self.assertEqual(findings(document), ["curve-disconnected@3", "curve-disconnected@4"])

    def test_what_is_unchecked_leaves_the_test_undecided_under_certify(self):
        away = tag("CompositeCurve", '<gml:curveMember xlink:href="b.gml#c"/>', attributes=crs(UTM))
        self.assertEqual(outcome(self.document([away]), "A.3.5"), "passed")
        self.assertEqual(outcome(self.document([away], "--certify"), "A.3.5"), "undecided")

    def test_a_member_that_falls_apart_is_reported_and_not_its_holder(self):
        def square(x):
            return tag("surfaceMember", polygon([placed(SQUARE, (498000 + x, 5702000))]))

        kind = "CompositeSurface"
        inner = tag(kind, square(0), square(100), attributes=f'gml:id="in" {crs(UTM)}')
        outer = tag(kind, link("surfaceMember", "in"), square(140), attributes=crs(UTM))
        self.assertEqual(findings(self.document([outer, inner])), ["surface-disconnected@3"])


class Reports(Geometry):
    def test_a_crossing_is_located_and_its_sides_are_named(self):
        bow = placed([(0, 0), (40, 0), (0, 30), (40, 30), (0, 0)])
        (finding,) = self.document([polygon([bow])])["findings"]
        self.assertEqual(
            (finding["message"], finding["position"], finding["crs"], finding["feature"]),
            (
                "the exterior ring crosses itself at 498020 5702015 (sides 2 and 4)",
                [498020, 5702015],
                "EPSG:25832",
                "f1",
            ),
        )

    def test_a_wall_is_located_in_three_dimensions(self):
        bow = placed([(0, 0, 70), (8, 6, 70), (0, 0, 74), (8, 6, 74), (0, 0, 70)])
        (finding,) = self.document([polygon([bow], UTM_3D)])["findings"]
        self.assertEqual(finding["position"], [498004, 5702003, 72])

    def test_a_bad_id_does_not_hide_a_bad_ring(self):
        bow = polygon([placed([(0, 0), (40, 0), (0, 30), (40, 30), (0, 0)])])
        found = self.verdicts([bow.replace("srsName", 'gml:id="1st" srsName')])
        self.assertEqual(found, [["ring-self-intersection", "xsd-invalid"]])

    def test_without_a_dimension_the_ring_that_closes_is_judged(self):
        bow = [(1, 2), (20, 1), (40, 2), (1, 30), (40, 30), (1, 2)]
        wall = [(0, 0, 0), (2, 0, 0), (4, 0, 0), (4, 0, 3), (0, 0, 3), (0, 0, 0)]
        found = self.verdicts([polygon([ring], "urn:x-site:grid") for ring in (bow, wall)])
        self.assertEqual(found[0], ["crs-unknown", "ring-self-intersection"])
        self.assertLessEqual(set(found[1]), {"geometry-unchecked"})

    def test_geos_is_loaded_only_for_rings_that_touch(self):
        horseshoe = [(0, 0), (40, 0), (40, 30), (30, 30), (30, 9), (9, 9), (9, 30), (0, 30), (0, 0)]
        for x, loaded in ((1, False), (0, True)):
            hole = [(x, 5), (5, 8), (5, 2), (x, 5)]
            shape = polygon([placed(horseshoe), placed(hole)])
            self.write("one.gml", collection(f"<app:geometry>{shape}</app:geometry>"))
            done = self.gmlconf("check", "one.gml", env={"LD_DEBUG": "files"})
            self.assertEqual((done.returncode, "libgeos" in done.stderr), (0, loaded))

    def test_the_tolerance_lets_ends_meet(self):
        shape = [polygon([placed([*SQUARE[:4], (0, 0.4)])])]
        self.assertEqual(findings(self.document(shape)), ["ring-not-closed@2"])
        self.assertEqual(findings(self.document(shape, "--tolerance=0.5")), [])

    def test_ordinates_too_large_to_multiply_earn_no_pass(self):
        huge = "<gml:posList>0 0 1e300 0 0 1e300 1e300 1e300 0 0</gml:posList>"
        document = self.document([polygon([None], ring=lambda _: tag("LinearRing", huge))])
        self.assertIn("geometry-unchecked@2", findings(document))

    def test_older_gml_gets_the_same_rules(self):
        bow = placed([(0, 0), (40, 0), (0, 30), (40, 30), (0, 0)])
        tuples = tag("coordinates", " ".join(f"{x},{y}" for x, y in bow))
        coords = "".join(tag("coord", tag("X", str(x)), tag("Y", str(y))) for x, y in bow)
        for boundary, positions in (
            ("exterior", pos_list(bow)),
            ("outerBoundaryIs", tuples),
            ("outerBoundaryIs", coords),
        ):
            attributes = f'xmlns:gml="http://www.opengis.net/gml" {crs(UTM)}'
            ring = tag(boundary, tag("LinearRing", positions))
            shape = tag("Polygon", ring, attributes=attributes)
            rules = [rule for rule in findings(self.check(shape)) if not rule.startswith("schema-")]
            self.assertEqual(rules, ["ring-self-intersection@1"], positions)
