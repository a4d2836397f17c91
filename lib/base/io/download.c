#include "base/io/download.h"

#include "base/environment.h"
#include "base/io/address.h"
#include "base/io/network_address.h"
#include "base/io/path.h"
#include "base/late.h"
#include "base/limits.h"
#include "base/prose.h"

#define CURL_DISABLE_TYPECHECK
#include <curl/curl.h>
#include <netdb.h>
#include <pthread.h>
#include <time.h>

/* clang-format off */
#define FUNCTIONS(X)                                                                               \
    X(curl_global_init) X(curl_easy_init) X(curl_easy_setopt) X(curl_easy_perform)                 \
    X(curl_easy_getinfo) X(curl_easy_cleanup) X(curl_easy_strerror) X(curl_url) X(curl_url_set)    \
    X(curl_url_get) X(curl_url_cleanup) X(curl_free)
/* clang-format on */

static struct {
    FUNCTIONS(LATE_MEMBER)
} library;

/* In parentheses, since curl.h also has macros of these names. */
#define SET(handle, option, value) (library.curl_easy_setopt)(handle, option, value)
#define GET(handle, info, value) (library.curl_easy_getinfo)(handle, info, value)

enum {
    MOST_REDIRECTS = 10,
    MOST_TRIES = 3,
    FIRST_PAUSE_MS = 300,
    CONNECT_SECONDS = 15
};

typedef struct Endpoint {
    char *host; /* an IPv6 address without its brackets */
    char *port;
} Endpoint;

/* One request, to one host. */
typedef struct Transfer {
    Buffer *body;
    size_t size_limit;
    bool is_allowed, was_refused, is_too_large;
    CURLcode code;
    long status;
    char *redirect;
} Transfer;

static void load_library(void)
{
    static const char *const names[] = {FUNCTIONS(LATE_NAME)};
    late_load(SONAME_CURL, names, COUNT_OF(names), &library);
    library.curl_global_init(CURL_GLOBAL_DEFAULT);
}

/* As libcurl will understand the URL. */
static bool endpoint_of(const char *url, unsigned port_flags, Endpoint *endpoint)
{
    CURLU *parts = library.curl_url();
    char *host = NULL, *port = NULL;
    bool is_valid =
        parts &&
        library.curl_url_set(parts, CURLUPART_URL, url,
                             CURLU_DEFAULT_SCHEME | CURLU_NON_SUPPORT_SCHEME) == CURLUE_OK &&
        library.curl_url_get(parts, CURLUPART_HOST, &host, 0) == CURLUE_OK;
    *endpoint = (Endpoint){0};
    if (is_valid) {
        library.curl_url_get(parts, CURLUPART_PORT, &port, port_flags);
        *endpoint = (Endpoint){xstrndup(host + (*host == '['), strcspn(host + (*host == '['), "]")),
                               xstrdup(port)};
    }
    library.curl_free(host);
    library.curl_free(port);
    library.curl_url_cleanup(parts);
    return is_valid;
}

static void endpoint_release(Endpoint *endpoint)
{
    free(endpoint->host);
    free(endpoint->port);
}

static bool is_allowed(const Endpoint *endpoint, const Strings *allowed_hosts)
{
    bool found = false;
    for (size_t i = 0; i < allowed_hosts->count && !found; i++) {
        Endpoint named = {0};
        found = strcasecmp(allowed_hosts->items[i], endpoint->host) == 0 ||
                (endpoint_of(allowed_hosts->items[i], 0, &named) &&
                 strcasecmp(named.host, endpoint->host) == 0 &&
                 (!named.port || text_equal(named.port, endpoint->port)));
        endpoint_release(&named);
    }
    return found;
}

/* A proxy resolves names itself, so only what needs no lookup can be judged before it is asked. */
static bool is_plainly_private(const char *host)
{
    struct addrinfo *found = NULL;
    if (getaddrinfo(host, NULL, &(struct addrinfo){.ai_flags = AI_NUMERICHOST}, &found) != 0)
        return strcasecmp(host, "localhost") == 0 || strcasecmp(host, "localhost.") == 0 ||
               path_has_ending(host, ".localhost");
    bool is_private = !address_is_public(found->ai_addr);
    freeaddrinfo(found);
    return is_private;
}

static bool is_address_of(const char *url, const struct curl_sockaddr *address)
{
    Endpoint proxy;
    struct addrinfo *found = NULL;
    bool matches = false;
    if (endpoint_of(url, 0, &proxy) &&
        getaddrinfo(proxy.host,
                    proxy.port                       ? proxy.port
                    : text_starts_with(url, "https") ? "443"
                                                     : "1080",
                    &(struct addrinfo){.ai_socktype = SOCK_STREAM}, &found) == 0) {
        for (const struct addrinfo *next = found; next; next = next->ai_next)
            matches |= next->ai_addrlen == address->addrlen &&
                       memcmp(next->ai_addr, &address->addr, address->addrlen) == 0;
        freeaddrinfo(found);
    }
    endpoint_release(&proxy);
    return matches;
}

/* The user chose the proxy, so it may be anywhere. */
static bool is_proxy(const struct curl_sockaddr *address)
{
    static const char *const variables[] = {"http_proxy", "https_proxy", "HTTPS_PROXY", "all_proxy",
                                            "ALL_PROXY"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *url = environment_text(variables[i]);
        if (url && is_address_of(url, address))
            return true;
    }
    return false;
}

/* The address is judged as it is about to be used, so a name cannot change its meaning between. */
static curl_socket_t on_open_socket(void *context, curlsocktype purpose,
                                    struct curl_sockaddr *address)
{
    (void)purpose;
    Transfer *transfer = context;
    if (transfer->is_allowed || address_is_public(&address->addr) || is_proxy(address))
        return socket(address->family, address->socktype | SOCK_CLOEXEC, address->protocol);
    transfer->was_refused = true;
    return CURL_SOCKET_BAD;
}

