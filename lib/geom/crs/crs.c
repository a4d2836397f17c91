/* From names to Crs values, and the caches that make each name cost once. */
#include "geom/crs/crs.h"

#include "base/buffer.h"
#include "base/map.h"
#include "base/text.h"
#include "geom/crs/facts.h"
#include "geom/crs/name.h"

#include <pthread.h>
#include <stdatomic.h>

/* What one spelling means. */
typedef struct Meaning {
    const Crs *crs; /* or NULL */
    const char *spelling;
    char text[];
} Meaning;

enum {
    SLOT_COUNT = 1024
};

/* The first spellings of a run, for reading without the lock. A filled slot never changes, and
 * half of them stay empty. */
static _Atomic(const Meaning *) slots[SLOT_COUNT];

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct {
    Map meanings;
    size_t slots_used;
    Arena arena;
} cache;

static int compare_entries(const void *name, const void *entry)
{
    return strcmp(name, ((const CrsTableEntry *)entry)->name);
}

/* The CRSs of OGC's own that are not in space. */
static int axes_of_ogc_code(const char *code)
{
    static const char *const times[] = {"AnsiDate",   "ChronometricGeologicTime", "DateTime",
                                        "JulianDate", "TruncatedJulianDate",      "UnixTime"};
    for (size_t i = 0; i < COUNT_OF(times); i++)
        if (strcmp(code, times[i]) == 0)
            return 1;
    bool is_index = text_starts_with(code, "Index") && is_digit(code[5]) && !strcmp(code + 6, "D");
    return is_index ? code[5] - '0' : 0;
}

static bool facts_of(const CrsCode *part, const char *name, CrsFacts *facts)
{
    const CrsTableEntry *entry =
        bsearch(name, crs_table, crs_table_size, sizeof *crs_table, compare_entries);
    if (entry) {
        *facts = entry->facts;
        return true;
    }
    *facts = (CrsFacts){.kind = CRS_VERTICAL, .dimension = 1, .metres_per_unit = {1, 1, 1}};
    if (strcmp(part->authority, CRS_AUTHORITY_ADV) == 0)
        return true;
    if (strcmp(part->authority, "OGC") == 0) {
        facts->kind = CRS_OTHER;
        facts->dimension = axes_of_ogc_code(part->code);
        return facts->dimension > 0;
    }
    return crs_facts_ask(part->authority, part->code, facts);
}

static void swap_first_two(double values[2])
{
    double first = values[0];
    values[0] = values[1];
    values[1] = first;
}

static const Crs *reversed_copy(const Crs *official)
{
    Crs *crs = arena_copy(&cache.arena, official, sizeof *official);
    crs->reversed = true;
    crs->facts.north_first = !crs->facts.north_first;
    crs->facts.left_handed = !crs->facts.left_handed;
    swap_first_two(crs->facts.metres_per_unit);
    swap_first_two(crs->facts.area_low);
    swap_first_two(crs->facts.area_high);
    return crs;
}

static const Crs *in_order(const Crs *official, CrsOrder order)
{
    if (order == CRS_ORDER_OFFICIAL || !official->facts.north_first)
        return official;
    if (order == CRS_ORDER_EAST_FIRST)
        return reversed_copy(official);
    Crs *crs = arena_copy(&cache.arena, official, sizeof *official);
    crs->either_order = true;
    crs->official = official;
    crs->east_first = reversed_copy(official);
    return crs;
}

static const Crs *build(const CrsName *name)
{
    Crs crs = {0};
    Buffer joined = {0};
    bool known = true;
    for (int i = 0; known && i < name->part_count; i++) {
        buffer_add(&joined, i ? "+" : "");
        size_t start = joined.length;
        buffer_format(&joined, "%s:%s", name->parts[i].authority, name->parts[i].code);
        CrsFacts facts;
        known = facts_of(&name->parts[i], joined.text + start, &facts);
        if (known)
            crs_facts_append(&crs.facts, &facts);
    }
    if (known)
        crs.name = arena_strdup(&cache.arena, joined.text);
    buffer_free(&joined);
    return known ? in_order(arena_copy(&cache.arena, &crs, sizeof crs), name->order) : NULL;
}

