/* What a link's text names (GML 3.2, 8.1). */
#ifndef GMLCONF_GML_REFERENCE_H
#define GMLCONF_GML_REFERENCE_H

#include "base/arena.h"
#include "base/text.h"

typedef enum ReferenceForm {
    FORM_OUTSIDE,  /* something that we do not follow */
    FORM_FRAGMENT, /* an id of this document */
    FORM_BARE,     /* a word that could be an id without its # */
    FORM_FILE      /* an id in another file */
} ReferenceForm;

typedef struct Reference {
    ReferenceForm form;
    Span id;
    Span file; /* FORM_FILE */
} Reference;

/* `own_name` is the document's file name, or NULL. The result lies in `text` or in `arena`. */
Reference reference_parse(const char *text, const char *own_name, Arena *arena);

#endif
