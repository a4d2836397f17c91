"""Files from strangers: limits, and what a document must not be able to make us do."""

import gzip
import os
import re
import resource
import subprocess
import unittest
import zipfile
from pathlib import Path

from report_samples import FORMATS
from schema_samples import IMPORT_GML, document, feature, schema
from support import FIXTURES, PROGRAM, SANITIZED, Case, collection

SECRET = "hunter2"
UNSANITIZED = unittest.skipIf(SANITIZED, "sanitizers need their own address space, and ptrace")
QUOTING_RULES = (
    '<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern><rule context="/*">'
    '<report test="true()"><value-of select="{}"/></report></rule></pattern></schema>'
)


def capped(megabytes):
    if SANITIZED:
        return None
    return lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2)


def label(text, doctype=""):
    return doctype + collection(f"<app:label>{text}</app:label>")


class Limits(Case):
    def assert_refused(self, content, cause, **options):
        """It is refused under a memory cap, and the next input is still checked."""
        self.write("bad.gml", content)
        self.write("good.gml", collection(""))
        report = self.report("-j1", "bad.gml", "good.gml", preexec_fn=capped(600), **options)
        bad, good = report["documents"]
        self.assertEqual((bad["result"], good["result"]), ("unreadable", "conforms"))
        self.assertIn(cause, bad["error"])

    def test_nesting(self):
        self.assert_refused(label("<a>" * 100_000 + "</a>" * 100_000), "1000 levels")
        room = 1000 - len(["Collection", "member", "Feature", "label"])
        self.assertEqual(self.check(label("<a>" * room + "</a>" * room))["result"], "fails")
        self.assert_refused(label("<a>" * room + "<a/>" + "</a>" * room), "1000 levels")

    def test_entity_growth(self):
        for seed in ("laugh", ""):
            entities = f'<!ENTITY e0 "{seed}">' + "".join(
                f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12)
            )
            doctype = f"<!DOCTYPE c [{entities}]>"
            self.assert_refused(label("&e12;", doctype), "entities expand")
            self.assert_refused(
                doctype + collection("", attributes=' a="&e12;"'), "entities expand"
            )
        wide = f'<!DOCTYPE c [<!ENTITY e "{"x" * 100_000}">]>'
        self.assert_refused(label("&e;" * 100_000, wide), "entities expand")

    def test_attributes_and_names(self):
        many = "".join(f' a{n}=""' for n in range(200_000))
        self.assert_refused(label(f"<a{many}/>"), "2000 attributes")
        self.assert_refused(label("".join(f"<a{n}/>" for n in range(300_000))), "different names")

    def test_namespace_declarations(self):
        bindings = "".join(f' xmlns:p{n}="urn:p"' for n in range(1997))
        self.assert_refused(label(f"<a{bindings}/>"), "2000 namespace declarations")

    def test_the_size_of_one_geometry(self):
        points = "<gml:pos>500000 5700000</gml:pos>" * 100_000
        text = collection(f"<app:curve><gml:LineString>{points}</gml:LineString></app:curve>")
        self.assert_refused(text, "limit of 4 MB", env={"GMLCONF_OBJECT_LIMIT_MB": "4"})

    def test_the_number_of_schemas(self):
        for number in range(2001):
            self.write(
                f"s{number}.xsd",
                schema("", imports=f'<include schemaLocation="s{number + 1}.xsd"/>'),
            )
        self.assert_refused(document(hints="urn:t s0.xsd"), "2000 files")

    def test_schemas_that_expand_or_nest_without_end(self):
        doubling = '<group name="g0"><sequence><element name="a"/></sequence></group>' + "".join(
            f'<group name="g{n + 1}"><sequence><group ref="t:g{n}"/><group ref="t:g{n}"/></sequence></group>'
            for n in range(60)
        )
        self.write("t.xsd", schema(doubling))
        self.assert_refused(document(), "parts in one content model")
        chain = [
            f'<simpleType name="s{n + 1}"><restriction base="t:s{n}"/></simpleType>'
            for n in range(50_000)
        ]
        for ordered in (chain, chain[::-1]):
            self.write("t.xsd", schema("".join(ordered)))
            self.assert_refused(document(), "steps of derivation")

    def test_the_size_of_one_comment(self):
        head, tail = label("<!--|-->").encode().split(b"|")
        packed = gzip.compress(head) + gzip.compress(b"x" * (1 << 20)) * 257 + gzip.compress(tail)
        self.assert_refused(packed, "comment is past the limit of 256 MB")


