"""Files from strangers: limits, and what a document must not be able to make us do."""

import os
import resource
import subprocess
import unittest

from schema_samples import IMPORT_GML, document, feature, schema
from support import PROGRAM, SANITIZED, Case, collection

SECRET = "hunter2"
UNSANITIZED = unittest.skipIf(SANITIZED, "sanitizers need their own address space, and ptrace")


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
        bad, good = self.report("-j1", "bad.gml", "good.gml", preexec_fn=capped(600), **options)[
            "documents"
        ]
        self.assertEqual((bad["result"], good["result"]), ("unreadable", "conforms"))
        self.assertIn(cause, bad["error"])

    def test_nesting(self):
        self.assert_refused(label("<a>" * 100_000 + "</a>" * 100_000), "1000 levels")
        self.assertEqual(self.check(label("<a>" * 990 + "</a>" * 990))["result"], "fails")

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
        optional = "".join(f'<element name="e{n}" minOccurs="0"/>' for n in range(2501))
        self.write(
            "t.xsd",
            schema(f'<complexType name="Wide"><sequence>{optional}</sequence></complexType>'),
        )
        self.assert_refused(document(), "optional parts in one content model")
        chain = [
            f'<simpleType name="s{n + 1}"><restriction base="t:s{n}"/></simpleType>'
            for n in range(50_000)
        ]
        for ordered in (chain, chain[::-1]):
            self.write("t.xsd", schema("".join(ordered)))
            self.assert_refused(document(), "steps of derivation")

    @UNSANITIZED
    def test_exhausted_memory_is_never_a_pass(self):
        """From too little to enough, the status is 2 until it is that of the fault at the end."""
        self.write(
            "a.gml", collection(*["<app:label>x</app:label>"] * 20000, "<app:count>x</app:count>")
        )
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
