"""Run cases of the ISO Schematron conformance suite: schematron_cases.py GMLCONF FOLDER."""

import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any
from xml.dom import minidom

SUITE = "tag:dmaus@dmaus.name,2019:Schematron:Testsuite"
SVRL = "http://purl.oclc.org/dsdl/svrl"
OUTCOMES = {0: "valid", 1: "invalid", 2: "error"}

# A case that no processor can pass together with the ones named.
CONTRADICTED = {"let-scope-pattern-01": "let-name-collision-error-05 and -06"}


def parts(case: minidom.Document, name: str) -> list[minidom.Element]:
    return list(case.getElementsByTagNameNS(SUITE, name))


def children(holder: minidom.Element) -> list[minidom.Element]:
    return [child for child in holder.childNodes if isinstance(child, minidom.Element)]


def declarations(element: minidom.Element) -> dict[str, str]:
    """The element's xmlns attributes, by their whole names."""
    attributes: Any = element.attributes  # minidom's methods have no types
    return {name: uri for name, uri in attributes.items() if name.startswith("xmlns")}


def write(path: Path, root: minidom.Element) -> None:
    """Write the element as a document, with the namespaces that its ancestors declare."""
    ancestor = root.parentNode
    while isinstance(ancestor, minidom.Element):
        for name, value in declarations(ancestor).items():
            if not root.hasAttribute(name):
                root.setAttribute(name, value)
        ancestor = ancestor.parentNode
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(root.toxml(), encoding="utf-8")


def holds(test: minidom.Element, svrl: Path) -> bool:
    """Evaluate an expectation on the report, with xmllint and not with the program under test."""
    spaces = {"svrl": SVRL}
    for holder in (test.parentNode, test):
        if isinstance(holder, minidom.Element):
            spaces.update({name[6:]: uri for name, uri in declarations(holder).items() if name[6:]})
    script = [f"setns {prefix}={uri}" for prefix, uri in spaces.items()]
    script.append(f"xpath boolean({' '.join(test.getAttribute('test').split())})")
    done = subprocess.run(
        ["xmllint", "--shell", str(svrl)], input="\n".join(script), capture_output=True, text=True
    )
    return "Boolean : true" in done.stdout


def fault_of(program: Path, case: minidom.Document, schema: minidom.Element, folder: Path) -> str:
    for document in parts(case, "primary") + parts(case, "secondary"):
        write(folder / document.getAttribute("filename"), children(document)[0])
    write(folder / "schema.sch", schema)
    phase = parts(case, "schemas")[0].getAttribute("phase")
    command = [str(program), "check", "--schematron", "schema.sch", "--report", "svrl=report.svrl"]
    command += ["--phase", phase] if phase else []
    command.append(parts(case, "primary")[0].getAttribute("filename"))
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    expected = parts(case, "testcase")[0].getAttribute("expect")
    outcome = OUTCOMES.get(done.returncode, f"status {done.returncode}")
    if outcome != expected:
        return f"expected {expected}, got {outcome}: {(done.stderr or done.stdout).strip()}"
    unmet = [test for test in parts(case, "expectation") if not holds(test, folder / "report.svrl")]
    return "; ".join(f"unmet: {test.getAttribute('test')}" for test in unmet)


def main() -> int:
    program, paths = Path(sys.argv[1]).resolve(), sorted(Path(sys.argv[2]).rglob("*.xml"))
    passed = excused = 0
    for path in paths:
        case = minidom.parse(str(path))
        faults = []
        for schema in children(parts(case, "schemas")[0]):
            with tempfile.TemporaryDirectory() as folder:
                faults.append(fault_of(program, case, schema, Path(folder)))
        if not any(faults):
            passed += 1
        elif path.stem in CONTRADICTED:
            excused += 1
            print(f"{path.stem}: fails, as it contradicts {CONTRADICTED[path.stem]}")
        else:
            print(f"{path.stem}: {'; '.join(filter(None, faults))}")
    print(f"Schematron: {passed} of {len(paths)} cases pass")
    return 0 if paths and passed + excused == len(paths) else 1


if __name__ == "__main__":
    sys.exit(main())
