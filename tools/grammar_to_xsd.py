"""Turn the built-in grammar into XSD: grammar_to_xsd.py OUTPUT-FOLDER FILE.grammar..."""

from __future__ import annotations

import sys
from pathlib import Path
from xml.sax.saxutils import quoteattr

from grammar_parser import Node, Schema, parse
from grammar_tokens import GrammarError, Token, read_statements

XSD = "http://www.w3.org/2001/XMLSchema"
BUILT_IN_TYPES = (
    "anyType anyURI boolean date dateTime decimal double duration gYear gYearMonth ID integer "
    "language Name NCName nonNegativeInteger positiveInteger QName string time token"
).split()


class Grammar:
    """All components, by schema, symbol space and name."""

    def __init__(self, schemas: dict[str, Schema]) -> None:
        self.schemas = schemas
        self.components: dict[tuple[str, str, str], Node] = {}
        for schema in schemas.values():
            for name, node in schema.components:
                space = "type" if node.tag.endswith("Type") else node.tag
                key = (name.schema, space, node.attributes["name"])
                if key in self.components:
                    raise GrammarError(f"{name.place}: {space} {key[2]} is defined twice")
                self.components[key] = node

    def find(self, space: str, name: Token) -> tuple[str, Node | None]:
        """The schema and the component that a name means; ('', None) for a type of XSD itself."""
        prefix, _, local = name.value.rpartition(":")
        key = (prefix or name.schema, space, local)
        if key in self.components:
            return key[0], self.components[key]
        if space == "type" and name.value in BUILT_IN_TYPES:
            return "", None
        raise GrammarError(f"{name.place}: {space} {name.value} is not defined")

    def type_of(self, element: Token) -> Token | None:
        """The named type of a global element, which may be that of its substitution head."""
        _, node = self.find("element", element)
        assert node
        if "type" in node.references:
            return node.references["type"][0]
        heads = node.references.get("substitutionGroup")
        return self.type_of(heads[0]) if heads and not node.children else None

    def base_of(self, derivation: Node) -> Token | None:
        if "base" in derivation.references:
            return derivation.references["base"][0]
        return self.type_of(derivation.references["typeOf"][0])

    def has_simple_content(self, type_name: Token) -> bool:
        _, node = self.find("type", type_name)
        if not node or node.tag == "simpleType":
            return type_name.value != "anyType"
        base = self.base_of(node.children[0]) if is_derived(node) else None
        return base is not None and self.has_simple_content(base)


def is_derived(node: Node) -> bool:
    first = node.children[0].tag if node.children else ""
    return node.tag == "complexType" and first in ("extension", "restriction")


def markup(tag: str, attributes: dict[str, str], inner: str) -> str:
    start = tag + "".join(f" {key}={quoteattr(value)}" for key, value in attributes.items())
    return f"<{start}>{inner}</{tag}>" if inner else f"<{start}/>"


def import_of(schema: Schema) -> str:
    address = f"http://{schema.address}"
    return markup("import", {"namespace": schema.namespace, "schemaLocation": address}, "")


class Writer:
    """Writes one schema document, which imports the schemas that its components refer to."""

    def __init__(self, grammar: Grammar, name: str) -> None:
        self.grammar = grammar
        self.name = name
        self.used = {name}

    def qualified(self, space: str, name: Token) -> str:
        schema, node = self.grammar.find(space, name)
        if not node:
            return name.value
        self.used.add(schema)
        return f"{self.grammar.schemas[schema].prefix}:{node.attributes['name']}"

    def derived_content(self, derivation: Node) -> str:
        base = self.grammar.base_of(derivation)
        inner = "".join(map(self.write, derivation.children))
        if not base:
            return inner
        kind = "simpleContent" if self.grammar.has_simple_content(base) else "complexContent"
        attributes = {"base": self.qualified("type", base)}
        return markup(kind, {}, markup(derivation.tag, attributes, inner))

    def write(self, node: Node) -> str:
        attributes = dict(node.attributes)
        for key, names in node.references.items():
            space = {"ref": node.tag, "substitutionGroup": "element"}.get(key, "type")
            attributes[key] = " ".join(self.qualified(space, name) for name in names)
        heads = node.references.get("substitutionGroup")
        if heads and "type" not in attributes and not node.children:
            if inherited := self.grammar.type_of(heads[0]):
                attributes["type"] = self.qualified("type", inherited)
        if is_derived(node):
            return markup(node.tag, attributes, self.derived_content(node.children[0]))
        return markup(node.tag, attributes, "".join(map(self.write, node.children)))

    def document(self) -> str:
        schemas = self.grammar.schemas
        own = schemas[self.name]
        components = [self.write(node) for _, node in own.components]
        used = [schema for name, schema in schemas.items() if name in self.used]
        header = {"xmlns": XSD}
        header.update({f"xmlns:{s.prefix}": s.namespace for s in used if s.prefix != "xml"})
        header.update(targetNamespace=own.namespace, elementFormDefault="qualified")
        if own.version:
            header["version"] = own.version
        imports = [import_of(schema) for schema in used if schema is not own]
        return markup("schema", header, "\n".join(["", *imports, *components, ""])) + "\n"


def main() -> int:
    if len(sys.argv) < 3:
        print(__doc__, file=sys.stderr)
        return 2
    try:
        grammar = Grammar(parse(read_statements([Path(path) for path in sys.argv[2:]])))
        documents = {s.address: Writer(grammar, n).document() for n, s in grammar.schemas.items()}
    except (GrammarError, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    for address, text in documents.items():
        path = Path(sys.argv[1], address)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return 0


if __name__ == "__main__":
    sys.exit(main())
