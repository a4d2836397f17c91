#include "base/io/unpacker.h"

#include "base/io/gzip.h"
#include "base/late.h"
#include "base/limits.h"
#include "base/prose.h"

#include <archive.h>
#include <archive_entry.h>
#include <iconv.h>
#include <locale.h>
#include <pthread.h>

/* clang-format off */
#define FUNCTIONS(X)                                                                               \
    X(archive_read_new) X(archive_read_free) X(archive_read_open1) X(archive_read_next_header)     \
    X(archive_read_data) X(archive_read_set_callback_data) X(archive_read_set_read_callback)       \
    X(archive_read_set_seek_callback) X(archive_read_set_skip_callback)                            \
    X(archive_read_support_filter_gzip) X(archive_read_support_filter_bzip2)                       \
    X(archive_read_support_filter_xz) X(archive_read_support_filter_zstd)                          \
    X(archive_read_support_format_zip_seekable) X(archive_read_support_format_tar)                 \
    X(archive_read_support_format_raw) X(archive_read_support_format_empty)                        \
    X(archive_error_string) X(archive_filter_code) X(archive_entry_pathname)                       \
    X(archive_entry_filetype) X(archive_entry_hardlink) X(archive_entry_size)                      \
    X(archive_entry_is_encrypted)
/* clang-format on */

static struct {
    FUNCTIONS(LATE_MEMBER)
} library;

/* libarchive gives names in the locale's encoding, and none if that cannot spell them. */
static locale_t utf8_locale;

struct Unpacker {
    struct archive *archive;
    Blob *blob;
    Gzip *gzip;        /* if the blob is gzip: libarchive then reads what this gives */
    uint64_t position; /* in the blob, if it is not */
    char *read_error;  /* libarchive would put words of its own in its place */
    uint64_t produced; /* by the present entry */
    uint64_t declared; /* its size; UINT64_MAX for gzip, which does not tell */
    bool is_encrypted;
    char block[65536];
};

static void load_library(void)
{
    static const char *const names[] = {FUNCTIONS(LATE_NAME)};
    late_load(SONAME_ARCHIVE, names, COUNT_OF(names), &library);
    utf8_locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
}

static ssize_t read_block(Unpacker *unpacker)
{
    if (unpacker->read_error)
        return -1;
    if (unpacker->gzip)
        return gzip_read(unpacker->gzip, unpacker->block, sizeof unpacker->block,
                         &unpacker->read_error);
    ssize_t count = blob_read(unpacker->blob, unpacker->position, unpacker->block,
                              sizeof unpacker->block, &unpacker->read_error);
    unpacker->position += count < 0 ? 0 : (uint64_t)count;
    return count;
}

static la_ssize_t on_read(struct archive *archive, void *data, const void **bytes)
{
    (void)archive;
    Unpacker *unpacker = data;
    *bytes = unpacker->block;
    return read_block(unpacker);
}

static la_int64_t on_seek(struct archive *archive, void *data, la_int64_t offset, int whence)
{
    (void)archive;
    Unpacker *unpacker = data;
    uint64_t from = whence == SEEK_SET   ? 0
                    : whence == SEEK_CUR ? unpacker->position
                                         : blob_size(unpacker->blob);
    la_int64_t position = (la_int64_t)(from + (uint64_t)offset);
    if (position < 0)
        return ARCHIVE_FATAL;
    unpacker->position = (uint64_t)position;
    return position;
}

/* Never past the end, so that libarchive sees a truncated file for what it is. */
static la_int64_t on_skip(struct archive *archive, void *data, la_int64_t wanted)
{
    (void)archive;
    Unpacker *unpacker = data;
    if (unpacker->position + (uint64_t)wanted > blob_size(unpacker->blob))
        return 0;
    unpacker->position += (uint64_t)wanted;
    return wanted;
}

static bool fail(const Unpacker *unpacker, char **error)
{
    const char *cause = unpacker->read_error ? unpacker->read_error
                                             : library.archive_error_string(unpacker->archive);
    return error_set(error, "cannot unpack it; it may be damaged or cut short (%.*s)",
                     SPAN_ARGS(text_trim(cause ? cause : "no cause given")));
}

static Unpacker *unpacker_new(Blob *blob, bool is_archive, char **error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_library);
    Unpacker *unpacker = xcalloc(1, sizeof *unpacker);
    struct archive *archive = unpacker->archive = library.archive_read_new();
    if (!archive)
        out_of_memory();
    unpacker->blob = blob_share(blob);
    unpacker->gzip = gzip_starts_at(blob, 0) ? gzip_new(blob) : NULL;
    library.archive_read_support_filter_gzip(archive); /* for what was compressed twice */
    if (is_archive) {
        library.archive_read_support_filter_bzip2(archive);
        library.archive_read_support_filter_xz(archive);
        library.archive_read_support_filter_zstd(archive);
        library.archive_read_support_format_zip_seekable(archive);
        library.archive_read_support_format_tar(archive);
    } else {
        library.archive_read_support_format_raw(archive);
        library.archive_read_support_format_empty(archive);
    }
    library.archive_read_set_callback_data(archive, unpacker);
    library.archive_read_set_read_callback(archive, on_read);
    if (!unpacker->gzip) {
        library.archive_read_set_seek_callback(archive, on_seek);
        library.archive_read_set_skip_callback(archive, on_skip);
    }
    if (library.archive_read_open1(archive) >= ARCHIVE_WARN)
        return unpacker;
    fail(unpacker, error);
    unpacker_free(unpacker);
    return NULL;
}

