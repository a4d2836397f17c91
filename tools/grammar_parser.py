"""Parse the statements of the grammar into XSD components. See schemas/README.md."""

from __future__ import annotations

from copy import copy
from dataclasses import dataclass, field, replace

from grammar_tokens import GrammarError, Statement, Token


@dataclass
class Node:
    """An XSD element. Its references to other components are resolved once all are known."""

    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    references: dict[str, list[Token]] = field(default_factory=dict)
    children: list[Node] = field(default_factory=list)


@dataclass
class Schema:
    namespace: str
    prefix: str
    address: str
    version: str
    components: list[tuple[Token, Node]] = field(default_factory=list)


@dataclass(frozen=True)
class Pattern:
    """One of GML's kinds of property type."""

    count: str
    attribute_groups: tuple[str, ...]
    suffix: str = "PropertyType"


LINK, OWNS = "gml:AssociationAttributeGroup", "gml:OwnershipAttributeGroup"
PATTERNS = {
    "property": Pattern("?", (LINK, OWNS)),
    "link-property": Pattern("?", (LINK,)),
    "inline-property": Pattern("", (OWNS,)),
    "array-property": Pattern("*", (OWNS,), "ArrayPropertyType"),
    "wrapper": Pattern("", ()),
}
COUNTS: dict[str, dict[str, str]] = {
    "": {},
    "?": {"minOccurs": "0"},
    "*": {"minOccurs": "0", "maxOccurs": "unbounded"},
    "+": {"maxOccurs": "unbounded"},
}
MODIFIERS = {"abstract": "true", "nillable": "true", "mixed": "true", "final": "#all"}
DERIVATIONS = {"extends": "extension", "restricts": "restriction"}
ATTRIBUTE_TAGS = ("attribute", "attributeGroup", "anyAttribute")
FACETS = (
    "words enumeration pattern length minLength maxLength "
    "minInclusive maxInclusive minExclusive maxExclusive"
).split()

# Simple types


def parse_facet(statement: Statement) -> list[Node]:
    facet = statement.expect(*FACETS)
    value = statement.take("text").value
    if facet == "words":
        return [Node("enumeration", {"value": word}) for word in value.split()]
    return [Node(facet, {"value": value})]


def parse_facets(statement: Statement) -> list[Node]:
    facets = []
    if statement.accept("["):
        facets += parse_facet(statement)
        while statement.accept(","):
            facets += parse_facet(statement)
        statement.expect("]")
    return facets


def parse_simple_member(statement: Statement) -> Node:
    if statement.accept("list"):
        return Node("list", {}, {"itemType": [statement.take("name")]})
    if statement.sees("words"):
        base = replace(statement.next, value="string")
        return Node("restriction", {}, {"base": [base]}, parse_facet(statement))
    return Node("restriction", {}, {"base": [statement.take("name")]}, parse_facets(statement))


def parse_simple_type(statement: Statement) -> Node:
    members = [parse_simple_member(statement)]
    while statement.accept("|"):
        members.append(parse_simple_member(statement))
    if len(members) == 1:
        return Node("simpleType", children=members)
    union = Node("union")
    for member in members:
        if member.children or member.tag == "list":
            union.children.append(Node("simpleType", children=[member]))
        elif union.children:
            place = member.references["base"][0].place
            raise GrammarError(f"{place}: the named members of a union come first")
        else:
            union.references.setdefault("memberTypes", []).extend(member.references["base"])
    return Node("simpleType", children=[union])


# Content


def parse_count(statement: Statement) -> dict[str, str]:
    if not statement.accept("["):
        return COUNTS[statement.accept("?", "*", "+")]
    least = most = statement.take("number").value
    if statement.accept(".."):
        most = "unbounded" if statement.sees("]") else statement.take("number").value
    statement.expect("]")
    return {key: n for key, n in (("minOccurs", least), ("maxOccurs", most)) if n != "1"}


