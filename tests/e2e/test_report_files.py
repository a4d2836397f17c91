"""Where reports go: files, links, pipes, and places that cannot take them."""

import json
import os
import resource
import signal
import subprocess

from report_samples import RIGHT, ReportCase
from support import PROGRAM, collection


class ReportFiles(ReportCase):
    def listing(self):
        return sorted(path.name for path in self.folder.iterdir())

    def start(self, *arguments, **options):
        command = [PROGRAM, "check", *arguments]
        return subprocess.Popen(command, cwd=self.folder, env=self.environment(), **options)

    def assert_refused(self, words, *arguments, **options):
        before = self.listing()
        done = self.gmlconf("check", *arguments, **options)
        self.assertEqual(done.returncode, 2)
        self.assertIn(words, done.stderr)
        self.assertEqual(self.listing(), before)
        return done

    def test_one_run_writes_several_and_nothing_else(self):
        before = self.listing()
        done = self.gmlconf("check", "-o", "a.txt", "--report", "json=a=b.json", "invalid.gml")
        self.assertEqual((done.returncode, done.stdout, done.stderr), (1, "", ""))
        self.assertEqual(self.listing(), sorted([*before, "a.txt", "a=b.json"]))
        self.assertEqual(json.loads(self.read("a=b.json"))["result"], "fails")

    def test_bad_places_are_refused_before_the_run(self):
        for words, option in (
            ("cannot write no/r.html: No such file", "--report=html=no/r.html"),
            ("cannot write .: Is a directory", "--output=."),
            ("would replace the input ./right.gml", "--output=./right.gml"),
            ("would both go to standard output", "--report=json=-"),
            ("--report takes FORMAT=FILE", "--report=html"),
            ("unknown format 'xml'; the formats are text, json", "--format=xml"),
        ):
            self.assertEqual(self.assert_refused(words, option, "right.gml").stdout, "")
        self.assert_refused("would both go to ./r", "-o", "r", "--report=json=./r", "right.gml")
        self.assertEqual(self.read("right.gml"), RIGHT)

    def test_a_full_disk_is_never_a_pass(self):
        self.assert_refused("/dev/full: No space left on device", "-o", "/dev/full", "right.gml")
        with open("/dev/full", "w") as full:
            with self.start("right.gml", stdout=full, stderr=subprocess.DEVNULL) as process:
                self.assertEqual(process.wait(), 2)

    def test_a_failed_write_keeps_the_old_report_and_spares_the_others(self):
        self.write("r.html", "old")
        done = self.assert_refused(
            "cannot write r.html: File too large",
            *["--report=html=r.html", "right.gml"],
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)),
        )
        self.assertEqual(self.read("r.html"), "old")
        self.assertIn("right.gml: conforms", done.stdout)

    def test_dev_stdout_appends_to_a_redirection(self):
        log = self.write("log", "before\n")
        with log.open("a") as appending:
            self.start("-o", "/dev/stdout", "right.gml", stdout=appending).wait()
        self.assertEqual(self.read("log"), "before\n" + self.gmlconf("check", "right.gml").stdout)

    def test_a_link_and_a_pipe_stay_what_they_are(self):
        link, pipe = self.folder / "link", self.folder / "pipe"
        link.symlink_to("real")
        os.mkfifo(pipe)
        with self.start("-o", "link", "--report=json=pipe", "right.gml"):
            self.assertEqual(json.loads(pipe.read_text())["result"], "conforms")
        self.assertTrue(link.is_symlink() and pipe.is_fifo())
        self.assertIn("right.gml: conforms", self.read("real"))

    def test_an_interrupted_run_leaves_the_old_report(self):
        self.write("r.json", "old")
        before = self.listing()
        # More than a pipe holds: once it is written, the program is reading its input.
        unfinished = collection(*[""] * 20000).encode()[:-100]
        for number in (signal.SIGINT, signal.SIGTERM):
            with self.start(
                *["--report=json=r.json", "--report=html=r.html", "-"],
                stdin=subprocess.PIPE,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            ) as process:
                process.stdin.write(unfinished)
                process.stdin.flush()
                process.send_signal(number)
                self.assertEqual(process.wait(), -number)
            self.assertEqual((self.listing(), self.read("r.json")), (before, "old"))

    def test_files_are_written_though_the_reader_of_the_text_has_left(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.start("--report=json=r.json", "right.gml", stdout=writer).wait()
        os.close(writer)
        self.assertEqual(json.loads(self.read("r.json"))["result"], "conforms")
