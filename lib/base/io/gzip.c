#include "base/io/gzip.h"

#include "base/prose.h"

#include <limits.h>
#include <zlib.h>

enum {
    GZIP_FRAMING = 16 /* added to the window's bits: see inflateInit2() in zlib.h */
};

struct Gzip {
    z_stream inflater;
    int status; /* of the last inflate() */
    const Blob *blob;
    uint64_t position; /* in the blob, after `block` */
    char block[65536];
};

bool gzip_starts_at(const Blob *blob, uint64_t offset)
{
    char magic[2] = {0}, *error = NULL;
    blob_read(blob, offset, magic, sizeof magic, &error);
    free(error);
    return memcmp(magic, "\x1F\x8B", sizeof magic) == 0;
}

Gzip *gzip_new(const Blob *blob)
{
    Gzip *gzip = xcalloc(1, sizeof *gzip);
    gzip->blob = blob;
    if (inflateInit2(&gzip->inflater, MAX_WBITS + GZIP_FRAMING) != Z_OK)
        out_of_memory();
    return gzip;
}

void gzip_free(Gzip *gzip)
{
    if (gzip)
        inflateEnd(&gzip->inflater);
    free(gzip);
}

/* A file may be several members in a row. What else follows one is passed over, as by gunzip. */
static bool has_more(Gzip *gzip)
{
    if (gzip->status == Z_STREAM_END && gzip_starts_at(gzip->blob, gzip_position(gzip)))
        gzip->status = inflateReset(&gzip->inflater);
    return gzip->status == Z_OK;
}

ssize_t gzip_read(Gzip *gzip, char *bytes, size_t size, char **error)
{
    z_stream *inflater = &gzip->inflater;
    inflater->next_out = (Bytef *)bytes;
    inflater->avail_out = size < UINT_MAX ? (uInt)size : UINT_MAX;
    while (inflater->avail_out && has_more(gzip)) {
        if (!inflater->avail_in) {
            ssize_t count =
                blob_read(gzip->blob, gzip->position, gzip->block, sizeof gzip->block, error);
            if (count < 0)
                return -1;
            gzip->position += (uint64_t)count;
            inflater->next_in = (Bytef *)gzip->block;
            inflater->avail_in = (uInt)count;
        }
        gzip->status = inflate(inflater, Z_NO_FLUSH);
    }
    if (gzip->status == Z_MEM_ERROR)
        out_of_memory();
    if (gzip->status == Z_OK || gzip->status == Z_STREAM_END)
        return (char *)inflater->next_out - bytes;
    error_set(error, "gzip: %s", inflater->msg ? inflater->msg : "unexpected end of file");
    return -1;
}

uint64_t gzip_position(const Gzip *gzip)
{
    return gzip->position - gzip->inflater.avail_in;
}

bool gzip_is_corrupt(const Gzip *gzip)
{
    return gzip->status == Z_DATA_ERROR;
}
