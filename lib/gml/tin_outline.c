#include "gml/tin_outline.h"

static const char linked_key, searched_key;

static bool is_element_geometry(const Node *node)
{
    return node_is(node, VOC_TIN, "elementGeometry");
}

bool is_inline_tin_outline(const Node *geometry)
{
    for (const Node *node = geometry; node && !node->class->is_feature; node = node->parent)
        if (is_element_geometry(node))
            return true;
    return false;
}

static void mark_linked_outlines(Scope *scope, const Node *root)
{
    if (scope_recall(root, &searched_key))
        return;
    scope_remember(scope, root, &searched_key, (void *)root);
    const Node *target;
    for (const Node *node = root; node; node = node_following(node, root))
        if (is_element_geometry(node) && scope_value(scope, node, &target) == LINK_FOUND)
            scope_remember(scope, target, &linked_key, (void *)node);
}

static bool is_marked(const Node *geometry)
{
    for (const Node *node = geometry; node && !node->class->is_feature; node = node->parent)
        if (scope_recall(node, &linked_key))
            return true;
    return false;
}

bool is_linked_tin_outline(Scope *scope, const Node *geometry)
{
    if (!model_element(scope_model(scope), NS_GML33 "tin", "TINElement"))
        return false;
    mark_linked_outlines(scope, scope_root(scope));
    if (is_marked(geometry))
        return true;
    /* An element whose outline stands far off is put off, and so comes to the same pass. */
    scope_join_later_pass(scope);
    return false;
}
