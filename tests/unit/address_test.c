#include "unit.h"

#include "base/io/address.h"
#include "xml/store.h"

/* Takes `actual`. */
static void assert_text(char *actual, const char *expected)
{
    ck_assert_pstr_eq(actual, expected);
    free(actual);
}

START_TEST(references_resolve_against_urls_and_paths)
{
    static const char *const cases[][3] = {
        {"http://h/a/b.xsd?x=/y", "../c.xsd", "http://h/c.xsd"},
        {"https://h/a/b.xsd", "/c.xsd?v=1/../2", "https://h/c.xsd?v=1/../2"},
        {"https://h/a/b.xsd", "//g/c.xsd", "https://g/c.xsd"},
        {"http://h", "../../c.xsd", "http://h/c.xsd"},
        {"none/a/b.gml", " ..\\x/./c.xsd ", "none/x/c.xsd"},
        {"b.gml", "../c%20d.xsd", "../c d.xsd"},
        {"none/b.gml", "file:///none/c.xsd", "/none/c.xsd"},
        {"none/b.gml", "urn:x:y", "urn:x:y"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_text(reference_resolve(cases[i][0], cases[i][1]), cases[i][2]);
}
END_TEST

/* Users' stores depend on these names. */
START_TEST(the_store_files_by_host_and_path)
{
    static const char *const cases[][2] = {
        {"http://h.example/a/b.xsd", "h.example/a/b.xsd"},
        {"HTTPS://user:word@H.Example:443/a/b%20c.xsd#top", "h.example/a/b c.xsd"},
        {"http://h.example:8080/wfs?type=a:b&f=x/y",
         "h.example:8080/wfs%3Ftype=a%3Ab&f=x%2Fy%.xsd"},
        {"http://h.example/schema", "h.example/schema%.xsd"},
        {"http://h.example/../g.example/%2e%2e/%2E%2E/b.xsd", "h.example/b.xsd"},
        {"http://../b.xsd", NULL},
        {"http://g.example\\@h.example/b.xsd", NULL},
        {"http://a@g.example@h.example/b.xsd", NULL},
        {"ftp://h.example/b.xsd", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_text(store_name(cases[i][0]), cases[i][1]);
    assert_text(store_url("h.example/wfs%3Ftype=a%3Ab%.xsd"), "http://h.example/wfs?type=a:b");
}
END_TEST

UNIT_SUITE("address", references_resolve_against_urls_and_paths, the_store_files_by_host_and_path)
