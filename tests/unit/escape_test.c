#include "unit.h"

#include "base/io/address.h"
#include "report/escape.h"

#include <jansson.h>
#include <libxml/parser.h>
#include <string.h>

typedef void Escaper(FILE *out, const char *text);

static char *escaped(Escaper *escape, const char *text)
{
    char *result = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&result, &length);
    escape(out, text);
    fclose(out);
    return result;
}

static void assert_escaped(Escaper *escape, const char *text, const char *expected)
{
    char *result = escaped(escape, text);
    ck_assert_str_eq(result, expected);
    free(result);
}

START_TEST(harmful_characters_are_spelt_out)
{
    assert_escaped(put_plain, "\033[2J\a\177", "\\x1b[2J\\x07\\x7f");
    assert_escaped(put_plain, "a\tb\r\n", "a b\\r\\n");
    assert_escaped(put_plain, "\302\233 \342\200\256x\342\200\254", "\\u009b \\u202ex\\u202c");
    assert_escaped(put_plain, "Stra\303\237e \346\235\261 \360\237\227\272",
                   "Stra\303\237e \346\235\261 \360\237\227\272");
    assert_escaped(put_plain, NULL, "");
    assert_escaped(put_serialised_xml, "<a\330\234>\n\033", "<a\330\234>\n\\x1b");
    assert_escaped(put_markup, "<a b=\"&\">\001", "&lt;a b=&quot;&amp;&quot;&gt;\\x01");
    assert_escaped(put_json_string, "\"\\\n\033\377", "\"\\\"\\\\\\n\\u001b\\\\xff\"");
}
END_TEST

START_TEST(only_well_formed_utf8_passes)
{
    assert_escaped(put_plain, "\300\257", "\\xc0\\xaf");                   /* overlong */
    assert_escaped(put_plain, "\340\200\257", "\\xe0\\x80\\xaf");          /* overlong */
    assert_escaped(put_plain, "\355\240\200", "\\xed\\xa0\\x80");          /* a surrogate */
    assert_escaped(put_plain, "\364\220\200\200", "\\xf4\\x90\\x80\\x80"); /* past U+10FFFF */
    assert_escaped(put_plain, "\342\200", "\\xe2\\x80");                   /* cut short */
}
END_TEST

START_TEST(widths_are_those_of_the_terminal)
{
    ck_assert_uint_eq(plain_width("abc", 2), 2);
    ck_assert_uint_eq(plain_width("\346\235\261\344\272\254x", 2), 4);
    ck_assert_uint_eq(plain_width("e\314\201", 9), 1);
    ck_assert_uint_eq(plain_width("\033\t", 9), 5);
}
END_TEST

static void assert_parsers_accept(const char *text)
{
    char *json = escaped(put_json_string, text), *markup = escaped(put_markup, text);
    json_t *string = json_loads(json, JSON_DECODE_ANY, NULL);
    ck_assert_ptr_nonnull(string);
    if (is_utf8(text))
        ck_assert_str_eq(json_string_value(string), text);
    char *xml = xformat("<a b=\"%s\">%s</a>", markup, markup);
    xmlDoc *tree = xmlReadMemory(xml, (int)strlen(xml), NULL, "UTF-8", 0);
    ck_assert_ptr_nonnull(tree);
    xmlFreeDoc(tree);
    json_decref(string);
    free(xml);
    free(markup);
    free(json);
}

START_TEST(no_bytes_break_json_or_xml)
{
    static const char bytes[] = "\001\t\n\r\"&'<>\\]%a1\177\200\217\220\237\240\256\276\277\300\302"
                                "\340\342\355\357\360\364\377";
    uint64_t seed = 7;
    for (int round = 0; round < 20000; round++) {
        char text[8] = "";
        for (size_t i = 0, length = 1 + unit_random(&seed) % 7; i < length; i++)
            text[i] = bytes[unit_random(&seed) % (sizeof bytes - 1)];
        assert_parsers_accept(text);
        char *encoded = percent_encoded(text, "/"), *decoded = percent_decoded(encoded);
        ck_assert_str_eq(decoded, text);
        free(decoded);
        free(encoded);
    }
}
END_TEST

UNIT_SUITE("escape", harmful_characters_are_spelt_out, only_well_formed_utf8_passes,
           widths_are_those_of_the_terminal, no_bytes_break_json_or_xml)
