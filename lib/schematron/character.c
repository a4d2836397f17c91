#include "schematron/character.h"

#include <libxml/parserInternals.h>
#include <locale.h>
#include <pthread.h>
#include <string.h>
#include <wctype.h>

int character_next(const char **text)
{
    int length = (int)strnlen(*text, 4), character = xmlGetUTF8Char(BAD_CAST * text, &length);
    *text += character < 0 ? 1 : length;
    return character < 0 ? 0xFFFD : character;
}

void character_add(Buffer *buffer, int character)
{
    xmlChar bytes[5];
    int length = xmlCopyCharMultiByte(bytes, character);
    buffer_append(buffer, (const char *)bytes, (size_t)length);
}

static locale_t unicode;

static void load_unicode(void)
{
    unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    if (!unicode)
        unicode = newlocale(LC_CTYPE_MASK, "C", (locale_t)0);
    if (!unicode)
        out_of_memory();
}

int character_in_case(int character, bool upper)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_unicode);
    wint_t wide = (wint_t)character;
    return (int)(upper ? towupper_l(wide, unicode) : towlower_l(wide, unicode));
}
