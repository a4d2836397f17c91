/* Which network addresses a stranger's document may make us connect to. */
#ifndef GMLCONF_BASE_IO_NETWORK_ADDRESS_H
#define GMLCONF_BASE_IO_NETWORK_ADDRESS_H

#include <stdbool.h>
#include <sys/socket.h>

/* False for loopback, private, link-local, multicast and reserved addresses, also when an IPv6
 * address wraps one of IPv4, and for other families. */
bool address_is_public(const struct sockaddr *address);

#endif
