/* Unicode code points in UTF-8 text, whatever the locale. */
#ifndef GMLCONF_SCHEMATRON_CHARACTER_H
#define GMLCONF_SCHEMATRON_CHARACTER_H

#include "base/buffer.h"

#include <stdbool.h>

/* Takes a character off text that is not at its end. A stray byte gives U+FFFD. */
int character_next(const char **text);
void character_add(Buffer *buffer, int character);
int character_in_case(int character, bool upper);

#endif
