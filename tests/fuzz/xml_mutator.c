/* Mutations that keep a document well-formed, and mostly valid: random bytes seldom get past the
 * parser and the validator. */
#include "xml_mutator.h"

#include "fuzz.h"

#include "base/number.h"
#include "xml/libxml.h"
#include "xml/name.h"

#include <libxml/tree.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed);
size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size, const uint8_t *other_data,
                                 size_t other_size, uint8_t *out, size_t most, unsigned seed);

typedef VEC(xmlNode *) Elements;
typedef VEC(Span) Words;

typedef struct Mutation {
    unsigned seed;
    xmlDoc *tree;
    Elements elements; /* the root comes first */
} Mutation;

static size_t below(Mutation *mutation, size_t limit)
{
    return (size_t)rand_r(&mutation->seed) % limit;
}

static void gather(xmlNode *element, Elements *elements)
{
    vec_push(elements, element);
    for (xmlNode *child = xmlFirstElementChild(element); child;
         child = xmlNextElementSibling(child))
        gather(child, elements);
}

/* Any but the root. */
static xmlNode *any_element(Mutation *mutation)
{
    return mutation->elements.items[1 + below(mutation, mutation->elements.count - 1)];
}

static Words words_of(const char *text)
{
    Words words = {0};
    for (Span word; text_next_word(&text, &word);)
        vec_push(&words, word);
    return words;
}

/* The caller frees it. */
static char *any_word(Mutation *mutation, const char *text)
{
    Words words = words_of(text);
    Span word = words.count ? words.items[below(mutation, words.count)] : (Span){"", 0};
    vec_free(&words);
    return xstrndup(word.start, word.length);
}

static const char *text_of(const xmlNode *first_child)
{
    bool is_text = first_child && first_child->type == XML_TEXT_NODE && !first_child->next;
    return is_text ? (const char *)first_child->content : "";
}

/* NULL if a few tries find none. */
static xmlNode *any_leaf(Mutation *mutation)
{
    for (int tries = 0; tries < 16; tries++) {
        xmlNode *element = any_element(mutation);
        if (text_trim(text_of(element->children)).length)
            return element;
    }
    return NULL;
}

static void add_changed_word(Mutation *mutation, Span word, Buffer *text)
{
    static const double steps[] = {1e-9, 0.0005, 0.002, 0.02, 1, 5, 10, 20, 50, 1000};
    double value;
    if (number_scan(word.start, &value) != word.start + word.length) {
        char bytes[64] = {0};
        size_t length = span_head(word, sizeof bytes - 1).length;
        memcpy(bytes, word.start, length);
        length = LLVMFuzzerMutate((uint8_t *)bytes, length, sizeof bytes - 1);
        for (size_t i = 0; i < length; i++)
            if (bytes[i] >= ' ' && bytes[i] <= '~')
                buffer_add_char(text, bytes[i]);
    } else if (below(mutation, 3)) {
        double step = steps[below(mutation, COUNT_OF(steps))];
        buffer_add(text, number_text(below(mutation, 2) ? value + step : value - step).text);
    } else {
        char *number = any_word(mutation, NUMBERS);
        buffer_add(text, number);
        free(number);
    }
}

static void change_word(Mutation *mutation, xmlNode *text_node)
{
    Words words = words_of(text_of(text_node));
    if (!words.count)
        return;
    Buffer text = {0};
    Span chosen = words.items[below(mutation, words.count)];
    buffer_append(&text, text_of(text_node), (size_t)(chosen.start - text_of(text_node)));
    add_changed_word(mutation, chosen, &text);
    buffer_add(&text, chosen.start + chosen.length);
    xmlNodeSetContent(text_node, BAD_CAST buffer_text(&text));
    buffer_free(&text);
    vec_free(&words);
}

static void change_value(Mutation *mutation)
{
    xmlNode *leaf = any_leaf(mutation);
    if (leaf)
        change_word(mutation, leaf->children);
}

static void replace_word(xmlNode *leaf, const char *old, const char *replacement)
{
    const char *cursor = text_of(leaf->children);
    if (!strstr(cursor, old))
        return;
    Buffer text = {0};
    for (Span word; text_next_word(&cursor, &word);)
        buffer_format(&text, "%s%.*s", text.length ? " " : "",
                      SPAN_ARGS((span_is(word, old) ? text_trim(replacement) : word)));
    xmlNodeSetContent(leaf->children, BAD_CAST buffer_text(&text));
    buffer_free(&text);
}

