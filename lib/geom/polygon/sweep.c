/* The rings are cut into chains that run one way, by x and then y. Only the points where chains
 * begin or end are sorted. The chains under the sweep line are kept from bottom to top in a skip
 * list, and two neighbours are compared, vertex by vertex, when they stop being neighbours.
 * A pair always starts in strict order, so the first vertex out of order shows two sides that
 * meet; if there is none, all chains are apart everywhere. */
#include "geom/polygon/sweep.h"

#include "geom/orient.h"

#include <stdint.h>

enum {
    MOST_LEVELS = 14,
    SHORT_RUN = 32
};

typedef struct Vertex {
    double x, y;
} Vertex;

/* Chain numbers; 0 is the list's head, below and above all chains. */
typedef struct Link {
    uint32_t below, above;
} Link;

typedef struct Chain {
    uint32_t first, last; /* vertices, in the sweep's order */
    /* The left vertex of the side reached by searches, and by comparison with each neighbour. */
    uint32_t searched, against_below, against_above;
    uint32_t before; /* the chain before it in its ring */
    uint32_t ring;
    uint32_t tower; /* where its links on the higher levels start */
    Link link;
    int16_t step; /* 1 if the ring runs from `first` to `last`, else -1 */
    uint8_t levels;
    bool inside_above;
} Chain;

/* Where a ring's vertices start, and by how many they were rotated. */
typedef struct RingPlace {
    uint32_t start, rotation, sides;
    bool met;
} RingPlace;

typedef struct Sweep {
    Vertex *vertices;
    RingPlace *rings;
    Chain *chains;
    Link *towers;
    uint32_t vertex_count, chain_count;
    SweepResult result;
} Sweep;

/* The point where a chain follows the one before it: both begin there, or both end. */
typedef struct Event {
    const Vertex *at;
    uint32_t chain;
    bool ends;
} Event;

static inline bool precedes(Vertex a, Vertex b)
{
    return (a.x < b.x) | ((a.x == b.x) & (a.y < b.y));
}

static inline int side_of(Vertex a, Vertex b, Vertex c)
{
    return orientation((Point){a.x, a.y, 0}, (Point){b.x, b.y, 0}, (Point){c.x, c.y, 0});
}

static inline Link *link_at(const Sweep *sweep, uint32_t number, int level)
{
    Chain *chain = &sweep->chains[number];
    return level == 0 ? &chain->link : &sweep->towers[chain->tower + (uint32_t)level - 1];
}

static inline Vertex vertex_of(Point point)
{
    return (Vertex){point.x, point.y};
}

/* Copies a ring so that it starts at a vertex that precedes both its neighbours. Appends to
 * `turns` each vertex after that at which the ring turns round, and returns their new count. */
static uint32_t copy_ring(Sweep *sweep, Path ring, RingPlace *place, uint32_t *turns,
                          uint32_t count)
{
    const Point *points = ring.points;
    uint32_t sides = (uint32_t)ring.count - 1, start = 0;
    for (Point before = points[sides - 1]; start + 1 < sides; before = points[start++])
        if (precedes(vertex_of(points[start]), vertex_of(before)) &&
            precedes(vertex_of(points[start]), vertex_of(points[start + 1])))
            break;
    *place = (RingPlace){sweep->vertex_count, start, sides, false};
    Vertex *copy = sweep->vertices + place->start;
    for (uint32_t i = start; i < sides; i++)
        *copy++ = vertex_of(points[i]);
    for (uint32_t i = 0; i <= start; i++)
        *copy++ = vertex_of(points[i]);
    sweep->vertex_count += sides + 1;

    bool rising = true;
    for (uint32_t i = place->start + 1; i < place->start + sides; i++) {
        bool rises = precedes(sweep->vertices[i], sweep->vertices[i + 1]);
        turns[count] = i;
        count += rises != rising;
        rising = rises;
    }
    turns[count] = place->start + sides;
    return count + 1;
}

/* One chain in four reaches the next level. */
static uint8_t levels_of(uint32_t number, int most)
{
    uint32_t mixed = number * 0x9E3779B1U;
    mixed = (mixed ^ (mixed >> 15)) * 0x85EBCA6BU;
    int levels = 1 + __builtin_clz(mixed | 1) / 2;
    return (uint8_t)(levels < most ? levels : most);
}

