/* PROJ, loaded on first use, with one context that is kept from the network. */
#ifndef GMLCONF_GEOM_CRS_PROJ_LIBRARY_H
#define GMLCONF_GEOM_CRS_PROJ_LIBRARY_H

#include "base/late.h"

#include <geodesic.h>
#include <proj.h>

#if PROJ_AT_LEAST_VERSION(9, 1, 0)
#define PROJ_NEWER_FUNCTIONS(X) X(proj_trans_get_last_used_operation)
#else
#define PROJ_NEWER_FUNCTIONS(X)
#endif

/* clang-format off */
#define PROJ_FUNCTIONS(X)                                                                          \
    X(geod_direct) X(geod_init) X(geod_inverse) X(proj_context_create)                             \
    X(proj_context_set_enable_network) X(proj_coordoperation_get_accuracy)                         \
    X(proj_create_crs_to_crs) X(proj_create_from_database) X(proj_crs_get_coordinate_system)       \
    X(proj_crs_get_coordoperation) X(proj_crs_get_sub_crs) X(proj_cs_get_axis_count)               \
    X(proj_cs_get_axis_info) X(proj_destroy) X(proj_ellipsoid_get_parameters) X(proj_errno_reset)  \
    X(proj_get_area_of_use) X(proj_get_codes_from_database) X(proj_get_ellipsoid)                  \
    X(proj_get_prime_meridian) X(proj_get_source_crs) X(proj_get_type)                             \
    X(proj_log_func) X(proj_log_level) X(proj_prime_meridian_get_parameters)                       \
    X(proj_string_list_destroy) X(proj_trans) PROJ_NEWER_FUNCTIONS(X)
/* clang-format on */

typedef struct ProjLibrary {
    PROJ_FUNCTIONS(LATE_MEMBER)
} ProjLibrary;

const ProjLibrary *proj_library(void);

/* The context, and every object made with it, may be used only between these two calls.
 * A database that cannot be read ends the process with status 2, as a missing library does. */
PJ_CONTEXT *proj_library_lock(void);
void proj_library_unlock(void);

#endif
