"""Folders, archives, gzip and pipes."""

import gzip
import io
import os
import pty
import resource
import signal
import subprocess
import tarfile
import threading
import time
import zipfile

from support import FIXTURES, PROGRAM, Case, collection, findings

PLAIN = collection("").encode()
GOOD = PLAIN.replace(b" app.xsd", b" ../schemas/app.xsd")
BAD = GOOD.replace(b"</app:Feature>", b"<app:x/></app:Feature>")
DELIVERY = {
    "data/a.gml": GOOD,
    "data/Größe b.GML": BAD,
    "data/c.xml.gz": gzip.compress(BAD),
    "data/._a.gml": b"\0\5",
    "data/metadata.xml": b"<metadata/>",
    "data/notes.txt": b"none",
    "schemas/app.xsd": (FIXTURES / "app.xsd").read_bytes(),
}
VERDICTS = {"data/a.gml": "conforms", "data/Größe b.GML": "fails", "data/c.xml.gz": "fails"}


def zipped(files, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def tarred(files, compression=""):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode=f"w:{compression}") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"./{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return packed.getvalue()


def verdicts(report, top):
    return {d["path"].removeprefix(f"{top}/"): d["result"] for d in report["documents"]}


class Deliveries(Case):
    def assert_delivery(self, name, top=None, **options):
        report = self.report(name, **options)
        self.assertEqual(verdicts(report, top or name), VERDICTS)
        self.assertEqual(report["skipped"], 1)
        self.assertTrue(all("excerpt" in f for d in report["documents"] for f in d["findings"]))

    def test_a_folder(self):
        for name, content in DELIVERY.items():
            self.write(f"delivery/{name}", content)
        (self.folder / "delivery/data/loop").symlink_to("..")
        self.assert_delivery("delivery")
        self.assertEqual(self.report("delivery/data/metadata.xml")["result"], "fails")

    def test_archives_in_any_locale(self):
        archives = {
            "d.zip": zipped(DELIVERY),
            "backslashes.ZIP": zipped(
                {name.replace("/", "\\"): data for name, data in DELIVERY.items()}
            ),
            "upload.bin": zipped(DELIVERY, zipfile.ZIP_STORED),
            "d.tar": tarred(DELIVERY),
            "d.tgz": tarred(DELIVERY, "gz"),
            "d.tar.xz": tarred(DELIVERY, "xz"),
            "d.txz": tarred(DELIVERY, "xz"),
            "d.tbz2": tarred(DELIVERY, "bz2"),
        }
        for name, content in archives.items():
            with self.subTest(name):
                self.write(name, content)
                self.assert_delivery(name, env={"LC_ALL": "C"})

    def test_names_in_the_old_zip_code_page(self):
        files = {name.replace("öß", "##"): content for name, content in DELIVERY.items()}
        self.write(
            "d.zip", zipped(files, zipfile.ZIP_STORED).replace(b"Gr##e", "Größe".encode("cp437"))
        )
        self.assert_delivery("d.zip")

    def test_an_archive_in_an_archive_in_a_folder(self):
        self.write("in/outer.tgz", tarred({"inner.zip": zipped(DELIVERY)}, "gz"))
        self.assert_delivery("in", "in/outer.tgz/inner.zip")

    def test_an_archive_beside_the_target_of_a_link(self):
        self.write("releases/d.zip", zipped(DELIVERY))
        self.write("d.zip", zipped({"other.gml": GOOD}))
        (self.folder / "releases/1").mkdir()
        (self.folder / "current").symlink_to("releases/1")
        self.assert_delivery("current/../d.zip")

    def test_gzip_in_parts_with_padding_or_twice_over(self):
        parts = [gzip.compress(part) for part in (PLAIN[:99], b"", PLAIN[99:])]
        for packed in (b"".join(parts) + bytes(99), gzip.compress(gzip.compress(PLAIN))):
            self.assertEqual(self.check(packed)["result"], "conforms")
        self.assertEqual(findings(self.check(gzip.compress(b""))), findings(self.check(b"")))

    def test_pipes(self):
        with self.write("d.zip", zipped(DELIVERY)).open("rb") as archive:
            self.assert_delivery("-", stdin=archive)
        os.mkfifo(self.folder / "pipe")
        writer = threading.Thread(
            target=self.write, args=("pipe", gzip.compress(collection("<app:x/>").encode()))
        )
        writer.start()
        self.assertEqual(self.report("pipe")["result"], "fails")
        writer.join()

    def test_many_and_large_members_in_any_order(self):
        files = {f"data/{n}.gml": BAD if n % 7 == 0 else GOOD for n in range(150)}
        files["data/large.gml"] = BAD.replace(b"<app:x/>", b" " * 9_000_000 + b"<app:x/>")
        files["data/last.gml"] = GOOD.replace(
            b"</app:Feature>", b'<app:related xlink:href="0.gml#f2"/></app:Feature>'
        )
        expected = {
            name: "conforms" if content == GOOD else "fails" for name, content in files.items()
        }
        files["schemas/app.xsd"] = DELIVERY["schemas/app.xsd"]
        for name, content in [("d.zip", zipped(files)), ("d.tgz", tarred(files, "gz"))]:
            self.write(name, content)
            self.assertEqual(verdicts(self.report("-j5", name), name), expected)


