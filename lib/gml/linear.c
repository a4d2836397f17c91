#include "gml/linear.h"

#include "base/number.h"
#include "gml/reference.h"

bool is_linear_method(const ElementClass *class)
{
    return class_is_a(class, VOC_LR, "LinearReferencingMethod") ||
           class_is_a(class, VOC_LRO, "LRMWithOffset");
}

bool is_linear_element(const ElementClass *class)
{
    return class_is_a(class, VOC_LR, "LinearElement") ||
           class_is_a(class, VOC_INFRA, "LinearElement");
}

bool is_referent(const ElementClass *class)
{
    return class_is_a(class, VOC_LR, "Referent") || class_is_a(class, VOC_INFRA, "RestartReferent");
}

bool is_linear_system(const ElementClass *class)
{
    return class_is_a(class, VOC_LR, "LinearSRS") ||
           class_is_a(class, VOC_LRO, "LateralOffsetLinearSRS") ||
           class_is_a(class, VOC_LROV, "VectorOffsetLinearSRS") ||
           text_ends_with(class->name.local, "LinearSpatialReferenceSystem"); /* DIGGS */
}

const Node *linear_child(const Node *node, const char *local)
{
    const Node *standard = NULL, *own = NULL;
    for (const Node *child = node ? node->first_child : NULL; child; child = child->next) {
        const QName *name = &child->class->name;
        if (name->vocabulary == VOC_GML || !text_equal(name->local, local))
            continue;
        if (name->vocabulary >= VOC_LR && name->vocabulary <= VOC_LROV)
            standard = child;
        else if (!own)
            own = child;
    }
    return standard ? standard : own;
}

const char *linear_text(const Node *node, const char *local)
{
    const Node *child = linear_child(node, local);
    return child ? child->text : NULL;
}

Remembered *linear_remember(Scope *scope, const Node *node, const void *key, void *value)
{
    Remembered *remembered = arena_new(scope_arena(scope), Remembered, 1);
    *remembered = (Remembered){value, scope_is_pending(scope)};
    scope_remember(scope, node, key, remembered);
    return remembered;
}

void *linear_recall(Scope *scope, const Node *node, const void *key)
{
    const Remembered *remembered = scope_recall(node, key);
    if (remembered && remembered->incomplete)
        scope_defer(scope);
    return remembered ? remembered->value : NULL;
}

const char *linear_value_name(Scope *scope, const Node *property)
{
    const char *link = property ? node_attribute(property, VOC_XLINK, "href") : NULL;
    if (!link)
        return property && property->first_child ? property->first_child->id : NULL;
    Reference reference = reference_parse(link, NULL, scope_scratch(scope));
    if (reference.form == FORM_FRAGMENT || reference.form == FORM_BARE)
        return arena_strndup(scope_arena(scope), reference.id.start, reference.id.length);
    /* It may name this very file. */
    const Node *value = scope_follow(scope, property);
    return value ? value->id : link;
}

double rounding_of(const char *text)
{
    text += strspn(text, " \t\r\n+-");
    text += strspn(text, "0123456789");
    double places = 0;
    if (*text == '.')
        while (is_digit(*++text))
            places++;
    if (*text == 'e' || *text == 'E')
        places -= (double)strtol(text + 1, NULL, 10);
    return 0.5 * pow(10, -fmax(places, -12));
}

Amount read_amount(const Node *node, Unit fallback)
{
    Amount amount = {.value = NAN, .unit = fallback};
    if (!node || !number_parse(node->text, &amount.value))
        return (Amount){.value = NAN, .unit = fallback};
    const char *uom = node_attribute(node, VOC_NONE, "uom");
    if (uom)
        amount.unit = unit_named(uom);
    amount.rounding = rounding_of(node->text);
    return amount;
}
