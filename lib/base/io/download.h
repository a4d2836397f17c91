/* Getting one http or https URL with libcurl, on behalf of a document that we do not trust. */
#ifndef GMLCONF_BASE_IO_DOWNLOAD_H
#define GMLCONF_BASE_IO_DOWNLOAD_H

#include "base/buffer.h"
#include "base/vec.h"

typedef struct Download {
    Buffer body;
    char *final_url; /* after redirects */
} Download;

/* Follows redirects, uses the proxy of the environment, and tries again after a passing fault.
 * An address that is not public is refused unless `allowed_hosts` has its HOST or HOST:PORT.
 * On failure sets `*error`, a clause such as "the server answered 404". Release it either way. */
bool download(const char *url, const Strings *allowed_hosts, size_t size_limit, Download *result,
              char **error);
void download_release(Download *result);

#endif
