#include "xml/reader.h"

#include "base/environment.h"
#include "base/limits.h"

enum {
    BATCH_BYTES = 256 * 1024,
    /* A feature up to this size stays in one batch, so that its links need no second pass. */
    FEATURE_BYTES = 32 * MEBIBYTE,
    MOST_CONTEXT_CHILDREN = 4,
    MOST_MIXED_TEXT = 4096
};

typedef struct OpenElement {
    Node *node;
    Node *last_child;
    const Node *context[MOST_CONTEXT_CHILDREN];
    size_t context_count;
    /* While collecting: */
    Arena before;
    Node *previous_sibling;
    bool is_kept;
} OpenElement;

typedef struct Reader {
    ClassTable *classes;
    const ReaderClient *client; /* NULL while collecting */
    Batch *batch;
    bool is_first_batch;
    VEC(OpenElement) open;
    size_t whole_depth;   /* of the outermost open element that must not be split, or 0 */
    size_t feature_depth; /* of the outermost open feature below the root, or 0 */
    size_t object_limit;
    Buffer text;
    const uint64_t *wanted, *wanted_end;
} Reader;

static void attach(OpenElement *parent, Node *child)
{
    child->parent = parent->node;
    *(parent->last_child ? &parent->last_child->next : &parent->node->first_child) = child;
    parent->last_child = child;
}

static bool is_all_blank(const char *text, size_t length)
{
    while (length && is_blank(text[length - 1]))
        length--;
    return !length;
}

/* Of the text between child elements, the start is enough for any rule. */
static void keep_mixed_text(Reader *reader, Node *node)
{
    Buffer *text = &reader->text;
    if (node->text_length < MOST_MIXED_TEXT && !is_all_blank(text->text, text->length)) {
        char *joined = arena_take(&reader->batch->arena, node->text_length + text->length + 1);
        memcpy(joined, node->text, node->text_length);
        memcpy(joined + node->text_length, text->text, text->length + 1);
        node->text = joined;
        node->text_length += (uint32_t)text->length;
    }
    text->length = 0;
}

static const char *trimmed_id(Arena *arena, const char *value, size_t length)
{
    if (length && !is_blank(value[0]) && !is_blank(value[length - 1]))
        return value;
    Span id = text_trim(value);
    return id.length ? arena_strndup(arena, id.start, id.length) : NULL;
}

static void read_attributes(Reader *reader, Node *node, const StartTag *tag)
{
    Arena *arena = &reader->batch->arena;
    Attribute *attributes = arena_take(arena, tag->attribute_count * sizeof *attributes);
    node->attributes = attributes;
    node->attribute_count = (uint16_t)tag->attribute_count;
    for (size_t i = 0; i < tag->attribute_count; i++) {
        const RawAttribute *raw = &tag->attributes[i];
        size_t length = (size_t)(raw->value_end - raw->value);
        const char *value = arena_strndup(arena, raw->value, length);
        attributes[i] =
            (Attribute){class_table_attribute(reader->classes, node->class, raw), value};
        ValueRole role = attributes[i].class->role;
        if (role == ROLE_ID || (role == ROLE_LOOSE_ID && !node->id))
            node->id = trimmed_id(arena, value, length);
        else if (role == ROLE_XSI_NIL && text_is_true(value))
            node->flags |= NODE_NIL;
        else if (role == ROLE_SCHEMA_HINTS && reader->client)
            reader->client->hints(reader->client->context, node, &attributes[i]);
    }
}

static bool take_wanted(Reader *reader, uint64_t offset)
{
    while (reader->wanted < reader->wanted_end && *reader->wanted < offset)
        reader->wanted++;
    return reader->wanted < reader->wanted_end && *reader->wanted == offset;
}

static void note_depths(Reader *reader, OpenElement *element)
{
    const ElementClass *class = element->node->class;
    bool is_whole = class->gives_context;
    if (reader->client)
        is_whole |= class->kept_whole;
    else
        is_whole |= element->is_kept = take_wanted(reader, element->node->offset);
    if (is_whole && !reader->whole_depth)
        reader->whole_depth = reader->open.count;
    if (class->is_feature && !reader->feature_depth && reader->open.count > 1)
        reader->feature_depth = reader->open.count;
}

