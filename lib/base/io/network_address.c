#include "base/io/network_address.h"

#include "base/memory.h"

#include <netinet/in.h>
#include <string.h>

typedef struct Range {
    unsigned char start[12];
    unsigned bits;
} Range;

/* From IANA's registries of special-purpose addresses. */
static const Range closed_v4[] = {
    {{0}, 8},         {{10}, 8},       {{100, 64}, 10},      {{127}, 8},
    {{169, 254}, 16}, {{172, 16}, 12}, {{192, 0, 0}, 24},    {{192, 0, 2}, 24},
    {{192, 168}, 16}, {{198, 18}, 15}, {{198, 51, 100}, 24}, {{203, 0, 113}, 24},
    {{224}, 3},
};
static const Range global_v6 = {{0x20}, 3};
static const Range closed_v6[] = {{{0x20, 0x01, 0x00}, 23}, {{0x20, 0x01, 0x0D, 0xB8}, 32}};
/* IPv4-mapped, NAT64 and 6to4: an IPv4 address follows the prefix. */
static const Range wrapping_v6[] = {
    {{[10] = 0xFF, 0xFF}, 96}, {{0x00, 0x64, 0xFF, 0x9B}, 96}, {{0x20, 0x02}, 16}};

static const Range *range_of(const unsigned char *address, const Range *ranges, size_t count)
{
    for (const Range *range = ranges; range < ranges + count; range++) {
        unsigned whole = range->bits / 8, rest = range->bits % 8;
        if (memcmp(address, range->start, whole) == 0 &&
            (!rest || !((address[whole] ^ range->start[whole]) >> (8 - rest))))
            return range;
    }
    return NULL;
}

static bool is_public_v4(const unsigned char *address)
{
    return !range_of(address, closed_v4, COUNT_OF(closed_v4));
}

bool address_is_public(const struct sockaddr *address)
{
    if (address->sa_family == AF_INET)
        return is_public_v4((const unsigned char *)address +
                            offsetof(struct sockaddr_in, sin_addr));
    if (address->sa_family != AF_INET6)
        return false;
    const unsigned char *bytes =
        (const unsigned char *)address + offsetof(struct sockaddr_in6, sin6_addr);
    const Range *wrapper = range_of(bytes, wrapping_v6, COUNT_OF(wrapping_v6));
    if (wrapper)
        return is_public_v4(bytes + wrapper->bits / 8);
    return range_of(bytes, &global_v6, 1) && !range_of(bytes, closed_v6, COUNT_OF(closed_v6));
}
