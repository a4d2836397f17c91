"""Writes the first inputs of a fuzz target. Usage: seeds.py TARGET FOLDER PROGRAM"""

import gzip
import io
import re
import subprocess
import sys
import tarfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DOCUMENTS = sorted(ROOT.glob("fixtures/*/*.gml")) + sorted(ROOT.glob("examples/*.gml"))

# What to take from the fixtures, for the targets that read single values.
PATTERNS = {
    "number": rb"[> ](-?[0-9]+\.[0-9]+)[ <]",
    "values": rb">([^<>\n]+)<",
    "crs": rb'srsName="([^"]*)"',
    "dates": rb">(-?[0-9]{2,}[-:W][^<]*)<",
    "links": rb'(?:href="| )((?:http|\.\./|[\w.]*#)[^" ]*)"',
}

# Forms that the fixtures lack.
EXTRAS = {
    "number": ["9007199254740993", "1.797e308", "4.9E-324", "-INF", "NaN", "9223372036854775807"],
    "values": ["+0.000000000000000000000000012 123456789012345678901234567.5", "a?b[1]#c[2]"],
    "crs": [
        "urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG:6.12:5783",
        "urn:x-ogc:def:crs:OGC:1.3:CRS84",
        "urn:adv:crs:DE_DHDN_3GK3*DE_DHHN92_NH",
        "EPSG:25832+5783",
        "http://www.opengis.net/gml/srs/epsg.xml#4326",
        "http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/4258"
        "&2=http://www.opengis.net/def/crs/EPSG/0/5783",
    ],
    "dates": [
        "2024-02-29T24:00:00Z\n2024-03-01T00:00:00.25+14:00",
        "-12345-06\n2020-W53-7",
        "20240229T101500,5+0100\n2023-365",
    ],
    "links": [
        "own.gml#xmlns(g=urn:g) xpointer(//g:Point[@g:id='a'])",
        "./b%20c.gml#xpointer(id('a'))",
        "file://localhost/a/../b#element(a)\nc/d.gml",
        "../%2e%2e/a.xsd?b=/../c\nhttps://me@Example.org:443/d/e.xsd",
    ],
    "config": [
        "# all\nclass = ce, tin\n  lr\nstrict\ncertify = false\nschema = a.xsd\nshard = 1/2\n",
        "ignore = ring-not-closed\ntolerance = 0.01\nplanarity = 1\njobs = 2\nmax-findings = 0\n",
    ],
    "regex": [
        "(a|bc)*c+.?\nabcbcca",
        "^(\\p{Lu}[a-z-[aeiou]]{2,3}?)\\s*\\d+$\nÄbc 12\nim",
        "(?:a b|[^\\]\\-])\\.\\i\\c{2,}\\P{IsGreek}\nab.xyzé\nsx",
    ],
}


def reports(program: str) -> Iterator[bytes]:
    yield (ROOT / "tests/e2e/report-version-1.json").read_bytes()
    for document in sorted(ROOT.glob("fixtures/*/fail.gml"))[::12]:
        command = [program, "check", "-j1", "--format=json", str(document)]
        yield subprocess.run(command, stdout=subprocess.PIPE, check=False).stdout


def suites() -> Iterator[bytes]:
    """The built-in suites under other names, as no class may be declared twice."""
    for suite in sorted(ROOT.glob("suites/*.suite")):
        yield re.sub(rb"(?m)^(\[\w+ +|(?:uri|name) *= *)", rb"\1my", suite.read_bytes())


def schemas() -> Iterator[bytes]:
    """The fixtures' schemas, each with an empty document."""
    for schema in sorted(ROOT.glob("fixtures/*/fail.xsd")):
        yield b"<pair>" + re.sub(rb"<\?xml.*?\?>", b"", schema.read_bytes()) + b"<a/></pair>"


def archives() -> Iterator[bytes]:
    """Of XML that is not GML, which is soon checked."""
    members = {
        "a.xml": b"<a/>",
        "d/../b c.GML": b"<b>",
        "/e.xml.gz": gzip.compress(b"<e/>", mtime=0),
    }
    yield members["/e.xml.gz"]
    for method in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w", method) as zip_file:
            for name, content in members.items():
                zip_file.writestr(name, content)
        yield packed.getvalue()
        members["inner.zip"] = packed.getvalue()
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as tar_file:
        for name, content in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            tar_file.addfile(entry, io.BytesIO(content))
    yield packed.getvalue()
    yield gzip.compress(packed.getvalue(), mtime=0)


def seeds(target: str, program: str) -> Iterator[bytes]:
    yield from (extra.encode() for extra in EXTRAS.get(target, []))
    yield from (seed.read_bytes() for seed in ROOT.glob(f"tests/fuzz/seeds/{target}-*"))
    if target in PATTERNS:
        for document in DOCUMENTS:
            yield from re.findall(PATTERNS[target], document.read_bytes())
    elif target == "check":
        yield from (document.read_bytes() for document in DOCUMENTS)
    elif target == "schema":
        yield from schemas()
    elif target == "archive":
        yield from archives()
    elif target == "suite":
        yield from suites()
    elif target == "report":
        yield from reports(program)


def main() -> None:
    target, folder, program = sys.argv[1:]
    for number, seed in enumerate(sorted(set(seeds(target, program)))):
        Path(folder, f"seed-{number}").write_bytes(seed)


if __name__ == "__main__":
    main()
