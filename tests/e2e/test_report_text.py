"""The text report."""

import fcntl
import os
import pty
import re
import struct
import subprocess
import termios

from report_samples import A3, GML32, INVALID, RIGHT, ReportCase
from support import PROGRAM, collection


class TextReport(ReportCase):
    def lines(self, *arguments, **options):
        return self.gmlconf("check", *arguments, **options).stdout.splitlines()

    def on_a_terminal(self, *arguments, columns=500, **variables):
        reader, terminal = pty.openpty()
        fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
        with subprocess.Popen(
            [PROGRAM, "check", *arguments],
            cwd=self.folder,
            env=self.environment(**{"TERM": "xterm", **variables}),
            stdout=terminal,
        ):
            os.close(terminal)
            output = b""
            try:
                while piece := os.read(reader, 4096):
                    output += piece
            except OSError:  # Linux ends a terminal's output with EIO
                pass
        os.close(reader)
        return output.decode().replace("\r\n", "\n")

    def test_a_right_file_takes_a_line_per_class_and_one_of_result(self):
        expected = [f"passed  gml32  {GML32}", "right.gml: conforms"]
        self.assertEqual(self.lines("right.gml"), expected)

    def test_a_finding_has_its_place_an_excerpt_and_its_feature(self):
        column = INVALID.splitlines()[1].index("<app:count>") + 1
        headline, excerpt, caret, subject, *rest = self.lines("invalid.gml")
        self.assertRegex(headline, rf"^invalid\.gml:2:{column}: error: .*many.* \[xsd-invalid\]$")
        self.assertTrue(excerpt.startswith("    2 | "), excerpt)
        self.assertEqual(caret.index("^"), excerpt.index("<app:count>"))
        self.assertEqual(subject, "      = at: feature f1")
        self.assertEqual(rest[-2:], [f"failed  gml32  {GML32}", "invalid.gml: fails (1 error)"])

    def test_the_caret_allows_for_wide_characters_and_tabs(self):
        content = "<app:label>東京</app:label>\t<app:count>x</app:count>"
        self.write("wide.gml", collection(content))
        _, excerpt, caret, *_ = self.lines("wide.gml")
        self.assertIn("東京", excerpt)
        self.assertEqual(caret.index("^"), excerpt.index("<app:count>") + 2)

    def test_an_excerpt_is_cut_to_the_terminal(self):
        self.write("long.gml", collection("<app:count>x</app:count>", "", "").replace("\n", ""))
        for columns in (40, 47, 64, 80, 100):
            text = self.on_a_terminal("long.gml", columns=columns, NO_COLOR="1")
            _, excerpt, caret, *_ = text.splitlines()
            self.assertEqual(len(excerpt), columns)
            self.assertRegex(excerpt, r"\| \.\.\..*\.\.\.$")
            self.assertEqual(caret.index("^"), excerpt.index("<app:cou"))

    def test_ten_thousand_errors_on_one_line_stay_readable(self):
        self.write("long.gml", collection(*["<app:count>x</app:count>"] * 10000).replace("\n", ""))
        lines = self.lines("long.gml")
        self.assertEqual(sum(": error: " in line for line in lines), 100)
        self.assertLess(max(map(len, lines)), 200)
        self.assertIn("long.gml: and 9,900 more of xsd-invalid; --max-findings 0 lists all", lines)
        self.assertEqual(lines[-1], "long.gml: fails (10,000 errors)")

    def test_a_hint_is_given_once(self):
        self.write("twins.gml", re.sub(r'"f\d"', '"f"', collection("", "", "")))
        text = "\n".join(self.lines("twins.gml"))
        self.assertEqual((text.count("[id-duplicate]"), text.count("= hint: ")), (2, 1))

    def test_undecided_and_waived_tests_have_their_reasons(self):
        tests = self.report("no-schema.gml")["documents"][0]["classes"][GML32]["tests"]
        lines = self.lines("no-schema.gml")
        self.assertIn(f"    undecided {A3}4", lines)
        self.assertIn("      " + tests[A3 + "4"]["reason"], lines)

        lines = self.lines("--warn", "xsd-invalid", "invalid.gml")
        self.assertIn("      = waived: by --warn", lines)
        self.assertEqual(
            lines[-4:],
            [
                f"waived  gml32  {GML32}",
                f"    waived {A3}4",
                "      1 error waived by --warn",
                "invalid.gml: conforms (1 waived error)",
            ],
        )

    def test_ignored_findings_are_counted(self):
        lines = self.lines("--ignore", "xsd-invalid", "invalid.gml")
        self.assertEqual(lines[0], "invalid.gml: 1 finding of xsd-invalid ignored")

    def test_quiet_prints_errors_and_bad_results_only(self):
        self.assertEqual(self.lines("-q", "right.gml"), [])
        headline, result = self.lines("-q", "right.gml", "invalid.gml")
        self.assertEqual(headline, self.lines("invalid.gml")[0])
        self.assertEqual(result, "invalid.gml: fails (1 error)")

    def test_verbose_adds_schemas_and_every_test(self):
        text = "\n".join(self.lines("-v", "right.gml"))
        self.assertIn("schema  http://www.opengis.net/gml/3.2 3.2.2: built-in", text)
        for number in range(1, 5):
            self.assertIn(f"    passed {A3}{number}\n", text)

    def test_a_batch_ends_with_classes_files_and_rules(self):
        lines = self.lines(*self.MIXED)
        summary = lines[lines.index("Class  passed  failed  waived  undecided") + 1 :]
        self.assertEqual(summary[0].split(), ["gml32", "1", "2", "-", "1", GML32])
        self.assertEqual(
            [line.split()[:2] for line in summary[2:7]],
            [
                ["Files", "that"],
                ["absent.gml:", "unreadable:"],
                ["invalid.gml:", "fails"],
                ["bow-tie.gml:", "fails"],
                ["no-schema.gml:", "incomplete"],
            ],
        )
        self.assertEqual(
            summary[8:],
            [
                "Commonest rules         errors  warnings  waived  files",
                "ring-self-intersection       1         -       -      1",
                "xsd-invalid                  1         -       -      1",
                "schema-unavailable           -         1       -      1",
                "",
                "Result: unreadable (5 files: 1 unreadable, 2 fail, 1 incomplete, 1 conforms;"
                " 2 errors, 1 warning)",
            ],
        )

    def test_a_long_list_of_failing_files_is_cut_unless_verbose(self):
        names = [self.write(f"bad{number}.gml", INVALID).name for number in range(15)]
        for options, expected in (([], 10), (["-v"], 15)):
            lines = self.lines(*options, *names)
            self.assertEqual(sum(line.startswith("  bad") for line in lines), expected)
            self.assertEqual("  and 5 more; -v lists all" in lines, not options)

    def test_a_waived_fault_in_a_schema_is_listed_once(self):
        nested = '<element ref="gml:Point"/><element name="label"'
        self.write("app.xsd", self.read("app.xsd").replace('<element name="label"', nested))
        self.write("second.gml", RIGHT)
        _, reports = self.all_formats("check", "right.gml", "second.gml")
        for name, mark in (
            ("text", "[app-object-in-object]"),
            ("sarif", '"ruleId": "app-object-in-object"'),
            ("html", 'data-kind="waived"'),
        ):
            self.assertEqual(reports[name].count(mark), 1, name)
        self.assertEqual(reports["json"].count('"rule": "app-object-in-object"'), 2)
        self.assertIn("\n\nsecond.gml: conforms (1 waived error)\n", reports["text"])

    def test_colour_needs_a_terminal_and_heeds_no_color(self):
        plain = self.gmlconf("check", "invalid.gml").stdout
        coloured = self.on_a_terminal("invalid.gml")
        self.assertNotIn("\033", plain)
        self.assertIn("\033[1;31mfails\033[0m", coloured)
        self.assertEqual(re.sub("\033\\[[0-9;]*m", "", coloured), plain)
        self.assertEqual(self.on_a_terminal("invalid.gml", NO_COLOR="1"), plain)
        self.assertEqual(self.on_a_terminal("invalid.gml", TERM="dumb"), plain)
        self.assertEqual(self.on_a_terminal("--color=never", "invalid.gml"), plain)
        self.assertEqual(self.gmlconf("check", "--color=always", "invalid.gml").stdout, coloured)
        self.on_a_terminal("-o", "out.txt", "invalid.gml")
        self.assertEqual(self.read("out.txt"), plain)
