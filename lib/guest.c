#include "guest.h"

#include "base/plain_locale.h"

#include <libxml/globals.h>
#include <libxml/parser.h>
#include <libxslt/documents.h>
#include <libxslt/xsltutils.h>
#include <pthread.h>

typedef struct Hooks {
    xmlExternalEntityLoader load_entity;
    xsltDocLoaderFunc load_stylesheet;
    xmlGenericErrorFunc complain;
    void *complaint_context;
} Hooks;

static struct {
    pthread_mutex_t lock;
    size_t runs;
    Hooks hosts, ours; /* ours are zero until a run has ended: the first sets them itself */
} state = {.lock = PTHREAD_MUTEX_INITIALIZER};

/* Returns those that were in place. */
static Hooks exchange(Hooks next)
{
    Hooks previous = {xmlGetExternalEntityLoader(), xsltDocDefaultLoader, xsltGenericError,
                      xsltGenericErrorContext};
    if (next.load_entity) {
        xmlSetExternalEntityLoader(next.load_entity);
        xsltSetLoaderFunc(next.load_stylesheet);
        xsltSetGenericErrorFunc(next.complaint_context, next.complain);
    }
    return previous;
}

HostHandlers guest_arrive(void)
{
    pthread_mutex_lock(&state.lock);
    xmlInitParser();
    if (state.runs++ == 0)
        state.hosts = exchange(state.ours);
    pthread_mutex_unlock(&state.lock);
    return (HostHandlers){xmlGenericError, xmlStructuredError, xmlGenericErrorContext,
                          xmlStructuredErrorContext, uselocale(plain_locale())};
}

void guest_leave(HostHandlers handlers)
{
    uselocale(handlers.locale);
    xmlSetGenericErrorFunc(handlers.generic_context, handlers.generic);
    xmlSetStructuredErrorFunc(handlers.structured_context, handlers.structured);
    pthread_mutex_lock(&state.lock);
    if (--state.runs == 0)
        state.ours = exchange(state.hosts);
    pthread_mutex_unlock(&state.lock);
}
