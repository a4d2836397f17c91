"""Shells, TINs and meshes get the same verdict however they are placed and written."""

import itertools
import math
import random

from support import GML, Case, collection

TIN = "http://www.opengis.net/gml/3.3/tin"
INFRA = "http://www.opengis.net/infragml/core/1.0"
FOOT = 1200 / 3937


def compound(horizontal, vertical):
    return f"urn:ogc:def:crs,crs:EPSG::{horizontal},crs:EPSG::{vertical}"


def degrees(east, north):
    return 9 + east / 69000, 52 + north / 111000


# Each CRS, with the position of a point that is given in metres east, north and up.
SYSTEMS = {
    compound(25832, 5783): lambda e, n, h: (500000 + e, 5700000 + n, h),
    compound(3044, 5783): lambda e, n, h: (5700000 + n, 500000 + e, h),
    compound(25832, 5715): lambda e, n, h: (500000 + e, 5700000 + n, -h),
    compound(2263, 6360): lambda e, n, h: (1000000 + e / FOOT, 200000 + n / FOOT, h / FOOT),
    "urn:ogc:def:crs:EPSG::4979": lambda e, n, h: (*degrees(e, n)[::-1], h),
    "http://www.opengis.net/def/crs/OGC/0/CRS84h": lambda e, n, h: (*degrees(e, n), h),
}


def box(low, high):
    """The floor, the four walls and the roof, facing outward."""
    plan = [(low[0], low[1]), (high[0], low[1]), (high[0], high[1]), (low[0], high[1])]
    floor, roof = ([(*corner, z) for corner in plan] for z in (low[2], high[2]))
    walls = [[floor[i - 1], floor[i], roof[i], roof[i - 1]] for i in range(4)]
    return [floor[::-1], *walls, roof]


def turned(faces):
    return [face[::-1] for face in faces]


def peaked(faces, peak):
    return faces[:-1] + [[faces[-1][i - 1], faces[-1][i], peak] for i in range(4)]


BOX = box((0, 0, 0), (12, 8, 6))
HALF_ROOFS = [box((x, 0, 0), (x + 6, 8, 6))[-1] for x in (0, 6)]
SOLIDS = [
    ([BOX], []),
    ([BOX[:-1] + HALF_ROOFS], []),
    ([peaked(BOX, (5, 4, 1))], []),
    ([BOX, turned(box((1, 1, 1), (3, 3, 3)))], []),
    ([BOX[:-1] + HALF_ROOFS[:1]], ["shell-not-closed"]),
    ([BOX + box((12, 8, 0), (20, 20, 6))], ["shell-non-manifold"]),
    ([BOX + box((12, 8, 6), (20, 20, 9))], ["shell-non-manifold"]),
    ([BOX + box((13, 0, 0), (20, 8, 6))], ["surface-disconnected"]),
    ([BOX[:-1] + turned(BOX[-1:])], ["shell-face-orientation"]),
    ([turned(BOX)], ["shell-inside-out"]),
    ([BOX, box((1, 1, 1), (3, 3, 3))], ["shell-inside-out"]),
    ([peaked(BOX, (5, 4, -1))], ["shell-self-intersection"]),
    ([BOX, turned(box((11, 1, 1), (13, 3, 3)))], ["solid-void-outside"]),
]

A, B, C, D = (0, 0, 10), (20, 0, 12), (20, 20, 13), (0, 20, 11)
SQUARE = [[A, B, C], [A, C, D]]
TINS = [  # triangles, a breakline, maxLength
    ((SQUARE, [A, (10, 10, 11.5), C], 29), []),
    ((SQUARE, [A, C], 28), ["tin-edge-too-long"]),
    ((SQUARE, [B, D], 29), ["tin-breakline-crossed"]),
    (([*SQUARE, [A, B, (9, 3, 20)]], [C, D], 29), ["tin-triangles-overlap"]),
    (([*SQUARE, [A, B, A]], [B, D], 29), ["tin-breakline-crossed", "tin-patch-positions"]),
]