static size_t on_data(char *bytes, size_t size, size_t count, void *context)
{
    Transfer *transfer = context;
    transfer->is_too_large = transfer->body->length + size * count > transfer->size_limit;
    if (transfer->is_too_large)
        return 0;
    buffer_append(transfer->body, bytes, size * count);
    return size * count;
}

static void perform(const char *url, Transfer *transfer)
{
    CURL *handle = library.curl_easy_init();
    if (!handle)
        out_of_memory();
    buffer_clear(transfer->body);
    SET(handle, CURLOPT_URL, url);
    SET(handle, CURLOPT_USERAGENT, "gmlconf/" GMLCONF_VERSION);
    SET(handle, CURLOPT_ACCEPT_ENCODING, "");
    SET(handle, CURLOPT_NOSIGNAL, 1L);
    SET(handle, CURLOPT_CONNECTTIMEOUT, (long)CONNECT_SECONDS);
    SET(handle, CURLOPT_TIMEOUT, environment_count("GMLCONF_FETCH_SECONDS", LIMIT_FETCH_SECONDS));
    SET(handle, CURLOPT_OPENSOCKETFUNCTION, on_open_socket);
    SET(handle, CURLOPT_OPENSOCKETDATA, transfer);
    SET(handle, CURLOPT_WRITEFUNCTION, on_data);
    SET(handle, CURLOPT_WRITEDATA, transfer);
    const char *authorities = environment_text("SSL_CERT_FILE");
    if (authorities)
        SET(handle, CURLOPT_CAINFO, authorities);
    transfer->code = library.curl_easy_perform(handle);
    char *redirect = NULL;
    GET(handle, CURLINFO_RESPONSE_CODE, &transfer->status);
    GET(handle, CURLINFO_REDIRECT_URL, &redirect);
    transfer->redirect = transfer->code == CURLE_OK ? xstrdup(redirect) : NULL;
    library.curl_easy_cleanup(handle);
}

static bool may_pass(const Transfer *transfer)
{
    switch (transfer->code) {
    case CURLE_OK:
        return transfer->status == 408 || transfer->status == 429 ||
               (transfer->status >= 500 && transfer->status != 501);
    case CURLE_COULDNT_CONNECT:
        return !transfer->was_refused;
    case CURLE_OPERATION_TIMEDOUT:
    case CURLE_PARTIAL_FILE:
    case CURLE_GOT_NOTHING:
    case CURLE_SEND_ERROR:
    case CURLE_RECV_ERROR:
        return true;
    default:
        return false;
    }
}

static bool judge(const Transfer *transfer, const Endpoint *endpoint, char **error)
{
    if (transfer->was_refused && transfer->code != CURLE_OK)
        return error_set(
            error, "%s is a loopback, private or link-local address; allow it with --allow-host %s",
            endpoint->host, endpoint->host);
    if (transfer->is_too_large)
        return error_set(error, "the download is past the limit of %zu MB",
                         transfer->size_limit / MEBIBYTE);
    if (transfer->code != CURLE_OK)
        return error_set(error, "the download from %s failed: %s", endpoint->host,
                         library.curl_easy_strerror(transfer->code));
    return transfer->redirect || transfer->status == 200 ||
           error_set(error, "the server answered with status %ld", transfer->status);
}

static bool request(const char *url, const Strings *allowed_hosts, Transfer *transfer, char **error)
{
    Endpoint endpoint;
    if (!url_after_web_scheme(url) || !endpoint_of(url, CURLU_DEFAULT_PORT, &endpoint))
        return error_set(error, "%s is no valid http or https URL", url);
    transfer->is_allowed = is_allowed(&endpoint, allowed_hosts);
    if (!transfer->is_allowed && is_plainly_private(endpoint.host)) {
        transfer->was_refused = true;
        transfer->code = CURLE_COULDNT_CONNECT;
    } else {
        perform(url, transfer);
    }
    for (long try = 1; try < MOST_TRIES && may_pass(transfer); try++) {
        nanosleep(&(struct timespec){0, try * FIRST_PAUSE_MS * 1000000}, NULL);
        perform(url, transfer);
    }
    bool succeeded = judge(transfer, &endpoint, error);
    endpoint_release(&endpoint);
    return succeeded;
}

/* Hints hold blanks and letters that a request line may not. */
static char *escaped_url(const char *url)
{
    Buffer escaped = {0};
    const char *rest = url_after_web_scheme(url), *path = rest ? rest + strcspn(rest, "/?") : url;
    for (const char *next = url; *next; next++)
        if (next >= path && (*next == ' ' || (*next & 0x80)))
            buffer_format(&escaped, "%%%02X", (unsigned char)*next);
        else
            buffer_add_char(&escaped, *next);
    return buffer_take(&escaped);
}

/* Redirects are followed here, so that each host on the way is judged by its own name. */
bool download(const char *url, const Strings *allowed_hosts, size_t size_limit, Download *result,
              char **error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_library);
    *result = (Download){.final_url = escaped_url(url)};
    for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
        Transfer transfer = {&result->body, .size_limit = size_limit};
        bool succeeded = request(result->final_url, allowed_hosts, &transfer, error);
        if (!transfer.redirect)
            return succeeded;
        free(result->final_url);
        result->final_url = transfer.redirect;
    }
    return error_set(error, "it redirects more than %d times", MOST_REDIRECTS);
}

void download_release(Download *result)
{
    buffer_free(&result->body);
    free(result->final_url);
    *result = (Download){0};
}
