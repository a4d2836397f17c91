#include "xml/xsd_messages.h"

#include "base/buffer.h"
#include "xml/prefixes.h"
#include "xml/values.h"
#include "xml/xsd_hints.h"

enum {
    LIBXML_LIST_LENGTH = 10, /* it names no more of the elements that it expected */
    MOST_LISTED = 5,
    LONGEST_QUOTE = 60,
    LONGEST_DETAIL = 300
};

static const char *after(const char *text, const char *marker)
{
    const char *found = strstr(text, marker);
    return found ? found + strlen(marker) : NULL;
}

/* Messages read "Element 'N': detail" or "Element 'N', attribute 'A': detail". */
static const char *detail_of(const char *message)
{
    const char *detail = text_starts_with(message, "Element '") ? after(message, "': ") : NULL;
    return detail ? detail : message;
}

static const char *attribute_in(const char *message)
{
    const char *detail = detail_of(message), *name = after(message, "', attribute '");
    if (name && name < detail)
        return name;
    return text_starts_with(detail, "The attribute '") ? detail + strlen("The attribute '") : NULL;
}

Span xsd_error_attribute(LibxmlError error)
{
    const char *name = attribute_in(error->message);
    if (!name)
        return (Span){"", 0};
    const char *local = *name == '{' ? name + strcspn(name, "}") : name;
    return (Span){name, (size_t)(local - name) + strcspn(local, "'")};
}

char *xsd_spelling(const QName *name)
{
    return name->uri ? xformat("{%s}%s", name->uri, name->local) : xstrdup(name->local);
}

static Finding *report(Findings *findings, const Node *node, const char *message)
{
    Finding *finding = findings_add(findings, RULE_XSD_INVALID, node_place(node), "%s", message);
    finding_describe_node(finding, node);
    return finding;
}

