/* GML 3.3, 11.3: lists the properties of gml:CodeType, for a person to judge. */
#include "gml/quoting.h"
#include "rules/check.h"
#include "xml/schema_document.h"
#include "xml/tree_walk.h"

static bool selects(const ElementClass *class, const CheckPlan *plan)
{
    Vocabulary vocabulary = class->name.vocabulary;
    return plan->wanted[RULE_DEFINITIONS_CODETYPE] && class->declaration &&
           (!vocabulary_is_standard(vocabulary) || vocabulary_is_infra(vocabulary)) &&
           type_derives_from(class->type, VOC_GML, "CodeType") &&
           !element_substitutes(class->declaration, VOC_GML, "AbstractObject");
}

static void add_documentation(Buffer *words, const xmlNode *component)
{
    const xmlNode *annotation = component ? xsd_child(component, "annotation") : NULL;
    if (!annotation)
        return;
    FOR_EACH_XSD_CHILD(part, annotation) {
        if (xsd_is(part, "documentation"))
            tree_add_words(words, part);
    }
}

static void run(Scope *scope, const Node *node)
{
    const SchemaElement *declaration = node->class->declaration;
    const Node *root = scope_root(scope);
    if (scope_recall(root, declaration))
        return;
    scope_remember(scope, root, declaration, (void *)node);

    const Definition *definition = &declaration->definition;
    Buffer words = {0};
    add_documentation(&words, definition->node);
    if (!words.length && type_standard_ancestor(node->class->type) != node->class->type)
        add_documentation(&words, node->class->type->definition.node);
    Span quoted = quote(words.text, QUOTED_PROSE);
    char *said = quoted.length ? xformat("says \"%.*s%s\"", SPAN_ARGS(quoted),
                                         quoted.length < words.length ? "..." : "")
                               : xstrdup("has no documentation");
    const char *schema = schema_document_name(definition->document);
    Place place = tree_place(definition->node);
    scope_report(scope, RULE_DEFINITIONS_CODETYPE, node,
                 "%s is a gml:CodeType, which may only give a name; its declaration at %s:%u %s",
                 node->class->written, schema, place.line, said)
        ->once = xformat("%s %llu", schema, (unsigned long long)place.offset);
    free(said);
    buffer_free(&words);
}

const Check code_types_check = {.selects = selects, .run = run};
