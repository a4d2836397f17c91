#include "schematron/functions.h"

#include "base/number.h"

#include <libxml/xpathInternals.h>
#include <libxslt/extensions.h>
#include <libxslt/variables.h>
#include <math.h>

static const Function *const tables[] = {context_functions, document_functions, sequence_functions,
                                         number_functions,  string_functions,   cutout_functions};

const Function *function_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const Function *function = tables[i]; function->name; function++)
            if (text_equal(function->name, name))
                return function;
    return NULL;
}

static void dispatch(xmlXPathParserContext *parser, int count)
{
    const Function *function = function_find((const char *)parser->context->function);
    Call call = {.session = xsltXPathGetTransformContext(parser)->_private,
                 .xpath = parser->context,
                 .arguments = parser->valueTab + parser->valueNr - count,
                 .count = count};
    xmlXPathObject *result = NULL;
    if (count >= function->least && count <= function->most && !call.session->error)
        result = function->evaluate(&call);
    arena_free(&call.texts);
    for (int i = 0; i < count; i++)
        xmlXPathFreeObject(valuePop(parser));
    if (result && !call.session->error) {
        valuePush(parser, result);
    } else {
        xmlXPathFreeObject(result);
        xmlXPathErr(parser, XPATH_EXPR_ERROR);
    }
}

void functions_register(void)
{
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const Function *function = tables[i]; function->name; function++)
            xsltRegisterExtModuleFunction(BAD_CAST function->name, BAD_CAST NS_GMLCONF, dispatch);
}

static const char *keep_text(Call *call, xmlChar *text)
{
    if (!text)
        out_of_memory();
    const char *kept = arena_strdup(&call->texts, (const char *)text);
    xmlFree(text);
    return kept;
}

const char *call_text(Call *call, int index)
{
    if (index >= call->count)
        return "";
    xmlXPathObject *value = call->arguments[index];
    if (value->type == XPATH_STRING)
        return (const char *)value->stringval;
    return keep_text(call, xmlXPathCastToString(value));
}

static bool holds_nodes(const xmlXPathObject *value)
{
    return value->type == XPATH_NODESET || value->type == XPATH_XSLT_TREE;
}

const xmlNodeSet *call_nodes(Call *call, int index)
{
    static const xmlNodeSet none;
    const xmlXPathObject *value = call->arguments[index];
    if (!holds_nodes(value))
        session_fail(call->session, "a string, number or boolean stands where nodes are needed");
    return holds_nodes(value) && value->nodesetval ? value->nodesetval : &none;
}

xmlDoc *call_scratch(Call *call)
{
    xmlDoc *scratch = xsltCreateRVT(call->session->transform);
    if (!scratch)
        out_of_memory();
    xsltRegisterLocalRVT(call->session->transform, scratch);
    return scratch;
}

/* Names that no document's elements can have. */
static const char string_item[] = "#string", number_item[] = "#number", untyped_item[] = "#untyped";

static Item item_of(const char *text, xmlXPathObjectType type)
{
    Item item = {.text = text, .type = type};
    if (!number_parse(text, &item.number))
        item.number = NAN;
    return item;
}

static xmlXPathObjectType type_of(const xmlNode *node)
{
    const char *name = node->type == XML_ELEMENT_NODE ? (const char *)node->name : NULL;
    if (text_equal(name, number_item))
        return XPATH_NUMBER;
    return text_equal(name, string_item) ? XPATH_STRING : XPATH_NODESET;
}

static Item item_of_node(Call *call, xmlNode *node)
{
    return item_of(keep_text(call, xmlXPathCastNodeToString(node)), type_of(node));
}

Item call_context_item(Call *call)
{
    return item_of_node(call, call->xpath->node);
}

Items call_items(Call *call, int index)
{
    Items items = {0};
    xmlXPathObject *value = call->arguments[index];
    if (!holds_nodes(value)) {
        vec_push(&items, item_of(call_text(call, index), value->type));
        if (value->type != XPATH_STRING)
            items.items[0].number = xmlXPathCastToNumber(value);
        return items;
    }
    const xmlNodeSet *nodes = call_nodes(call, index);
    for (int i = 0; i < nodes->nodeNr && !session_stopped(call->session); i++)
        vec_push(&items, item_of_node(call, nodes->nodeTab[i]));
    return items;
}

static xmlNode *element_for(xmlDoc *scratch, const Item *item)
{
    /* The text of a number has only 15 digits. */
    if (item->type == XPATH_NUMBER)
        return xmlNewDocRawNode(scratch, NULL, BAD_CAST number_item,
                                BAD_CAST number_text(item->number).text);
    const char *name = item->type == XPATH_NODESET ? untyped_item : string_item;
    return xmlNewDocRawNode(scratch, NULL, BAD_CAST name, BAD_CAST item->text);
}

xmlXPathObject *call_sequence(Call *call, const Items *items)
{
    xmlXPathObject *result = xmlXPathNewNodeSet(NULL);
    xmlDoc *scratch = call_scratch(call);
    for (size_t i = 0; i < items->count && !session_stopped(call->session); i++)
        xmlXPathNodeSetAddUnique(
            result->nodesetval,
            xmlAddChild((xmlNode *)scratch, element_for(scratch, &items->items[i])));
    xmlXPathOrderDocElems(scratch);
    return result;
}