def parse_type_of(node: Node, statement: Statement) -> None:
    """What follows the = of an element or attribute: Name, <simple type> or {complex type}."""
    if statement.accept("<"):
        node.children.append(parse_simple_type(statement))
        statement.expect(">")
    elif statement.accept("{"):
        derivation = parse_derivation(statement)
        items = parse_items(statement) if not derivation or statement.accept("=") else []
        node.children.append(complex_type(derivation, items))
        statement.expect("}")
    else:
        node.references["type"] = [statement.take("name")]


def parse_declaration(tag: str, statement: Statement) -> Node:
    """name=Type declares a local element or attribute; a bare name refers to a global one."""
    name = statement.take("name")
    if not statement.accept("="):
        return Node(tag, {}, {"ref": [name]})
    node = Node(tag, {"name": name.value})
    parse_type_of(node, statement)
    return node


def parse_group(statement: Statement) -> Node:
    children = [parse_particle(statement)]
    separator = statement.next.value if statement.sees(",", "|") else ","
    while statement.accept(separator):
        children.append(parse_particle(statement))
    statement.expect(")")
    return Node("sequence" if separator == "," else "choice", children=children)


def parse_wildcard(tag: str, statement: Statement) -> Node:
    processing = statement.accept("lax", "skip")
    return Node(tag, {"processContents": processing} if processing else {})


def parse_value(node: Node, statement: Statement) -> None:
    if constraint := statement.accept("default", "fixed"):
        node.attributes[constraint] = statement.take("text").value


def parse_particle(statement: Statement) -> Node:
    if statement.accept("("):
        node = parse_group(statement)
    elif statement.accept("&"):
        node = Node("group", {}, {"ref": [statement.take("name")]})
    elif statement.accept("any"):
        node = parse_wildcard("any", statement)
    else:
        node = parse_declaration("element", statement)
    node.attributes.update(parse_count(statement))
    if "name" in node.attributes:
        parse_value(node, statement)
    return node


def parse_attribute(statement: Statement) -> Node:
    if statement.accept("&"):
        return Node("attributeGroup", {}, {"ref": [statement.take("name")]})
    if statement.accept("any"):
        return parse_wildcard("anyAttribute", statement)
    node = parse_declaration("attribute", statement)
    parse_value(node, statement)
    if use := statement.accept("required", "prohibited"):
        node.attributes["use"] = use
    return node


def parse_items(statement: Statement) -> list[Node]:
    items: list[Node] = []
    while not items or statement.accept(","):
        items.append((parse_attribute if statement.accept("@") else parse_particle)(statement))
    return items


def parse_body(statement: Statement) -> list[Node]:
    return parse_items(statement) if statement.accept("=") else []


def parse_derivation(statement: Statement) -> Node | None:
    how = statement.accept(*DERIVATIONS)
    if not how:
        return None
    return Node(DERIVATIONS[how], {}, {"base": [statement.take("name")]}, parse_facets(statement))


def content(items: list[Node], count: str = "") -> list[Node]:
    """The items as XSD wants them: one model group, then the attributes."""
    particles = [item for item in items if item.tag not in ATTRIBUTE_TAGS]
    attributes = [item for item in items if item.tag in ATTRIBUTE_TAGS]
    if len(particles) == 1 and particles[0].tag == "choice" and not count:
        return particles + attributes
    sequence = Node("sequence", dict(COUNTS[count]), {}, particles)
    return ([sequence] if particles else []) + attributes


def complex_type(derivation: Node | None, items: list[Node]) -> Node:
    if derivation:
        derivation.children += content(items)
    return Node("complexType", children=[derivation] if derivation else content(items))


# Statements. Each parser reads what follows the name.


def named(node: Node, name: str, modifiers: list[str]) -> Node:
    node.attributes = {"name": name, **{key: MODIFIERS[key] for key in modifiers}}
    return node


