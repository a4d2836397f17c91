#include "xml/parser.h"

#include "base/limits.h"
#include "base/text.h"
#include "xml/decoder.h"
#include "xml/libxml.h"
#include "xml/malformed.h"

#include <libxml/entities.h>

struct Parser {
    xmlParserCtxt *context;
    const ParserEvents *events;
    void *client;
    Decoder *decoder;
    Span unread;
    xmlDoc *entities; /* holds the internal ones */
    ParseResult result;
    ParseProgress progress;
    uint64_t bytes_at_last_tag, entity_bytes, next_free_offset;
    int default_count;
};

static bool is_running(const Parser *parser)
{
    return parser->result.status == PARSE_COMPLETE;
}

static Place place_at(const xmlParserInput *input, const xmlChar *position)
{
    return (Place){input->consumed + (uint64_t)(position - input->base), (uint32_t)input->line};
}

/* Takes the message. The first cause stands: input then ends, and libxml2 winds down. */
static void fail(Parser *parser, ParseStatus status, char *message, const char *hint)
{
    if (!is_running(parser)) {
        free(message);
        return;
    }
    parser->result = (ParseResult){status, message, hint, {0, 1}};
    if (parser->context && parser->context->inputNr > 0) {
        const xmlParserInput *input = parser->context->inputTab[0];
        parser->result.place = place_at(input, input->cur);
    }
}

void parser_stop(Parser *parser)
{
    fail(parser, PARSE_STOPPED, NULL, NULL);
}

void parser_refuse(Parser *parser, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    fail(parser, PARSE_REFUSED, xvformat(pattern, arguments), NULL);
    va_end(arguments);
}

void parser_limit_names(Parser *parser, size_t count)
{
    if (count > LIMIT_NAMES)
        parser_refuse(parser, "it is past the limit of %d different names", LIMIT_NAMES);
}

static void limit_attributes(Parser *parser, int count)
{
    if (count > LIMIT_ATTRIBUTES)
        parser_refuse(parser, "an element is past the limit of %d attributes", LIMIT_ATTRIBUTES);
    if (parser->context->nsNr > 2 * LIMIT_ATTRIBUTES)
        parser_refuse(parser, "it is past the limit of %d namespace declarations in force",
                      LIMIT_ATTRIBUTES);
}

/* Of the document and of its entities. */
static uint64_t bytes_met(const Parser *parser)
{
    return parser->progress.bytes + parser->entity_bytes;
}

static void limit_markup(Parser *parser)
{
    if (bytes_met(parser) - parser->bytes_at_last_tag > LIMIT_MARKUP_MB * MEBIBYTE)
        parser_refuse(parser, "a text, tag or comment is past the limit of %d MB", LIMIT_MARKUP_MB);
}

/* These grow inside libxml2 between two events, where only reading gives us a turn. */
static void enforce_limits(Parser *parser)
{
    const xmlParserCtxt *context = parser->context;
    /* Five slots for each attribute, in an array that doubles. */
    limit_attributes(parser, context->maxatts / 10 - 10);
    parser_limit_names(parser, (size_t)xmlDictSize(context->dict));
    limit_markup(parser);
}

static int read_input(void *data, char *bytes, int size)
{
    Parser *parser = data;
    if (!parser->unread.length && is_running(parser)) {
        parser->unread.length = decoder_next(parser->decoder, &parser->unread.start);
        progress_note_bytes(&parser->progress, parser->unread);
        /* The decoder has taken one off, and libxml2 would pass over another. */
        if (text_starts_with(parser->progress.opening, "\xEF\xBB\xBF"))
            fail(parser, PARSE_MALFORMED, xstrdup("the file starts with two byte-order marks"),
                 "remove one, or save the file again as UTF-8 without a mark");
        if (parser->context)
            enforce_limits(parser);
        if (parser->events->progress)
            parser->events->progress(parser->client, parser->unread.length);
    }
    if (!is_running(parser) || !parser->unread.length)
        return 0;
    size_t count = parser->unread.length < (size_t)size ? parser->unread.length : (size_t)size;
    memcpy(bytes, parser->unread.start, count);
    parser->unread = (Span){parser->unread.start + count, parser->unread.length - count};
    return (int)count;
}

static void count_expansion(Parser *parser, size_t bytes)
{
    parser->entity_bytes += bytes;
    if (parser->entity_bytes >
        LIMIT_ENTITY_MB * MEBIBYTE + LIMIT_ENTITY_FACTOR * parser->progress.bytes)
        parser_refuse(parser, "its entities expand past the limit of %d MB and %d times its size",
                      LIMIT_ENTITY_MB, LIMIT_ENTITY_FACTOR);
    limit_markup(parser);
}

