#include "geom/polygon/geos_judge.h"

#include "base/late.h"
#include "base/text.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>
#include <pthread.h>

// clang-format off
#define GEOS_FUNCTIONS(X) \
    X(GEOS_init_r) X(GEOS_finish_r) X(GEOSFree_r) X(GEOSCoordSeq_copyFromBuffer_r) \
    X(GEOSGeom_createLinearRing_r) X(GEOSGeom_createPolygon_r) X(GEOSGeom_destroy_r) \
    X(GEOSisValidDetail_r) X(GEOSGeomGetX_r) X(GEOSGeomGetY_r)
// clang-format on

static struct {
    GEOS_FUNCTIONS(LATE_MEMBER)
} geos;
static pthread_once_t loaded = PTHREAD_ONCE_INIT;
static pthread_mutex_t starting = PTHREAD_MUTEX_INITIALIZER;
static pthread_key_t context_key;

static void finish_context(void *context)
{
    geos.GEOS_finish_r(context);
}

static void load(void)
{
    static const char *const names[] = {GEOS_FUNCTIONS(LATE_NAME)};
    late_load(SONAME_GEOS, names, COUNT_OF(names), &geos);
    if (pthread_key_create(&context_key, finish_context) != 0)
        out_of_memory();
}

static GEOSContextHandle_t thread_context(void)
{
    pthread_once(&loaded, load);
    GEOSContextHandle_t context = pthread_getspecific(context_key);
    if (!context) {
        /* Starting a context writes to a global of the library. */
        pthread_mutex_lock(&starting);
        context = geos.GEOS_init_r();
        pthread_mutex_unlock(&starting);
        if (!context || pthread_setspecific(context_key, context) != 0)
            out_of_memory();
    }
    return context;
}

/* NULL if GEOS refuses the rings. */
static GEOSGeometry *make_polygon(GEOSContextHandle_t context, const Path *rings, size_t ring_count)
{
    GEOSGeometry **made = xcalloc(ring_count, sizeof *made), *polygon = NULL;
    size_t count = 0;
    for (; count < ring_count; count++) {
        GEOSCoordSequence *points = geos.GEOSCoordSeq_copyFromBuffer_r(
            context, &rings[count].points->x, (unsigned)rings[count].count, true, false);
        made[count] = points ? geos.GEOSGeom_createLinearRing_r(context, points) : NULL;
        if (!made[count])
            break;
    }
    if (count == ring_count)
        polygon = geos.GEOSGeom_createPolygon_r(context, made[0], made + 1, (unsigned)count - 1);
    else
        while (count > 0)
            geos.GEOSGeom_destroy_r(context, made[--count]);
    free(made);
    return polygon;
}

static FlawKind kind_of_reason(const char *reason)
{
    static const struct {
        const char *words;
        FlawKind kind;
    } reasons[] = {
        {"Self-intersection", FLAW_RINGS_CROSS},  {"Duplicate Rings", FLAW_RINGS_CROSS},
        {"outside shell", FLAW_HOLE_OUTSIDE},     {"nested", FLAW_HOLES_NESTED},
        {"is disconnected", FLAW_INTERIOR_SPLIT},
    };
    for (size_t i = 0; reason && i < COUNT_OF(reasons); i++)
        if (strstr(reason, reasons[i].words))
            return reasons[i].kind;
    return FLAW_UNDECIDED;
}

Flaw geos_polygon_flaw(const Path *rings, size_t ring_count)
{
    Flaw flaw = {.kind = FLAW_UNDECIDED, .spot = rings[0].points[0]};
    GEOSContextHandle_t context = thread_context();
    GEOSGeometry *polygon = make_polygon(context, rings, ring_count), *place = NULL;
    if (!polygon)
        return flaw;
    char *reason = NULL;
    char valid = geos.GEOSisValidDetail_r(context, polygon, 0, &reason, &place);
    flaw.kind = valid == 1 ? FLAW_NONE : kind_of_reason(reason);
    if (place) {
        geos.GEOSGeomGetX_r(context, place, &flaw.spot.x);
        geos.GEOSGeomGetY_r(context, place, &flaw.spot.y);
        geos.GEOSGeom_destroy_r(context, place);
    }
    geos.GEOSFree_r(context, reason);
    geos.GEOSGeom_destroy_r(context, polygon);
    return flaw;
}
