"""Completion in bash and zsh offers what the program knows."""

import os
import pty
import select
import subprocess

from support import PROGRAM, ROOT, Case

HANG_SECONDS = 300
# What is typed, and the only word that completes it.
CASES = {
    "gmlconf exp": "explain",
    "gmlconf check --basel": "--baseline",
    "gmlconf check --class infra": "infragml-core",
    "gmlconf check --class ce,defin": "ce,definitions",
    "gmlconf check --ignore xml-mal": "xml-malformed",
    "gmlconf check --format geo": "geojson",
    "gmlconf merge --format sv": "svrl",
    "gmlconf check --color nev": "never",
    "gmlconf explain id-dup": "id-duplicate",
    "gmlconf list ru": "rules",
    "gmlconf schemas exp": "export",
    "gmlconf check ap": "app.xsd",
    "gmlconf check --schema ap": "app.xsd",
    "gmlconf check --format=ju": "--format=junit",
}


class Completion(Case):
    def completed(self, shell, setup):
        """Type each case and a tab into an interactive shell, and have it write down the line."""
        (self.folder / "bin").mkdir()
        (self.folder / "bin/gmlconf").symlink_to(PROGRAM)
        path = f"{self.folder / 'bin'}{os.pathsep}{os.environ['PATH']}"
        home = str(self.folder)
        terminal, side = pty.openpty()
        self.addCleanup(os.close, terminal)
        process = subprocess.Popen(
            shell,
            cwd=self.folder,
            env=self.environment(PATH=path, HOME=home, TERM="dumb", INPUTRC="/dev/null"),
            stdin=side,
            stdout=side,
            stderr=side,
            start_new_session=True,
        )
        os.close(side)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        # Control-A goes to the start of the line, and Control-E to its end.
        lines = [f"{typed}\t\x01echo >>lines \x05" for typed in CASES]
        for line in [f"{setup}; PS1=rea'dy> '", *lines]:
            os.write(terminal, f"{line}; echo do'ne'\n".encode())
            screen = b""
            while b"ready> " not in screen.partition(b"done")[2]:
                self.assertTrue(select.select([terminal], [], [], HANG_SECONDS)[0], screen)
                screen += os.read(terminal, 4096)
        return [line.split()[-1] for line in (self.folder / "lines").read_text().splitlines()]

    def test_bash(self):
        words = self.completed(["bash", "--norc", "-i"], f". '{ROOT}/completions/gmlconf'")
        self.assertEqual(words, list(CASES.values()))

    def test_zsh(self):
        setup = f"fpath+=('{ROOT}/completions'); bindkey -e; autoload -U compinit; compinit -uD"
        self.assertEqual(self.completed(["zsh", "-f", "-i"], setup), list(CASES.values()))
