#include "gml/reference.h"

#include "base/io/address.h"

static bool strip_prefix(Span *span, const char *prefix)
{
    size_t length = strlen(prefix);
    if (span->length < length || memcmp(span->start, prefix, length) != 0)
        return false;
    *span = (Span){span->start + length, span->length - length};
    return true;
}

static bool strip_suffix(Span *span, const char *suffix)
{
    size_t length = strlen(suffix);
    if (span->length < length || memcmp(span->start + span->length - length, suffix, length) != 0)
        return false;
    span->length -= length;
    return true;
}

static bool holds_any(Span span, const char *characters)
{
    return strcspn(span.start, characters) < span.length;
}

static void strip_trailing_blanks(Span *span)
{
    while (span->length && is_blank(span->start[span->length - 1]))
        span->length--;
}

/* Takes a quoted literal off the end. */
static bool strip_literal(Span *span, Span *literal)
{
    strip_trailing_blanks(span);
    const char *close = span->length ? span->start + span->length - 1 : "";
    const char *open =
        *close == '\'' || *close == '"' ? memrchr(span->start, *close, span->length - 1) : NULL;
    if (!open)
        return false;
    *literal = (Span){open + 1, (size_t)(close - open - 1)};
    span->length = (size_t)(open - span->start);
    strip_trailing_blanks(span);
    return true;
}

/* id('x'), or a path whose last step is [@gml:id='x']. */
static bool xpath_id(Span path, Span *id)
{
    if (strip_suffix(&path, ")"))
        return strip_literal(&path, id) && span_is(path, "id(");
    if (!strip_suffix(&path, "]") || !strip_literal(&path, id) || !strip_suffix(&path, "="))
        return false;
    strip_trailing_blanks(&path);
    const char *step = memrchr(path.start, '[', path.length);
    return step && step[1] == '@' && (strip_suffix(&path, ":id") || strip_suffix(&path, "@fid"));
}

static bool fragment_id(Span fragment, Span *id)
{
    if (!holds_any(fragment, "(")) {
        *id = fragment;
        return fragment.length > 0;
    }
    while (strip_prefix(&fragment, "xmlns(")) {
        size_t part = strcspn(fragment.start, ")");
        part += strspn(fragment.start + part, ") ");
        if (part >= fragment.length)
            return false;
        fragment = (Span){fragment.start + part, fragment.length - part};
    }
    if (!strip_suffix(&fragment, ")"))
        return false;
    if (strip_prefix(&fragment, "element(")) {
        *id = fragment;
        return fragment.length && !holds_any(fragment, "/()");
    }
    return strip_prefix(&fragment, "xpointer(") && xpath_id(fragment, id);
}

static Span decoded(Span text, Arena *arena)
{
    if (!memchr(text.start, '%', text.length))
        return text;
    char *plain = percent_decoded(arena_strndup(arena, text.start, text.length));
    Span kept = {arena_strdup(arena, plain), strlen(plain)};
    free(plain);
    return kept;
}

Reference reference_parse(const char *text, const char *own_name, Arena *arena)
{
    Span whole = text_trim(text);
    const char *hash = memchr(whole.start, '#', whole.length);
    if (!hash)
        return (Reference){whole.length && !holds_any(whole, ":/\\? ") ? FORM_BARE : FORM_OUTSIDE,
                           .id = whole};
    Reference reference = {FORM_FRAGMENT, .file = {whole.start, (size_t)(hash - whole.start)}};
    bool is_remote = reference.file.length && reference_is_url(whole.start) &&
                     strncasecmp(whole.start, "file:", 5) != 0;
    Span fragment = {hash + 1, whole.length - reference.file.length - 1};
    if (is_remote || !fragment_id(decoded(fragment, arena), &reference.id))
        return (Reference){.form = FORM_OUTSIDE};
    Span file = decoded(reference.file, arena);
    strip_prefix(&file, "./");
    if (reference.file.length && !(own_name && span_is(file, own_name)))
        reference.form = FORM_FILE;
    return reference;
}
