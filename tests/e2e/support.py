"""What the end-to-end tests share: running the program, and writing documents for it."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FIXTURES = ROOT / "fixtures"
PROGRAM = os.environ.get("GMLCONF", str(ROOT / "build/gmlconf"))
SANITIZED = "GMLCONF_SANITIZED" in os.environ
SANITIZER_STATUS = 99
STATUS = {"conforms": 0, "fails": 1, "unreadable": 2, "incomplete": 3}
GML = "http://www.opengis.net/gml/3.2"


def collection(*features, attributes=""):
    """A document for fixtures/app.xsd, with the content of feature N on line N + 1."""
    members = "".join(
        f'<app:member><app:Feature gml:id="f{number}">{content}</app:Feature></app:member>\n'
        for number, content in enumerate(features, 1)
    )
    return (
        f'<app:Collection xmlns:app="urn:x-gmlconf:app" xmlns:gml="{GML}"'
        ' xmlns:xlink="http://www.w3.org/1999/xlink"'
        ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
        f' xsi:schemaLocation="urn:x-gmlconf:app app.xsd" gml:id="all"{attributes}>\n'
        f"{members}</app:Collection>\n"
    )


def findings(document):
    """The findings of a reported document, as "rule@line"."""
    return [f"{finding['rule']}@{finding.get('line', 0)}" for finding in document["findings"]]


def outcome(document, ending):
    """The outcome of the class, else the test, whose URI ends so; None if it is not reported."""
    classes = document["classes"]
    tests = [test for entry in classes.values() for test in entry["tests"].items()]
    found = [entry["outcome"] for uri, entry in [*classes.items(), *tests] if uri.endswith(ending)]
    return found[0] if found else None


class Case(unittest.TestCase):
    """A test with a working folder of its own, which holds app.xsd, and an empty schema store."""

    maxDiff = None

    def setUp(self):
        scratch = Path(tempfile.mkdtemp(prefix="gmlconf-test-"))
        self.addCleanup(shutil.rmtree, scratch)
        self.folder, self.store = scratch / "work", scratch / "store"
        self.folder.mkdir()
        shutil.copy(FIXTURES / "app.xsd", self.folder)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def environment(self, **extra):
        kept = {k: v for k, v in os.environ.items() if not k.lower().endswith("_proxy")}
        kept.pop("NO_COLOR", None)
        for sanitizer in ("ASAN", "UBSAN", "TSAN"):
            kept[f"{sanitizer}_OPTIONS"] = f"exitcode={SANITIZER_STATUS}"
        return {**kept, "GMLCONF_STORE": str(self.store), "XML_CATALOG_FILES": "", **extra}

    def turkish_locale(self):
        """The environment of a locale with a decimal comma, in which i is not the lower case of I.
        It is compiled here, since a locale that is not installed silently acts as C."""
        folder, name = self.store.with_name("locales"), "tr_TR.ISO-8859-9"
        folder.mkdir()
        subprocess.run(["localedef", "-i", "tr_TR", "-f", "ISO-8859-9", folder / name], check=True)
        return {"LOCPATH": str(folder), "LC_ALL": name}

    def gmlconf(self, *arguments, cwd=None, env=None, **options):
        """Run the program; a crash or a sanitizer's report fails the test."""
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        done = subprocess.run(
            [PROGRAM, *map(str, arguments)],
            cwd=cwd or self.folder,
            env=self.environment(**(env or {})),
            capture_output=True,
            encoding="utf-8",
            timeout=600,
            **options,
        )
        self.assertIn(done.returncode, STATUS.values(), done.stderr)
        return done

    def report(self, *arguments, **options):
        """The JSON report of `gmlconf check`, whose exit status must fit its result."""
        done = self.gmlconf("check", "--format", "json", *arguments, **options)
        self.assertTrue(done.stdout, done.stderr)
        report = json.loads(done.stdout)
        self.assertEqual(done.returncode, STATUS[report["result"]], done.stderr)
        return report

    def check(self, content, *arguments, name="document.gml", **options):
        """Write one document, check it, and return its part of the report."""
        self.write(name, content)
        return self.report(*arguments, name, **options)["documents"][0]