/* libxml2 is at the tag's end. A tag holds no second '<', and stays in the buffer whole. */
static Place start_tag_place(Parser *parser)
{
    const xmlParserInput *input = parser->context->input;
    const xmlChar *start = memrchr(input->base, '<', (size_t)(input->cur - input->base));
    if (!start)
        start = input->cur;
    Place place = place_at(input, start);
    while ((start = memchr(start, '\n', (size_t)(input->cur - start)))) {
        place.line--;
        start++;
    }
    /* Elements from an entity have no place of their own, but offsets must differ. */
    if (place.offset < parser->next_free_offset)
        place = (Place){parser->next_free_offset, (uint32_t)input->line};
    parser->next_free_offset = place.offset + 1;
    return place;
}

static void on_start(void *data, const xmlChar *local, const xmlChar *prefix, const xmlChar *uri,
                     int binding_count, const xmlChar **bindings, int attribute_count,
                     int defaulted_count, const xmlChar **attributes)
{
    Parser *parser = data;
    StartTag tag = {
        .local = (const char *)local,
        .prefix = (const char *)prefix,
        .uri = (const char *)uri,
        .bindings = (const RawBinding *)bindings,
        .attributes = (const RawAttribute *)attributes,
        .binding_count = (size_t)binding_count,
        .attribute_count = (size_t)attribute_count,
    };
    /* libxml2 compares each default with all the others. */
    for (int i = attribute_count - defaulted_count; i < attribute_count; i++)
        count_expansion(parser, (size_t)(defaulted_count +
                                         (tag.attributes[i].value_end - tag.attributes[i].value)));
    limit_attributes(parser, attribute_count);
    if (++parser->progress.depth > LIMIT_DEPTH)
        parser_refuse(parser, "elements are nested past the limit of %d levels", LIMIT_DEPTH);
    if (!is_running(parser))
        return;
    parser->progress.has_root = true;
    parser->bytes_at_last_tag = bytes_met(parser);
    tag.place = start_tag_place(parser);
    if (parser->events->start)
        parser->events->start(parser->client, parser, &tag);
}

static void on_end(void *data, const xmlChar *local, const xmlChar *prefix, const xmlChar *uri)
{
    (void)local;
    (void)prefix;
    (void)uri;
    Parser *parser = data;
    parser->progress.depth--;
    if (is_running(parser) && parser->events->end)
        parser->events->end(parser->client, parser);
}

static void on_text(void *data, const xmlChar *text, int length)
{
    Parser *parser = data;
    if (is_running(parser) && parser->progress.depth && parser->events->text)
        parser->events->text(parser->client, parser, (const char *)text, (size_t)length);
}

static void on_instruction(void *data, const xmlChar *target, const xmlChar *content)
{
    Parser *parser = data;
    if (is_running(parser) && parser->events->instruction && !parser->context->inSubset)
        parser->events->instruction(parser->client, (const char *)target,
                                    content ? (const char *)content : "");
}

static void on_comment(void *data, const xmlChar *text)
{
    Parser *parser = data;
    if (is_running(parser) && !parser->context->inSubset)
        parser->events->comment(parser->client, (const char *)text);
}

/* An external entity is declared as an empty internal one, and marked, so that nothing loads it. */
static void on_entity_declaration(void *data, const xmlChar *name, int type,
                                  const xmlChar *public_id, const xmlChar *system_id,
                                  xmlChar *content)
{
    Parser *parser = data;
    if (!parser->entities) {
        parser->entities = xmlNewDoc(NULL);
        xmlCreateIntSubset(parser->entities, BAD_CAST "entities", NULL, NULL);
    }
    bool external = public_id || system_id;
    bool parameter = type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
    xmlEntity *entity =
        xmlAddDocEntity(parser->entities, name,
                        parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY,
                        NULL, NULL, external ? BAD_CAST "" : content);
    if (entity && external && !parameter)
        entity->_private = parser;
}

static void on_attribute_declaration(void *data, const xmlChar *element, const xmlChar *name,
                                     int type, int use, const xmlChar *preset,
                                     xmlEnumeration *choices)
{
    (void)element;
    (void)name;
    (void)type;
    (void)use;
    Parser *parser = data;
    xmlFreeEnumeration(choices);
    if (preset && ++parser->default_count > LIMIT_ATTRIBUTES)
        parser_refuse(parser, "its DTD is past the limit of %d attributes with a default",
                      LIMIT_ATTRIBUTES);
}

static xmlEntity *use_entity(Parser *parser, xmlEntity *entity)
{
    if (entity && entity->_private)
        parser_refuse(parser, "it uses the external entity &%s; and those are never loaded",
                      (const char *)entity->name);
    /* A reference costs time even when it yields no text. */
    count_expansion(parser, 50 + (entity ? (size_t)entity->length : 0));
    return is_running(parser) ? entity : NULL;
}

