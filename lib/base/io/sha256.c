#include "base/io/sha256.h"

#include <stdint.h>
#include <string.h>

enum {
    BLOCK_BYTES = 64
};

/* The fractions of the cube roots of the first 64 primes. */
static const uint32_t round_constants[] = {
    0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
    0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
    0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
    0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
    0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
    0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
    0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
    0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2};

static uint32_t rotated(uint32_t word, int bits)
{
    return word >> bits | word << (32 - bits);
}

static void absorb(uint32_t state[8], const unsigned char *block)
{
    uint32_t schedule[64];
    for (size_t i = 0; i < 16; i++, block += 4)
        schedule[i] = (uint32_t)block[0] << 24 | (uint32_t)block[1] << 16 |
                      (uint32_t)block[2] << 8 | block[3];
    for (size_t i = 16; i < 64; i++) {
        uint32_t early = schedule[i - 15], late = schedule[i - 2];
        schedule[i] = schedule[i - 16] + (rotated(early, 7) ^ rotated(early, 18) ^ early >> 3) +
                      schedule[i - 7] + (rotated(late, 17) ^ rotated(late, 19) ^ late >> 10);
    }
    uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
    uint32_t e = state[4], f = state[5], g = state[6], h = state[7];
    for (size_t i = 0; i < 64; i++) {
        uint32_t first = h + (rotated(e, 6) ^ rotated(e, 11) ^ rotated(e, 25)) +
                         ((e & f) ^ (~e & g)) + round_constants[i] + schedule[i];
        uint32_t second =
            (rotated(a, 2) ^ rotated(a, 13) ^ rotated(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
        h = g, g = f, f = e, e = d + first;
        d = c, c = b, b = a, a = first + second;
    }
    const uint32_t sums[] = {a, b, c, d, e, f, g, h};
    for (size_t i = 0; i < 8; i++)
        state[i] += sums[i];
}

static void absorb_last(uint32_t state[8], const unsigned char *rest, uint64_t total_bytes)
{
    unsigned char tail[2 * BLOCK_BYTES] = {0};
    size_t length = total_bytes % BLOCK_BYTES;
    size_t padded = length + 9 > BLOCK_BYTES ? sizeof tail : BLOCK_BYTES;
    memcpy(tail, rest, length);
    tail[length] = 0x80;
    for (size_t i = 0; i < 8; i++)
        tail[padded - 1 - i] = (unsigned char)(total_bytes * 8 >> 8 * i);
    for (size_t at = 0; at < padded; at += BLOCK_BYTES)
        absorb(state, tail + at);
}

/* Takes the stream. */
static char *digest_of(Stream *stream, char **error)
{
    /* The fractions of the square roots of the first 8 primes. */
    uint32_t state[] = {0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a,
                        0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19};
    unsigned char bytes[512 * BLOCK_BYTES];
    uint64_t total = 0;
    size_t held = 0;
    ssize_t count;
    while ((count = stream_read(stream, (char *)bytes + held, sizeof bytes - held, error)) > 0) {
        total += (uint64_t)count;
        size_t end = held + (size_t)count, at = 0;
        for (; at + BLOCK_BYTES <= end; at += BLOCK_BYTES)
            absorb(state, bytes + at);
        held = end - at;
        memmove(bytes, bytes + at, held);
    }
    stream_close(stream);
    if (count < 0)
        return NULL;
    absorb_last(state, bytes, total);
    Buffer digest = {0};
    for (size_t i = 0; i < COUNT_OF(state); i++)
        buffer_format(&digest, "%08x", state[i]);
    return buffer_take(&digest);
}

char *sha256_of_bytes(const char *bytes, size_t length)
{
    return digest_of(stream_of_bytes(bytes, length), NULL);
}

char *sha256_of_file(const char *path, char **error)
{
    Stream *stream = stream_open(path, error);
    return stream ? digest_of(stream, error) : NULL;
}