static const Meaning *new_meaning(const char *text, const CrsName *name)
{
    size_t size = strlen(text) + 1;
    Meaning *meaning = arena_zeroed(&cache.arena, 1, sizeof *meaning + size);
    memcpy(meaning->text, text, size);
    meaning->crs = build(name);
    if (meaning->crs && name->misspelt) {
        char *spelling = crs_name_respell(text, name);
        meaning->spelling = arena_strdup(&cache.arena, spelling);
        free(spelling);
    }
    return meaning;
}

/* `slot` is where the search for `text` ended. */
static const Meaning *learn(const char *text, size_t slot)
{
    CrsName name;
    if (!crs_name_parse(text, &name))
        return NULL;
    pthread_mutex_lock(&lock);
    const Meaning *meaning = map_get(&cache.meanings, text);
    if (!meaning) {
        meaning = new_meaning(text, &name);
        *map_slot(&cache.meanings, text) = (void *)meaning;
        if (cache.slots_used < SLOT_COUNT / 2) {
            while (atomic_load_explicit(&slots[slot], memory_order_relaxed))
                slot = (slot + 1) % SLOT_COUNT;
            atomic_store_explicit(&slots[slot], meaning, memory_order_release);
            cache.slots_used++;
        }
    }
    pthread_mutex_unlock(&lock);
    return meaning;
}

static const Meaning *meaning_of(const char *text)
{
    /* Names differ at their ends, and the few slots need no better hash. */
    size_t length = strlen(text), tail = length < 8 ? length : 8;
    for (size_t slot = hash_bytes(text + length - tail, tail) % SLOT_COUNT;;
         slot = (slot + 1) % SLOT_COUNT) {
        const Meaning *meaning = atomic_load_explicit(&slots[slot], memory_order_acquire);
        if (!meaning)
            return learn(text, slot);
        if (strcmp(meaning->text, text) == 0)
            return meaning;
    }
}

const Crs *crs_find(const char *srs_name)
{
    const Meaning *meaning = meaning_of(srs_name);
    return meaning ? meaning->crs : NULL;
}

const char *crs_spelling(const char *srs_name)
{
    const Meaning *meaning = meaning_of(srs_name);
    return meaning ? meaning->spelling : NULL;
}

static bool longitude_within(const Crs *crs, int axis, double longitude)
{
    const CrsFacts *facts = &crs->facts;
    double turn = crs_full_turn(crs);
    double width = facts->area_high[axis] - facts->area_low[axis];
    double along = fmod(longitude - facts->area_low[axis], turn);
    return fabs(longitude) <= turn &&
           (along < 0 ? along + turn : along) <= (width < 0 ? width + turn : width);
}

bool crs_area_contains(const Crs *crs, const double position[2])
{
    const CrsFacts *facts = &crs->facts;
    for (int axis = 0; facts->has_area && axis < 2; axis++) {
        if (position[axis] >= facts->area_low[axis] && position[axis] <= facts->area_high[axis])
            continue;
        if (facts->kind != CRS_GEOGRAPHIC || axis != facts->north_first ||
            !longitude_within(crs, axis, position[axis]))
            return false;
    }
    return true;
}

const Crs *crs_fitting(const Crs *crs, const double position[2])
{
    if (!crs || !crs->either_order)
        return crs;
    bool official = crs_area_contains(crs->official, position);
    if (official == crs_area_contains(crs->east_first, position))
        return crs;
    return official ? crs->official : crs->east_first;
}

bool crs_same(const Crs *a, const Crs *b)
{
    if (!a || !b || a == b)
        return a && b;
    if (a->reversed != b->reversed && !a->either_order && !b->either_order)
        return false;
    size_t common = 0;
    while (a->name[common] && a->name[common] == b->name[common])
        common++;
    char next_a = a->name[common], next_b = b->name[common];
    return next_a == next_b || (!next_a && next_b == '+') || (!next_b && next_a == '+');
}