Unpacker *unpacker_of_archive(Blob *blob, char **error)
{
    return unpacker_new(blob, true, error);
}

Unpacker *unpacker_of_gzip(Blob *blob, char **error)
{
    Unpacker *unpacker = unpacker_new(blob, false, error);
    if (!unpacker)
        return NULL;
    char *cause = NULL;
    unpacker->declared = unpacker_next(unpacker, NULL, &cause) ? UINT64_MAX : 0;
    if (!cause)
        return unpacker;
    *error = cause;
    unpacker_free(unpacker);
    return NULL;
}

void unpacker_free(Unpacker *unpacker)
{
    if (!unpacker)
        return;
    library.archive_read_free(unpacker->archive);
    gzip_free(unpacker->gzip);
    blob_drop(unpacker->blob);
    free(unpacker->read_error);
    free(unpacker);
}

/* NULL if `text` is not in that encoding. */
static char *to_utf8(const char *text, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return NULL;
    size_t left = strlen(text), room = 3 * left;
    char *converted = xcalloc(room + 1, 1), *in = (char *)text, *out = converted;
    iconv(converter, &in, &left, &out, &room);
    iconv_close(converter);
    if (!left)
        return converted;
    free(converted);
    return NULL;
}

/* A zip name that is not UTF-8 is in code page 437, says the format. */
static char *name_in_utf8(const char *name)
{
    const char *next = name;
    while (*next && !(*next & 0x80))
        next++;
    char *converted = *next ? to_utf8(name, "UTF-8") : NULL;
    if (*next && !converted)
        converted = to_utf8(name, "CP437");
    return converted ? converted : xstrdup(name);
}

/* A tar ends before the gzip around it does, whose CRC comes last. */
static void read_to_checksum(Unpacker *unpacker, char **error)
{
    uint64_t surplus = 0;
    for (ssize_t count; (count = read_block(unpacker)) > 0;)
        if (!expansion_is_allowed(blob_size(unpacker->blob), surplus += (uint64_t)count, error))
            return;
    if (unpacker->read_error)
        fail(unpacker, error);
}

bool unpacker_next(Unpacker *unpacker, PackedEntry *entry, char **error)
{
    struct archive_entry *header = NULL;
    locale_t previous = uselocale(utf8_locale);
    int status = library.archive_read_next_header(unpacker->archive, &header);
    bool found = status == ARCHIVE_OK || status == ARCHIVE_WARN;
    const char *name = found ? library.archive_entry_pathname(header) : NULL;
    uselocale(previous);
    if (status == ARCHIVE_EOF) {
        if (unpacker->gzip)
            read_to_checksum(unpacker, error);
        return false;
    }
    if (!name)
        return fail(unpacker, error);
    unpacker->produced = 0;
    unpacker->declared = (uint64_t)library.archive_entry_size(header);
    unpacker->is_encrypted = library.archive_entry_is_encrypted(header);
    if (entry) {
        unsigned type = library.archive_entry_filetype(header);
        bool is_link = type == AE_IFLNK || library.archive_entry_hardlink(header);
        *entry = (PackedEntry){name_in_utf8(name), unpacker->declared, type == AE_IFREG && !is_link,
                               is_link};
    }
    return true;
}

ssize_t unpacker_read(void *context, char *bytes, size_t size, char **error)
{
    Unpacker *unpacker = context;
    if (!unpacker->declared)
        return 0;
    la_ssize_t count =
        unpacker->is_encrypted ? -1 : library.archive_read_data(unpacker->archive, bytes, size);
    unpacker->produced += count < 0 ? 0 : (uint64_t)count;
    if (unpacker->is_encrypted)
        error_set(error, "it is encrypted; unpack the archive with its password first");
    else if (count < 0)
        fail(unpacker, error);
    else if (unpacker->produced > unpacker->declared)
        error_set(error, "it is longer than the archive says");
    else if (!unpacker->gzip || unpacker->declared != UINT64_MAX ||
             expansion_is_allowed(gzip_position(unpacker->gzip), unpacker->produced, error))
        return count;
    return -1;
}

bool unpacker_can_skip(const Unpacker *unpacker)
{
    return !unpacker->gzip &&
           library.archive_filter_code(unpacker->archive, 0) == ARCHIVE_FILTER_NONE;
}

bool unpacker_doubts_all(const Unpacker *unpacker)
{
    return unpacker->gzip && gzip_is_corrupt(unpacker->gzip);
}

bool expansion_is_allowed(uint64_t packed, uint64_t unpacked, char **error)
{
    return unpacked <= LIMIT_EXPANSION_MB * MEBIBYTE + LIMIT_EXPANSION_FACTOR * packed ||
           error_set(error,
                     "it expands past the limit of %d MB and %d times its size; unpack it first",
                     LIMIT_EXPANSION_MB, LIMIT_EXPANSION_FACTOR);
}