/* The optional properties of every object would crowd out what is of interest. */
static bool is_boilerplate(const QName *name)
{
    static const char *const names[] = {
        "metaDataProperty", "description", "descriptionReference", "identifier", "name",
        "boundedBy",        "location",    "priorityLocation"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (name_is(name, VOC_GML, names[i]))
            return true;
    return false;
}

typedef struct Expected {
    QName names[LIBXML_LIST_LENGTH];
    size_t count;
    Arena arena;
} Expected;

/* From "Expected is one of ( {uri}a, b, ##other{uri}* )". */
static void read_expected(Expected *expected, const char *detail)
{
    const char *cursor = after(detail, "( ");
    Span word;
    while (cursor && expected->count < LIBXML_LIST_LENGTH && text_next_word(&cursor, &word) &&
           *word.start != ')') {
        char *local =
            arena_strndup(&expected->arena, word.start, word.length - (cursor[-1] == ','));
        char *brace = strrchr(local, '}'), *uri = NULL;
        if (brace) {
            *brace = '\0';
            uri = local + 1;
            local = brace + 1;
        }
        expected->names[expected->count++] = (QName){uri, local, vocabulary_of(uri)};
    }
}

static bool is_covered(const Expected *expected, const SchemaModel *model, size_t index)
{
    const QName *name = &expected->names[index];
    const SchemaElement *element = model_element(model, name->uri, name->local);
    for (size_t i = 0; i < expected->count; i++) {
        const QName *other = &expected->names[i];
        if (name_equal(name, other)
                ? i < index
                : element && element_substitutes_element(
                                 element->head, model_element(model, other->uri, other->local)))
            return true;
    }
    return false;
}

static void add_expected_name(Buffer *text, const SchemaModel *model, const Node *node,
                              const QName *name)
{
    if (text_equal(name->local, "*")) {
        buffer_add(text, "an element of another schema");
        return;
    }
    const SchemaElement *element = model_element(model, name->uri, name->local);
    if (element && element->abstract)
        buffer_add(text, "a kind of ");
    name_write(text, name, node);
}

static void add_expected(Buffer *text, const SchemaModel *model, const Node *node,
                         const char *detail)
{
    Expected expected = {0};
    read_expected(&expected, detail);
    const QName *shown[LIBXML_LIST_LENGTH];
    size_t count = 0;
    for (size_t i = 0; i < expected.count; i++) {
        bool is_last_resort = !count && i + 1 == expected.count;
        if (is_last_resort ||
            (!is_boilerplate(&expected.names[i]) && !is_covered(&expected, model, i)))
            shown[count++] = &expected.names[i];
    }
    /* In a sequence the last is the one that is required. */
    bool is_cut = count > MOST_LISTED;
    if (is_cut) {
        shown[MOST_LISTED - 1] = shown[count - 1];
        count = MOST_LISTED;
    }
    for (size_t i = 0; i < count; i++) {
        buffer_add(text, !i ? "; expected " : i + 1 < count ? ", " : " or ");
        add_expected_name(text, model, node, shown[i]);
    }
    if (is_cut)
        buffer_add(text, ", among others");
    arena_free(&expected.arena);
}

static void report_unexpected(Findings *findings, const SchemaModel *model, const Node *node,
                              const char *detail)
{
    Buffer text = {0};
    const ElementClass *class = node->class;
    if (!node->parent || !class->parent_type) {
        buffer_format(&text, "%s is not declared in the schemas", class->written);
    } else {
        buffer_format(&text, "%s is not allowed %sin %s", class->written,
                      class->particle ? "at this place " : "", node->parent->class->written);
        if (class->particle && !strstr(detail, "( "))
            buffer_add(&text, "; nothing more was expected");
        add_expected(&text, model, node, detail);
    }
    Finding *finding = report(findings, node, text.text);
    xsd_hint_element(finding, model, node);
    /* It is the parent's content that is wrong, unless the parent is an application's own. */
    const char *owner = node_owner(node->parent);
    if (owner && vocabulary_of(owner) > VOC_GML) {
        free(finding->owner);
        finding->owner = xstrdup(owner);
    }
    buffer_free(&text);
}

void xsd_report_stray(Findings *findings, const SchemaModel *model, const Node *node)
{
    report_unexpected(findings, model, node, "");
}

void xsd_report_value(Findings *findings, const Node *node, const Attribute *attribute, Span word,
                      const char *fault)
{
    Span quote = span_head(word, LONGEST_QUOTE);
    Buffer text = {0};
    buffer_format(&text, "the value \"%.*s%s\" in ", SPAN_ARGS(quote),
                  quote.length < word.length ? "..." : "");
    if (attribute)
        buffer_format(&text, "the attribute %s of ", attribute->class->written);
    buffer_format(&text, "%s %s", node->class->written, fault);
    xsd_hint_value(report(findings, node, text.text), node, attribute, word);
    buffer_free(&text);
}

static const Attribute *find_attribute(const Node *node, Span spelling)
{
    const Attribute *found = NULL;
    for (size_t i = 0; i < node->attribute_count && spelling.length && !found; i++) {
        char *name = xsd_spelling(&node->attributes[i].class->name);
        found = span_is(spelling, name) ? &node->attributes[i] : NULL;
        free(name);
    }
    return found;
}

const QName *xsd_error_meant_attribute(const Node *node, LibxmlError error)
{
    return xsd_meant_attribute(node, find_attribute(node, xsd_error_attribute(error)));
}

/* From "... is not an element of the set {'a', 'b'}". */
static void add_enumeration(Buffer *text, const char *set)
{
    size_t count = 0;
    buffer_add(text, "is not one of ");
    for (const char *value = set; value; value = after(value, "', '")) {
        if (count++ == 2 * (size_t)MOST_LISTED) {
            buffer_add(text, ", ...");
            return;
        }
        buffer_format(text, "%s\"%.*s\"", count > 1 ? ", " : "",
                      SPAN_ARGS(span_head((Span){value, strcspn(value, "'")}, LONGEST_QUOTE)));
    }
}

static void add_type_name(Buffer *text, const Node *node, const SchemaType *type)
{
    while (type && (!type->name.local || !type->simple))
        type = type->base;
    if (!type || name_is(&type->name, VOC_XSD, "anySimpleType")) {
        buffer_add(text, "is not of the type that the schema gives it");
        return;
    }
    buffer_add(text, "is not a valid ");
    name_write(text, &type->name, node);
}

/* False if the error is not about a value. `detail` has prefixes. */
static bool report_bad_value(Findings *findings, const Node *node, const Attribute *attribute,
                             const char *detail)
{
    Buffer fault = {0};
    const char *rest;
    const char *value = attribute ? attribute->value : node->text;
    const SchemaType *type = attribute ? attribute->class->type : node->class->type;
    Span word = type_keeps_blanks(type) ? (Span){value, strlen(value)} : text_trim(value);
    if (text_starts_with(detail, "[facet 'enumeration']") &&
        (rest = after(detail, "of the set {'"))) {
        add_enumeration(&fault, rest);
    } else if (text_starts_with(detail, "[facet 'pattern']") &&
               (rest = after(detail, "by the pattern "))) {
        buffer_format(&fault, "does not match the pattern %.*s",
                      SPAN_ARGS(span_head(text_trim(rest), LONGEST_DETAIL)));
    } else if (text_starts_with(detail, "[facet '") && (rest = after(detail, "] The value "))) {
        const char *predicate = *rest == '\'' ? after(rest, "' ") : rest;
        buffer_format(&fault, "%.*s", SPAN_ARGS(span_head(text_trim(predicate), LONGEST_DETAIL)));
    } else if (*detail == '\'' && (rest = strstr(detail, "' is not a valid value of the "))) {
        if (type && type->value.list && type->member_count == 1 && strstr(rest, "atomic type")) {
            word = (Span){detail + 1, (size_t)(rest - detail - 1)};
            type = type->members[0];
        }
        if (attribute && attribute->class->role == ROLE_XSI_NIL)
            buffer_add(&fault, "is neither true nor false");
        else
            add_type_name(&fault, node, type);
    } else if ((rest = after(detail, "does not match the fixed value constraint '"))) {
        Span fixed = {rest, strlen(rest) - text_ends_with(rest, "'")};
        buffer_format(&fault, "is not \"%.*s\", which the schema fixes",
                      SPAN_ARGS(span_head(fixed, LONGEST_DETAIL)));
    } else if (strstr(detail, "validating against a pattern facet")) {
        buffer_add(&fault,
                   "was not found to match the pattern of its type, after millions of tries");
    } else {
        return false;
    }
    xsd_report_value(findings, node, attribute, word, buffer_text(&fault));
    buffer_free(&fault);
    return true;
}

/* NULL for an error that has no wording of ours. */
static char *reworded(const Node *node, const Attribute *attribute, int code, const char *detail)
{
    const char *name = node->class->written;
    Span text = span_head(text_trim(node->text), LONGEST_QUOTE);
    const char *quoted = after(detail, "'");
    switch (code) {
    case XML_SCHEMAV_CVC_COMPLEX_TYPE_3_2_1:
    case XML_SCHEMAV_CVC_COMPLEX_TYPE_3_2_2:
    case XML_SCHEMAV_CVC_TYPE_3_1_1:
        return attribute ? xformat("%s has no attribute %s", name, attribute->class->written)
                         : NULL;
    case XML_SCHEMAV_CVC_COMPLEX_TYPE_4:
        return quoted ? xformat("%s lacks the required attribute %.*s", name,
                                (int)strcspn(quoted, "'"), quoted)
                      : NULL;
    case XML_SCHEMAV_CVC_COMPLEX_TYPE_2_3:
        return xformat("%s may hold elements only, but has the text \"%.*s\"", name,
                       SPAN_ARGS(text));
    case XML_SCHEMAV_CVC_COMPLEX_TYPE_2_1:
        return xformat("%s must be empty%s", name,
                       text.length || node->first_child ? "" : ", even of blanks");
    case XML_SCHEMAV_CVC_COMPLEX_TYPE_2_2:
    case XML_SCHEMAV_CVC_TYPE_3_1_2:
        return xformat("%s takes a value, but holds elements", name);
    case XML_SCHEMAV_CVC_ELT_2:
        return xformat("%s is abstract; one of its substitutes must stand here", name);
    case XML_SCHEMAV_CVC_TYPE_2:
        return xformat("%s has an abstract type; xsi:type must name one derived from it", name);
    case XML_SCHEMAV_CVC_ELT_4_2:
    case XML_SCHEMAV_CVC_ELT_4_3:
        return attribute
                   ? xformat("the xsi:type \"%.*s\" of %s %s",
                             SPAN_ARGS(span_head(text_trim(attribute->value), LONGEST_QUOTE)), name,
                             code == XML_SCHEMAV_CVC_ELT_4_2
                                 ? "is not declared in the schemas"
                                 : "may not stand in for the type that the schema gives it")
                   : NULL;
    case XML_SCHEMAV_CVC_ELT_3_1:
        return xformat("%s has xsi:nil, but is not nillable", name);
    case XML_SCHEMAV_CVC_ELT_3_2_1:
        return xformat("%s is nil, so it must be empty", name);
    case XML_SCHEMAV_CVC_ELT_1:
        return xformat("%s is not declared in the schemas", name);
    default:
        return NULL;
    }
}

static void report_other(Findings *findings, const Node *node, LibxmlError error)
{
    const char *original = detail_of(error->message);
    /* libxml2 finds that an element may have no children when it is fed the first. */
    if (node->parent &&
        (text_starts_with(original, "Element content is not allowed") ||
         (strstr(original, "character nor element content") && !(node->flags & NODE_NIL))))
        node = node->parent;
    char *detail = message_with_prefixes(original, prefix_at_node, node);
    const Attribute *attribute = find_attribute(node, xsd_error_attribute(error));
    if (!report_bad_value(findings, node, attribute, detail)) {
        char *message = reworded(node, attribute, error->code, detail);
        bool starts_sentence = detail[0] >= 'A' && detail[0] <= 'Z' && detail[1] >= 'a';
        if (starts_sentence)
            detail[0] = to_lower(detail[0]);
        if (!message)
            message = xformat("%s%s%s: %.*s", node->class->written, attribute ? ", attribute " : "",
                              attribute ? attribute->class->written : "",
                              SPAN_ARGS(span_head(text_trim(detail), LONGEST_DETAIL)));
        xsd_hint_attribute(report(findings, node, message), node, attribute, error->code);
        free(message);
    }
    free(detail);
}

void xsd_report_error(Findings *findings, const SchemaModel *model, const Node *node,
                      LibxmlError error)
{
    const char *detail = detail_of(error->message);
    if (error->code != XML_SCHEMAV_ELEMENT_CONTENT) {
        report_other(findings, node, error);
    } else if (text_starts_with(detail, "Missing child")) {
        Buffer text = {0};
        buffer_format(&text, "%s is incomplete", node->class->written);
        add_expected(&text, model, node, detail);
        xsd_hint_incomplete(report(findings, node, text.text), node);
        buffer_free(&text);
    } else {
        report_unexpected(findings, model, node, detail);
    }
}
