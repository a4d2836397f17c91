#include "unit.h"

#include "base/io/network_address.h"
#include "base/text.h"

#include <arpa/inet.h>

static void assert_each(const char *addresses, bool expected)
{
    for (Span word; text_next_word(&addresses, &word);) {
        char *text = xstrndup(word.start, word.length);
        struct sockaddr_in v4 = {.sin_family = AF_INET};
        struct sockaddr_in6 v6 = {.sin6_family = AF_INET6};
        bool is_v4 = inet_pton(AF_INET, text, &v4.sin_addr) == 1;
        ck_assert_msg(is_v4 || inet_pton(AF_INET6, text, &v6.sin6_addr) == 1, "%s is no address",
                      text);
        ck_assert_msg(address_is_public(is_v4 ? (void *)&v4 : (void *)&v6) == expected, "%s", text);
        free(text);
    }
}

START_TEST(closed_ranges_are_refused_from_end_to_end)
{
    assert_each(
        "0.0.0.0 10.0.0.0 10.255.255.255 100.64.0.0 100.127.255.255 127.0.0.1 127.255.255.255 "
        "169.254.0.0 169.254.255.255 172.16.0.0 172.31.255.255 192.168.0.0 192.168.255.255 "
        "198.18.0.0 198.19.255.255 224.0.0.0 255.255.255.255 "
        ":: ::1 fc00:: fdff::1 fe80::1 fec0::1 ff02::1 2001::1 2001:db8::1",
        false);
}
END_TEST

START_TEST(their_neighbours_are_public)
{
    assert_each(
        "1.0.0.0 9.255.255.255 11.0.0.0 100.63.255.255 100.128.0.0 126.255.255.255 128.0.0.0 "
        "169.253.255.255 169.255.0.0 172.15.255.255 172.32.0.0 192.167.255.255 192.169.0.0 "
        "223.255.255.255 2001:200::1 2a00::1",
        true);
}
END_TEST

START_TEST(a_wrapped_address_is_judged_as_itself)
{
    assert_each("::ffff:127.0.0.1 ::ffff:10.0.0.1 64:ff9b::192.168.0.1 2002:7f00:1:: ::127.0.0.1",
                false);
    assert_each("::ffff:11.0.0.0 64:ff9b::11.0.0.0 2002:b00::", true);
    ck_assert(!address_is_public(&(struct sockaddr){.sa_family = AF_UNIX}));
}
END_TEST

UNIT_SUITE("network_address", closed_ranges_are_refused_from_end_to_end,
           their_neighbours_are_public, a_wrapped_address_is_judged_as_itself)