static void enforce_limits(Reader *reader, Parser *parser)
{
    if (reader->batch->arena.size > reader->object_limit)
        parser_refuse(parser,
                      "one object needs more than the limit of %zu MB of memory; "
                      "GMLCONF_OBJECT_LIMIT_MB raises it",
                      reader->object_limit / MEBIBYTE);
    parser_limit_names(parser, class_table_size(reader->classes));
}

static void on_start(void *context, Parser *parser, const StartTag *tag)
{
    (void)parser;
    Reader *reader = context;
    vec_reserve(&reader->open, reader->open.count + 1);
    OpenElement *element = &reader->open.items[reader->open.count++];
    OpenElement *outer = reader->open.count > 1 ? element - 1 : NULL;
    Node *parent = outer ? outer->node : NULL;
    if (parent && reader->text.length)
        keep_mixed_text(reader, parent);
    if (!reader->client) {
        element->before = reader->batch->arena;
        element->previous_sibling = outer ? outer->last_child : NULL;
    }

    const Binding *bindings = parent ? parent->bindings : NULL;
    for (size_t i = 0; i < tag->binding_count; i++)
        bindings = class_table_binding(reader->classes, bindings, tag->bindings[i]);
    Node *node = arena_take(&reader->batch->arena, sizeof *node);
    *node = (Node){.class = class_table_element(reader->classes, parent, tag, bindings),
                   .bindings = bindings,
                   .text = "",
                   .offset = tag->place.offset,
                   .line = tag->place.line,
                   .flags = NODE_OPEN};
    element->node = node;
    element->last_child = NULL;
    element->context_count = 0;
    if (parent) {
        attach(outer, node);
        parent->flags |= NODE_HAS_CHILDREN;
    } else {
        reader->batch->root = node;
    }
    if (tag->attribute_count)
        read_attributes(reader, node, tag);
    note_depths(reader, element);
}

static void on_text(void *context, Parser *parser, const char *text, size_t length)
{
    (void)parser;
    Reader *reader = context;
    if (reader->text.length || !(vec_last(&reader->open).node->flags & NODE_HAS_CHILDREN) ||
        !is_all_blank(text, length))
        buffer_append(&reader->text, text, length);
}

static Node *copy_tag(Arena *arena, const Node *node, uint16_t more_flags)
{
    Node *copy = arena_copy(arena, node, sizeof *node);
    Attribute *attributes = arena_new(arena, Attribute, node->attribute_count);
    for (size_t i = 0; i < node->attribute_count; i++)
        attributes[i] =
            (Attribute){node->attributes[i].class, arena_strdup(arena, node->attributes[i].value)};
    copy->attributes = attributes;
    copy->id = arena_strdup(arena, node->id);
    copy->parent = copy->first_child = copy->next = NULL;
    copy->text = "";
    copy->text_length = 0;
    copy->flags |= more_flags;
    return copy;
}

static Node *copy_context(Arena *arena, const Node *node)
{
    OpenElement copy = {.node = copy_tag(arena, node, NODE_CONTEXT_COPY)};
    copy.node->text = arena_strndup(arena, node->text, node->text_length);
    copy.node->text_length = node->text_length;
    FOR_EACH_CHILD(child, node)
        attach(&copy, copy_context(arena, child));
    return copy.node;
}

/* Goes on in a new batch, under copies of the open elements. */
static void start_next_batch(Reader *reader, Parser *parser)
{
    const ReaderClient *client = reader->client;
    Batch *full = reader->batch, *next = client->take_batch(client->context);
    for (size_t depth = 0; depth < reader->open.count; depth++) {
        OpenElement *element = &reader->open.items[depth];
        element->node = copy_tag(&next->arena, element->node, NODE_CONTINUED);
        element->last_child = NULL;
        if (depth)
            attach(element - 1, element->node);
        else
            next->root = element->node;
        for (size_t i = 0; i < element->context_count; i++) {
            Node *copy = copy_context(&next->arena, element->context[i]);
            attach(element, copy);
            element->context[i] = copy;
        }
    }
    reader->batch = next;
    reader->is_first_batch = false;
    reader->feature_depth = 0; /* one that is split already may be split again */
    if (!client->give_batch(client->context, full))
        parser_stop(parser);
}

