"""Small application schemas and their documents, for the tests of validation and lookup."""

from support import GML

XSD = "http://www.w3.org/2001/XMLSchema"
GML_ADDRESS = "http://schemas.opengis.net/gml/3.2.1/gml.xsd"
IMPORT_GML = f'<import namespace="{GML}" schemaLocation="{GML_ADDRESS}"/>'
POINT = '<gml:Point srsName="EPSG:25832"><gml:pos>512700 5712400</gml:pos></gml:Point>'


def schema(body, namespace="urn:t", imports=IMPORT_GML):
    """The prefix t is urn:t and u is urn:u. The body starts on line 2."""
    target = f' targetNamespace="{namespace}"' if namespace else ""
    return (
        f'<schema xmlns="{XSD}" xmlns:gml="{GML}" xmlns:t="urn:t" xmlns:u="urn:u"{target}'
        f' elementFormDefault="qualified">{imports}\n{body}</schema>'
    )


def feature(name, content="", attributes="", prefix="t"):
    """The element and type of a feature whose properties are the sequence `content`."""
    return (
        f'<element name="{name}" type="{prefix}:{name}Type" substitutionGroup="gml:AbstractFeature"/>'
        f'<complexType name="{name}Type"><complexContent><extension base="gml:AbstractFeatureType">'
        f"<sequence>{content}</sequence>{attributes}</extension></complexContent></complexType>"
    )


def restricted(name, base, facets):
    return (
        f'<simpleType name="{name}"><restriction base="{base}">{facets}</restriction></simpleType>'
    )


def document(*lines, root="t:Site", hints="urn:t t.xsd", attributes=""):
    """The first of `lines` is line 2."""
    location = f' xsi:schemaLocation="{hints}"' if hints else ""
    content = "".join(f"{line}\n" for line in lines)
    return (
        f'<{root} xmlns:t="urn:t" xmlns:u="urn:u" xmlns:gml="{GML}" xmlns:xs="{XSD}"'
        ' xmlns:xlink="http://www.w3.org/1999/xlink"'
        f' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"{location}{attributes}>\n'
        f"{content}</{root}>\n"
    )


def sources(reported):
    return {entry["namespace"]: entry["source"] for entry in reported["schemas"]}
