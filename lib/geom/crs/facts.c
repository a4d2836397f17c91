#include "geom/crs/facts.h"

#include "geom/crs/proj_library.h"

#include <string.h>

#define DEGREES_PER_RADIAN (180 / M_PI)

typedef struct Session {
    const ProjLibrary *proj;
    PJ_CONTEXT *context;
} Session;

/* In degrees from Greenwich, with east above west even across the antimeridian. */
typedef struct Area {
    double west, south, east, north;
} Area;

typedef struct Axis {
    const char *name, *direction;
    double unit; /* in metres or radians */
} Axis;

static CrsKind kind_of(PJ_TYPE type)
{
    switch (type) {
    case PJ_TYPE_PROJECTED_CRS:
        return CRS_PROJECTED;
    case PJ_TYPE_GEOGRAPHIC_2D_CRS:
    case PJ_TYPE_GEOGRAPHIC_3D_CRS:
        return CRS_GEOGRAPHIC;
    case PJ_TYPE_GEOCENTRIC_CRS:
        return CRS_GEOCENTRIC;
    case PJ_TYPE_VERTICAL_CRS:
        return CRS_VERTICAL;
    case PJ_TYPE_ENGINEERING_CRS:
        return CRS_LOCAL;
    default:
        return CRS_OTHER;
    }
}

/* Quarter turns counter-clockwise from east; -1 for any other direction. */
static int quarter_of(const char *direction)
{
    static const char *const directions[] = {"east", "north", "west", "south"};
    for (int quarter = 0; quarter < 4; quarter++)
        if (strcmp(direction, directions[quarter]) == 0)
            return quarter;
    return -1;
}

static void set_orientation(const Axis axes[2], CrsFacts *facts)
{
    int first = quarter_of(axes[0].direction), second = quarter_of(axes[1].direction);
    if (first >= 0 && second >= 0 && first != second) {
        facts->north_first = first % 2 == 1;
        facts->left_handed = (second - first + 4) % 4 == 3;
    } else { /* At a pole both axes point north, or south; only their names tell them apart. */
        facts->north_first = facts->left_handed = strcmp(axes[0].name, "Northing") == 0;
    }
}

static bool read_axes(const Session *session, const PJ *crs, CrsFacts *facts)
{
    const ProjLibrary *proj = session->proj;
    PJ *system = proj->proj_crs_get_coordinate_system(session->context, crs);
    if (!system)
        return false;
    facts->dimension = proj->proj_cs_get_axis_count(session->context, system);
    Axis axes[3] = {{"", "", 1}, {"", "", 1}, {"", "", 1}};
    for (int i = 0; i < 3; i++) {
        if (i < facts->dimension)
            proj->proj_cs_get_axis_info(session->context, system, i, &axes[i].name, NULL,
                                        &axes[i].direction, &axes[i].unit, NULL, NULL, NULL);
        facts->metres_per_unit[i] = axes[i].unit;
        facts->downward |= strcmp(axes[i].direction, "down") == 0;
    }
    set_orientation(axes, facts);
    proj->proj_destroy(system);
    return facts->dimension > 0;
}

static void read_ellipsoid(const Session *session, const PJ *crs, CrsFacts *facts)
{
    PJ *ellipsoid = session->proj->proj_get_ellipsoid(session->context, crs);
    if (!ellipsoid)
        return;
    double inverse_flattening = 0;
    session->proj->proj_ellipsoid_get_parameters(session->context, ellipsoid, &facts->semi_major,
                                                 NULL, NULL, &inverse_flattening);
    facts->flattening = inverse_flattening > 0 ? 1 / inverse_flattening : 0;
    session->proj->proj_destroy(ellipsoid);
}

/* All but the area. */
static bool read_single(const Session *session, const PJ *crs, CrsFacts *facts)
{
    *facts = (CrsFacts){.kind = kind_of(session->proj->proj_get_type(crs))};
    if (!read_axes(session, crs, facts))
        return false;
    if (facts->kind <= CRS_GEOCENTRIC)
        read_ellipsoid(session, crs, facts);
    if (facts->kind == CRS_GEOGRAPHIC) {
        double radians = facts->metres_per_unit[0], degrees = radians * DEGREES_PER_RADIAN;
        facts->degrees_per_unit = fabs(degrees - 1) < 1e-12 ? 1 : degrees;
        facts->metres_per_unit[0] = facts->metres_per_unit[1] = radians * facts->semi_major;
    }
    return true;
}

static double prime_meridian(const Session *session, const PJ *crs)
{
    double longitude = 0, unit = 0;
    PJ *meridian = session->proj->proj_get_prime_meridian(session->context, crs);
    if (meridian)
        session->proj->proj_prime_meridian_get_parameters(session->context, meridian, &longitude,
                                                          &unit, NULL);
    session->proj->proj_destroy(meridian);
    return longitude * unit * DEGREES_PER_RADIAN;
}

static void set_geographic_area(Area area, double meridian, CrsFacts *facts)
{
    bool all_round = area.east - area.west >= 360;
    double west = all_round ? -180 : remainder(area.west - meridian, 360);
    double east = all_round ? 180 : remainder(area.east - meridian, 360);
    int longitude = facts->north_first, latitude = !facts->north_first;
    facts->area_low[longitude] = west / facts->degrees_per_unit;
    facts->area_high[longitude] = east / facts->degrees_per_unit;
    facts->area_low[latitude] = area.south / facts->degrees_per_unit;
    facts->area_high[latitude] = area.north / facts->degrees_per_unit;
    facts->has_area = true;
}

