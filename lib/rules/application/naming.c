/* The lexical conventions of GML 3.2, 7.1.2. */
#include "rules/application/application.h"

enum {
    NAMES_SHOWN = 3
};

typedef struct Offenders {
    size_t count;
    Definition first;
    Buffer shown;
} Offenders;

/* A first letter outside ASCII is not judged: not all scripts have two cases. */
static bool is_camel_case(const char *name, bool upper)
{
    char first = name[0];
    bool wrong_case = upper ? first >= 'a' && first <= 'z' : first >= 'A' && first <= 'Z';
    return !wrong_case && !strpbrk(name, "_-.");
}

/* Each of these says what the name should be, or NULL if it is. */

static const char *object_advice(const SchemaElement *element)
{
    if (!is_camel_case(element->name.local, true))
        return "an object, should be in UpperCamelCase";
    if (element->abstract && !text_starts_with(element->name.local, "Abstract"))
        return "an abstract object, should start with Abstract";
    return NULL;
}

static const char *property_advice(const SchemaElement *element)
{
    if (!is_camel_case(element->name.local, false))
        return "a property, should be in lowerCamelCase";
    if (element->abstract && !text_starts_with(element->name.local, "abstract"))
        return "an abstract property, should start with abstract";
    return NULL;
}

static const char *type_advice(const SchemaType *type)
{
    if (!is_camel_case(type->name.local, true) || !text_ends_with(type->name.local, "Type"))
        return "a complex type, should be in UpperCamelCase and end in Type";
    if (type->abstract && !text_starts_with(type->name.local, "Abstract"))
        return "an abstract type, should start with Abstract";
    return NULL;
}

static void note(Offenders *offenders, const char *name, Definition at, const char *advice)
{
    if (!advice)
        return;
    if (!offenders->count++)
        offenders->first = at;
    if (offenders->count <= NAMES_SHOWN)
        buffer_format(&offenders->shown, "%s%s, %s", offenders->count > 1 ? "; " : "", name,
                      advice);
}

void check_naming(Application *app)
{
    Offenders offenders = {0};
    for (size_t i = 0; i < app->elements.count; i++) {
        const SchemaElement *element = app->elements.items[i];
        bool is_child = pointers_contain(&app->properties, element);
        /* An object in the place of a property has a finding of its own. */
        if (element_is_object(element) != is_child && !element_is_misplaced_property(element))
            note(&offenders, element->name.local, element->definition,
                 is_child ? property_advice(element) : object_advice(element));
    }
    for (size_t i = 0; i < app->types.count; i++) {
        const SchemaType *type = app->types.items[i];
        if (!type->simple && type->name.local)
            note(&offenders, type->name.local, type->definition, type_advice(type));
    }
    if (offenders.count > NAMES_SHOWN)
        buffer_format(&offenders.shown, "; and %zu more", offenders.count - NAMES_SHOWN);
    if (offenders.count)
        application_report(app, RULE_APP_NAMING, offenders.first, NULL,
                           "%zu name%s GML's conventions: %s", offenders.count,
                           offenders.count == 1 ? " breaks" : "s break",
                           buffer_text(&offenders.shown));
    buffer_free(&offenders.shown);
}
