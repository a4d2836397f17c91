"""The command line: help, usage errors, the config file, list and explain."""

import json
import os
import re
import subprocess

from schema_samples import schema
from support import PROGRAM, Case, collection, findings
from test_inputs import zipped

RIGHT = collection("<app:count>1</app:count>")
INVALID = collection("<app:count>one</app:count>")
GML33 = "http://www.opengis.net/spec/GML/3.3"


class Usage(Case):
    def refused(self, *arguments, saying):
        done = self.gmlconf(*arguments)
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn(saying, done.stderr)

    def test_help_and_version_go_to_standard_output(self):
        self.assertRegex(self.gmlconf("--version").stdout, r"^gmlconf \d+\.\d+\.\d+\n$")
        for arguments in (["check", "--help"], ["help", "check"], ["check", "a.gml", "-h"]):
            done = self.gmlconf(*arguments)
            self.assertEqual((done.returncode, done.stderr), (0, ""))
            self.assertTrue(done.stdout.startswith("Usage: gmlconf check "))

    def test_wrong_usage_names_the_cause(self):
        self.write("a.gml", RIGHT)
        self.refused(saying="Usage: gmlconf COMMAND")
        self.refused("chek", saying="did you mean 'check'?")
        self.refused("a.gml", saying="try 'gmlconf check FILE'")
        self.refused("check", saying="name a file")
        self.refused("list", "class", saying="classes, tests, rules")
        self.refused("explain", "xsd-invald", saying="did you mean 'xsd-invalid'?")
        for options, saying in {
            "--fromat=json": "did you mean 'format'?",
            "-x": "unknown option '-x'",
            "--class": "--class needs a value",
            "--class=": "--class needs a value",
            "--class=ce,rgrd": "did you mean 'rgrid'?",
            "--ignore=xsd-invald": "did you mean 'xsd-invalid'?",
            "--error=nonsense": "'gmlconf list rules'",
            "--tolerance=-1": "--tolerance: '-1' is not a distance",
            "--tolerance=0,5": "is not a distance",
            "--planarity=INF": "is not a distance",
            "--max-findings=many": "is not a whole number",
            "-j-1": "-j: '-1' is not a whole number",
            "--shard=0/2": "is not K/N",
            "--shard=3/2": "is not K/N",
            "--shard=2": "is not K/N",
            "--strict=perhaps": "neither true nor false",
            "--format=pdf": "pdf",
            "--baseline=a.gml": "--baseline: a.gml",
            "--files-from=absent": "absent: No such file",
            "--config=absent": "absent: No such file",
        }.items():
            with self.subTest(options):
                self.refused("check", "a.gml", options, saying=saying)

    def test_an_argument_cannot_send_controls_to_the_terminal(self):
        self.assertNotIn("\x1b", self.gmlconf("check", "--\x1b[2J").stderr)

    def test_options_stand_anywhere_until_two_dashes(self):
        self.write("a.gml", RIGHT)
        self.write("--help", RIGHT)
        done = self.gmlconf("check", "a.gml", "-qj2", "--format", "json", "-oout", "--", "--help")
        self.assertEqual((done.returncode, done.stdout), (0, ""))
        report = json.loads((self.folder / "out").read_text())
        self.assertEqual([entry["path"] for entry in report["documents"]], ["a.gml", "--help"])

    def test_a_failed_write_to_standard_output_is_status_2_and_said_once(self):
        self.write("a.gml", RIGHT)
        for arguments in (["--version"], ["list", "rules"], ["check", "a.gml"]):
            with self.subTest(arguments), open("/dev/full", "w") as full:
                done = subprocess.run(
                    [PROGRAM, *arguments],
                    cwd=self.folder,
                    env=self.environment(),
                    stdout=full,
                    stderr=subprocess.PIPE,
                    text=True,
                )
                self.assertEqual(done.returncode, 2)
                self.assertRegex(done.stderr, r"^gmlconf: .*standard output.*\n$")

    def test_a_closed_pipe_or_stream_is_status_2(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        done = subprocess.run([PROGRAM, "list"], stdout=writer, stderr=subprocess.PIPE)
        self.assertEqual((done.returncode, done.stderr), (2, b""))
        self.write("a.gml", RIGHT)
        done = self.gmlconf("check", "a.gml", preexec_fn=lambda: os.close(1))
        self.assertEqual(done.returncode, 2)

    def test_a_report_never_replaces_a_file_that_the_run_reads(self):
        self.write("a.gml", RIGHT)
        before = (self.folder / "app.xsd").read_text()
        self.refused("check", "a.gml", "--schema=app.xsd", "-o", "app.xsd", saying="app.xsd")
        self.assertEqual((self.folder / "app.xsd").read_text(), before)

    def test_nor_one_that_it_finds_by_itself(self):
        self.write("part.xsd", (self.folder / "app.xsd").read_text())
        self.write(
            "app.xsd", schema('<include schemaLocation="part.xsd"/>', "urn:x-gmlconf:app", "")
        )
        self.write("a.gml", RIGHT)
        self.write("d.zip", zipped({"b.gml": RIGHT}))
        for command, name, output in [
            ("check", ".", "a.gml"),
            ("check", ".", "d.zip"),
            ("check", "a.gml", "part.xsd"),
            ("locate", "a.gml", "app.xsd"),
        ]:
            before = (self.folder / output).read_bytes()
            self.refused(command, name, "-o", output, saying=f"replace the input {output}")
            self.assertEqual((self.folder / output).read_bytes(), before)

    def test_an_earlier_report_in_the_folder_is_replaced(self):
        self.write("a.gml", RIGHT)
        for _ in range(2):
            self.assertEqual(self.gmlconf("check", ".", "--report=junit=r.xml").returncode, 0)

    def test_files_from_takes_lines_or_nul_separated_names(self):
        for name in ("a.gml", "b c.gml"):
            self.write(name, RIGHT)
        for listing in (
            "a.gml\nb c.gml",
            "\ufeffa.gml\r\n \r\nb c.gml\r\n",
            "a.gml\rb c.gml\r",
            "a.gml\0b c.gml\0",
        ):
            report = self.report("--files-from", "-", input=listing)
            self.assertEqual([entry["path"] for entry in report["documents"]], ["a.gml", "b c.gml"])
        self.write("wide", "a.gml\r\n".encode("utf-16"))
        self.refused("check", "--files-from", "wide", saying="wide is UTF-16")
        self.refused("check", "--files-from", "/dev/null", saying="names no input")
        self.refused("check", "--files-from", "-", "-", saying="only once")


class Config(Case):
    def test_the_command_line_overrides_the_working_folders_config(self):
        self.write(".gmlconf", "\ufeff# Known\r\nwarn =\r\n  id-duplicate,\r\n  xsd-invalid\r\n")
        self.assertEqual(self.check(INVALID)["result"], "conforms")
        self.assertEqual(self.check(INVALID, "--error=xsd-invalid")["result"], "fails")
        self.assertEqual(self.check(INVALID, "--config=/dev/null")["result"], "fails")

    def test_a_flag_stands_alone_and_can_be_turned_off(self):
        bare = collection('<app:related xlink:href="f1"/>')
        self.write(".gmlconf", "strict\n")
        self.assertEqual(self.check(bare)["result"], "fails")
        self.assertEqual(self.check(bare, "--strict=false")["result"], "conforms")

    def test_files_are_relative_to_the_config(self):
        self.write("ci/own.xsd", (self.folder / "app.xsd").read_text())
        (self.folder / "app.xsd").unlink()
        self.write("ci/gmlconf.conf", "schema = own.xsd\n")
        document = self.check(INVALID, "--config", "ci/gmlconf.conf")
        self.assertIn("xsd-invalid@2", findings(document))

    def test_a_fault_is_named_with_its_line(self):
        self.write("a.gml", RIGHT)
        for text, saying in {
            "\nignor = x": ".gmlconf:2: unknown option 'ignor'; did you mean 'ignore'?",
            "# CR\r\n# alone\rstrikt\r": ".gmlconf:3: unknown option 'strikt'",
            "warn = foo": "options were also read from .gmlconf",
            "output = .gmlconf": ".gmlconf",
            "jobs = many": ".gmlconf:1: jobs: 'many' is not",
            "class": ".gmlconf:1: class needs a value",
            "  strict": ".gmlconf:1: an indented line",
            "config = other": "cannot name another",
            "s\0t\0": ".gmlconf:1: this is not UTF-8 text",
            "#" * (2**20 + 1): "larger than 1 MiB",
        }.items():
            with self.subTest(saying):
                self.write(".gmlconf", text)
                done = self.gmlconf("check", "a.gml")
                self.assertEqual(done.returncode, 2)
                self.assertIn(saying, done.stderr)


class Catalogue(Case):
    def test_list_tests_shows_uri_requirement_and_decider(self):
        text = self.gmlconf("list", "tests").stdout
        entries = {entry.split()[0]: entry for entry in re.split(r"\n(?=\S)", text)}
        self.assertRegex(entries[f"{GML33}/conf/lro"], f"{GML33}/req/lro/valid\n.*by +program$")
        self.assertRegex(entries[f"{GML33}/conf/definitions/codetype"], "by +program-or-person$")

    def test_everything_listed_is_in_both_formats_and_can_be_explained(self):
        for what, key in (("classes", "name"), ("tests", "uri"), ("rules", "id")):
            text = self.gmlconf("list", what).stdout
            entries = json.loads(self.gmlconf("list", what, "--format=json").stdout)
            first_words = re.findall(r"^[a-z]\S*", text, re.MULTILINE)
            self.assertEqual(first_words, [entry[key] for entry in entries])
            for name in first_words:
                self.assertIn(name, self.gmlconf("explain", name).stdout)

    def test_a_requirement_is_explained_by_its_test(self):
        text = self.gmlconf("explain", f"{GML33}/req/grids/gridcov").stdout
        self.assertIn(f"{GML33}/conf/grids/gridcov", text)
        self.assertRegex(text, "Failed by: +grids-gridcoverage")
