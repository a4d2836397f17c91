#include "rules/infra_elements.h"

#include "base/results.h"

#include <strings.h>

/* The table gives capitals to the two lists of a mesh, which are properties in the schema. */
static bool is_element(const char *entry, const char *local)
{
    return (text_ends_with(entry, "List") ? strcasecmp(entry, local) : strcmp(entry, local)) == 0;
}

/* SideType and StateType stand in the table as types; the others' types end so. */
static bool is_type(const char *entry, const char *local)
{
    size_t length = strlen(entry);
    return strncmp(local, entry, length) == 0 &&
           (!local[length] || strcmp(local + length, "Type") == 0);
}

static const char *find_entry(const QName *name, bool (*is)(const char *, const char *))
{
    if (name->vocabulary != VOC_INFRA || !name->local)
        return NULL;
    for (size_t i = 0; i < INFRA_ELEMENT_COUNT; i++)
        if (is(infra_element_names[i], name->local))
            return infra_element_names[i];
    return NULL;
}

const char *infra_table_element(const ElementClass *class)
{
    const char *entry = find_entry(&class->name, is_element);
    for (const SchemaType *type = class->type; type && !entry; type = type->base)
        entry = find_entry(&type->name, is_type);
    return entry;
}
