#include "xml/prefixes.h"

/* A name starts after a quote or a blank; a pattern's {2,} has no colon or slash in it. */
static size_t namespace_length(const char *message, const char *brace)
{
    size_t length = strcspn(brace + 1, "{} '");
    bool starts_name = brace == message || brace[-1] == '\'' || brace[-1] == ' ';
    return starts_name && brace[1 + length] == '}' && !is_digit(brace[1]) ? length : 0;
}

char *message_with_prefixes(const char *message, PrefixFinder *find, const void *context)
{
    Buffer text = {0};
    Span whole = text_trim(message);
    const char *end =
        whole.start + whole.length - (whole.length && whole.start[whole.length - 1] == '.');
    for (const char *next = whole.start; next < end; next++) {
        size_t length = *next == '{' ? namespace_length(whole.start, next) : 0;
        bool found = false;
        char *uri = length ? xstrndup(next + 1, length) : NULL;
        const char *prefix = uri ? find(context, uri, &found) : NULL;
        free(uri);
        if (!found) {
            buffer_add_char(&text, *next);
            continue;
        }
        if (prefix)
            buffer_format(&text, "%s:", prefix);
        next += length + 1;
    }
    return buffer_take(&text);
}

const char *prefix_at_node(const void *node, const char *uri, bool *found)
{
    static const char *const usual[][2] = {
        {NS_XSD, "xs"}, {NS_XSI, "xsi"}, {NS_XML, "xml"}, {NS_XLINK, "xlink"}, {NS_GML32, "gml"}};
    const Binding *bindings = ((const Node *)node)->bindings;
    const ElementClass *class = ((const Node *)node)->class;
    *found = true;
    if (text_equal(class->name.uri, uri))
        return class->prefix;
    for (const Binding *binding = bindings; binding; binding = binding->outer)
        if (text_equal(binding->uri, uri) &&
            text_equal(binding_namespace(bindings, binding->prefix), uri))
            return binding->prefix;
    for (size_t i = 0; i < COUNT_OF(usual); i++)
        if (text_equal(usual[i][0], uri) &&
            (!binding_namespace(bindings, usual[i][1]) || text_equal(uri, NS_XML)))
            return usual[i][1];
    *found = false;
    return NULL;
}

void name_write(Buffer *text, const QName *name, const Node *node)
{
    bool found = true;
    const char *prefix = name->uri ? prefix_at_node(node, name->uri, &found) : NULL;
    if (prefix)
        buffer_format(text, "%s:", prefix);
    buffer_add(text, name->local);
    if (!found)
        buffer_format(text, " (of %s)", name->uri);
}
