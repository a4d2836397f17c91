/* The target namespace and the import of GML: GML 3.2, 21.2.2 and 21.2.3. */
#include "rules/application/application.h"

#include "base/embedded.h"

static char *global_key(const xmlNode *node)
{
    const char *name = tree_attribute(node, "name");
    return name ? xformat("%s %s", (const char *)node->name, name) : NULL;
}

static void add_globals(Map *globals, const xmlNode *schema)
{
    FOR_EACH_XSD_CHILD(child, schema) {
        char *key = global_key(child);
        if (key)
            *map_slot(globals, key) = globals;
        free(key);
    }
}

/* Counts the global components of `schema` that are not among `globals`, and finds the first. */
static size_t count_absent(const xmlNode *schema, const Map *globals, const xmlNode **first)
{
    size_t count = 0;
    FOR_EACH_XSD_CHILD(child, schema) {
        char *key = global_key(child);
        if (key && !map_get(globals, key) && !count++)
            *first = child;
        free(key);
    }
    return count;
}

/* The caller frees it with xmlFreeDoc(). */
static xmlDoc *load_whole_gml(void)
{
    const EmbeddedFile *file = embedded_find("schemas/schemas.opengis.net/gml/3.2.1/gml.xsd");
    char *error = NULL;
    Place place;
    xmlDoc *tree = tree_parse(file->text, file->length, file->name, &error, &place);
    if (!tree) /* the build wrote it, so nothing else can go wrong */
        out_of_memory();
    return tree;
}

/* The schema document of Annex H is GML's own, although gml.xsd leaves it out. */
static bool is_default_styling(const Application *app, const SchemaDocument *document)
{
    const SchemaElement *style = model_element(&app->set->model, NS_GML32, "defaultStyle");
    return style && style->definition.document == document;
}

/* The name of a component that it declares and GML does not have, or NULL. */
static const char *addition_to_gml(const Application *app)
{
    xmlDoc *gml = load_whole_gml();
    Map globals = {0};
    add_globals(&globals, xmlDocGetRootElement(gml));
    const xmlNode *added = NULL;
    for (size_t i = 0; i < app->documents.count && !added; i++)
        if (!is_default_styling(app, app->documents.items[i]))
            count_absent(app->documents.items[i]->root, &globals, &added);
    map_free(&globals, NULL);
    xmlFreeDoc(gml);
    return added ? tree_attribute(added, "name") : NULL;
}

void check_namespace(Application *app)
{
    const char *uri = app->top->target_namespace;
    const char *added = text_equal(uri, NS_GML32) ? addition_to_gml(app) : NULL;
    if (!uri)
        application_report(app, RULE_APP_NAMESPACE, app->header, NULL,
                           "the schema has no target namespace");
    else if (added)
        application_report(app, RULE_APP_NAMESPACE, app->header, NULL,
                           "the schema adds components such as %s to GML's own namespace", added);
}

/* The first import of GML 3.2, by preference one that gives a location; the header if there is
 * none. The application's own documents come first. */
static Definition find_import(const Application *app, const char **location)
{
    Definition first = app->header;
    for (size_t i = 0; i < app->reached.count; i++) {
        const SchemaDocument *document = app->reached.items[i];
        for (size_t r = 0; r < document->references.count; r++) {
            const SchemaReference *reference = &document->references.items[r];
            if (!text_equal(reference->namespace_uri, NS_GML32))
                continue;
            Definition at = {document, reference->node};
            if (application_has(app, at) && (first.node == app->top->root || reference->location))
                first = at;
            if ((*location = reference->location))
                return first;
        }
    }
    return first;
}

static void check_gml_is_whole(Application *app, Definition import, const char *location)
{
    Map globals = {0};
    bool built_in = false;
    for (size_t i = 0; i < app->reached.count && !built_in; i++) {
        const SchemaDocument *document = app->reached.items[i];
        if (!text_equal(document->target_namespace, NS_GML32))
            continue;
        built_in = document->origin.built_in;
        if (!built_in)
            add_globals(&globals, document->root);
    }
    xmlDoc *gml = built_in ? NULL : load_whole_gml();
    const xmlNode *example = NULL;
    size_t absent = gml ? count_absent(xmlDocGetRootElement(gml), &globals, &example) : 0;
    if (absent)
        application_report(app, RULE_APP_GML_IMPORT, import, NULL,
                           "%s is only a part of GML: it lacks %zu component%s, such as gml:%s",
                           location, absent, plural_s(absent), tree_attribute(example, "name"));
    xmlFreeDoc(gml);
    map_free(&globals, NULL);
}

void check_gml_import(Application *app)
{
    const char *location = NULL;
    Definition import = find_import(app, &location);
    if (!application_reaches(app, NS_GML32))
        application_report(
            app, RULE_APP_GML_IMPORT, import, NULL,
            "the schema does not import GML 3.2, directly or through another%s",
            application_reaches(app, NS_GML31) ? "; it is built on an earlier version" : "");
    else if (!location)
        application_report(app, RULE_APP_GML_IMPORT, import, NULL,
                           "the import of GML 3.2 has no schemaLocation");
    else
        check_gml_is_whole(app, import, location);
}
