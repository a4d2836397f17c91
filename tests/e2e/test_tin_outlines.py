"""A polygon that a TIN element links to follows the ground, wherever the two stand."""

from support import Case, collection

TIN_NAMESPACE = "http://www.opengis.net/gml/3.3/tin"
CRS = 'srsName="urn:ogc:def:crs:EPSG::5555"'
CORNERS = ["500000 5700000 10", "500020 5700000 12", "500020 5700020 13", "500000 5700020 19"]
FILLERS = ["<app:label>nothing of interest</app:label>"] * 3000


def positions(*indexes):
    return f"<gml:posList>{' '.join(CORNERS[index] for index in indexes)}</gml:posList>"


def warped(name):
    return (
        f'<app:surface><gml:Polygon gml:id="{name}" {CRS}><gml:exterior><gml:LinearRing>'
        f"{positions(0, 1, 2, 3, 0)}</gml:LinearRing></gml:exterior></gml:Polygon></app:surface>"
    )


TIN = (
    f"<app:surface><t:TIN {CRS}><gml:patches>"
    f"<t:SimpleTrianglePatch>{positions(0, 1, 2)}</t:SimpleTrianglePatch>"
    f"<t:SimpleTrianglePatch>{positions(0, 2, 3)}</t:SimpleTrianglePatch>"
    "</gml:patches><t:tinElement><t:TINElement><t:elementType>boundary</t:elementType>"
    '<t:elementGeometry xlink:href="#rim"/></t:TINElement></t:tinElement></t:TIN></app:surface>'
)


class LinkedOutlines(Case):
    def assert_only_the_roof_is_warped(self, *features):
        hint = f"app.xsd {TIN_NAMESPACE} http://schemas.opengis.net/gml/3.3/tin.xsd"
        text = collection(*features, attributes=f' xmlns:t="{TIN_NAMESPACE}"')
        found = self.check(text.replace("app.xsd", hint))["findings"]
        self.assertEqual([(f["rule"], f["id"]) for f in found], [("polygon-not-planar", "roof")])

    def test_side_by_side(self):
        self.assert_only_the_roof_is_warped(warped("rim"), warped("roof"), TIN)

    def test_far_before_the_tin(self):
        self.assert_only_the_roof_is_warped(warped("rim"), warped("roof"), *FILLERS, TIN)

    def test_far_after_the_tin(self):
        self.assert_only_the_roof_is_warped(TIN, *FILLERS, warped("rim"), warped("roof"))
