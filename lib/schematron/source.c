#include "schematron/source.h"

#include "base/io/stream.h"
#include "base/prose.h"
#include "schematron/files.h"
#include "schematron/schematron.h"
#include "xml/tree.h"
#include "xml/tree_walk.h"

enum {
    MOST_INCLUDE_DEPTH = 40,
    /* Files that include each other several times can add up to any size. */
    MOST_INCLUSIONS = 10000,
    MOST_UNTRUSTED_BYTES = 16 << 20
};

typedef struct Assembly {
    const char *top;
    bool untrusted;
    size_t inclusions, bytes, depth;
    char *error;
} Assembly;

const char *source_mark(const xmlNode *element, const char *name)
{
    for (const xmlAttr *mark = element->properties; mark; mark = mark->next)
        if (mark->ns && text_equal((const char *)mark->name, name) &&
            text_equal((const char *)mark->ns->href, NS_GMLCONF))
            return mark->children ? (const char *)mark->children->content : "";
    return NULL;
}

const char *source_inherited_mark(const xmlNode *node, const char *name)
{
    for (; node && node->type == XML_ELEMENT_NODE; node = node->parent) {
        const char *value = source_mark(node, name);
        if (value)
            return value;
    }
    return NULL;
}

static bool binds_our_prefix_otherwise(const xmlNode *element)
{
    for (const xmlNs *bound = element->nsDef; bound; bound = bound->next)
        if (text_equal((const char *)bound->prefix, "gmlconf"))
            return !text_equal((const char *)bound->href, NS_GMLCONF);
    return false;
}

/* The marks, and the calls that link.c writes, rely on the prefix gmlconf. */
static bool mark_places(xmlDoc *document, const char *path, char **error)
{
    xmlNode *root = xmlDocGetRootElement(document);
    xmlNs *ours = xmlSearchNs(document, root, BAD_CAST "gmlconf");
    if (!ours)
        ours = xmlNewNs(root, BAD_CAST NS_GMLCONF, BAD_CAST "gmlconf");
    for (xmlNode *node = root; node; node = tree_following(node, root)) {
        if (node->type != XML_ELEMENT_NODE)
            continue;
        unsigned line = tree_place(node).line;
        if (binds_our_prefix_otherwise(node))
            return error_set(error, "%s:%u: the prefix gmlconf is reserved; choose another", path,
                             line);
        char *at = xformat("%s:%u", path, line);
        xmlSetNsProp(node, ours, BAD_CAST "at", BAD_CAST at);
        free(at);
    }
    return true;
}

static xmlDoc *load_marked(Assembly *assembly, const char *path)
{
    xmlDoc *document = files_load(path, &assembly->error);
    if (!document && assembly->untrusted && stream_exists(path)) {
        /* A parser's complaint may quote the file, so only its place is kept. */
        char *words = strstr(assembly->error + strlen(path), ": ");
        char *place = assembly->error;
        assembly->error = xformat("%.*s: not well-formed XML", (int)(words - place), place);
        free(place);
    }
    if (!document || !mark_places(document, path, &assembly->error)) {
        xmlFreeDoc(document);
        return NULL;
    }
    assembly->bytes += tree_size(document);
    return document;
}

static xmlNode *find_fragment(xmlDoc *document, const char *id)
{
    xmlNode *root = xmlDocGetRootElement(document);
    for (xmlNode *node = root; node; node = tree_following(node, root))
        if (node->type == XML_ELEMENT_NODE && text_equal(tree_attribute(node, "id"), id))
            return node;
    return NULL;
}

static const char *refusal(const Assembly *assembly, const char *path)
{
    if (!path)
        return "it is not a local file, and rules are never fetched";
    if (assembly->untrusted && !files_beside(path, assembly->top))
        return "rules that a document names may include only files below their own folder";
    if (!stream_exists(path))
        return "there is no such file";
    if (assembly->depth >= MOST_INCLUDE_DEPTH)
        return "the files include each other in a circle";
    if (assembly->inclusions >= MOST_INCLUSIONS ||
        (assembly->untrusted && assembly->bytes > MOST_UNTRUSTED_BYTES))
        return "too much is included";
    return NULL;
}

static void include_within(Assembly *assembly, xmlNode *holder);

static void insert_copy(xmlNode *before, xmlNode *original)
{
    if (original->type == XML_ELEMENT_NODE)
        xmlAddPrevSibling(before, xmlDocCopyNode(original, before->doc, 1));
}

static bool is_inclusion(const xmlNode *node)
{
    return tree_is(node, NS_SCHEMATRON, "include") ||
           (tree_is(node, NS_SCHEMATRON, "extends") && tree_attribute(node, "href"));
}

/* Puts what the element names before it: the element named or, for sch:extends, its content.
 * Returns why not, or NULL. */
static const char *insert_from(Assembly *assembly, xmlNode *reference, xmlDoc *document)
{
    const char *fragment = strchr(tree_attribute(reference, "href"), '#');
    xmlNode *target =
        fragment ? find_fragment(document, fragment + 1) : xmlDocGetRootElement(document);
    if (!target)
        return "no element there has that id";
    if (!tree_is(target, NS_SCHEMATRON, (const char *)target->name) &&
        (assembly->untrusted || !target->ns))
        return "it is not ISO Schematron";
    if (is_inclusion(target))
        return "it is itself an inclusion";
    assembly->depth++;
    include_within(assembly, target);
    assembly->depth--;
    if (tree_is(reference, NS_SCHEMATRON, "include"))
        insert_copy(reference, target);
    else
        for (xmlNode *child = target->children; child; child = child->next)
            insert_copy(reference, child);
    return NULL;
}

static void include(Assembly *assembly, xmlNode *reference)
{
    const char *href = tree_attribute(reference, "href"), *at = source_mark(reference, "at");
    if (!href) {
        assembly->error = xformat("%s: include needs the attribute href", at);
        return;
    }
    char *path = files_resolve((const char *)reference->doc->URL, href);
    const char *why = refusal(assembly, path);
    assembly->inclusions++;
    xmlDoc *document = why ? NULL : load_marked(assembly, path);
    if (document)
        why = insert_from(assembly, reference, document);
    if (why)
        assembly->error = xformat("%s: cannot include %s: %s", at, href, why);
    xmlFreeDoc(document);
    free(path);
}

static void include_within(Assembly *assembly, xmlNode *holder)
{
    for (xmlNode *node = holder; node && !assembly->error;) {
        if (node == holder || !is_inclusion(node)) {
            node = tree_following(node, holder);
            continue;
        }
        xmlNode *reference = node;
        include(assembly, reference);
        xmlNodeSetContent(reference, NULL);
        node = tree_following(reference, holder);
        xmlUnlinkNode(reference);
        xmlFreeNode(reference);
    }
}

xmlDoc *source_load(const char *path, bool untrusted, char **error)
{
    Assembly assembly = {.top = path, .untrusted = untrusted};
    xmlDoc *document = load_marked(&assembly, path);
    if (document)
        include_within(&assembly, xmlDocGetRootElement(document));
    if (!assembly.error)
        return document;
    xmlFreeDoc(document);
    *error = assembly.error;
    return NULL;
}