class Writer:
    """Writes geometry in one CRS, moved and turned at random, with parts inline or linked."""

    def __init__(self, seed, crs, place=None):
        self.place = place or SYSTEMS.get(crs, lambda *metres: metres)
        self.random = random.Random(seed)
        self.ids, self.targets = itertools.count(), []
        self.shift = [self.random.uniform(-900, 900) for _ in range(3)]
        self.angle = self.random.uniform(0, 7)
        self.srs = f'srsName="{crs}" srsDimension="3"'

    def text(self, *points):
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        moved = ((x * cos - y * sin, x * sin + y * cos, z) for x, y, z in points)
        positions = (self.place(*(a + b for a, b in zip(point, self.shift))) for point in moved)
        return " ".join(repr(value) for position in positions for value in position)

    def rotated(self, ring):
        start = self.random.randrange(len(ring))
        return ring[start:] + ring[:start]

    def property(self, name, element, content):
        value = f'<gml:{element} gml:id="g{(number := next(self.ids))}" {self.srs}>'
        value += f"{content}</gml:{element}>"
        if self.random.random() < 0.5:
            return f"<{name}>{value}</{name}>"
        self.targets.append(f"<app:geometry>{value}</app:geometry>")
        return f'<{name} xlink:href="#g{number}"/>'

    def member(self, face):
        backward = self.random.random() < 0.3
        ring = self.rotated(face[::-1] if backward else face)
        content = f"<gml:posList>{self.text(*ring, ring[0])}</gml:posList>"
        content = f"<gml:exterior><gml:LinearRing>{content}</gml:LinearRing></gml:exterior>"
        if not backward:
            return self.property("gml:surfaceMember", "Polygon", content)
        base = self.property("gml:baseSurface", "Polygon", content)
        surface = f'<gml:OrientableSurface orientation="-">{base}</gml:OrientableSurface>'
        return f"<gml:surfaceMember>{surface}</gml:surfaceMember>"

    def solid(self, shells, element="Shell"):
        content = ""
        for role, faces in zip(["exterior"] + ["interior"] * len(shells), shells):
            members = "".join(map(self.member, self.random.sample(faces, len(faces))))
            content += f"<gml:{role}><gml:{element}>{members}</gml:{element}></gml:{role}>"
        return f"<gml:Solid {self.srs}>{content}</gml:Solid>"

    def tin(self, triangles, breakline, max_length):
        patches = ""
        for triangle in self.random.sample(triangles, len(triangles)):
            corners = self.rotated(triangle[:: self.random.choice([1, -1])])
            positions = (f"<gml:pos>{self.text(corner)}</gml:pos>" for corner in corners)
            content = "".join(self.property("gml:pointProperty", "Point", pos) for pos in positions)
            patches += f"<t:SimpleTrianglePatch>{content}</t:SimpleTrianglePatch>"
        line = f"<gml:posList>{self.text(*breakline)}</gml:posList>"
        return (
            f'<t:TIN xmlns:t="{TIN}" {self.srs}><gml:patches>{patches}</gml:patches>'
            "<t:tinElement><t:TINElement><t:elementType>breakline</t:elementType>"
            f"{self.property('t:elementGeometry', 'LineString', line)}</t:TINElement>"
            f'</t:tinElement><t:maxLength uom="m">{max_length}</t:maxLength></t:TIN>'
        )

    def gml_tin(self, triangles, breakline, max_length):
        patches = "".join(
            "<gml:Triangle><gml:exterior><gml:LinearRing>"
            f"<gml:posList>{self.text(*triangle, triangle[0])}</gml:posList>"
            "</gml:LinearRing></gml:exterior></gml:Triangle>"
            for triangle in triangles
        )
        return (
            f"<gml:Tin {self.srs}><gml:patches>{patches}</gml:patches><gml:breakLines>"
            f"<gml:LineStringSegment><gml:posList>{self.text(*breakline)}</gml:posList>"
            "</gml:LineStringSegment></gml:breakLines>"
            f'<gml:maxLength uom="m">{max_length}</gml:maxLength><gml:controlPoint>'
            f"<gml:posList>{self.text(A, B, C, D)}</gml:posList></gml:controlPoint></gml:Tin>"
        )

    def mesh(self, faces):
        points = sorted({point for face in faces for point in face})
        index = dict(zip(points, self.random.sample(range(-50, 50), len(points))))
        listed = "".join(
            f"<IndexedPoint><index>{index[point]}</index>"
            f"<coordinates>{self.text(point)}</coordinates></IndexedPoint>"
            for point in points
        )
        polygons = "".join(
            "<SimpleIndexedPolygon><pointIndex>"
            f"{' '.join(str(index[point]) for point in self.rotated(face))}"
            "</pointIndex></SimpleIndexedPolygon>"
            for face in faces
        )
        return (
            f'<PolyfaceMesh xmlns="{INFRA}" {self.srs}><indexedPointList>{listed}'
            f"</indexedPointList><simpleIndexedPolygonList>{polygons}"
            "</simpleIndexedPolygonList></PolyfaceMesh>"
        )

    def document(self, geometry, hint=""):
        features = [f"<app:geometry>{geometry}</app:geometry>", *self.targets]
        self.random.shuffle(features)
        return collection(*features).replace(" app.xsd", f" app.xsd {hint}")