/* While collecting, an element goes again unless something in it is wanted. */
static void prune(Reader *reader, const OpenElement *element, bool is_in_whole)
{
    OpenElement *outer = &vec_last(&reader->open);
    outer->is_kept |= element->is_kept;
    if (element->is_kept || is_in_whole)
        return;
    arena_rewind(&reader->batch->arena, &element->before);
    outer->last_child = element->previous_sibling;
    *(outer->last_child ? &outer->last_child->next : &outer->node->first_child) = NULL;
}

static void on_end(void *context, Parser *parser)
{
    Reader *reader = context;
    size_t depth = reader->open.count--;
    const OpenElement *element = &reader->open.items[depth - 1];
    Node *node = element->node;
    node->flags &= (uint16_t)~NODE_OPEN;
    if (reader->text.length && (node->flags & NODE_HAS_CHILDREN)) {
        keep_mixed_text(reader, node);
    } else if (reader->text.length) {
        node->text = arena_strndup(&reader->batch->arena, reader->text.text, reader->text.length);
        node->text_length = (uint32_t)reader->text.length;
        reader->text.length = 0;
    }
    bool is_in_whole = reader->whole_depth != 0;
    if (reader->whole_depth == depth)
        reader->whole_depth = 0;
    if (reader->feature_depth == depth)
        reader->feature_depth = 0;
    if (!reader->client && !is_in_whole)
        node->flags |= NODE_PRUNED;
    if (depth == 1)
        return;
    if (!reader->client) {
        prune(reader, element, is_in_whole);
        return;
    }
    OpenElement *outer = &vec_last(&reader->open);
    if (node->class->gives_context && outer->context_count < MOST_CONTEXT_CHILDREN)
        outer->context[outer->context_count++] = node;
    if (reader->batch->arena.size <= BATCH_BYTES)
        return;
    enforce_limits(reader, parser);
    if (!reader->whole_depth && !node->class->gives_context &&
        (!reader->feature_depth || reader->batch->arena.size > FEATURE_BYTES))
        start_next_batch(reader, parser);
}

static void on_progress(void *context, size_t more_bytes)
{
    const ReaderClient *client = ((Reader *)context)->client;
    if (client)
        client->progress(client->context, more_bytes);
}

static ParseResult read_document(const char *path, Reader *reader)
{
    static const ParserEvents events = {on_start, on_end, on_text, .progress = on_progress};
    ParseResult result = parse_file(path, &events, reader);
    vec_free(&reader->open);
    buffer_free(&reader->text);
    return result;
}

ParseResult reader_stream(const char *path, ClassTable *classes, const ReaderClient *client)
{
    long megabytes = environment_count("GMLCONF_OBJECT_LIMIT_MB", LIMIT_OBJECT_MB);
    Reader reader = {classes, client, client->take_batch(client->context), .is_first_batch = true,
                     .object_limit = (size_t)(megabytes * MEBIBYTE)};
    ParseResult result = read_document(path, &reader);
    reader.batch->is_whole_document = reader.is_first_batch && result.status == PARSE_COMPLETE;
    if (result.status == PARSE_REFUSED || result.status == PARSE_STOPPED)
        reader.batch->root = NULL;
    client->give_batch(client->context, reader.batch);
    return result;
}

ParseResult reader_collect(const char *path, ClassTable *classes, const uint64_t *offsets,
                           size_t count, Batch *batch)
{
    Reader reader = {classes, .batch = batch, .wanted = offsets, .wanted_end = offsets + count};
    return read_document(path, &reader);
}
