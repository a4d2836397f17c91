"""The report is the same for any number of threads. `make sanitize` runs this under TSan."""

import random

from support import FIXTURES, Case, collection
from test_links import line, ring_of


def mixed_features(seed, count):
    """Valid and faulty features of many kinds, with links near and far."""
    chance = random.Random(seed)
    features = []
    for number in range(count):
        x, y = 500000 + chance.randrange(9000), 5700000 + chance.randrange(9000)
        corners = [f"{x} {y}", f"{x + 9} {y}", f"{x + 9} {y + 9}", f"{x} {y + 9}"]
        if chance.random() < 0.05:
            chance.shuffle(corners)
        features.append(
            line(f"e{number}", " ".join([*corners, corners[0]]))
            + ring_of(f"e{chance.choice([number, chance.randrange(count + 9)])}")
            + chance.choices(["", "<app:count>x</app:count>", "<app:stray/>"], [30, 1, 1])[0]
        )
    return features


class Threads(Case):
    def assert_same_for_any_jobs(self, *arguments):
        reports = [self.report("-j", jobs, *arguments) for jobs in (1, 2, 7)]
        for report in reports:
            del report["run"]
        self.assertEqual(reports[1], reports[0])
        self.assertEqual(reports[2], reports[0])
        return reports[0]

    def test_one_large_document(self):
        self.write("large.gml", collection(*mixed_features(1, 6000)))
        for limit in (0, 5):
            report = self.assert_same_for_any_jobs("--max-findings", limit, "large.gml")
            counts = report["documents"][0]["counts"]
            self.assertLessEqual(
                {"xsd-invalid", "xlink-dangling", "ring-self-intersection"}, set(counts)
            )

    def test_many_documents_that_share_schemas(self):
        names = [
            self.write(f"d{seed}.gml", collection(*mixed_features(seed, 60 * seed)))
            for seed in range(1, 13)
        ]
        report = self.assert_same_for_any_jobs(*names)
        self.assertEqual(
            [document["path"] for document in report["documents"]], list(map(str, names))
        )

    def test_the_fixtures_of_all_rules_in_one_run(self):
        names = sorted(FIXTURES.glob("*/fail.gml"))
        self.assertEqual(
            len(self.assert_same_for_any_jobs("--class", "all", *names)["documents"]), len(names)
        )