class Solids(Case):
    def assert_rules(self, cases, write, systems=SYSTEMS, ignored=()):
        """`write` makes a document of a Writer and a shape; each is tried in every CRS."""
        wanted = {}
        for seed, ((shape, rules), crs) in enumerate(itertools.product(cases, [*systems] * 2)):
            wanted[f"{seed}.gml"] = rules
            self.write(f"{seed}.gml", write(Writer(seed, crs), shape))
        for document in self.report(*wanted)["documents"]:
            found = [finding for finding in document["findings"] if finding["rule"] not in ignored]
            with self.subTest(document["path"], messages=[finding["message"] for finding in found]):
                rules = sorted(finding["rule"] for finding in found)
                self.assertEqual(rules, wanted[document["path"]])

    def test_a_solid_keeps_its_verdict(self):
        self.assert_rules(SOLIDS, lambda writer, shells: writer.document(writer.solid(shells)))

    def test_a_composite_surface_bounds_a_solid_of_gml_3_1(self):
        def write(writer, shells):
            document = writer.document(writer.solid(shells, "CompositeSurface"))
            return document.replace(GML, "http://www.opengis.net/gml").replace("app.xsd", "no.xsd")

        self.assert_rules(SOLIDS, write, ignored=["schema-unavailable"])

    def test_in_an_unknown_crs_only_a_void_can_be_inside_out(self):
        void = box((1, 1, 1), (3, 3, 3))
        cases = [([turned(BOX), void], []), ([BOX, void], ["shell-inside-out"])]
        self.assert_rules(
            cases,
            lambda writer, shells: writer.document(writer.solid(shells)),
            systems=["urn:x-gmlconf:site"],
            ignored=["crs-unknown"],
        )

    def test_a_broken_face_is_the_only_finding_of_its_shell(self):
        bow_tie = [BOX[-1][i] for i in (0, 2, 1, 3)]
        self.assert_rules(
            [([[*BOX[:-1], bow_tie]], ["ring-self-intersection"])],
            lambda writer, shells: writer.document(writer.solid(shells)),
        )

    def test_huge_ordinates_leave_a_shape_unchecked_and_raise_no_error(self):
        hint = f"{TIN} http://schemas.opengis.net/gml/3.3/tin.xsd"
        for scale in 1e13, 1e70, 1e160, 1e300:
            writer = Writer(
                1, "urn:x-gmlconf:site", lambda *metres: [scale * each for each in metres]
            )
            for shape in writer.solid([peaked(BOX, (5, 4, 1))]), writer.tin(SQUARE, [A, C], 29):
                found = self.check(writer.document(shape, hint))["findings"]
                self.assertEqual({f["rule"] for f in found}, {"crs-unknown", "geometry-unchecked"})

    def test_a_no_data_height_matters_only_where_a_face_must_be_planar(self):
        for height, (crs, level, rules) in itertools.product(
            ["-3.4028235e38", "-1.7976931348623157e308"],
            [(5555, False, ["geometry-unchecked"]), (5555, True, []), (25832, False, [])],
        ):
            ring = [
                f"{500000 + x} {5700000 + y} {height if level or x == y == 20 else z}"
                for x, y, z in (A, B, C, D, A)
            ]
            polygon = (
                f'<app:geometry><gml:Polygon srsName="EPSG:{crs}" srsDimension="3"><gml:exterior>'
                f"<gml:LinearRing><gml:posList>{' '.join(ring)}</gml:posList></gml:LinearRing>"
                "</gml:exterior></gml:Polygon></app:geometry>"
            )
            found = [finding["rule"] for finding in self.check(collection(polygon))["findings"]]
            self.assertEqual([rule for rule in found if rule != "crs-dimension"], rules)

    def test_a_tin_keeps_its_verdict(self):
        hint = f"{TIN} http://schemas.opengis.net/gml/3.3/tin.xsd"
        self.assert_rules(TINS, lambda writer, tin: writer.document(writer.tin(*tin), hint))

    def test_a_tin_of_gml_3_2_gets_the_same_verdict(self):
        self.assert_rules(TINS[:-1], lambda writer, tin: writer.document(writer.gml_tin(*tin)))

    def test_a_mesh_keeps_its_verdict(self):
        hint = f"{INFRA} http://schemas.opengis.net/infragml/part0/1.0/core.xsd"
        cases = [
            (BOX, []),
            (turned(BOX[:-1]), []),
            (turned(BOX), ["mesh-orientation"]),
            (BOX[:-2] + turned(BOX[-1:]), ["mesh-orientation"]),
            ([[BOX[0][i] for i in (0, 2, 1, 3)]], ["ring-self-intersection"]),
            ([[A, B, C, (0, 20, 12)]], ["polygon-not-planar"]),
        ]
        self.assert_rules(cases, lambda writer, faces: writer.document(writer.mesh(faces), hint))
