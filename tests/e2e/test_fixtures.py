"""Each rule's fixtures give exactly the findings that they state, and no rule lacks them.

A fixture is fixtures/RULE/fail*.EXT or pass*.EXT, and ends with comments:

    <!-- options: class=grids certify -->             long options without their dashes, if any
    <!-- expect: ring-not-closed@7 other-rule@9 -->   all findings as rule@line, or "nothing"

It is checked from its own folder. To run some rules' fixtures only:

    make test-e2e MODULE=test_fixtures RULE='ring-* crs-missing'
"""

import fnmatch
import json
import os
import re
import shlex
from concurrent.futures import ThreadPoolExecutor

from support import FIXTURES, Case, findings

NAME = re.compile(r"(fail|pass)(-.+)?\.(gml|xml|xsd)")
PATTERNS = os.environ.get("RULE", "*").split()


def chosen(rule):
    return any(fnmatch.fnmatchcase(rule, pattern) for pattern in PATTERNS)


def fixtures():
    paths = sorted(FIXTURES.glob("*/*"))
    return [path for path in paths if NAME.fullmatch(path.name) and chosen(path.parent.name)]


def comments(path, key):
    data = path.read_bytes()
    text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8", "replace")
    return shlex.split(" ".join(re.findall(rf"<!-- {key}:(.*?)-->", text, re.DOTALL)))


class Fixtures(Case):
    def listed(self, what):
        return json.loads(self.gmlconf("list", what, "--format", "json").stdout)

    def run_fixture(self, path):
        options = [f"--{word}" for word in comments(path, "options")]
        return self.report("-j1", *options, path.name, cwd=path.parent)["documents"][0]

    def test_each_fixture_gives_exactly_its_findings(self):
        paths = fixtures()
        self.assertTrue(paths, "no fixture matches")
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            runs = [pool.submit(self.run_fixture, path) for path in paths]
        for path, run in zip(paths, runs):
            with self.subTest(str(path.relative_to(FIXTURES))):
                document, expected = run.result(), comments(path, "expect")
                self.assertTrue(expected, "it has no expect comment")
                self.assertNotEqual(document["result"], "unreadable", document.get("error"))
                messages = "\n".join(finding["message"] for finding in document["findings"])
                found = sorted(findings(document)) or ["nothing"]
                self.assertEqual(found, sorted(expected), messages)

    def test_a_failing_fixture_breaks_its_rule_and_a_passing_one_does_not(self):
        for path in fixtures():
            with self.subTest(str(path.relative_to(FIXTURES))):
                rules = {word.split("@")[0] for word in comments(path, "expect")}
                self.assertEqual(path.parent.name in rules, path.name.startswith("fail"))

    def test_each_rule_has_a_failing_and_a_passing_fixture(self):
        rules = {rule["id"] for rule in self.listed("rules")}
        rules |= {rule for test in self.listed("tests") for rule in test["rules"]}
        missing = [
            f"fixtures/{rule}/{kind}.*"
            for rule in sorted(filter(chosen, rules))
            for kind in ("fail", "pass")
            if not list((FIXTURES / rule).glob(f"{kind}.*"))
        ]
        self.assertEqual(missing, [])

    def test_each_folder_of_fixtures_is_named_for_a_rule(self):
        rules = {rule["id"] for rule in self.listed("rules")}
        self.assertEqual({path.parent.name for path in fixtures()} - rules, set())

    def test_a_rule_that_runs_only_for_a_class_is_in_a_suite(self):
        tests = self.listed("tests")
        in_suites = {rule for test in tests for rule in test["rules"] + test["left_open_by"]}
        needy = {rule["id"] for rule in self.listed("rules") if rule["class_only"]}
        self.assertEqual(set(filter(chosen, needy)) - in_suites, set())

    def test_explain_shows_a_faulty_example_and_its_repair_for_each_rule(self):
        for rule in filter(chosen, (rule["id"] for rule in self.listed("rules"))):
            with self.subTest(rule):
                text = self.gmlconf("explain", rule).stdout
                self.assertRegex(text, r"(?s)\nFaulty.*:\n.+\nRepaired:\n.+")
                self.assertIn("\n  > ", text)