@UNSANITIZED
class Exhaustion(Case):
    def test_from_too_little_memory_to_enough_the_status_is_2_and_then_the_verdict(self):
        features = ["<app:label>x</app:label>"] * 20000
        self.write("a.gml", collection(*features, "<app:count>x</app:count>"))
        statuses = set()
        for megabytes in [*range(40, 72), 600]:
            done = subprocess.run(
                [PROGRAM, "check", "a.gml"],
                cwd=self.folder,
                env=self.environment(),
                capture_output=True,
                preexec_fn=capped(megabytes),
            )
            statuses.add(done.returncode)
        loader_failed = 127
        self.assertEqual(statuses - {loader_failed}, {1, 2})

    def assert_failures_are_noticed(self, callers, *arguments):
        """Fail one allocation at a time, at up to 12 places in each of these libraries or
        functions. The run must end in status 2, or as if nothing had failed."""
        source, library = Path(__file__).with_name("failing_allocator.c"), self.folder / "fail.so"
        subprocess.run(["cc", "-shared", "-fPIC", "-o", library, source], check=True)

        def run(**env):
            return self.gmlconf("check", "-j1", *arguments, env={"LD_PRELOAD": library, **env})

        whole = run()
        self.assertNotEqual(whole.returncode, 2, whole.stdout)
        places = re.findall(r"^allocation (\d+)\n((?:.*\]\n)+)", whole.stderr, re.MULTILINE)
        for caller in callers:
            numbers = [number for number, frames in places if caller in frames]
            statuses = set()
            for number in numbers[:6] + numbers[6 :: len(numbers) // 6 + 1]:
                with self.subTest(caller=caller, allocation=number):
                    done = run(FAILING_ALLOCATION=number)
                    statuses.add(done.returncode)
                    if done.returncode != 2:
                        self.assertEqual(done.stdout, whole.stdout)
                        self.assertEqual(done.returncode, whole.returncode)
            self.assertIn(2, statuses, caller)

    def test_allocations_of_proj(self):
        point = '<gml:Point srsName="ESRI:102100"><gml:pos>1 2 3 4</gml:pos></gml:Point>'
        self.write("a.gml", collection(f"<app:point>{point}</app:point>"))
        self.assert_failures_are_noticed(["libproj", "libsqlite"], "a.gml")

    def test_allocations_of_geos(self):
        touching_rings = FIXTURES / "polygon-interior-split/fail.gml"
        self.assert_failures_are_noticed(["libgeos"], touching_rings)

    def test_allocations_in_unpacking_decoding_and_validating(self):
        with zipfile.ZipFile(self.folder / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("a.gml", label("x", '<?xml version="1.0" encoding="windows-1252"?>'))
            archive.write(self.folder / "app.xsd", "app.xsd")
        self.assert_failures_are_noticed(["libarchive", "iconv", "xmlSchema"], "a.zip")

    def test_allocations_for_schematron_and_a_baseline(self):
        self.write("a.gml", collection("<app:count>x</app:count>"))
        self.write("a.sch", QUOTING_RULES.format("."))
        self.gmlconf("check", "--format=json", "-o", "known.json", "a.gml")
        arguments = ["--schematron=a.sch", "--baseline=known.json", "a.gml"]
        self.assert_failures_are_noticed(["libxslt", "libjansson"], *arguments)

    def test_no_room_in_the_store(self):
        self.write("schemas/t.xsd", schema(""))
        done = self.gmlconf(
            *"schemas import --base https://example.org/ schemas".split(),
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0)),
        )
        self.assertEqual(done.returncode, 2)
        self.assertIn("cannot write", done.stderr)
        self.assertEqual([path for path in self.store.rglob("*") if path.is_file()], [])


