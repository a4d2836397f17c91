"""Compare schemas with the published ones, component by component.

usage: compare_schemas.py OURS PUBLISHED [UNPUBLISHED...]

OURS and PUBLISHED are folders of schemas by host and path. Every schema in OURS, but for the paths
named as UNPUBLISHED, is compared with the one at the same path and all that it includes.
Only what XSD gives no meaning to is ignored: annotations, prefixes, the order of components,
attributes and facets, defaults that are spelt out, and model groups that group nothing.
This reads XSD alone and shares no code with the generator, so that it cannot share its faults.
"""

from __future__ import annotations

import difflib
import sys
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

XSD = "http://www.w3.org/2001/XMLSchema"
XML = "http://www.w3.org/XML/1998/namespace"
QUALIFIED = ("type", "ref", "base", "itemType", "memberTypes", "substitutionGroup")
DEFAULTS = {
    "minOccurs": "1",
    "maxOccurs": "1",
    "use": "optional",
    "abstract": "false",
    "nillable": "false",
    "mixed": "false",
    "namespace": "##any",
    "processContents": "strict",
}
COUNTS = ("minOccurs", "maxOccurs")
GROUPS = ("sequence", "choice")


@dataclass
class Part:
    """A component or a piece of one, in normal form."""

    tag: str
    facts: dict[str, str]
    children: list[Part] = field(default_factory=list)

    @property
    def once(self) -> bool:
        return not any(count in self.facts for count in COUNTS)

    def lines(self) -> list[str]:
        facts = "".join(f" {key}={value!r}" for key, value in sorted(self.facts.items()))
        return [self.tag + facts, *(f"  {line}" for part in self.children for line in part.lines())]


def read_xml(path: Path) -> Element:
    """Parse a schema document, with every qualified name in an attribute as {namespace}name."""
    scopes = [{"xml": XML, "": ""}]
    declared: dict[str, str] = {}
    for event, item in ElementTree.iterparse(path, ("start-ns", "start", "end")):
        if event == "start-ns":
            declared[item[0]] = item[1]
        elif event == "start":
            scopes.append({**scopes[-1], **declared})
            declared = {}
        else:
            scope = scopes.pop()
            root: Element = item
            for key in QUALIFIED if item.tag.startswith(f"{{{XSD}}}") else ():
                if names := [name.rpartition(":") for name in item.get(key, "").split()]:
                    item.set(key, " ".join(f"{{{scope[p]}}}{local}" for p, _, local in names))
    return root


def simplify(group: Part) -> list[Part]:
    """What a sequence or choice amounts to, without the groups that group nothing."""
    children = []
    for child in group.children:
        children += child.children if child.tag == group.tag and child.once else [child]
    if not children and group.tag == "sequence":
        return []
    if len(children) == 1 and (group.once or children[0].once):
        return [Part(children[0].tag, {**children[0].facts, **group.facts}, children[0].children)]
    return [Part(group.tag, group.facts, children)]


def normalise(node: Element, schema: Element, is_global: bool = False) -> list[Part]:
    tag = node.tag.removeprefix(f"{{{XSD}}}")
    if tag == "annotation":
        return []
    facts = {key: value for key, value in node.attrib.items() if DEFAULTS.get(key) != value}
    children = [part for child in node for part in normalise(child, schema)]
    if tag in GROUPS:
        return simplify(Part(tag, facts, children))
    if tag in ("simpleContent", "complexContent"):  # which it is follows from the base type
        return children
    if tag == "complexType" and any(child.get("mixed") == "true" for child in node):
        facts["mixed"] = "true"
    if tag == "element" and facts.get("type") == f"{{{XSD}}}anyType":
        del facts["type"]
    if tag in ("element", "attribute") and "name" in facts and not is_global:
        facts.setdefault("form", schema.get(f"{tag}FormDefault", "unqualified"))
    return [Part(tag, facts, children if tag == "union" else sorted(children, key=Part.lines))]


def read_components(path: Path) -> dict[str, list[str]]:
    """The components of a schema document and those that it includes, each as lines of text."""
    components: dict[str, list[str]] = {}
    pending, seen = [path.resolve()], set()
    while pending:
        if (document := pending.pop()) in seen:
            continue
        seen.add(document)
        schema = read_xml(document)
        for key in ("targetNamespace", "version", "blockDefault", "finalDefault"):
            components.setdefault(f"schema {key}", [schema.get(key, "")])
        for node in schema:
            if node.tag == f"{{{XSD}}}include":
                pending.append((document.parent / node.attrib["schemaLocation"]).resolve())
                continue
            for part in normalise(node, schema, is_global=True):
                name = part.facts.get("name") or part.facts.get("namespace")
                components[f"{part.tag} {name}"] = part.lines()
    return components


def differences(ours: dict[str, list[str]], published: dict[str, list[str]]) -> list[str]:
    found = []
    for name in sorted(ours.keys() | published.keys()):
        if name not in ours or name not in published:
            found.append(f"{name} is {'not published' if name in ours else 'missing'}")
        elif ours[name] != published[name]:
            changes = difflib.ndiff(published[name], ours[name])
            lines = [line for line in changes if line[0] in "+-"]
            found.append("\n    ".join([f"{name} differs (- published, + ours)", *lines]))
    return found


def main() -> int:
    if len(sys.argv) < 3:
        print(__doc__, file=sys.stderr)
        return 2
    our_folder, published_folder = Path(sys.argv[1]), Path(sys.argv[2])
    paths = sorted(path.relative_to(our_folder) for path in our_folder.rglob("*.xsd"))
    paths = [path for path in paths if str(path) not in sys.argv[3:]]
    compared = faults = 0
    for path in paths:
        try:
            published = read_components(published_folder / path)
            found = differences(read_components(our_folder / path), published)
        except (OSError, ElementTree.ParseError) as error:
            published, found = {}, [f"cannot be compared: {error}"]
        for difference in found:
            print(f"{path}: {difference}")
        compared += sum(not name.startswith(("schema ", "import ")) for name in published)
        faults += len(found)
    print(f"{len(paths)} schemas, {compared} components, {faults} differences")
    return 1 if faults or not paths else 0


if __name__ == "__main__":
    sys.exit(main())