static xmlEntity *on_entity(void *data, const xmlChar *name)
{
    Parser *parser = data;
    return use_entity(parser, xmlGetDocEntity(parser->entities, name));
}

static xmlEntity *on_parameter_entity(void *data, const xmlChar *name)
{
    Parser *parser = data;
    return use_entity(parser, xmlGetParameterEntity(parser->entities, name));
}

static bool fail_if_undecodable(Parser *parser)
{
    const DecoderFault *fault = decoder_fault(parser->decoder);
    if (fault->message)
        fail(parser, fault->unreadable ? PARSE_REFUSED : PARSE_MALFORMED, xstrdup(fault->message),
             fault->hint);
    return fault->message != NULL;
}

static void fail_if_more_follows(Parser *parser)
{
    const xmlParserInput *input = parser->context->input;
    if (!input || input->cur >= input->end || !parser->progress.has_root || parser->progress.depth)
        return;
    const char *hint = NULL;
    char *message = malformed_ending((char)*input->cur, &hint);
    fail(parser, PARSE_MALFORMED, message, hint);
}

static void on_error(void *data, LibxmlError error)
{
    Parser *parser = data;
    bool is_advice = error->code == XML_WAR_NS_URI || error->code == XML_WAR_NS_URI_RELATIVE ||
                     (error->level == XML_ERR_WARNING && error->code != XML_WAR_UNDECLARED_ENTITY);
    if (!is_running(parser) || is_advice || !parser->context || fail_if_undecodable(parser))
        return;
    if (error->code == XML_WAR_UNDECLARED_ENTITY) {
        if (!parser->context->inSubset)
            parser_refuse(parser,
                          "the entity &%s; is not declared in the file, and DTDs are never "
                          "loaded",
                          error->str1 ? error->str1 : "");
        return;
    }
    if (error->code == XML_ERR_ENTITY_LOOP)
        parser_refuse(parser, "its entities expand without end, or nest past libxml2's limit");
    if (error->code == XML_ERR_DOCUMENT_END)
        fail_if_more_follows(parser);
    const xmlParserInput *input = parser->context->input;
    /* libxml2 stops at the start of the name or keyword that the end of the file cut off. */
    bool at_end = input && place_at(input, input->end).offset >= parser->progress.bytes &&
                  !memchr(input->cur, '>', (size_t)(input->end - input->cur));
    const char *hint = NULL;
    char *message = malformed_explain(error, &parser->progress, at_end, &hint);
    fail(parser, PARSE_MALFORMED, message, hint);
}

ParseResult parse_stream(Stream *stream, const ParserEvents *events, void *client)
{
    libxml_set_up();
    libxml_silence();
    xmlSAXHandler handler = {
        .initialized = XML_SAX2_MAGIC,
        .startElementNs = on_start,
        .endElementNs = on_end,
        .characters = on_text,
        .ignorableWhitespace = on_text,
        .cdataBlock = on_text,
        .processingInstruction = on_instruction,
        .comment = events->comment ? on_comment : NULL,
        .entityDecl = on_entity_declaration,
        .attributeDecl = on_attribute_declaration,
        .getEntity = on_entity,
        .getParameterEntity = on_parameter_entity,
        .serror = on_error,
    };
    Parser parser = {.events = events, .client = client, .decoder = decoder_new(stream)};
    parser.context =
        xmlCreateIOParserCtxt(&handler, &parser, read_input, NULL, &parser, XML_CHAR_ENCODING_NONE);
    if (!parser.context)
        out_of_memory();
    xmlCtxtUseOptions(parser.context,
                      XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
    xmlParseDocument(parser.context);
    fail_if_undecodable(&parser);
    fail_if_more_follows(&parser); /* libxml2 takes a NUL byte for the end of the file */
    if (!parser.context->wellFormed || !parser.progress.has_root || parser.progress.depth)
        fail(&parser, PARSE_MALFORMED, xstrdup("it is not well-formed XML"), NULL);
    xmlFreeDoc(parser.context->myDoc);
    xmlFreeParserCtxt(parser.context);
    xmlFreeDoc(parser.entities);
    decoder_free(parser.decoder);
    return parser.result;
}

ParseResult parse_file(const char *path, const ParserEvents *events, void *client)
{
    ParseResult result = {.status = PARSE_REFUSED};
    Stream *stream = stream_open(path, &result.message);
    return stream ? parse_stream(stream, events, client) : result;
}

ParseResult parse_only(const char *path)
{
    return parse_file(path, &(ParserEvents){0}, NULL);
}