/* Rings stay closed, and neighbours stay joined. */
static void change_value_everywhere(Mutation *mutation)
{
    xmlNode *leaf = any_leaf(mutation);
    if (!leaf)
        return;
    char *old = any_word(mutation, text_of(leaf->children));
    Buffer replacement = {0};
    add_changed_word(mutation, text_trim(old), &replacement);
    for (size_t i = 0; i < mutation->elements.count; i++)
        replace_word(mutation->elements.items[i], old, buffer_text(&replacement));
    buffer_free(&replacement);
    free(old);
}

/* Drops a position, or puts one from anywhere in the document before it or in its place. */
static void change_position(Mutation *mutation)
{
    xmlNode *leaf = any_leaf(mutation), *source = any_leaf(mutation);
    if (!leaf || !source)
        return;
    Words words = words_of(text_of(leaf->children)), others = words_of(text_of(source->children));
    size_t width = words.count % 2 || (words.count % 3 == 0 && below(mutation, 2)) ? 3 : 2;
    size_t at = below(mutation, words.count) / width * width, way = below(mutation, 3);
    size_t from = below(mutation, others.count) / width * width;
    Buffer text = {0};
    for (size_t i = 0; i < words.count; i++) {
        for (size_t k = 0; i == at && way != 0 && k < width; k++)
            buffer_format(&text, "%.*s ", SPAN_ARGS(others.items[(from + k) % others.count]));
        if (way == 1 || i < at || i >= at + width)
            buffer_format(&text, "%.*s ", SPAN_ARGS(words.items[i]));
    }
    xmlNodeSetContent(leaf->children, BAD_CAST buffer_text(&text));
    buffer_free(&text);
    vec_free(&words);
    vec_free(&others);
}

static xmlChar *id_of(const xmlNode *element)
{
    return xmlGetProp(element, BAD_CAST "id");
}

/* A link to any element, or NULL if a few tries find no id. The caller frees it. */
static char *any_link(Mutation *mutation)
{
    xmlChar *id = NULL;
    for (int tries = 0; !id && tries < 16; tries++)
        id = id_of(mutation->elements.items[below(mutation, mutation->elements.count)]);
    char *link = id ? xformat("#%s", (const char *)id) : NULL;
    xmlFree(id);
    return link;
}

static void change_attribute(Mutation *mutation)
{
    xmlNode *element = any_element(mutation);
    for (int tries = 0; !element->properties && tries < 8; tries++)
        element = any_element(mutation);
    xmlAttr *attribute = element->properties;
    while (attribute && attribute->next && below(mutation, 2))
        attribute = attribute->next;
    if (!attribute)
        return;
    size_t way = below(mutation, 4);
    if (way == 0) {
        xmlRemoveProp(attribute);
    } else if (way == 1 || !strchr(text_of(attribute->children), '#')) {
        change_word(mutation, attribute->children);
    } else {
        char *link = any_link(mutation);
        xmlNodeSetContent(attribute->children, BAD_CAST link);
        free(link);
    }
}

static void set_attribute(Mutation *mutation)
{
    const char *const *chosen = language.attributes[below(mutation, language.attribute_count)];
    xmlNode *element = any_element(mutation);
    for (int tries = 0; !xmlHasProp(element, BAD_CAST chosen[0]) && tries < 8; tries++)
        element = any_element(mutation);
    char *value = any_word(mutation, chosen[1]);
    xmlSetProp(element, BAD_CAST chosen[0], BAD_CAST value);
    free(value);
}

static void link_instead(Mutation *mutation)
{
    xmlNode *property = any_element(mutation);
    if (property->name[0] < 'a' && property->parent != mutation->elements.items[0])
        property = property->parent;
    char *link = any_link(mutation);
    xmlNs *xlink = xmlSearchNsByHref(mutation->tree, property, BAD_CAST NS_XLINK);
    if (!xlink)
        xlink = xmlNewNs(mutation->elements.items[0], BAD_CAST NS_XLINK, BAD_CAST "xlink");
    xmlNodeSetContent(property, NULL);
    xmlSetNsProp(property, xlink, BAD_CAST "href", BAD_CAST link);
    free(link);
}

static void rename_element(Mutation *mutation)
{
    xmlNode *element = any_element(mutation);
    for (size_t i = 0; i < language.family_count; i++) {
        if (!words_contain(language.families[i], text_trim((const char *)element->name)))
            continue;
        char *name = any_word(mutation, language.families[i]);
        xmlNodeSetName(element, BAD_CAST name);
        free(name);
        return;
    }
}

