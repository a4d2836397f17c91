"""make install, uninstall, deb, dist and demo, and the installed library."""

import os
import re
import subprocess
import unittest
from pathlib import Path

from pages import PageCase
from support import FIXTURES, PROGRAM, ROOT, SANITIZED

BUILD = os.path.relpath(Path(PROGRAM).parent, ROOT)
LOCALIZED_HOST = """
#include <gmlconf.h>
#include <locale.h>

int main(int argc, char **argv)
{
    if (!setlocale(LC_ALL, ""))
        return 1;
    gmlconf_report *report = gmlconf_check(gmlconf_checker_new(), (void *)(argv + 1), argc - 1);
    return !gmlconf_report_write(report, "text", stdout) ||
           !gmlconf_report_write(report, "geojson", stdout);
}
"""


def files_under(folder):
    paths = folder.rglob("*")
    files = (path for path in paths if path.is_symlink() or path.is_file())
    return {str(path.relative_to(folder)) for path in files if path.suffix != ".pyc"}


@unittest.skipIf(SANITIZED, "a sanitized build is not one to install")
class Install(PageCase):
    def tool(self, *command, cwd=None, **env):
        done = subprocess.run(
            command,
            cwd=cwd or self.folder,
            env=self.environment(**env),
            capture_output=True,
            text=True,
        )
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def make(self, *arguments):
        return self.tool("make", "-s", f"BUILD={BUILD}", *arguments, cwd=ROOT)

    def assert_works_under(self, prefix):
        example = prefix / "share/doc/gmlconf/examples/parcels.gml"
        self.assertIn(": conforms", self.tool(prefix / "bin/gmlconf", "check", example))

    def install(self):
        """Staged, and then moved to its prefix: the loader's cache is left alone."""
        prefix, stage = self.folder / "prefix", self.folder / "stage"
        self.make("install", f"PREFIX={prefix}", f"DESTDIR={stage}")
        Path(f"{stage}{prefix}").rename(prefix)
        return prefix

    def test_uninstall_removes_what_install_put_there_and_nothing_else(self):
        stage = self.folder / "a stage"
        self.write("a stage/opt/gis/bin/other", "")
        variables = [f"DESTDIR={stage}", "PREFIX=/opt/gis"]
        self.make("install", *variables)
        expected = """bin/gmlconf include/gmlconf.h lib/libgmlconf.a lib/libgmlconf.so
            lib/libgmlconf.so.0 lib/pkgconfig/gmlconf.pc share/man/man1/gmlconf.1
            share/man/man3/libgmlconf.3 share/man/man5/gmlconf-suite.5 share/doc/gmlconf/LICENSE
            share/bash-completion/completions/gmlconf share/zsh/site-functions/_gmlconf"""
        self.assertLessEqual(set(expected.split()), files_under(stage / "opt/gis"))
        self.assertNotIn(str(stage), (stage / "opt/gis/lib/pkgconfig/gmlconf.pc").read_text())
        self.assert_works_under(stage / "opt/gis")
        self.make("uninstall", *variables)
        self.assertEqual(files_under(stage), {"opt/gis/bin/other"})

    def test_the_example_of_the_docs_builds_against_the_installed_library(self):
        lib = self.install() / "lib"
        paths = {"PKG_CONFIG_PATH": str(lib / "pkgconfig"), "LD_LIBRARY_PATH": str(lib)}
        self.assertEqual(self.run_page(ROOT / "docs/library.md", **paths), 2)

    def test_the_locale_of_the_calling_program_changes_no_report(self):
        prefix = self.install()
        self.write("host.c", LOCALIZED_HOST)
        library = prefix / "lib/libgmlconf.so"
        self.tool("cc", f"-I{prefix}/include", "host.c", library, "-o", "host")
        inputs = sorted(FIXTURES.glob("[cm]*/fail.gml"))
        plain, turkish = (
            self.tool("./host", *inputs, LD_LIBRARY_PATH=library.parent, **locale)
            for locale in ({"LC_ALL": "C"}, self.turkish_locale())
        )
        self.assertIn("IndexedPointList", plain)
        self.assertEqual(turkish, plain)

    def test_the_libraries_export_exactly_the_headers_functions(self):
        prefix = self.install()
        declared = set(re.findall(r"(gmlconf_\w+)\(", (prefix / "include/gmlconf.h").read_text()))
        for flag, name in (("--dynamic", "libgmlconf.so"), ("--extern-only", "libgmlconf.a")):
            symbols = self.tool("nm", "--defined-only", flag, prefix / "lib" / name)
            self.assertEqual(set(re.findall(r"^\w+ \w (\S+)", symbols, re.MULTILINE)), declared)

    def test_the_package_works_and_depends_on_the_libraries_loaded_late(self):
        package = self.make("deb").split("wrote ")[-1].strip()
        depends = self.tool("dpkg-deb", "--field", package, "Depends")
        for library in "xml2 xslt jansson geos-c proj archive curl".split():
            self.assertRegex(depends, rf"\blib{library}")
        self.tool("dpkg-deb", "--extract", package, "root")
        self.assert_works_under(self.folder / "root/usr")

    def test_the_tarball_holds_all_that_the_build_reads_and_nothing_built(self):
        self.tool("tar", "-xf", ROOT / self.make("dist").split("wrote ")[-1].strip())
        top = self.folder / self.gmlconf("--version").stdout.strip().replace(" ", "-")
        self.assertEqual([name for name in ("build", ".git") if (top / name).exists()], [])
        # Wildcards name most sources, so the plan is the same only if none is missing.
        plan = ["make", "--no-print-directory", "--dry-run", "BUILD=unbuilt", "install"]
        unpacked = top.rename(self.folder / "a folder")
        self.assertEqual(self.tool(*plan, cwd=unpacked), self.tool(*plan, cwd=ROOT))
        for folder in ("completions", "fixtures", "include", "tests", "tools"):
            self.assertEqual(files_under(unpacked / folder), files_under(ROOT / folder))

    def test_demo_checks_a_right_and_a_faulty_document(self):
        self.assertRegex(self.make("demo"), r"(?s)parcels.gml: conforms.*parcels-faulty.gml: fails")
