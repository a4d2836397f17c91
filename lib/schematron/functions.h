/* The XPath functions that we add, all in our own namespace. */
#ifndef GMLCONF_SCHEMATRON_FUNCTIONS_H
#define GMLCONF_SCHEMATRON_FUNCTIONS_H

#include "base/text.h"
#include "schematron/session.h"

/* The arguments, and what was taken from `texts`, are freed after the call. */
typedef struct Call {
    Session *session;
    xmlXPathContext *xpath;
    xmlXPathObject **arguments;
    int count;
    Arena texts;
} Call;

typedef enum Audience {
    FOR_COMPILER, /* only the compiler writes calls of it */
    FOR_XSLT,     /* it stands in for XSLT 1.0's function of that name */
    FOR_XPATH2,   /* if XPath 1.0 has one of that name, this stands in for it in XPath 2.0 */
    FOR_CASTS,    /* in XML Schema's namespace */
    FOR_BUILT_IN_RULES
} Audience;

typedef struct Function {
    const char *name;
    Audience audience;
    int least, most; /* arguments */
    /* NULL after session_fail(). */
    xmlXPathObject *(*evaluate)(Call *call);
} Function;

enum {
    ANY_NUMBER = 100000
};

/* Each table ends with an entry that has no name. */
extern const Function context_functions[], document_functions[], sequence_functions[],
    number_functions[], string_functions[], cutout_functions[];

/* NULL if there is none of that name. */
const Function *function_find(const char *name);
void functions_register(void);

/* An argument as a string, which lasts for the call; "" if it is not given. */
const char *call_text(Call *call, int index);
/* The nodes of an argument, never NULL. Any other value fails the session, and gives none. */
const xmlNodeSet *call_nodes(Call *call, int index);
/* An empty document for nodes of the result, which libxslt frees when no variable holds them. */
NEVER_NULL xmlDoc *call_scratch(Call *call);

/* XPath 1.0 has no sequences, so one of strings or numbers is a node-set of scratch elements. */
typedef struct Item {
    const char *text;
    double number;
    xmlXPathObjectType type; /* XPATH_NODESET for the untyped value of a node */
} Item;

typedef VEC(Item) Items;

/* The values of an argument. The caller frees the list; its texts last for the call. */
Items call_items(Call *call, int index);
Item call_context_item(Call *call);
/* A node-set that holds copies of the items. */
xmlXPathObject *call_sequence(Call *call, const Items *items);

#endif
