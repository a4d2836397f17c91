"""Rule files, and a document for each way in which a check can end."""

from xml.sax.saxutils import quoteattr

from support import Case, collection

FORMATS = ["text", "json", "junit", "sarif", "earl", "html", "geojson", "svrl"]
GML32 = "http://www.opengis.net/doc/IS/GML/3.2/clause/2.4"
A3 = "http://www.opengis.net/doc/IS/GML/3.2#clause-A.3."
UTM = "urn:ogc:def:crs:EPSG::25832"
SCH = "http://purl.oclc.org/dsdl/schematron"
SVRL = "{http://purl.oclc.org/dsdl/svrl}"


def schema(content, attributes=""):
    """A rule file whose content starts on line 2."""
    return (
        f'<schema xmlns="{SCH}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" {attributes}>\n'
        f"{content}</schema>"
    )


def rule(content, context="/"):
    return f"<pattern><rule context={quoteattr(context)}>{content}</rule></pattern>"


def polygon(positions, crs=UTM):
    return (
        f'<app:surface><gml:Polygon gml:id="g1" srsName="{crs}"><gml:exterior><gml:LinearRing>'
        f"<gml:posList>{positions}</gml:posList>"
        "</gml:LinearRing></gml:exterior></gml:Polygon></app:surface>"
    )


RIGHT = collection("<app:count>1</app:count>")
INVALID = collection("<app:count>many</app:count>")
# Its sides cross on the central meridian of the zone, 9 degrees east, at 52 degrees north.
BOW_TIE = collection(
    polygon("499990 5761028 500010 5761048 500010 5761028 499990 5761048 499990 5761028")
)
NO_SCHEMA = RIGHT.replace("app.xsd", "absent.xsd")

# A rule of the user's own, whose error counts toward no test.
RULES = """<schema xmlns="http://purl.oclc.org/dsdl/schematron">
  <ns prefix="app" uri="urn:x-gmlconf:app"/>
  <pattern id="counts">
    <rule context="app:count"><assert id="even" test=". mod 2 = 0">odd count</assert></rule>
  </pattern>
</schema>
"""


class ReportCase(Case):
    """Its folder holds right.gml, invalid.gml, bow-tie.gml, no-schema.gml and rules.sch."""

    # One input for each result, and a second that fails.
    MIXED = ["right.gml", "invalid.gml", "absent.gml", "no-schema.gml", "bow-tie.gml"]

    def setUp(self):
        super().setUp()
        self.write("right.gml", RIGHT)
        self.write("invalid.gml", INVALID)
        self.write("bow-tie.gml", BOW_TIE)
        self.write("no-schema.gml", NO_SCHEMA)
        self.write("rules.sch", RULES)

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def all_formats(self, command, *arguments, **options):
        """The exit status of one run, and its report in every format."""
        outputs = [f"--report={name}=out.{name}" for name in FORMATS[1:]]
        done = self.gmlconf(command, *outputs, *arguments, **options)
        self.assertEqual(done.stderr, "")
        reports = {name: self.read(f"out.{name}") for name in FORMATS[1:]}
        return done.returncode, {"text": done.stdout, **reports}
