#include "fuzz.h"

#include "xml/tree.h"

#include <stdio.h>

void property_broken(const char *property, const char *file, int line)
{
    fprintf(stderr, "%s:%d: property broken: %s\n", file, line, property);
    abort();
}

void input_lines(const uint8_t *data, size_t size, size_t count, Strings *lines)
{
    char *text = xstrndup((const char *)data, size);
    const char *next = text;
    for (size_t i = 0; i < count; i++) {
        size_t length = strcspn(next, "\n");
        vec_push(lines, xstrndup(next, length));
        next += length + (next[length] == '\n');
    }
    free(text);
}

void input_save(const uint8_t *data, size_t size, const char *path)
{
    /* Some file systems flush a file to disk when it is overwritten. */
    remove(path);
    FILE *file = fopen(path, "wbe");
    require(file && fwrite(data, 1, size, file) == size && fclose(file) == 0);
}

static void save_element(xmlNode *element, const char *prolog, const char *path)
{
    /* A copy declares the namespaces that it inherited. */
    xmlNode *copy = xmlCopyNode(element, 1);
    xmlBuffer *text = xmlBufferCreate();
    xmlBufferCat(text, BAD_CAST prolog);
    xmlNodeDump(text, element->doc, copy, 0, 0);
    input_save(xmlBufferContent(text), (size_t)xmlBufferLength(text), path);
    xmlBufferFree(text);
    xmlFreeNode(copy);
}

bool input_save_pair(const uint8_t *data, size_t size, const char *first, const char *second,
                     const char *prolog)
{
    char *error = NULL;
    xmlDoc *tree = tree_parse((const char *)data, size, "", &error, &(Place){0});
    xmlNode *root = xmlDocGetRootElement(tree);
    bool is_pair = xmlChildElementCount(root) == 2;
    if (is_pair) {
        save_element(xmlFirstElementChild(root), "", first);
        save_element(xmlLastElementChild(root), prolog, second);
    }
    xmlFreeDoc(tree);
    free(error);
    return is_pair;
}