class Damage(Case):
    def errors(self, name, content):
        self.write(name, content)
        self.write("good.gml", collection(""))
        *documents, good = self.report(name, "good.gml")["documents"]
        self.assertEqual(good["result"], "conforms")
        return " ".join(d["error"] for d in documents if d["result"] == "unreadable")

    def test_cut_short_or_corrupt(self):
        noise = {
            **DELIVERY,
            "data/z.gml": GOOD.replace(
                b"</app:F", b"<!--" + os.urandom(90000).hex().encode() + b"--></app:F"
            ),
        }
        for name, whole in [
            ("d.zip", zipped(noise)),
            ("d.tar", tarred(noise)),
            ("d.tgz", tarred(noise, "gz")),
            ("z.gml.gz", gzip.compress(noise["data/z.gml"])),
        ]:
            with self.subTest(name):
                self.assertIn("cut short", self.errors(name, whole[:-20000]))
        flipped = zipped(DELIVERY, zipfile.ZIP_STORED).replace(b'"all"', b'"alk"')
        self.assertIn("damaged", self.errors("crc.zip", flipped))

    def test_a_wrong_checksum_or_length_of_gzip(self):
        # The padding puts the checksum far behind the end of the tar.
        for name, content in [("a.gml.gz", PLAIN), ("d.tgz", tarred(DELIVERY) + bytes(300_000))]:
            whole = gzip.compress(content, 0)
            for cause, damaged in {
                "incorrect data check": whole.replace(b'"all"', b'"alk"'),
                "incorrect length check": whole[:-1] + b"\x7f",
                "unexpected end": whole[:-3],
            }.items():
                with self.subTest(name=name, cause=cause):
                    self.assertIn(cause, self.errors(name, damaged))

    def test_no_member_of_a_tar_with_a_wrong_checksum_passes(self):
        whole = gzip.compress(tarred(DELIVERY) + bytes(300_000), 0)
        self.write("d.tgz", whole.replace(b'"all"', b'"alk"'))
        self.assertEqual(self.report("d.tgz/data/a.gml")["result"], "unreadable")

    def test_no_verdict_is_certified_without_its_digest(self):
        malformed = PLAIN.replace(b"</app:Feature>", b"</x>") + b" " * 3_000_000
        cut = gzip.compress(malformed, 0)[:-999]
        self.assertEqual(self.check(cut)["result"], "fails")
        certified = self.check(cut, "--certify")
        self.assertEqual(certified["result"], "unreadable")
        self.assertIn("cut short", certified["error"])

    def test_two_members_of_one_name(self):
        self.assertIn("two files", self.errors("d.zip", zipped({"a.gml": GOOD, "./a.gml": BAD})))

    def test_expansion_and_nesting(self):
        blanks = b"<a>" + (b"<b/>" + b" " * 65532) * 6000
        self.assertIn("expands past", self.errors("bomb.gml.gz", gzip.compress(blanks, 6)))
        self.assertIn("expands past", self.errors("bomb.zip", zipped({"a.gml": blanks})))
        nested = zipped(DELIVERY)
        for _ in range(3):
            nested = zipped({"n.zip": nested})
        self.assertIn("nested past", self.errors("n.zip", nested))

    def test_what_cannot_be_opened_stops_nothing_else(self):
        self.write("in/good.gml", collection("").replace(" app.xsd", " ../app.xsd"))
        os.mkfifo(self.folder / "in/pipe.gml")
        (self.folder / "in/dead.gml").symlink_to("none")
        expected = {
            "dead.gml": "unreadable",
            "good.gml": "conforms",
            "pipe.gml": "unreadable",
            "none.gml": "unreadable",
        }
        self.assertEqual(verdicts(self.report("in", "none.gml"), "in"), expected)

    def test_no_gml_at_all_is_no_pass(self):
        self.write("in/metadata.xml", "<metadata/>")
        done = self.gmlconf("check", "in")
        self.assertEqual(done.returncode, 2)
        self.assertIn("no GML document", done.stderr)

    def test_no_room_for_standard_input_is_no_pass(self):
        def small_disk():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (1 << 20,) * 2)

        with self.write("long.gml", collection("") + " " * 9_000_000).open() as long:
            report = self.report("-", stdin=long, preexec_fn=small_disk)
        self.assertIn("temporary copy", report["documents"][0]["error"])


class ProgressBar(Case):
    def stderr_of_paused_run(self, reading, writing):
        """The run is held up for longer than the bar waits, however fast the machine."""
        self.write("long.gml", collection(*["<app:label>x</app:label>"] * 200_000))
        process = subprocess.Popen(
            [PROGRAM, "check", "long.gml"],
            cwd=self.folder,
            env=self.environment(TERM="xterm"),
            stdout=subprocess.DEVNULL,
            stderr=writing,
        )
        os.close(writing)
        while process.poll() is None and not self.has_read_a_megabyte(process.pid):
            pass
        process.send_signal(signal.SIGSTOP)
        time.sleep(0.6)
        process.send_signal(signal.SIGCONT)
        self.assertEqual(process.wait(), 0)
        try:
            return os.read(reading, 65536)
        except OSError:
            return b""
        finally:
            os.close(reading)

    @staticmethod
    def has_read_a_megabyte(pid):
        with open(f"/proc/{pid}/io") as counts:
            return int(counts.readline().split()[1]) > 1 << 20

    def test_it_shows_on_a_terminal_and_is_wiped(self):
        self.assertRegex(
            self.stderr_of_paused_run(*pty.openpty()), rb"(?s)checking \[#* *\] +\d+% .*\r\x1b\[K$"
        )

    def test_a_pipe_gets_nothing(self):
        self.assertEqual(self.stderr_of_paused_run(*os.pipe()), b"")
