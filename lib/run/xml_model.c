#include "run/xml_model.h"

#include "base/io/path.h"
#include "base/text.h"
#include "xml/tree.h"

static bool names_schematron(const char *language, const char *href)
{
    if (language)
        return strcasestr(language, "schematron") != NULL;
    return href && path_has_ending(href, ".sch");
}

/* Pseudo-attributes are written as attributes are, so the parser of XML reads them. */
bool xml_model_read(const char *data, XmlModel *model)
{
    char *tag = xformat("<m %s/>", data), *error = NULL;
    Place place;
    xmlDoc *tree = tree_parse(tag, strlen(tag), "", &error, &place);
    const xmlNode *element = tree ? xmlDocGetRootElement(tree) : NULL;
    *model = (XmlModel){0};
    bool is_ours = element ? names_schematron(tree_attribute(element, "schematypens"),
                                              tree_attribute(element, "href"))
                           : strcasestr(data, "schematron") || strcasestr(data, ".sch");
    if (is_ours && element)
        *model = (XmlModel){xstrdup(tree_attribute(element, "href")),
                            xstrdup(tree_attribute(element, "phase"))};
    xmlFreeDoc(tree);
    free(error);
    free(tag);
    return is_ours;
}

void xml_model_release(XmlModel *model)
{
    free(model->href);
    free(model->phase);
}
