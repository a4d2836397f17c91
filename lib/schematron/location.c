#include "schematron/location.h"

#include "base/buffer.h"
#include "base/vec.h"

#include <stdio.h>
#include <string.h>

/* The step to the node, without its position. */
static void add_test(Buffer *path, const xmlNode *node)
{
    const char *name = (const char *)node->name;
    bool is_attribute = node->type == XML_ATTRIBUTE_NODE;
    if (node->type == XML_COMMENT_NODE) {
        buffer_add(path, "/comment()");
    } else if (node->type == XML_PI_NODE) {
        buffer_format(path, "/processing-instruction('%s')", name);
    } else if (node->type != XML_ELEMENT_NODE && !is_attribute) {
        buffer_add(path, "/text()");
    } else if (node->ns) {
        const char *uri = (const char *)node->ns->href, *quote = strchr(uri, '\'') ? "\"" : "'";
        buffer_format(path, "/%s*[local-name()='%s' and namespace-uri()=%s%s%s]",
                      is_attribute ? "@" : "", name, quote, uri, quote);
    } else {
        buffer_format(path, "/%s%s", is_attribute ? "@" : "", name);
    }
}

static size_t **position_slot(Locator *locator, const xmlNode *node)
{
    char key[32];
    snprintf(key, sizeof key, "%p", (const void *)node);
    return (size_t **)map_slot(&locator->positions, key);
}

static void number_siblings(Locator *locator, const xmlNode *parent)
{
    Map latest = {0};
    Buffer test = {0};
    for (const xmlNode *child = parent->children; child; child = child->next) {
        buffer_clear(&test);
        add_test(&test, child);
        size_t **before = (size_t **)map_slot(&latest, test.text);
        size_t position = *before ? **before + 1 : 1;
        *before = arena_copy(&locator->numbers, &position, sizeof position);
        *position_slot(locator, child) = *before;
    }
    buffer_free(&test);
    map_free(&latest, NULL);
}

char *locator_path(Locator *locator, const xmlNode *node)
{
    VEC(const xmlNode *) steps = {0};
    for (; node->parent; node = node->parent)
        vec_push(&steps, node);
    Buffer path = {0};
    buffer_add(&path, steps.count ? "" : "/");
    while (steps.count > 0) {
        node = steps.items[--steps.count];
        add_test(&path, node);
        if (node->type == XML_ATTRIBUTE_NODE)
            continue;
        if (!*position_slot(locator, node))
            number_siblings(locator, node->parent);
        buffer_format(&path, "[%zu]", **position_slot(locator, node));
    }
    vec_free(&steps);
    return buffer_take(&path);
}

void locator_free(Locator *locator)
{
    map_free(&locator->positions, NULL);
    arena_free(&locator->numbers);
}