static void remove_element(xmlNode *element)
{
    xmlUnlinkNode(element);
    xmlFreeNode(element);
}

static void drop_element(Mutation *mutation)
{
    remove_element(any_element(mutation));
}

/* Ids that the document has already would make it invalid. */
static void renew_ids(Mutation *mutation, xmlNode *copy)
{
    Elements copies = {0};
    gather(copy, &copies);
    for (size_t i = 0; i < copies.count; i++) {
        xmlAttr *id = xmlHasProp(copies.items[i], BAD_CAST "id");
        char *fresh = xformat("n%zu", below(mutation, 10000));
        if (id && id->type == XML_ATTRIBUTE_NODE)
            xmlNodeSetContent(id->children, BAD_CAST fresh);
        free(fresh);
    }
    vec_free(&copies);
}

/* Copies an element of `donor` to a place like its own: beside its namesake, or in its stead. */
static void graft(Mutation *mutation, Mutation *donor)
{
    for (int tries = 0; tries < 64; tries++) {
        xmlNode *place = any_element(mutation), *scion = any_element(donor);
        bool namesake = xmlStrEqual(place->name, scion->name);
        if (!namesake && !xmlStrEqual(place->parent->name, scion->parent->name))
            continue;
        xmlNode *copy = xmlDocCopyNode(scion, mutation->tree, 1);
        if (donor == mutation || below(mutation, 2))
            renew_ids(mutation, copy);
        xmlAddNextSibling(place, copy);
        if (place != scion && (place->name[0] < 'a' || below(mutation, 2)))
            remove_element(place);
        return;
    }
}

static void copy_element(Mutation *mutation)
{
    graft(mutation, mutation);
}

/* False unless the tree has an element below its root. */
static bool survey(Mutation *mutation)
{
    mutation->elements.count = 0;
    if (mutation->tree)
        gather(xmlDocGetRootElement(mutation->tree), &mutation->elements);
    return mutation->elements.count > 1;
}

static Mutation start(const uint8_t *data, size_t size, unsigned seed)
{
    libxml_set_up();
    libxml_silence();
    int options = XML_PARSE_NONET | XML_PARSE_NOBLANKS | XML_PARSE_NODICT;
    return (Mutation){seed, xmlReadMemory((const char *)data, (int)size, "", NULL, options), {0}};
}

/* Frees the tree, and returns the size written to `out`: 0 if it does not fit. */
static size_t finish(Mutation *mutation, uint8_t *out, size_t most)
{
    xmlChar *text = NULL;
    int length = 0;
    if (mutation->tree && most)
        xmlDocDumpFormatMemory(mutation->tree, &text, &length, 1);
    size_t size = text && (size_t)length <= most ? (size_t)length : 0;
    if (size)
        memcpy(out, text, size);
    xmlFree(text);
    xmlFreeDoc(mutation->tree);
    vec_free(&mutation->elements);
    return size;
}

/* The root's hints and namespaces are mostly spared: each change there compiles the schemas anew.
 */
static size_t change_bytes(Mutation *mutation, uint8_t *data, size_t size, size_t most)
{
    const uint8_t *hint = memmem(data, size, "Location=", strlen("Location="));
    const uint8_t *end = hint ? memchr(hint, '>', size - (size_t)(hint - data)) : NULL;
    size_t spared = end && size <= most && below(mutation, 20) ? (size_t)(end - data) : 0;
    return spared + LLVMFuzzerMutate(data + spared, size - spared, most - spared);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed)
{
    static void (*const changes[])(Mutation *) = {
        change_value,    change_value,    change_value_everywhere, change_value_everywhere,
        change_position, change_position, change_attribute,        set_attribute,
        link_instead,    rename_element,  rename_element,          drop_element,
        copy_element,    copy_element,
    };
    Mutation mutation = start(data, size, seed);
    bool by_tree = below(&mutation, 40) && survey(&mutation);
    if (by_tree)
        changes[below(&mutation, COUNT_OF(changes))](&mutation);
    size_t changed = finish(&mutation, data, by_tree ? most : 0);
    return changed ? changed : change_bytes(&mutation, data, size, most);
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size, const uint8_t *other_data,
                                 size_t other_size, uint8_t *out, size_t most, unsigned seed)
{
    Mutation mutation = start(data, size, seed), donor = start(other_data, other_size, ~seed);
    if (survey(&mutation) && survey(&donor))
        graft(&mutation, &donor);
    finish(&donor, out, 0);
    return finish(&mutation, out, most);
}
