/* What a schema shows of the encoding rules of GML 3.3, clause 12. */
#include "rules/application/application.h"

#define CODE_LIST_PATTERN "other: \\w{2,}"

/* The element of GML 3.3's encoding rules that annotates `node`, or NULL. The standard prints its
 * namespace as .../xer too. */
static const xmlNode *find_appinfo(const xmlNode *node, const char *local)
{
    FOR_EACH_XSD_CHILD(annotation, node) {
        if (!xsd_is(annotation, "annotation"))
            continue;
        FOR_EACH_XSD_CHILD(appinfo, annotation) {
            const xmlNode *item = xsd_is(appinfo, "appinfo") ? appinfo->children : NULL;
            for (; item; item = item->next)
                if (tree_is(item, NS_GML33 "exr", local) || tree_is(item, NS_GML33 "xer", local))
                    return item;
        }
    }
    return NULL;
}

static void check_code_list_property(Application *app, const SchemaElement *element, Definition at)
{
    if (find_appinfo(at.node, "targetCodeList") &&
        !type_derives_from(element->type, VOC_GML, "ReferenceType")) {
        Finding *finding = application_report(
            app, RULE_APP_CODELIST, at, "property",
            "%s is marked with targetCodeList, but %s does not derive from gml:ReferenceType",
            application_name(app, &element->name),
            element->type->name.local ? application_type_name(app, element->type) : "its type");
        finding_set_hint(finding, "use gml:ReferenceType, so that xlink:href names the code");
    }
}

static bool restricts_string(const SchemaType *type)
{
    return name_is(&type->base->name, VOC_XSD, "string");
}

/* A code list is a union of enumerated strings and of strings with a pattern (GML 3.2, E.2.4.9). */
static bool is_code_list(const SchemaType *type)
{
    bool closed = false, open = false;
    if (!type->simple || !xsd_child(type->definition.node, "union"))
        return false;
    for (size_t i = 0; i < type->member_count; i++) {
        const SchemaType *member = type->members[i];
        bool enumerates = type_facet(member, "enumeration");
        if (!restricts_string(member) || (!enumerates && !type_facet(member, "pattern")))
            return false;
        closed |= enumerates;
        open |= !enumerates;
    }
    return closed && open;
}

static void check_code_list_type(Application *app, const SchemaType *list, PointerSet *seen)
{
    for (size_t i = 0; i < list->member_count; i++) {
        const SchemaType *member = list->members[i];
        if (type_facet(member, "enumeration") || !pointers_add(seen, member))
            continue;
        const xmlNode *facet = type_facet(member, "pattern");
        for (; facet; facet = xsd_element_from(facet->next)) {
            const char *pattern = xsd_is(facet, "pattern") ? tree_attribute(facet, "value") : NULL;
            if (!pattern || text_equal(pattern, CODE_LIST_PATTERN))
                continue;
            Definition at = {member->definition.document, facet};
            application_report(app, RULE_APP_CODELIST,
                               application_has(app, at) ? at : list->definition, "type",
                               "the code list %s admits further values by the pattern '%s', not "
                               "by '%s'",
                               application_type_name(app, list), pattern, CODE_LIST_PATTERN);
        }
    }
}

void check_code_lists(Application *app)
{
    PointerSet seen = {0};
    for (size_t i = 0; i < app->elements.count; i++) {
        const SchemaElement *element = app->elements.items[i];
        pointers_add(&seen, element->definition.node);
        check_code_list_property(app, element, element->definition);
    }
    /* A reference to a global property may carry the mark too. */
    for (size_t i = 0; i < app->children.count; i++) {
        const Child *child = &app->children.items[i];
        if (xsd_is(child->at.node, "element") && pointers_add(&seen, child->at.node))
            check_code_list_property(app, child->element, child->at);
    }
    for (size_t i = 0; i < app->types.count; i++)
        if (is_code_list(app->types.items[i]))
            check_code_list_type(app, app->types.items[i], &seen);
    map_free(&seen, NULL);
}

typedef struct EncodingRule {
    Definition at;   /* the annotation; the header if there is none */
    const char *url; /* NULL if there is no annotation */
} EncodingRule;

static EncodingRule encoding_rule_of(Application *app, const SchemaDocument *document)
{
    const xmlNode *node = find_appinfo(document->root, "extendedEncodingRule");
    if (!node)
        return (EncodingRule){{document, document->root}, NULL};
    xmlChar *content = xmlNodeGetContent(node);
    Span url = text_trim((const char *)content);
    EncodingRule rule = {{document, node},
                         url.length ? arena_strndup(&app->arena, url.start, url.length) : ""};
    xmlFree(content);
    return rule;
}

void check_encoding_rule(Application *app, bool claimed)
{
    EncodingRule first = {0};
    bool occurs = false;
    for (size_t i = 0; i < app->documents.count && !first.url; i++) {
        EncodingRule rule = encoding_rule_of(app, app->documents.items[i]);
        occurs |= rule.url != NULL;
        if (rule.url && *rule.url)
            first = rule;
    }
    size_t before = app->findings->list.count;
    for (size_t i = 0; (claimed || occurs) && i < app->documents.count; i++) {
        EncodingRule rule = encoding_rule_of(app, app->documents.items[i]);
        if (!rule.url || !*rule.url)
            application_report(app, RULE_APP_ENCODING_RULE, rule.at, NULL,
                               "this schema document names no gmlexr:extendedEncodingRule");
        else if (!text_equal(rule.url, first.url))
            application_report(app, RULE_APP_ENCODING_RULE, rule.at, NULL,
                               "the encoding rule is %s here, but %s in %s", rule.url, first.url,
                               schema_document_name(first.at.document));
    }
    if (claimed && first.url && app->findings->list.count == before)
        application_report(app, RULE_APP_ENCODING_RULE_UNREAD, first.at, NULL,
                           "the encoding rule at %s was not retrieved: a person must read it",
                           first.url);
}
