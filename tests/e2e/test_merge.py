"""gmlconf merge, and reading JSON reports."""

import json
import os
import re
import subprocess
import zipfile
from pathlib import Path

from report_samples import FORMATS, ReportCase
from support import FIXTURES, PROGRAM, ROOT

# Written by release 0.1.0. Never regenerate it: it stands for the reports that users have kept.
VERSION_1 = Path(__file__).with_name("report-version-1.json")


def without_run(outcome):
    status, reports = outcome
    return status, {**reports, "json": re.sub('"run": .*', "", reports["json"])}


class Merge(ReportCase):
    def save(self, name, *arguments):
        self.gmlconf("check", "--format=json", "-o", name, *arguments)
        return name

    def shards(self, count, *arguments, prefix="s"):
        numbers = range(1, count + 1)
        return [self.save(f"{prefix}{k}.json", f"--shard={k}/{count}", *arguments) for k in numbers]

    def assert_refused(self, words, *reports):
        done = self.gmlconf("merge", "--report=html=never.html", *reports)
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn(words, done.stderr)
        self.assertFalse((self.folder / "never.html").exists())

    def test_a_round_trip_loses_nothing_in_any_format(self):
        for arguments in (
            ["--class=all", *sorted(FIXTURES.glob("*/fail*"))],
            ["--certify", "--tolerance=0.25", *self.MIXED],
            ["--schematron=rules.sch", "--warn=xsd-invalid", "--ignore=even", *self.MIXED],
        ):
            direct = self.all_formats("check", "-v", *arguments)
            self.write("saved.json", direct[1]["json"])
            self.assertEqual(self.all_formats("merge", "-v", "saved.json"), direct)

    def test_shards_in_any_order_give_the_whole_run(self):
        whole = without_run(self.all_formats("check", *self.MIXED))
        for count in (1, 3, 7):  # the last leaves some shards empty
            shards = self.shards(count, *self.MIXED)
            self.assertEqual(without_run(self.all_formats("merge", *reversed(shards))), whole)

    def test_shards_of_a_folder_and_an_archive_give_the_whole_run(self):
        self.write("notes.xml", "<notes/>")
        with zipfile.ZipFile(self.folder / "set.zip", "w") as archive:
            for name in ("app.xsd", "invalid.gml", "notes.xml", "right.gml"):
                archive.write(self.folder / name, name)
        whole = without_run(self.all_formats("check", "."))
        self.assertIn("Skipped 2 files", whole[1]["text"])
        for count in (2, 9):
            shards = self.shards(count, ".")
            self.assertEqual(without_run(self.all_formats("merge", *shards)), whole)

    def test_the_exit_status_is_that_of_the_worst_document(self):
        names = ["right.gml", "no-schema.gml", "invalid.gml", "absent.gml"]
        reports = [self.save(name + ".json", name) for name in names]
        statuses = [self.gmlconf("merge", *reports[:count]).returncode for count in (1, 2, 3, 4)]
        self.assertEqual(statuses, [0, 3, 1, 2])

    def test_whole_runs_follow_one_another(self):
        first, second = self.save("1.json", *self.MIXED[:2]), self.save("2.json", *self.MIXED[2:])
        merged = self.all_formats("merge", first, "-", input=self.read(second))
        self.assertEqual(without_run(merged), without_run(self.all_formats("check", *self.MIXED)))

    def test_a_missing_or_repeated_shard_is_refused(self):
        one, two, three = self.shards(3, *self.MIXED)
        self.assert_refused("shard 2/3 is missing", one, three)
        self.assert_refused("shards 1/3, 3/3 are missing", two)
        copy = self.write("copy.json", self.read(two)).name
        self.assert_refused("shard 2/3 is given twice: s2.json and copy.json", one, two, copy)

    def test_reports_that_do_not_belong_together_are_refused(self):
        first = self.save("first.json", "--shard=1/2", *self.MIXED)
        for words, arguments in (
            ("shards of different runs", ["--shard=2/2", *self.MIXED[:-1]]),
            ("shards of different runs", ["--shard=2/2", "--ignore=xsd-invalid", *self.MIXED]),
            ("different numbers of shards", ["--shard=2/3", *self.MIXED]),
            ("one is a shard and the other a whole run", self.MIXED),
            ("only one was made with --certify", ["--shard=2/2", "--certify", *self.MIXED]),
            ("different --tolerance", ["--shard=2/2", "--tolerance=1", *self.MIXED]),
        ):
            self.assert_refused(words, first, self.save("second.json", *arguments))

    def test_what_is_not_a_report_is_refused_with_the_cause(self):
        good = self.read(self.save("good.json", "bow-tie.gml"))
        for words, text in (
            ("is not a JSON report: line 1", ""),
            ("is not a JSON report: line", good[:-20]),
            ('"report" is missing', "[]"),
            ("that this release does not know", good.replace('"report": 1', '"report": 2')),
            ('in document 1, "result" has an unknown value', good.replace('"fails"', '"fine"')),
            ('"line" is out of range', good.replace('"line": 2', '"line": -2')),
            ('"message" is missing', good.replace('"message"', '"text"')),
            ("too many ordinates", good.replace('"position": [', '"position": [1, 2, ')),
            ("bad.json is in UTF-16", good.encode("utf-16")),
            ("hold no document", '{"report": 1, "documents": []}'),
        ):
            self.write("bad.json", text)
            self.assert_refused(words, "bad.json")
        self.assert_refused("cannot read absent.json: No such file", "absent.json")
        self.assert_refused("no report to merge")

    def test_damaged_svrl_is_refused_with_the_cause(self):
        arguments = ["--schematron=rules.sch", "--report=svrl=out.svrl", "right.gml"]
        report = json.loads(self.read(self.save("good.json", *arguments)))
        good = report["documents"][0]["svrl"]
        for words, svrl in (
            ("prefix", good.replace("<svrl:fired-rule", "<x:fired-rule")),
            ("ends before its root", good.removesuffix("</svrl:schematron-output>")),
            ("its root element is not SVRL's", "<html><script/></html>"),
            ("nested", good.replace("odd count", "<a>" * 200000 + "</a>" * 200000)),
        ):
            report["documents"][0]["svrl"] = svrl
            done = self.gmlconf("merge", "--format=svrl", "-", input=json.dumps(report))
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            beginning = 'gmlconf: - is damaged: in document 1, "svrl" cannot be read: '
            self.assertRegex(done.stderr, f"^{beginning}.*{words}.*\n$")

    def test_counts_without_tallies_are_split_like_the_findings_listed(self):
        report = json.loads(self.read(self.save("good.json", "invalid.gml")))
        del report["documents"][0]["tallies"]
        report["documents"][0]["counts"]["xsd-invalid"] = 3
        text = self.gmlconf("merge", "-", input=json.dumps(report)).stdout
        self.assertEqual(text.splitlines()[-1], "invalid.gml: fails (3 errors)")

    def test_later_members_and_a_byte_order_mark_do_no_harm(self):
        good = self.read(self.save("good.json", "invalid.gml"))
        self.write("later.json", "\ufeff" + good.replace('"rule":', '"novelty": [1], "rule":'))
        self.assertEqual(self.gmlconf("merge", "--format=json", "later.json").stdout, good)

    def test_a_report_of_version_1_keeps_opening(self):
        def assert_kept(old, new):
            if isinstance(old, (dict, list)):
                for key in old if isinstance(old, dict) else range(len(old)):
                    assert_kept(old[key], new[key])
            else:
                self.assertEqual(old, new)

        status, reports = self.all_formats("merge", VERSION_1)
        self.assertEqual((status, sorted(reports)), (2, sorted(FORMATS)))
        assert_kept(json.loads(VERSION_1.read_text(encoding="utf-8")), json.loads(reports["json"]))

    def test_skipped_files_add_up(self):
        report = json.loads(self.read(self.save("plain.json", "right.gml")))
        for name in ("b", "a"):
            self.write(name, json.dumps({**report, "skipped": 1, "skipped_paths": [f"{name}.xml"]}))
        _, reports = self.all_formats("merge", "b", "a")
        self.assertIn("\nSkipped 2 files that are not GML\n  a.xml\n  b.xml\n", reports["text"])
        self.assertIn("Skipped 2 files that are not GML", reports["html"])
        self.assertEqual(json.loads(reports["json"])["skipped_paths"], ["a.xml", "b.xml"])

    def test_the_summary_joins_the_infragml_elements_of_all_documents(self):
        report = json.loads(self.read(self.save("plain.json", "right.gml", "invalid.gml")))
        report["documents"][0]["infragml_elements"] = ["Set", "Document"]
        report["documents"][1]["infragml_elements"] = ["Feature", "Set"]
        text = self.gmlconf("merge", "-", input=json.dumps(report)).stdout
        self.assertIn(
            "InfraGML Table 1: 3 of 21 elements\n  shown: Document Feature Set\n"
            "  not shown: AbstractData FeatureAssociation ",
            text,
        )

    def test_the_documented_recipe_for_gnu_parallel_works(self):
        page = (ROOT / "docs/ci.md").read_text(encoding="utf-8")
        recipe = re.search("## GNU parallel.*?```sh\n(.*?)```", page, re.DOTALL)[1]
        for name in ("app.xsd", "right.gml", "invalid.gml", "bow-tie.gml"):
            self.write(f"data/{name}", self.read(name))
        path = f"{Path(PROGRAM).parent}:{os.environ['PATH']}"
        environment = self.environment(PATH=path, HOME=str(self.folder), TMPDIR=str(self.folder))
        done = subprocess.run(
            ["sh", "-c", recipe], cwd=self.folder, env=environment, capture_output=True, text=True
        )
        whole = self.gmlconf("check", "data/bow-tie.gml", "data/invalid.gml", "data/right.gml")
        self.assertEqual((done.returncode, done.stdout), (1, whole.stdout), done.stderr)
