#include "xml/malformed.h"

#include <strings.h>

void progress_note_bytes(ParseProgress *progress, Span bytes)
{
    size_t room = sizeof progress->opening - 1;
    if (!progress->bytes && bytes.length)
        memcpy(progress->opening, bytes.start, bytes.length < room ? bytes.length : room);
    progress->bytes += bytes.length;
}

/* NULL if the file starts as XML does. */
static const char *other_kind_of_file(const ParseProgress *progress, const char **hint)
{
    const char *start = text_trim(progress->opening).start;
    if (strncasecmp(start, "<!doctype html", 14) == 0 || strncasecmp(start, "<html", 5) == 0) {
        *hint = "a server sent an error or login page; download the data again";
        return "the file is an HTML page, not XML";
    }
    if (*start == '<' || progress->has_root)
        return NULL;
    if (!progress->bytes || (!*start && progress->bytes == strlen(progress->opening)))
        return "the file is empty";
    if (*start == '{' || *start == '[')
        return "the file is JSON, not XML";
    if (text_starts_with(start, "PK\3\4"))
        return "the file is a zip archive, not XML";
    return "the file is not XML: it does not start with '<'";
}

static char *reworded(LibxmlError error, const ParseProgress *progress, const char **hint)
{
    const char *name = error->str1 ? error->str1 : "";
    switch (error->code) {
    case XML_ERR_RESERVED_XML_NAME:
        *hint = progress->has_root ? "split the file, or remove the second declaration"
                                   : "remove the blank lines, blanks or comments before <?xml";
        return xstrdup("the XML declaration is not at the very start of the file");
    case XML_ERR_TAG_NAME_MISMATCH:
        return xformat("the end tag </%s> does not match <%s>, opened on line %d",
                       error->str2 ? error->str2 : "", name, error->int1);
    case XML_NS_ERR_UNDEFINED_NAMESPACE:
        *hint = "declare it with an xmlns attribute, usually on the root element";
        return xformat("the prefix \"%s\" is not bound to a namespace", name);
    case XML_NS_ERR_QNAME:
        *hint = "a name starts with a letter or _, after its prefix too, and has one colon at most";
        return xstrdup("the name of an element or attribute is not one that XML allows");
    case XML_ERR_UNDECLARED_ENTITY:
        *hint = "write the character itself, or its number as in &#160;";
        return xformat("the entity &%s; is not declared", name);
    default:
        return NULL;
    }
}

char *malformed_ending(char next_byte, const char **hint)
{
    if ((unsigned char)next_byte >= ' ') {
        *hint = "a file holds one root element; were two files joined?";
        return xstrdup("something follows the end of the root element");
    }
    *hint = "cut the file after its last end tag; some programs pad a file, or mark its end";
    return xformat("the control byte 0x%02X follows the end of the root element", next_byte);
}

char *malformed_explain(LibxmlError error, const ParseProgress *progress, bool at_end,
                        const char **hint)
{
    const char *kind = other_kind_of_file(progress, hint);
    if (kind)
        return xstrdup(kind);
    if (at_end && (progress->depth || !progress->has_root)) {
        *hint = "the file is truncated; copy, download or export it again";
        return xstrdup("the file ends before its root element is closed");
    }
    Span original = text_trim(error->message);
    if (strstr(original.start, "not proper UTF-8") || error->code == XML_ERR_INVALID_ENCODING) {
        *hint = "save the file as UTF-8, or declare its real encoding, such as "
                "encoding=\"windows-1252\"";
        return xstrdup("the file is read as UTF-8, but these bytes are in another encoding");
    }
    if (error->code == XML_ERR_ENTITYREF_SEMICOL_MISSING || strstr(original.start, "EntityRef")) {
        *hint = "write it as &amp;";
        return xstrdup("a bare & stands in a text or attribute");
    }
    char *message = reworded(error, progress, hint);
    return message ? message : xstrndup(original.start, strcspn(original.start, "\n"));
}
