#include "report/users_svrl.h"

#include "schematron/schematron.h"
#include "xml/tree.h"

#include <string.h>

xmlDoc *users_svrl_parse(const char *text, char **why)
{
    Place place;
    xmlDoc *tree = tree_parse(text, strlen(text), "", why, &place);
    if (!tree)
        return NULL;
    /* Without an encoding, libxml2 writes all but ASCII in attributes as references. */
    tree->encoding = xmlCharStrdup("UTF-8");
    if (tree_is(xmlDocGetRootElement(tree), NS_SVRL, "schematron-output"))
        return tree;
    xmlFreeDoc(tree);
    *why = xstrdup("its root element is not SVRL's schematron-output");
    return NULL;
}
