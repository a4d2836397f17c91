/* The C locale. A program that embeds us may have set one that writes decimal commas, or in which
 * I is not the capital of i. */
#ifndef GMLCONF_BASE_PLAIN_LOCALE_H
#define GMLCONF_BASE_PLAIN_LOCALE_H

#include <locale.h>

/* Each thread that does the work of a run passes it to uselocale(). It is never freed. */
locale_t plain_locale(void);

#endif
