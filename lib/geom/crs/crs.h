/* Coordinate reference systems: what a name means, and measuring in it.
 *
 * A Crs is immutable and lasts as long as the process; every function here is thread-safe.
 * A position is in the CRS's own axes and units, with 0 for an ordinate that it lacks.
 * Where a function allows NULL for an unknown CRS, it takes the units to be metres. */
#ifndef GMLCONF_GEOM_CRS_CRS_H
#define GMLCONF_GEOM_CRS_CRS_H

#include "geom/point.h"

typedef enum CrsKind {
    CRS_PROJECTED,
    CRS_GEOGRAPHIC, /* the first two axes are angles */
    CRS_GEOCENTRIC,
    CRS_VERTICAL,
    CRS_LOCAL, /* lengths, but not tied to the earth */
    CRS_OTHER  /* time, an index, or a compound that starts with one: nothing to measure */
} CrsKind;

/* Of a compound CRS, `kind` and all that follows `dimension` describe its first three axes. */
typedef struct CrsFacts {
    CrsKind kind;
    int dimension;
    bool north_first; /* latitude or northing comes before longitude or easting */
    bool left_handed; /* a turn from the first axis to the second is clockwise on the map */
    bool downward;    /* the vertical axis is a depth */
    bool has_area;
    double metres_per_unit[3];     /* 1 for an axis that it lacks; roughly, for an angle */
    double degrees_per_unit;       /* of the angles of a geographic CRS; else 0 */
    double semi_major, flattening; /* of the ellipsoid, in metres; 0 if there is none */
    /* The area of use, on the first two axes. Across the antimeridian, low is above high. */
    double area_low[2], area_high[2];
} CrsFacts;

typedef struct Crs {
    const char *name; /* "EPSG:25832", or "EPSG:25832+EPSG:5783", however it was spelt */
    CrsFacts facts;
    /* It was named in a form that is used with both axis orders, such as "EPSG:4326". The facts
     * are then those of the official order, and nothing should be concluded from handedness. */
    bool either_order;
    bool reversed; /* its first two axes are the other way round than the authority has them */
    const struct Crs *official, *east_first; /* the two readings, when `either_order` */
} Crs;

/* What an srsName means; NULL if we do not know it. Repeated calls take no lock. */
const Crs *crs_find(const char *srs_name);
/* How a name that crs_find() knows should have been spelt; NULL if it is fine. Borrowed. */
const char *crs_spelling(const char *srs_name);

/* Of a CRS with `either_order`, the one reading under which `position` lies in the area of use.
 * Otherwise, and when both or neither do, `crs` itself. NULL gives NULL. */
const Crs *crs_fitting(const Crs *crs, const double position[2]);
/* Do positions mean the same in both, as far as both have axes? False if either is NULL. */
bool crs_same(const Crs *a, const Crs *b);
/* True for a CRS without a known area. */
bool crs_area_contains(const Crs *crs, const double position[2]);

static inline bool crs_is_geographic(const Crs *crs)
{
    return crs && crs->facts.kind == CRS_GEOGRAPHIC;
}

/* These five are for a geographic CRS only. Angles are in its own unit. */
static inline double crs_full_turn(const Crs *crs)
{
    return 360 / crs->facts.degrees_per_unit;
}

static inline double crs_radians_per_unit(const Crs *crs)
{
    return crs->facts.degrees_per_unit * RADIANS_PER_DEGREE;
}

static inline double crs_latitude(const Crs *crs, Point position)
{
    return crs->facts.north_first ? position.x : position.y;
}

static inline double crs_longitude(const Crs *crs, Point position)
{
    return crs->facts.north_first ? position.y : position.x;
}

static inline Point crs_position(const Crs *crs, double latitude, double longitude, double height)
{
    return crs->facts.north_first ? (Point){latitude, longitude, height}
                                  : (Point){longitude, latitude, height};
}

/* The metres that one unit of each axis spans; of an angle, roughly. Allows NULL. */
static inline Point crs_units(const Crs *crs)
{
    if (!crs)
        return (Point){1, 1, 1};
    const double *unit = crs->facts.metres_per_unit;
    return (Point){unit[0], unit[1], unit[2]};
}

/* As crs_units(), but true at `position` for angles too. */
Point crs_scale_at(const Crs *crs, Point position);
/* In metres, heights included; along the ellipsoid in a geographic CRS. Allows NULL. */
double crs_distance(const Crs *crs, Point from, Point to);

/* Into a space of metres, where lengths and angles are true: geocentric for a geographic CRS, and
 * otherwise on the CRS's own axes. Allows NULL. */
Point crs_to_cartesian(const Crs *crs, Point position);
/* The way back. Of the longitudes that mean the same, it gives the one nearest to `near`'s. */
Point crs_from_cartesian(const Crs *crs, Point metres, Point near);

/* Changes nothing between equal systems. False, with `*position` as it was, if just one is NULL
 * or PROJ knows no way. `accuracy`, unless NULL, receives the metres by which the result may be
 * off: 0 for a mere change of projection. Applies crs_fitting() to `from`; where the order is
 * still open, it is the official one. */
bool crs_transform(const Crs *from, const Crs *to, Point *position, double *accuracy);
/* To WGS 84 longitude, latitude and the height in metres. Applies crs_fitting(), and takes a
 * position that fits both orders to be longitude or easting first. */
bool crs_to_wgs84(const Crs *crs, const double position[3], double result[3]);

#endif
