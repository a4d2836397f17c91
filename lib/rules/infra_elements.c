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

const char *infra_table_element(const ElementClass *class)
{
    for (size_t i = 0; i < INFRA_ELEMENT_COUNT && class->name.vocabulary == VOC_INFRA; i++)
        if (is_element(infra_element_names[i], class->name.local))
            return infra_element_names[i];
    for (const SchemaType *type = class->type; type; type = type->base)
        for (size_t i = 0; i < INFRA_ELEMENT_COUNT && type->name.vocabulary == VOC_INFRA; i++)
            if (type->name.local && is_type(infra_element_names[i], type->name.local))
                return infra_element_names[i];
    return NULL;
}
