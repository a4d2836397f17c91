"""The examples in README.md and docs/*.md, and how they are run.

A page's fenced blocks are taken in order, in one scratch folder that holds examples/, fixtures/ and
build/gmlconf, with gmlconf on the PATH and an empty schema store.

- A block opened with ```console is run. Its lines that start with "$ " (continued by a backslash)
  are one bash script, and its other lines are all that the script prints, on both streams.
  There, "..." stands for any text, over any number of lines. Show a status with `echo $?`.
- A block opened with ```LANGUAGE file=NAME is written to that file, for later blocks to use.
- Any other block is not run: use ```sh for commands that need the network, root or other machines.
"""

import os
import re
import shutil
import subprocess

from support import PROGRAM, ROOT, Case

PAGES = [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```([^\n]*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*\n)", re.MULTILINE)


def fits(expected, actual):
    pattern = re.escape(expected).replace(r"\.\.\.", "\0")
    pattern = re.sub(r"(?m)^\0\\\n", r"(?:.*\\n)?", pattern).replace("\0", ".*")
    return re.fullmatch(pattern, actual, re.DOTALL)


class PageCase(Case):
    def run_page(self, page, **extra):
        """Run the page's examples, and return how many there were."""
        folder = self.folder / page.stem
        for name in ("examples", "fixtures"):
            shutil.copytree(ROOT / name, folder / name)
        (folder / "build").mkdir()
        (folder / "build/gmlconf").symlink_to(PROGRAM)
        environment = self.environment(GMLCONF_STORE=str(folder / ".store"), **extra)
        environment["PATH"] = f"{folder / 'build'}{os.pathsep}{environment['PATH']}"
        count = 0
        for kind, text in BLOCK.findall(page.read_text(encoding="utf-8")):
            if named := re.search(r" file=(\S+)", kind):
                self.write(folder / named[1], text)
            if kind != "console":
                continue
            count += 1
            script, expected = "".join(COMMAND.findall(text)), COMMAND.sub("", text)
            actual = subprocess.run(
                ["bash", "-c", script],
                cwd=folder,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                encoding="utf-8",
                timeout=600,
            ).stdout
            if not fits(expected, actual):
                self.assertEqual(actual, expected, f"in {page.name}:\n{script}")
        return count