static void make_chains(Sweep *sweep, const uint32_t *turns, Arena *scratch)
{
    int most = 1;
    while (most < MOST_LEVELS && sweep->chain_count >> (2 * most + 4))
        most++;
    sweep->chains = arena_take(scratch, (sweep->chain_count + 1) * sizeof(Chain));
    sweep->chains[0] = (Chain){.levels = (uint8_t)most};
    uint32_t tower = (uint32_t)most - 1, ring = 0, opening = 1;
    for (uint32_t number = 1; number <= sweep->chain_count; number++) {
        const RingPlace *place = &sweep->rings[ring];
        uint32_t from = number == opening ? place->start : turns[number - 2];
        uint32_t to = turns[number - 1];
        bool rises = (number - opening) % 2 == 0;
        uint32_t first = rises ? from : to;
        sweep->chains[number] = (Chain){.first = first,
                                        .last = rises ? to : from,
                                        .searched = first,
                                        .against_below = first,
                                        .against_above = first,
                                        .before = number - 1,
                                        .ring = ring,
                                        .tower = tower,
                                        .step = rises ? 1 : -1,
                                        .levels = levels_of(number, most)};
        tower += sweep->chains[number].levels - 1U;
        if (to == place->start + place->sides) {
            sweep->chains[opening].before = number;
            opening = number + 1;
            ring++;
        }
    }
    sweep->towers = arena_new(scratch, Link, tower);
}

static inline Event event_of(const Sweep *sweep, uint32_t number)
{
    const Chain *chain = &sweep->chains[number];
    bool ends = chain->step < 0;
    return (Event){&sweep->vertices[ends ? chain->last : chain->first], number, ends};
}

/* At one point, beginnings come first: they then find the chains that end there. */
static inline bool event_precedes(const Event *a, const Event *b)
{
    if (a->at->x != b->at->x || a->at->y != b->at->y)
        return precedes(*a->at, *b->at);
    return a->ends != b->ends ? b->ends : a->chain < b->chain;
}

static int compare_events(const void *a, const void *b)
{
    return event_precedes(a, b) ? -1 : event_precedes(b, a);
}

static inline uint32_t bucket_of(double x, double least, double factor, uint32_t count)
{
    double bucket = (x - least) * factor;
    return bucket < count ? (uint32_t)bucket : count - 1;
}

/* Deals the events into buckets by x, which leaves little to sort. */
static Event *sorted_events(const Sweep *sweep, Arena *scratch)
{
    uint32_t count = sweep->chain_count;
    double least = INFINITY, most = -INFINITY;
    for (uint32_t number = 1; number <= count; number++) {
        double x = event_of(sweep, number).at->x;
        least = x < least ? x : least;
        most = x > most ? x : most;
    }
    double factor = count / (most - least);
    uint32_t *starts = arena_new(scratch, uint32_t, count + 1), fullest = 0;
    for (uint32_t number = 1; number <= count; number++)
        starts[bucket_of(event_of(sweep, number).at->x, least, factor, count)]++;
    for (uint32_t bucket = 0, total = 0; bucket <= count; bucket++) {
        fullest = starts[bucket] > fullest ? starts[bucket] : fullest;
        starts[bucket] = total += starts[bucket];
    }
    Event *events = arena_take(scratch, count * sizeof *events);
    for (uint32_t number = 1; number <= count; number++) {
        Event event = event_of(sweep, number);
        events[--starts[bucket_of(event.at->x, least, factor, count)]] = event;
    }
    for (uint32_t bucket = 0; fullest > SHORT_RUN && bucket < count; bucket++)
        if (starts[bucket + 1] - starts[bucket] > SHORT_RUN)
            qsort(events + starts[bucket], starts[bucket + 1] - starts[bucket], sizeof *events,
                  compare_events);
    for (uint32_t i = 1; i < count; i++) {
        Event event = events[i];
        uint32_t place = i;
        for (; place > 0 && event_precedes(&event, &events[place - 1]); place--)
            events[place] = events[place - 1];
        events[place] = event;
    }
    return events;
}

