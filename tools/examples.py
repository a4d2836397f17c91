"""Write the examples of `gmlconf explain`: examples.py FIXTURES.

A rule's example is the difference between its fail.* and its pass.* fixture, with some context.
"""

import difflib
import os.path
import re
import sys
import textwrap
from pathlib import Path

CONTEXT_LINES = 2
WIDTH = 94
HARNESS_COMMENT = re.compile(r"\s*<!-- (options|expect):(.*?)-->", re.DOTALL)


def read(path: Path) -> tuple[list[str], list[str]]:
    """A fixture's lines, and the options that it needs."""
    text = path.read_text(encoding="utf-8", errors="replace")
    options = [value for kind, value in HARNESS_COMMENT.findall(text) if kind == "options"]
    lines = HARNESS_COMMENT.sub("", text).expandtabs(2).rstrip().splitlines()
    return lines, [f"--{word}" for word in " ".join(options).split()]


def shortened(line: str, others: list[str]) -> str:
    """A long line, cut to the part where it departs from the most alike of `others`."""
    if len(line) <= WIDTH:
        return line
    same = max((len(os.path.commonprefix([line, other])) for other in others), default=0)
    start = 0 if same < WIDTH * 2 // 3 else min(same - WIDTH // 3, len(line) - WIDTH + 3)
    piece = line if start == 0 else "..." + line[start:]
    return piece if len(piece) <= WIDTH else piece[: WIDTH - 3] + "..."


def side(lines: list[tuple[str, bool]], others: list[str]) -> str:
    """One of the two fixtures' excerpts; the lines that differ are marked."""
    shown = textwrap.dedent("\n".join(line for line, _ in lines)).split("\n")
    margin = next((len(a) - len(b) for (a, _), b in zip(lines, shown) if b), 0)
    rivals = [other[margin:] for other in others]
    return "".join(
        (f"  > {shortened(text, rivals)}" if changed else f"    {shortened(text, [])}").rstrip()
        + "\n"
        for text, (_, changed) in zip(shown, lines)
    )


def example(failing: Path, passing: Path) -> str:
    (faulty, options), (repaired, _) = read(failing), read(passing)
    before: list[list[tuple[str, bool]]] = []
    after: list[list[tuple[str, bool]]] = []
    matcher = difflib.SequenceMatcher(None, faulty, repaired, autojunk=False)
    for group in matcher.get_grouped_opcodes(CONTEXT_LINES):
        before.append([(x, tag != "equal") for tag, a, b, _, _ in group for x in faulty[a:b]])
        after.append([(x, tag != "equal") for tag, _, _, a, b in group for x in repaired[a:b]])
    if not before:
        return ""

    def show(hunks: list[list[tuple[str, bool]]], rivals: list[list[tuple[str, bool]]]) -> str:
        return "    ...\n".join(
            side(hunk, [line for line, changed in rival if changed])
            for hunk, rival in zip(hunks, rivals)
        )

    using = f" (with {' '.join(options)})" if options else ""
    return f"Faulty{using}:\n{show(before, after)}\nRepaired:\n{show(after, before)}"


def main() -> None:
    for folder in sorted(Path(sys.argv[1]).iterdir()):
        failing, passing = sorted(folder.glob("fail.*")), sorted(folder.glob("pass.*"))
        text = example(failing[0], passing[0]) if failing and passing else ""
        if text:
            sys.stdout.buffer.write(f"\f{folder.name}\n{text}".encode())


if __name__ == "__main__":
    main()
