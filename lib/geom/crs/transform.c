/* Positions from one CRS into another. */
#include "geom/crs/crs.h"

#include "base/map.h"
#include "base/text.h"
#include "geom/crs/proj_library.h"

/* What a change of datum may be off by when PROJ has no parameters for it. */
#define BALLPARK_METRES 1000.0

typedef struct Operation {
    PJ *proj; /* NULL if there is none */
    bool changes_heights;
} Operation;

/* By the names of source and target. Guarded by PROJ's lock. */
static Map operations;

static Span first_part(const Crs *crs)
{
    return (Span){crs->name, strcspn(crs->name, "+")};
}

static PJ *create(PJ_CONTEXT *context, Span from, Span to)
{
    char *source = xstrndup(from.start, from.length), *target = xstrndup(to.start, to.length);
    PJ *operation = proj_library()->proj_create_crs_to_crs(context, source, target, NULL);
    free(source);
    free(target);
    return operation;
}

/* Is every part one that PROJ has, so that it will not search for the name as a title? */
static bool is_spatial_throughout(const Crs *crs)
{
    const char *second = strchr(crs->name, '+');
    return crs->facts.dimension == 3 && (!second || text_starts_with(second, "+EPSG:"));
}

static const Operation *operation_between(PJ_CONTEXT *context, const Crs *from, const Crs *to)
{
    char *key = xformat("%s>%s", from->name, to->name);
    void **slot = map_slot(&operations, key);
    free(key);
    if (!*slot) {
        Operation *operation = *slot = xcalloc(1, sizeof *operation);
        if (is_spatial_throughout(from) && is_spatial_throughout(to))
            operation->proj = create(context, text_trim(from->name), text_trim(to->name));
        operation->changes_heights = operation->proj != NULL;
        if (!operation->proj)
            operation->proj = create(context, first_part(from), first_part(to));
    }
    return *slot;
}

static double accuracy_of(PJ_CONTEXT *context, PJ *operation)
{
    const ProjLibrary *proj = proj_library();
    double metres = -1;
    if (proj->proj_get_type(operation) != PJ_TYPE_UNKNOWN) {
        metres = proj->proj_coordoperation_get_accuracy(context, operation);
    } else { /* a choice of operations by place */
#if PROJ_AT_LEAST_VERSION(9, 1, 0)
        PJ *chosen = proj->proj_trans_get_last_used_operation(operation);
        metres = chosen ? proj->proj_coordoperation_get_accuracy(context, chosen) : -1;
        proj->proj_destroy(chosen);
#endif
    }
    return metres < 0 ? BALLPARK_METRES : metres;
}

static double height_in_metres(const Crs *crs, double ordinate)
{
    return ordinate * crs->facts.metres_per_unit[2] * (crs->facts.downward ? -1 : 1);
}

static bool is_on_earth(const Crs *crs)
{
    return crs && crs->facts.kind <= CRS_GEOCENTRIC;
}

static bool run_operation(const Crs *from, const Crs *to, PJ_COORD *point, double *accuracy)
{
    const ProjLibrary *proj = proj_library();
    double height = height_in_metres(from, point->v[2]);
    PJ_CONTEXT *context = proj_library_lock();
    const Operation *operation = operation_between(context, from, to);
    bool done = operation->proj != NULL;
    if (done) {
        proj->proj_errno_reset(operation->proj);
        *point = proj->proj_trans(operation->proj, PJ_FWD, *point);
        done = isfinite(point->v[0]) && isfinite(point->v[1]) && isfinite(point->v[2]);
    }
    if (done && accuracy)
        *accuracy = accuracy_of(context, operation->proj);
    proj_library_unlock();
    if (!operation->changes_heights && from->facts.kind != CRS_GEOCENTRIC &&
        to->facts.kind != CRS_GEOCENTRIC)
        point->v[2] = height / height_in_metres(to, 1);
    return done;
}

/* Both are on the earth, and `from` is the reading to use. */
static bool transform(const Crs *from, const Crs *to, Point *position, double *accuracy)
{
    PJ_COORD point = {{0, 0, position->z, HUGE_VAL}};
    point.v[from->reversed] = position->x;
    point.v[!from->reversed] = position->y;
    if (strcmp(from->name, to->name) != 0 && !run_operation(from, to, &point, accuracy))
        return false;
    *position = (Point){point.v[to->reversed], point.v[!to->reversed], point.v[2]};
    return true;
}

bool crs_transform(const Crs *from, const Crs *to, Point *position, double *accuracy)
{
    if (accuracy)
        *accuracy = 0;
    if (from == to || crs_same(from, to))
        return true;
    return is_on_earth(from) && is_on_earth(to) &&
           transform(crs_fitting(from, (double[]){position->x, position->y}), to, position,
                     accuracy);
}

bool crs_to_wgs84(const Crs *crs, const double position[3], double result[3])
{
    if (!is_on_earth(crs))
        return false;
    crs = crs_fitting(crs, position);
    const Crs *wgs84 = crs_find(crs->facts.kind == CRS_GEOCENTRIC ? "EPSG:4979" : "EPSG:4326");
    Point point = {position[0], position[1], position[2]};
    if (!wgs84 ||
        !transform(crs->either_order ? crs->east_first : crs, wgs84->east_first, &point, NULL))
        return false;
    for (int axis = 0; axis < 3; axis++)
        result[axis] = point_ordinate(point, axis);
    return true;
}