/* Notes that the sides from these left vertices meet. Always false. */
static bool contact(Sweep *sweep, const Chain *a, uint32_t a_left, const Chain *b, uint32_t b_left)
{
    size_t rings[2] = {a->ring, b->ring}, sides[2];
    uint32_t from[2] = {a_left - (a->step < 0), b_left - (b->step < 0)};
    for (int i = 0; i < 2; i++) {
        const RingPlace *place = &sweep->rings[rings[i]];
        sides[i] = (from[i] - place->start + place->rotation) % place->sides;
    }
    int swap = rings[0] != rings[1] ? rings[0] > rings[1] : sides[0] > sides[1];
    sweep->result =
        (SweepResult){SWEEP_CONTACT, {rings[swap], rings[!swap]}, {sides[swap], sides[!swap]}};
    return false;
}

static inline uint32_t next_vertex(const Chain *chain, uint32_t vertex)
{
    return vertex + (uint32_t)chain->step;
}

/* The left vertex of the side that spans `at`, from `vertex` on. */
static inline uint32_t advance(const Sweep *sweep, const Chain *chain, uint32_t vertex, Vertex at)
{
    for (uint32_t next; (next = next_vertex(chain, vertex)) != chain->last; vertex = next)
        if (precedes(at, sweep->vertices[next]))
            break;
    return vertex;
}

static bool end_together(const Sweep *sweep, uint32_t a, uint32_t b)
{
    uint32_t falling = sweep->chains[a].step < 0 ? a : b;
    return sweep->chains[falling].step < 0 && sweep->chains[falling].before == a + b - falling;
}

/* Is the one chain strictly below the other at each vertex up to `until`? */
static bool stay_apart(Sweep *sweep, uint32_t below, uint32_t above, Vertex until)
{
    Chain *low = &sweep->chains[below], *high = &sweep->chains[above];
    if (!below || !above) {
        if (below)
            low->against_above = advance(sweep, low, low->against_above, until);
        if (above)
            high->against_below = advance(sweep, high, high->against_below, until);
        return true;
    }
    const Vertex *vertices = sweep->vertices;
    uint32_t i = low->against_above, j = high->against_below;
    for (;;) {
        uint32_t next_i = next_vertex(low, i), next_j = next_vertex(high, j);
        Vertex a = vertices[next_i], b = vertices[next_j];
        if (precedes(a, b)) {
            if (precedes(until, a))
                break;
            if (side_of(vertices[j], b, a) >= 0)
                return contact(sweep, low, i, high, j);
            if (next_i == low->last)
                break;
            i = next_i;
        } else {
            if (precedes(until, b))
                break;
            bool ends = next_j == high->last;
            if (ends && next_i == low->last && end_together(sweep, below, above))
                break;
            if (side_of(vertices[i], a, b) <= 0)
                return contact(sweep, low, i, high, j);
            if (ends)
                break;
            j = next_j;
        }
    }
    low->against_above = i;
    high->against_below = j;
    return true;
}

/* Finds, on each level, the last chain below the point where `begun` begins. */
static bool find_place(Sweep *sweep, const Chain *begun, uint32_t below[MOST_LEVELS])
{
    Vertex at = sweep->vertices[begun->first];
    uint32_t current = 0, known_above = 0;
    for (int level = sweep->chains[0].levels - 1; level >= 0; level--) {
        for (uint32_t next; (next = link_at(sweep, current, level)->above) != known_above;) {
            Chain *chain = &sweep->chains[next];
            uint32_t left = chain->searched = advance(sweep, chain, chain->searched, at);
            int side =
                side_of(sweep->vertices[left], sweep->vertices[next_vertex(chain, left)], at);
            if (side == 0)
                return contact(sweep, chain, left, begun, begun->first);
            *(side > 0 ? &current : &known_above) = next;
        }
        below[level] = current;
    }
    return true;
}

static inline void insert_chain(Sweep *sweep, uint32_t number, uint32_t below[MOST_LEVELS])
{
    for (int level = 0; level < sweep->chains[number].levels; level++) {
        uint32_t above = link_at(sweep, below[level], level)->above;
        *link_at(sweep, number, level) = (Link){below[level], above};
        link_at(sweep, below[level], level)->above = number;
        link_at(sweep, above, level)->below = number;
        below[level] = number;
    }
}

static inline void remove_chain(Sweep *sweep, uint32_t number)
{
    for (int level = 0; level < sweep->chains[number].levels; level++) {
        Link link = *link_at(sweep, number, level);
        link_at(sweep, link.below, level)->above = link.above;
        link_at(sweep, link.above, level)->below = link.below;
    }
}

