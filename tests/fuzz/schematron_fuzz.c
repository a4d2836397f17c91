/* A rule file, and a document that names it. */
#include "fuzz.h"
#include "xml_mutator.h"

#define QUERIES                                                                                    \
    "/ . .. * @* text() node() comment() namespace::* //item item[1] n:* $a $b 1 'a' position() "  \
    "current() document('input.xml') tokenize(.,'o') (1,2) id('a') @size*1e308"

static const char *const attributes[][2] = {
    {"context", QUERIES},       {"test", QUERIES},
    {"select", QUERIES},        {"value", QUERIES},
    {"subject", QUERIES},       {"documents", QUERIES},
    {"id", "a b c d"},          {"name", "a b"},
    {"rule", "a b c d"},        {"is-a", "a b c d"},
    {"abstract", "true false"}, {"queryBinding", "xslt xslt2"},
    {"defaultPhase", "a #ALL"}, {"href", "rules.sch rules.sch#a input.xml"},
};

static const char *const families[] = {
    "assert report", "value-of name emph", "let param", "extends include", "pattern rule phase",
};

const Language language = {attributes, COUNT_OF(attributes), families, COUNT_OF(families)};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (input_save_pair(data, size, "rules.sch", "input.xml", "<?xml-model href='rules.sch'?>"))
        require_sound_check("input.xml", true);
    return 0;
}