typedef struct Projection {
    const ProjLibrary *proj;
    PJ *conversion;
    CrsFacts base;
    double meridian;
} Projection;

static void include_point(const Projection *projection, double longitude, double latitude,
                          CrsFacts *facts)
{
    const CrsFacts *base = &projection->base;
    PJ_COORD point = {{0, 0, 0, 0}};
    point.v[base->north_first] =
        remainder(longitude - projection->meridian, 360) / base->degrees_per_unit;
    point.v[!base->north_first] = latitude / base->degrees_per_unit;
    point = projection->proj->proj_trans(projection->conversion, PJ_FWD, point);
    if (!isfinite(point.v[0]) || !isfinite(point.v[1])) {
        facts->has_area = false; /* part of it has no image, so no box can be trusted */
        return;
    }
    for (int axis = 0; axis < 2; axis++) {
        facts->area_low[axis] = fmin(facts->area_low[axis], point.v[axis]);
        facts->area_high[axis] = fmax(facts->area_high[axis], point.v[axis]);
    }
}

/* The box around the image of the area's outline, and of the parallel halfway up, which reaches
 * furthest on a map of the world. */
static void project_area(const Projection *projection, Area area, CrsFacts *facts)
{
    double width = area.east - area.west, height = area.north - area.south;
    int steps = width > 30 || height > 30 ? 96 : 16;
    facts->has_area = true;
    facts->area_low[0] = facts->area_low[1] = INFINITY;
    facts->area_high[0] = facts->area_high[1] = -INFINITY;
    for (int step = 0; step <= steps; step++) {
        double longitude = area.west + width * step / steps;
        double latitude = area.south + height * step / steps;
        include_point(projection, longitude, area.south, facts);
        include_point(projection, longitude, area.south + height / 2, facts);
        include_point(projection, longitude, area.north, facts);
        include_point(projection, area.west, latitude, facts);
        include_point(projection, area.east, latitude, facts);
    }
    for (int axis = 0; axis < 2; axis++) {
        /* The outline bulges between the samples, and the area is stated in WGS 84. */
        double margin = (facts->area_high[axis] - facts->area_low[axis]) / 1000 +
                        500 / facts->metres_per_unit[axis];
        facts->area_low[axis] = facts->has_area ? floor(facts->area_low[axis] - margin) : 0;
        facts->area_high[axis] = facts->has_area ? ceil(facts->area_high[axis] + margin) : 0;
    }
}

static void set_projected_area(const Session *session, const PJ *crs, Area area, CrsFacts *facts)
{
    const ProjLibrary *proj = session->proj;
    PJ *base = proj->proj_get_source_crs(session->context, crs);
    Projection projection = {.proj = proj,
                             .conversion = proj->proj_crs_get_coordoperation(session->context, crs),
                             .meridian = prime_meridian(session, crs)};
    if (base && projection.conversion && read_single(session, base, &projection.base) &&
        projection.base.kind == CRS_GEOGRAPHIC)
        project_area(&projection, area, facts);
    proj->proj_destroy(projection.conversion);
    proj->proj_destroy(base);
}

static bool read_with_area(const Session *session, const PJ *crs, CrsFacts *facts)
{
    if (!read_single(session, crs, facts))
        return false;
    Area area;
    if (!session->proj->proj_get_area_of_use(session->context, crs, &area.west, &area.south,
                                             &area.east, &area.north, NULL) ||
        area.west < -180) /* PROJ's mark for an area that has only a name */
        return true;
    if (area.east < area.west)
        area.east += 360;
    if (facts->kind == CRS_GEOGRAPHIC)
        set_geographic_area(area, prime_meridian(session, crs), facts);
    else if (facts->kind == CRS_PROJECTED)
        set_projected_area(session, crs, area, facts);
    return true;
}

/* The area is that of the horizontal part, as when a name joins the parts itself. */
static bool read_compound(const Session *session, const PJ *crs, CrsFacts *facts)
{
    *facts = (CrsFacts){0};
    for (int index = 0;; index++) {
        PJ *part = session->proj->proj_crs_get_sub_crs(session->context, crs, index);
        if (!part)
            return index > 0;
        CrsFacts part_facts;
        bool known = read_with_area(session, part, &part_facts);
        session->proj->proj_destroy(part);
        if (!known)
            return false;
        crs_facts_append(facts, &part_facts);
    }
}

bool crs_facts_ask(const char *authority, const char *code, CrsFacts *facts)
{
    Session session = {proj_library(), proj_library_lock()};
    const ProjLibrary *proj = session.proj;
    PJ *crs =
        proj->proj_create_from_database(session.context, authority, code, PJ_CATEGORY_CRS, 0, NULL);
    bool known = crs && (proj->proj_get_type(crs) == PJ_TYPE_COMPOUND_CRS
                             ? read_compound(&session, crs, facts)
                             : read_with_area(&session, crs, facts));
    proj->proj_destroy(crs);
    proj_library_unlock();
    return known;
}

void crs_facts_append(CrsFacts *facts, const CrsFacts *part)
{
    if (facts->dimension == 0) {
        *facts = *part;
        return;
    }
    if (facts->dimension == 1) {
        *facts = (CrsFacts){.kind = CRS_OTHER, .dimension = 1, .metres_per_unit = {1, 1, 1}};
    } else if (facts->dimension == 2 && part->kind == CRS_VERTICAL) {
        facts->metres_per_unit[2] = part->metres_per_unit[0];
        facts->downward = part->downward;
    }
    facts->dimension += part->dimension;
}
