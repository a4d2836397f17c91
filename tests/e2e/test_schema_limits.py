"""Schemas that would take libxml2 too long, or too much memory, are refused before it sees them."""

from schema_samples import document, feature, restricted, schema
from support import Case

WORK = "limit of work, that for 2500 optional parts"
HEAD = '<element ref="t:head"/>'


def elements(count, occurs=""):
    return "".join(f'<element name="e{n}" type="int" {occurs}/>' for n in range(count))


def types(count, content):
    return "".join(f'<complexType name="T{n}">{content}</complexType>\n' for n in range(count))


def substitutes(count):
    return '<element name="head" type="int"/>' + "".join(
        f'<element name="s{n}" type="int" substitutionGroup="t:head"/>' for n in range(count)
    )


class Cost(Case):
    def checked(self, body, **options):
        self.write("t.xsd", schema(body + feature("Site"), **options))
        return self.check(document())

    def assert_refused(self, body, cause, **options):
        reported = self.checked(body, **options)
        self.assertEqual(reported["result"], "unreadable")
        self.assertIn(cause, reported["error"])
        return reported["error"]

    def test_many_wide_types_add_up(self):
        optional = elements(1000, 'minOccurs="0"')
        self.assert_refused(types(16, f"<sequence>{optional}</sequence>"), WORK)

    def test_inherited_parts_count_again_and_the_dearest_type_is_named(self):
        optional = elements(2000, 'minOccurs="0"')
        derived = (
            '<complexType name="U"><complexContent><extension base="t:T0">'
            '<sequence><element name="more"/></sequence></extension></complexContent></complexType>'
        )
        error = self.assert_refused(types(1, f"<sequence>{optional}</sequence>") + derived, WORK)
        self.assertTrue(error.endswith("t.xsd, line 3"), error)

    def test_repeated_parts_in_a_repeated_choice(self):
        repeated = elements(2000, 'maxOccurs="unbounded"')
        self.assert_refused(types(1, f'<choice maxOccurs="unbounded">{repeated}</choice>'), WORK)

    def test_substitutes_in_a_repeated_choice(self):
        choice = f'<choice maxOccurs="unbounded">{HEAD}</choice>'
        self.assert_refused(substitutes(2000) + types(1, choice), WORK)

    def test_a_pattern(self):
        self.assert_refused(restricted("P", "string", f'<pattern value="{"a?" * 3000}"/>'), WORK)

    def test_tables_that_fill_the_memory(self):
        self.assert_refused(types(1, f"<sequence>{elements(15_000)}</sequence>"), "2048 MB")
        holder = f'<sequence minOccurs="0">{HEAD}</sequence>'
        self.assert_refused(substitutes(1500) + types(100, holder), "2048 MB")

    def test_wide_types_that_are_cheap_to_compile_are_checked(self):
        optional = elements(3000, 'minOccurs="0"')
        for body in (
            types(1, f'<choice maxOccurs="unbounded">{elements(3000)}</choice>'),
            types(1, f"<all>{optional}</all>"),
            substitutes(2000) + types(10, f'<sequence maxOccurs="unbounded">{HEAD}</sequence>'),
        ):
            self.assertEqual(self.checked(body)["result"], "conforms")

    def test_unions_and_attribute_groups_that_double_at_each_step(self):
        unions = restricted("s0", "int", "") + "".join(
            f'<simpleType name="s{n + 1}"><union memberTypes="t:s{n} t:s{n}"/></simpleType>'
            for n in range(40)
        )
        self.assert_refused(unions, "20000 members in one union")
        twice = '<attributeGroup ref="t:g{0}"/>' * 2
        groups = '<attributeGroup name="g0"><attribute name="a"/></attributeGroup>' + "".join(
            f'<attributeGroup name="g{n + 1}">{twice.format(n)}</attributeGroup>' for n in range(40)
        )
        self.assert_refused(groups, "2000 attributes")

    def test_the_limits_of_a_document_hold_for_its_schema(self):
        self.assert_refused(" " * (65 << 20), "t.xsd cannot be read: it is past the limit")
        self.assert_refused("<a>" * 1001 + "</a>" * 1001, "at line 2 it is past a limit")

    def test_the_number_of_namespaces(self):
        imports = "".join(f'<import namespace="urn:n{n}"/>' for n in range(2001))
        self.assert_refused("", "2000 namespaces", imports=imports)
