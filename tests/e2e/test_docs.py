"""The docs, the man pages and --help agree, and the docs' examples run: pages.py says how."""

import json
import re
import subprocess
import sys

from pages import BLOCK, PAGES, PageCase, fits
from support import PROGRAM, ROOT

OPTION = re.compile(r"(?<![\w-])--[a-z][a-z-]*")
NEEDS_INSTALLATION = {"library.md"}  # test_install runs it


def anchors(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text()), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Docs(PageCase):
    def options_by_command(self):
        names = re.findall(r"^  ([a-z]+)  ", self.gmlconf("--help").stdout, re.MULTILINE)
        texts = {name: self.gmlconf(name, "--help").stdout for name in names}
        return {
            name: set(re.findall(r"^  (?:-\w, |    )(--[a-z-]+)", text, re.MULTILINE))
            for name, text in texts.items()
        }

    def rendered(self, page):
        done = subprocess.run(
            ["man", "--warnings", "-l", page],
            env=self.environment(MANWIDTH="100", LC_ALL="C.UTF-8"),
            capture_output=True,
            encoding="utf-8",
        )
        self.assertEqual((done.returncode, done.stderr), (0, ""), page.name)
        return done.stdout

    def test_the_generated_references_and_man_pages_are_up_to_date(self):
        command = [sys.executable, ROOT / "tools/manual.py", "--check", PROGRAM]
        done = subprocess.run(command, capture_output=True, text=True)
        self.assertEqual((done.returncode, done.stdout + done.stderr), (0, ""))

    def test_the_man_pages_render_and_hold_exactly_the_options_of_help(self):
        texts = {page.name: self.rendered(page) for page in (ROOT / "man").iterdir()}
        commands = self.options_by_command()
        known = set().union(*commands.values(), {"--help", "--version", "--name"})
        self.assertEqual(set(OPTION.findall(texts["gmlconf.1"])), known)
        synopsis = texts["gmlconf.1"].split("DESCRIPTION")[0]
        self.assertEqual(set(re.findall(r"gmlconf ([a-z]+)", synopsis)), set(commands))

    def test_help_names_each_report_format(self):
        help_text = " ".join(self.gmlconf("check", "--help").stdout.split())
        named = re.search(r"--format FORMAT[^:]*: (.*?)\.", help_text)[1]
        refusal = self.gmlconf("check", "--format=?", "a.gml").stderr.split("'?'")[1]
        formats = set(re.findall(r"\w+", named)) - {"the", "default", "or"}
        self.assertEqual(set(re.findall(r"(\w+)(?:,| or | and |\n)", refusal)), formats)

    def test_each_command_line_in_the_docs_uses_real_options_rules_and_classes(self):
        commands = self.options_by_command()
        classes = json.loads(self.gmlconf("list", "classes", "--format=json").stdout)
        names = {entry.get(key) for entry in classes for key in ("name", "group", "uri")} | {"all"}
        command_line = re.compile(rf"gmlconf ({'|'.join(commands)})\b([^`|;&)\n]*)")
        for page in PAGES:
            text = page.read_text().replace("\\\n", " ")
            for command, rest in command_line.findall(text):
                with self.subTest(page=page.name, line=command + rest):
                    self.assertLessEqual(set(OPTION.findall(rest)), commands[command] | {"--help"})
                    for claim in re.findall(r"--class[ =]([a-z]\S*)", rest):
                        self.assertLessEqual(set(claim.split(",")), names)

    def test_the_library_page_names_each_public_function(self):
        functions = set(re.findall(r"(gmlconf_\w+)\(", (ROOT / "include/gmlconf.h").read_text()))
        table = (ROOT / "docs/library.md").read_text().split("| Function |")[1].split("\n\n")[0]
        self.assertEqual(set(re.findall(r"gmlconf_\w+", table)), functions)

    def test_the_suites_page_names_each_key(self):
        source = (ROOT / "lib/base/suite_read.c").read_text()
        keys = set(re.findall(r'\{"([a-z-]+)", read_', source))
        cells = re.findall(r"^\| (`.*?) \|", (ROOT / "docs/suites.md").read_text(), re.MULTILINE)
        self.assertEqual(set(re.findall(r"[a-z-]+", " ".join(cells))), keys)

    def test_the_inputs_page_states_each_limit(self):
        limits = re.findall(r"(LIMIT_\w+) = (\d+)", (ROOT / "lib/base/limits.h").read_text())
        section = (ROOT / "docs/inputs.md").read_text().split("## Limits")[1]
        stated = re.findall(r"\d+", section.replace(",", ""))
        self.assertTrue(limits)
        self.assertEqual([name for name, value in limits if value not in stated], [])

    def test_each_part_includes_only_those_below_it(self):
        parts = re.findall(
            r"(?m)^\| `lib/([\w/]+/)` \|", (ROOT / "docs/architecture.md").read_text()
        )

        def rank(path):
            return next(n for n, part in enumerate(parts) if path.startswith(part))

        upward = [
            (source.name, included)
            for source in (ROOT / "lib").glob("*/**/*.[ch]")
            for included in re.findall(r'#include "(\w+/.*)"', source.read_text())
            if rank(included) < rank(str(source.relative_to(ROOT / "lib")))
        ]
        self.assertEqual((len(parts), upward), (9, []))

    def test_the_readme_leads_to_each_page(self):
        linked = set(re.findall(r"\]\(docs/([^)#]+)", (ROOT / "README.md").read_text()))
        self.assertEqual(linked, {path.name for path in (ROOT / "docs").iterdir()})

    def test_links_between_pages_lead_somewhere(self):
        for page in PAGES:
            text = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text()))
            for link in set(re.findall(r"\]\(([^):]+)\)", text)):
                with self.subTest(page=page.name, link=link):
                    path, _, anchor = link.partition("#")
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_examples_print_what_the_pages_show(self):
        count = 0
        for page in PAGES:
            if page.name not in NEEDS_INSTALLATION:
                with self.subTest(page.name):
                    count += self.run_page(page)
        self.assertGreater(count, 0)

    def test_an_example_with_other_output_would_be_noticed(self):
        self.assertTrue(fits("a\n...\nd ... f\n", "a\nb\nc\nd e f\n"))
        self.assertTrue(fits("...\na\n", "a\n"))
        self.assertFalse(fits("...\na\n", "ba\n"))
        page = self.write("wrong.md", "```console\n$ gmlconf --version\ngmlconf 0\n```\n")
        self.assertRaises(AssertionError, self.run_page, page)
