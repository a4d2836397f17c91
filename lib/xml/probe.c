#include "xml/probe.h"

#include "xml/name.h"

enum {
    LONGEST_EXCEPTION = 300
};

typedef struct Prober {
    Probe *probe;
    Buffer exception;
} Prober;

static void on_start(void *client, Parser *parser, const StartTag *tag)
{
    Probe *probe = ((Prober *)client)->probe;
    if (probe->root_local)
        return;
    probe->root_uri = xstrdup(tag->uri);
    probe->root_local = xstrdup(tag->local);
    probe->root_place = tag->place;
    for (size_t i = 0; i < tag->binding_count; i++)
        probe->declares_gml |= vocabulary_is_standard(vocabulary_of(tag->bindings[i].uri));
    for (size_t i = 0; i < tag->attribute_count; i++) {
        const RawAttribute *attribute = &tag->attributes[i];
        size_t length = (size_t)(attribute->value_end - attribute->value);
        if (text_equal(attribute->uri, NS_XSI) && text_equal(attribute->local, "schemaLocation"))
            probe->schema_location = xstrndup(attribute->value, length);
        if (text_equal(attribute->uri, NS_XSI) &&
            text_equal(attribute->local, "noNamespaceSchemaLocation"))
            probe->no_namespace_location = xstrndup(attribute->value, length);
    }
    if (!text_ends_with(tag->local, "ExceptionReport"))
        parser_stop(parser);
}

static void end_word(Buffer *words)
{
    if (words->length && words->text[words->length - 1] != ' ')
        buffer_add_char(words, ' ');
}

static void on_end(void *client, Parser *parser)
{
    (void)parser;
    end_word(&((Prober *)client)->exception);
}

static void on_text(void *client, Parser *parser, const char *text, size_t length)
{
    Buffer *exception = &((Prober *)client)->exception;
    for (size_t i = 0; i < length && exception->length <= LONGEST_EXCEPTION; i++)
        if (is_blank(text[i]))
            end_word(exception);
        else
            buffer_add_char(exception, text[i]);
    if (exception->length > LONGEST_EXCEPTION)
        parser_stop(parser);
}

static void on_instruction(void *client, const char *target, const char *data)
{
    Probe *probe = ((Prober *)client)->probe;
    if (!probe->root_local && text_equal(target, "xml-model"))
        strings_add(&probe->xml_models, data);
}

ParseResult probe_document(const char *path, Probe *probe)
{
    static const ParserEvents events = {on_start, on_end, on_text, .instruction = on_instruction};
    Prober prober = {.probe = probe};
    ParseResult result = parse_file(path, &events, &prober);
    if (probe->root_local && text_ends_with(probe->root_local, "ExceptionReport")) {
        Span text = span_head(text_trim(prober.exception.text), LONGEST_EXCEPTION);
        probe->exception = xstrndup(text.start, text.length);
    }
    buffer_free(&prober.exception);
    return result;
}

bool probe_is_schema(const Probe *probe)
{
    return text_equal(probe->root_uri, NS_XSD) && text_equal(probe->root_local, "schema");
}

void probe_release(Probe *probe)
{
    free(probe->root_uri);
    free(probe->root_local);
    free(probe->schema_location);
    free(probe->no_namespace_location);
    free(probe->exception);
    strings_free(&probe->xml_models);
    *probe = (Probe){0};
}