class Confinement(Case):
    def attacks(self, target):
        """Documents that ask for `target` in every way that XML and XSD offer."""
        self.write(
            "t.xsd",
            schema(feature("Site"), imports=f'{IMPORT_GML}<include schemaLocation="{target}"/>'),
        )
        self.write("u.xsd", f'<!DOCTYPE schema [<!ENTITY e SYSTEM "{target}">]>' + schema("&e;"))
        include = (
            f'<i:include xmlns:i="http://www.w3.org/2001/XInclude" parse="text" href="{target}"/>'
        )
        return [
            f'<!DOCTYPE c [<!ENTITY e SYSTEM "{target}">]>'
            + collection("<app:count>&e;</app:count>"),
            f'<!DOCTYPE c [<!ENTITY % p SYSTEM "{target}">%p;]>'
            + collection("<app:count>&e;</app:count>"),
            f'<!DOCTYPE c SYSTEM "{target}">' + collection("<app:count>&e;</app:count>"),
            f'<?xml-model href="{target}" schematypens="http://purl.oclc.org/dsdl/schematron"?>'
            + collection("<app:x/>"),
            collection(f"<app:count>{include}</app:count>"),
            collection(f'<app:x/><app:curve xlink:href="{target}#x"/>'),
            document(hints=f"urn:t {target}"),
            document("<t:x/>"),
            document(hints="urn:t u.xsd"),
        ]

    def assert_harmless(self, target):
        for attack in self.attacks(target):
            self.write("attack.gml", attack)
            done = self.gmlconf("check", "-v", "attack.gml")
            self.assertNotEqual(done.returncode, 0, attack)
            self.assertNotIn(SECRET, done.stdout + done.stderr, attack)

    def test_a_link_in_a_folder_quotes_no_file_that_is_not_xml(self):
        self.write("key", SECRET)
        self.write("data/plain.gml", "notes")
        (self.folder / "data/link.gml").symlink_to("../key")
        linked, plain = (found["findings"][0] for found in self.report("data")["documents"])
        self.assertEqual((linked["rule"], plain["excerpt"]), ("xml-malformed", "notes"))
        self.assertNotIn(SECRET, str(linked))

    def test_no_other_file_is_printed(self):
        for content in (
            SECRET,
            f"<{SECRET}>{SECRET}</x>",
            f"<{SECRET}/>",
            f'<!ENTITY e "{SECRET}">',
        ):
            self.assert_harmless(self.write("secret.txt", content))

    def test_a_pipe_or_device_does_not_block(self):
        os.mkfifo(self.folder / "pipe")
        self.assert_harmless("pipe")
        self.assert_harmless("/dev/zero")

    def test_control_characters_never_reach_the_terminal(self):
        raw, escaped = "\x9b2J\x7f\u202e", "&#155;2J&#13;&#133;"
        self.write("a.sch", QUOTING_RULES.format("."))
        for number, content in enumerate(
            [
                collection(f"<app:count>{raw}{escaped}</app:count>"),
                collection("<app:count>\x1b[2J\x07</app:count>"),
                collection(f'<app:curve xlink:href="#{escaped}"/>'),
                collection(f'<app:point><gml:Point gml:id="{raw}" srsName="{raw}"/></app:point>'),
                document(hints=f"urn:{escaped} %1b[2J.xsd"),
                '<?xml version="1.0" encoding="\x1b[2J"?><a/>',
                '<?xml-model href="a.sch"?>' + label(escaped),
            ]
        ):
            self.write(f"\x1b[2J{number}.gml", content)
        for name in FORMATS:
            with self.subTest(name):
                self.gmlconf("check", "-v", "--format", name, "-o", "out", ".")
                shown = (self.folder / "out").read_bytes().decode()
                self.assertIn("2J6.gml", shown)
                self.assertNotRegex(shown, "[\0-\x08\x0b-\x1f\x7f-\x9f\u202e]")

    def test_an_external_dtd_that_is_not_needed_does_no_harm(self):
        self.assertEqual(
            self.check('<!DOCTYPE c SYSTEM "none.dtd">' + collection(""))["result"], "conforms"
        )

    @UNSANITIZED
    def test_no_socket_is_opened_without_fetch(self):
        url = "http://127.0.0.1:9/x"
        names = [self.write(f"a{n}.gml", attack) for n, attack in enumerate(self.attacks(url))]
        self.write(
            "catalog.xml",
            f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><nextCatalog catalog="{url}"/></catalog>',
        )
        trace = ["strace", "-f", "-e", "trace=network,openat", "-o", "trace.txt"]
        command = [*trace, PROGRAM, "check", "--catalog", "catalog.xml", *names]
        subprocess.run(command, cwd=self.folder, env=self.environment(), capture_output=True)
        calls = (self.folder / "trace.txt").read_text()
        self.assertIn("a8.gml", calls)
        self.assertNotRegex(calls, r"\b(socket|connect)\(")