def property_type(pattern: Pattern, name: Token, items: list[Node]) -> Node:
    """Without items, `name` is the object that it holds, and the type is named after that."""
    type_name = name.value if items else name.value.removeprefix("Abstract") + pattern.suffix
    groups = [
        Node("attributeGroup", {}, {"ref": [replace(name, value=group)]})
        for group in pattern.attribute_groups
    ]
    held = items or [Node("element", {}, {"ref": [name]})]
    return Node("complexType", {"name": type_name}, {}, content(held + groups, pattern.count))


def parse_head(name: Token, modifiers: list[str], statement: Statement) -> Node:
    element = named(Node("element"), name.value, modifiers)
    if statement.accept("is"):
        element.references["substitutionGroup"] = [statement.take("name")]
    return element


def parse_object(name: Token, modifiers: list[str], statement: Statement) -> list[Node]:
    element = parse_head(name, [m for m in modifiers if m in ("abstract", "nillable")], statement)
    element.references["type"] = [replace(name, value=name.value + "Type")]
    derivation = parse_derivation(statement)
    if not derivation and "substitutionGroup" in element.references:
        derivation = Node("extension", {}, {"typeOf": element.references["substitutionGroup"]})
    properties: list[Node] = []
    while statement.accept("," if properties else "with"):
        properties.append(property_type(PATTERNS[statement.expect(*PATTERNS)], name, []))
    own_type = complex_type(derivation, parse_body(statement))
    named(own_type, name.value + "Type", [m for m in modifiers if m != "nillable"])
    return [element, own_type, *properties]


def parse_component(keyword: str, name: Token, modifiers: list[str], statement: Statement) -> Node:
    if keyword in PATTERNS:
        return property_type(PATTERNS[keyword], name, parse_body(statement))
    if keyword == "role":
        held = name.value[0].upper() + name.value[1:].removesuffix("Ref")
        node = Node("element", {}, {"type": [replace(name, value=held + "PropertyType")]})
    elif keyword == "element":
        node = parse_head(name, modifiers, statement)
        if statement.accept("="):
            parse_type_of(node, statement)
    elif keyword == "type":
        node = complex_type(parse_derivation(statement), parse_body(statement))
    else:
        statement.expect("=")
        if keyword == "simple":
            node = parse_simple_type(statement)
        elif keyword == "attribute":
            node = Node("attribute")
            parse_type_of(node, statement)
        else:
            tag = "group" if keyword == "group" else "attributeGroup"
            node = Node(tag, children=content(parse_items(statement)))
    return named(node, name.value, modifiers)


def parse_definitions(statement: Statement) -> list[tuple[Token, Node]]:
    modifiers = []
    while modifier := statement.accept(*MODIFIERS):
        modifiers.append(modifier)
    keyword = statement.expect(
        "object", "element", "role", "type", "simple", "attribute", "group", "attributes", *PATTERNS
    )
    names = [statement.take("name")]
    while statement.accept(","):
        names.append(statement.take("name"))
    components = []
    for name in names:
        rest = copy(statement)
        if keyword == "object":
            nodes = parse_object(name, modifiers, rest)
        else:
            nodes = [parse_component(keyword, name, modifiers, rest)]
        rest.take("end")
        components += [(name, node) for node in nodes]
    return components


def parse_schema(name: str, statement: Statement) -> Schema:
    namespace = statement.take("text").value
    prefix = statement.take("name").value if statement.accept("prefix") else name
    statement.expect("at")
    address = statement.take("text").value
    version = statement.take("text").value if statement.accept("version") else ""
    statement.take("end")
    return Schema(namespace, prefix, address, version)


def parse(statements: list[Statement]) -> dict[str, Schema]:
    schemas = {}
    components = []
    for statement in statements:
        if statement.accept("schema"):
            schema = statement.take("name").value
            schemas[schema] = parse_schema(schema, statement)
        else:
            components += parse_definitions(statement)
    for name, node in components:
        if name.schema not in schemas:
            raise GrammarError(f"{name.place}: {name.value} is not 'in' a declared schema")
        schemas[name.schema].components.append((name, node))
    return schemas
