"""Bring the generated parts of docs/ and man/ up to date: manual.py [--check] PROGRAM.

A page's text between `<!-- generated: NAME -->` and `<!-- end -->` comes from the program's own
tables, and the man pages come from the pages. With --check nothing is written, and the status is 1
if a file is out of date.
"""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any, Callable

from roff import man_page

ROOT = Path(__file__).resolve().parents[1]
REGION = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)
OPTION = re.compile(r"  (?:(-\w), |    )(--[a-z-]+(?: [A-Z]\S*)?)(?:  +(.*))?")
MAN_PAGES = {
    "gmlconf.1": ("usage.md", "test GML documents and schemas for conformance"),
    "libgmlconf.3": ("library.md", "test GML for conformance from a program"),
    "gmlconf-suite.5": ("suites.md", "declare a conformance class for gmlconf"),
}
SEVERITIES = {"error": "error", "waived": "error, waived by default", "warning": "warning"}
TARGETS = {"document": "documents", "schema": "schemas", "both": "documents and schemas"}
OCCASIONS = {"always": "always", "detected": "when used", "claimed": "when claimed"}
DECIDERS = {
    "program": "program",
    "program-or-person": "program, or a person where findings call for one",
    "program-and-person": "program, then a person",
    "person": "person",
}


def ask(program: str, *arguments: str) -> str:
    return subprocess.check_output([program, *arguments], encoding="utf-8")


def listed(program: str, what: str) -> list[dict[str, Any]]:
    entries: list[dict[str, Any]] = json.loads(ask(program, "list", what, "--format", "json"))
    return entries


def prose(text: str) -> str:
    """Plain text as Markdown, with options as code."""
    text = re.sub(r"([\\*_<|`\[])", r"\\\1", text)
    return re.sub(r"(?<![\w-])--[a-z][a-z-]*", r"`\g<0>`", text)


def table(header: list[str], rows: list[list[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def option_rows(lines: list[str]) -> list[list[str]]:
    rows = []
    for line in lines:
        if match := OPTION.fullmatch(line):
            names = ", ".join(f"`{name}`" for name in match.group(1, 2) if name)
            rows.append([names, match[3] or ""])
        else:
            rows[-1][1] += " " + line.strip()
    return [[names.replace("|", r"\|"), prose(text.strip())] for names, text in rows]


def command_reference(program: str, name: str) -> str:
    usage, *blocks = ask(program, name, "--help").strip().split("\n\n")
    parts = [f"### gmlconf {name}\n", f"```\n{usage.removeprefix('Usage: ')}\n```\n"]
    for block in blocks:
        title, *lines = block.splitlines()
        if lines and OPTION.fullmatch(lines[0]):
            parts.append(table([title.rstrip(":"), "Meaning"], option_rows(lines)))
        else:
            parts.append(prose(block) + "\n")
    return "\n".join(parts)


def commands(program: str) -> str:
    names = re.findall(r"^  ([a-z]+)  ", ask(program, "--help"), re.MULTILINE)
    return "\n".join(command_reference(program, name) for name in names)


def test_name(test: dict[str, Any]) -> str:
    return re.sub(r".*(#clause-|/conf/|:conf:)", "", test["uri"])


def rule_links(ids: list[str]) -> str:
    return ", ".join(f"[{rule}](rules.md#{rule})" for rule in ids)


def rule_reference(rule: dict[str, Any], tests: list[dict[str, Any]]) -> str:
    facts = [f"Severity: {SEVERITIES[rule['severity']]}", f"Clause: {prose(rule['clause'])}"]
    for label, key in (("Can fail", "rules"), ("Leaves open", "left_open_by")):
        if names := [test_name(test) for test in tests if rule["id"] in test[key]]:
            facts.append(f"{label}: {', '.join(names)}")
    if rule["class_only"]:
        facts.append("Runs only with the class of such a test")
    if "hint" in rule:
        facts.append(f"Repair: {prose(rule['hint'])}")
    return f"### {rule['id']}\n\n{prose(rule['reason'])}\n\n" + "".join(f"- {x}\n" for x in facts)


def rules(program: str) -> str:
    tests = listed(program, "tests")
    return "\n".join(rule_reference(rule, tests) for rule in listed(program, "rules"))


def test_reference(test: dict[str, Any]) -> str:
    facts = {
        "Requirement": ", ".join(f"`{uri}`" for uri in test["requirements"]),
        "Clause": prose(test.get("clause", "")),
        "Decided by": DECIDERS[test["decided_by"]],
        "Failed by": rule_links(test["rules"]),
        "Left open by": rule_links(test["left_open_by"]),
        "The person's part": prose(test.get("person", "")),
        "Note": prose(test.get("note", "")),
    }
    lines = "".join(f"  - {label}: {value}\n" for label, value in facts.items() if value)
    return f"- **{prose(test.get('title', test_name(test)))}**: `{test['uri']}`\n{lines}"


def classes(program: str) -> str:
    entries, tests = listed(program, "classes"), listed(program, "tests")
    rows, sections = [], []
    for entry in entries:
        name = entry["name"]
        needs = entry["depends"] + [f"{other} where used" for other in entry["depends_where_used"]]
        link = f"[{name}](#{name.lower().replace('.', '')})"
        title = prose(entry.get("title", ""))
        target, occasion = TARGETS[entry["target"]], OCCASIONS[entry["runs"]]
        rows.append([link, title, target, occasion, ", ".join(needs)])
        facts = [f"`{entry['uri']}`", prose(entry.get("clause", ""))]
        facts.append(f"Part of the group `{entry['group']}`" if "group" in entry else "")
        own = "".join(test_reference(test) for test in tests if test["class"] == name)
        sections.append(f"### {name}\n\n{'. '.join(filter(None, facts))}.\n\n{own}")
    return "\n".join([table(["Class", "Subject", "For", "Runs", "Depends on"], rows), *sections])


GENERATORS: dict[str, Callable[[str], str]] = {
    "commands": commands,
    "rules": rules,
    "classes": classes,
}


def wanted_files(program: str) -> dict[Path, str]:
    def filled(region: re.Match[str]) -> str:
        return f"{region[1]}\n{GENERATORS[region[2]](program)}\n{region[3]}"

    pages = sorted((ROOT / "docs").glob("*.md"))
    files = {page: REGION.sub(filled, page.read_text(encoding="utf-8")) for page in pages}
    version = ask(program, "--version").strip()
    for name, (page, summary) in MAN_PAGES.items():
        others = [other for other in MAN_PAGES if other != name]
        text = files[ROOT / "docs" / page]
        files[ROOT / "man" / name] = man_page(name, summary, version, f"docs/{page}", text, others)
    return files


def main() -> int:
    checking = sys.argv[1] == "--check"
    stale = False
    for path, text in wanted_files(sys.argv[-1]).items():
        if path.exists() and path.read_text(encoding="utf-8") == text:
            continue
        stale = True
        if checking:
            print(f"{path.relative_to(ROOT)} is out of date: run 'make docs'")
        else:
            path.write_text(text, encoding="utf-8")
            print(f"wrote {path.relative_to(ROOT)}")
    return int(stale and checking)


if __name__ == "__main__":
    sys.exit(main())