/* A hole must begin in the polygon's interior. */
static void place_ring(Sweep *sweep, uint32_t ring, const Chain *below)
{
    sweep->rings[ring].met = true;
    if (ring == 0 || below->inside_above || sweep->result.outcome != SWEEP_CLEAR)
        return;
    sweep->result =
        (SweepResult){.outcome = below->ring ? SWEEP_NESTED : SWEEP_OUTSIDE, .ring = {ring}};
}

static bool begin_chains(Sweep *sweep, uint32_t number)
{
    Chain *chains = sweep->chains, *one = &chains[number], *other = &chains[one->before];
    Vertex at = sweep->vertices[one->first];
    int turn = side_of(at, sweep->vertices[one->first + 1], sweep->vertices[other->first - 1]);
    if (turn == 0)
        return contact(sweep, one, one->first, other, other->first);
    uint32_t below[MOST_LEVELS] = {0};
    if (!find_place(sweep, one, below) ||
        !stay_apart(sweep, below[0], chains[below[0]].link.above, at))
        return false;
    if (!sweep->rings[one->ring].met)
        place_ring(sweep, one->ring, &chains[below[0]]);
    uint32_t low = turn > 0 ? number : one->before, high = turn > 0 ? one->before : number;
    chains[high].inside_above = chains[below[0]].inside_above;
    chains[low].inside_above = !chains[high].inside_above;
    insert_chain(sweep, low, below);
    insert_chain(sweep, high, below);
    return true;
}

/* Two chains end together with others between them, so some neighbours have crossed by now. */
static bool find_crossing(Sweep *sweep, uint32_t number, Vertex at)
{
    const Chain *chains = sweep->chains;
    const Vertex *vertices = sweep->vertices;
    for (uint32_t below = chains[0].link.above, above; (above = chains[below].link.above);
         below = above) {
        if (!stay_apart(sweep, below, above, at))
            return false;
        const Chain *low = &chains[below], *high = &chains[above];
        Vertex a = vertices[low->against_above], b = vertices[next_vertex(low, low->against_above)];
        Vertex c = vertices[high->against_below];
        Vertex d = vertices[next_vertex(high, high->against_below)];
        if (side_of(a, b, c) * side_of(a, b, d) < 0 && side_of(c, d, a) * side_of(c, d, b) < 0)
            return contact(sweep, low, low->against_above, high, high->against_below);
    }
    /* Reached only when ordinates are so large or small that orientation() is not exact. */
    const Chain *one = &chains[number], *other = &chains[one->before];
    return contact(sweep, one, one->last + 1, other, other->last - 1);
}

static bool end_chains(Sweep *sweep, uint32_t number)
{
    const Chain *chains = sweep->chains;
    Vertex at = sweep->vertices[chains[number].last];
    uint32_t mate = chains[number].before;
    uint32_t low = chains[number].link.above == mate ? number : mate, high = number + mate - low;
    if (chains[low].link.above != high)
        return find_crossing(sweep, number, at);
    if (!stay_apart(sweep, chains[low].link.below, low, at) || !stay_apart(sweep, low, high, at) ||
        !stay_apart(sweep, high, chains[high].link.above, at))
        return false;
    remove_chain(sweep, low);
    remove_chain(sweep, high);
    return true;
}

SweepResult sweep_rings(const Path *rings, size_t ring_count, Arena *scratch)
{
    size_t total = 0;
    for (size_t ring = 0; ring < ring_count; ring++)
        total += rings[ring].count;
    if (total > INT32_MAX)
        out_of_memory();
    Sweep sweep = {.vertices = arena_take(scratch, total * sizeof(Vertex)),
                   .rings = arena_take(scratch, ring_count * sizeof(RingPlace))};
    uint32_t *turns = arena_take(scratch, total * sizeof *turns);
    for (size_t ring = 0; ring < ring_count; ring++)
        sweep.chain_count =
            copy_ring(&sweep, rings[ring], &sweep.rings[ring], turns, sweep.chain_count);
    make_chains(&sweep, turns, scratch);
    const Event *events = sorted_events(&sweep, scratch);
    for (const Event *event = events; event < events + sweep.chain_count; event++)
        if (!(event->ends ? end_chains(&sweep, event->chain) : begin_chains(&sweep, event->chain)))
            break;
    return sweep.result;
}
