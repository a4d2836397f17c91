/* XPath 2.0's comparisons, conditions, and functions of sequences. */
#include "schematron/functions.h"

#include <libxml/xpathInternals.h>
#include <math.h>

static double truth_of(const Item *item)
{
    if (item->type == XPATH_BOOLEAN)
        return item->number;
    Span word = text_trim(item->text);
    if (span_is(word, "true") || span_is(word, "1"))
        return 1;
    return span_is(word, "false") || span_is(word, "0") ? 0 : NAN;
}

/* '<', '=' or '>'; '?' if they have no order. A node's value takes the type of the other side. */
static char order_of(const Item *a, const Item *b)
{
    double left = a->number, right = b->number;
    if (a->type == XPATH_BOOLEAN || b->type == XPATH_BOOLEAN) {
        left = truth_of(a);
        right = truth_of(b);
    } else if (a->type != XPATH_NUMBER && b->type != XPATH_NUMBER) {
        int order = strcmp(a->text, b->text);
        left = order;
        right = 0;
    }
    return (char)(left < right ? '<' : left > right ? '>' : left == right ? '=' : '?');
}

/* The first argument lists the orders for which the comparison holds. */
static xmlXPathObject *compare(Call *call)
{
    const char *wanted = call_text(call, 0);
    Items left = call_items(call, 1), right = call_items(call, 2);
    bool holds = false;
    for (size_t l = 0; l < left.count && !holds && !session_stopped(call->session); l++) {
        for (size_t r = 0; r < right.count && !holds; r++) {
            char order = order_of(&left.items[l], &right.items[r]);
            holds = order == '?' ? text_equal(wanted, "<>") : strchr(wanted, order) != NULL;
        }
    }
    vec_free(&left);
    vec_free(&right);
    return xmlXPathNewBoolean(holds);
}

static xmlXPathObject *same_node(Call *call)
{
    const xmlNodeSet *a = call_nodes(call, 0), *b = call_nodes(call, 1);
    return xmlXPathNewBoolean(a->nodeNr > 0 && b->nodeNr > 0 && a->nodeTab[0] == b->nodeTab[0]);
}

static xmlXPathObject *choose(Call *call)
{
    xmlXPathFreeObject(call->session->chosen);
    call->session->chosen = xmlXPathObjectCopy(call->arguments[0]);
    return xmlXPathNewBoolean(true);
}

static xmlXPathObject *chosen(Call *call)
{
    xmlXPathObject *value = call->session->chosen;
    call->session->chosen = NULL;
    return value;
}

static xmlXPathObject *sequence(Call *call)
{
    Items all = {0};
    for (int i = 0; i < call->count; i++) {
        Items items = call_items(call, i);
        for (size_t n = 0; n < items.count; n++)
            vec_push(&all, items.items[n]);
        vec_free(&items);
    }
    xmlXPathObject *result = call_sequence(call, &all);
    vec_free(&all);
    return result;
}

static bool is_empty(const xmlXPathObject *value)
{
    return value->type == XPATH_NODESET && xmlXPathNodeSetIsEmpty(value->nodesetval);
}

static xmlXPathObject *exists(Call *call)
{
    return xmlXPathNewBoolean(!is_empty(call->arguments[0]));
}

static xmlXPathObject *empty(Call *call)
{
    return xmlXPathNewBoolean(is_empty(call->arguments[0]));
}

static xmlXPathObject *count_items(Call *call)
{
    const xmlXPathObject *value = call->arguments[0];
    return xmlXPathNewFloat(value->type == XPATH_NODESET ? call_nodes(call, 0)->nodeNr : 1);
}

static xmlXPathObject *data(Call *call)
{
    return xmlXPathObjectCopy(call->arguments[0]);
}

static xmlXPathObject *distinct_values(Call *call)
{
    Items items = call_items(call, 0);
    Map seen = {0};
    size_t kept = 0;
    for (size_t i = 0; i < items.count; i++) {
        void **slot = map_slot(&seen, items.items[i].text);
        if (!*slot)
            items.items[kept++] = items.items[i];
        *slot = &seen;
    }
    items.count = kept;
    xmlXPathObject *result = call_sequence(call, &items);
    map_free(&seen, NULL);
    vec_free(&items);
    return result;
}

static xmlXPathObject *extreme(Call *call, char better)
{
    Items items = call_items(call, 0);
    Item best = {0};
    for (size_t i = 0; i < items.count; i++) {
        Item item = items.items[i];
        if (item.type != XPATH_STRING)
            item.type = XPATH_NUMBER;
        if (i == 0 || order_of(&item, &best) == better ||
            (item.type == XPATH_NUMBER && isnan(item.number)))
            best = item;
    }
    vec_free(&items);
    if (!best.text)
        return xmlXPathNewNodeSet(NULL);
    return best.type == XPATH_STRING ? xmlXPathNewCString(best.text)
                                     : xmlXPathNewFloat(best.number);
}

static xmlXPathObject *minimum(Call *call)
{
    return extreme(call, '<');
}

static xmlXPathObject *maximum(Call *call)
{
    return extreme(call, '>');
}

const Function sequence_functions[] = {
    {"compare", FOR_COMPILER, 3, 3, compare},
    {"same-node", FOR_COMPILER, 2, 2, same_node},
    {"choose", FOR_COMPILER, 1, 1, choose},
    {"chosen", FOR_COMPILER, 1, 1, chosen},
    {"sequence", FOR_COMPILER, 0, ANY_NUMBER, sequence},
    {"exists", FOR_XPATH2, 1, 1, exists},
    {"empty", FOR_XPATH2, 1, 1, empty},
    {"count", FOR_XPATH2, 1, 1, count_items},
    {"data", FOR_XPATH2, 1, 1, data},
    {"distinct-values", FOR_XPATH2, 1, 1, distinct_values},
    {"min", FOR_XPATH2, 1, 1, minimum},
    {"max", FOR_XPATH2, 1, 1, maximum},
    {0},
};
