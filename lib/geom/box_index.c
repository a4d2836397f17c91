#include "geom/box_index.h"

enum {
    LEAF_SIZE = 8,
    /* Below this depth a range is halved as it stands, so that no input makes the tree deep. */
    SPATIAL_DEPTH = 64,
    MOST_DEPTH = SPATIAL_DEPTH + 32
};

typedef struct Branch {
    Extent extent;
    const struct Branch *left, *right; /* NULL in a leaf */
    uint32_t first, count;             /* in `order` */
} Branch;

struct BoxIndex {
    const Extent *extents;
    uint32_t *order;
    const Branch *root; /* NULL when empty */
};

typedef struct Key {
    double at[3];
    uint32_t item;
} Key;

static double lesser(double a, double b)
{
    return a < b ? a : b;
}

static double greater(double a, double b)
{
    return a > b ? a : b;
}

static double within_unit(double fraction)
{
    return fraction > 0 ? lesser(fraction, 1) : 0;
}

static double squared(Point vector)
{
    return point_dot(vector, vector);
}

static void widen_box(Extent *extent, Point low, Point high)
{
    extent->low = point_min(extent->low, low);
    extent->high = point_max(extent->high, high);
}

static void add_margin(Extent *extent, double margin)
{
    Point reach = {margin, margin, margin};
    extent->low = point_sub(extent->low, reach);
    extent->high = point_add(extent->high, reach);
    extent->radius += margin;
}

Extent extent_of_segment(Point from, Point to, double margin)
{
    Extent extent = {from, from, from, to, 0, 0};
    widen_box(&extent, to, to);
    add_margin(&extent, margin);
    return extent;
}

static Point farthest(const Point *points, size_t count, Point from)
{
    Point best = from;
    double most = 0;
    for (size_t i = 0; i < count; i++) {
        double distance = squared(point_sub(points[i], from));
        if (distance > most) {
            most = distance;
            best = points[i];
        }
    }
    return best;
}

Extent extent_of_points(const Point *points, size_t count, double margin)
{
    Point from = farthest(points, count, points[0]);
    Extent extent = {from, from, from, farthest(points, count, from), 0, 0};
    double most = 0;
    for (size_t i = 0; i < count; i++) {
        widen_box(&extent, points[i], points[i]);
        most = greater(most, squared(side_offset(extent.from, extent.to, points[i])));
    }
    extent.radius = sqrt(most);
    add_margin(&extent, margin);
    return extent;
}

/* The capsule of the whole lies along that of the longer part. */
static Extent extent_of_both(const Extent *a, const Extent *b)
{
    Point along_a = point_sub(a->to, a->from), along_b = point_sub(b->to, b->from);
    Point along = point_unit(squared(along_a) > squared(along_b) ? along_a : along_b);
    Point ends[] = {a->from, a->to, b->from, b->to};
    Point middle =
        point_between(point_between(a->from, a->to, 0.5), point_between(b->from, b->to, 0.5), 0.5);
    double first = 0, last = 0, radius = 0;
    for (int i = 0; i < 4; i++) {
        Point offset = point_sub(ends[i], middle);
        double at = point_dot(offset, along);
        first = lesser(first, at);
        last = greater(last, at);
        double aside = point_length(point_sub(offset, point_scale(along, at)));
        radius = greater(radius, aside + (i < 2 ? a : b)->radius);
    }
    Extent both = {a->low,
                   a->high,
                   point_add(middle, point_scale(along, first)),
                   point_add(middle, point_scale(along, last)),
                   radius,
                   a->hub == b->hub ? a->hub : 0};
    widen_box(&both, b->low, b->high);
    return both;
}

static bool capsules_meet(const Extent *a, const Extent *b)
{
    Point u = point_sub(a->to, a->from), v = point_sub(b->to, b->from);
    double uu = squared(u), vv = squared(v), reach = a->radius + b->radius;
    if (uu + vv < 16 * reach * reach)
        return true; /* both are stout, and their boxes tell nearly as much */
    Point w = point_sub(a->from, b->from);
    double uv = point_dot(u, v), uw = point_dot(u, w), vw = point_dot(v, w);
    double skew = uu * vv - uv * uv;
    double s = skew > 0 ? within_unit((uv * vw - vv * uw) / skew) : 0;
    double t = vv > 0 ? within_unit((uv * s + vw) / vv) : 0;
    s = uu > 0 ? within_unit((uv * t - uw) / uu) : 0;
    double apart = squared(point_sub(point_add(w, point_scale(u, s)), point_scale(v, t)));
    /* Rounding can misplace the nearest points of almost parallel segments, and the capsules of
     * branches, which are computed from coordinates that may be large. */
    reach += 1e-7 * sqrt(uu + vv) + 1e-13 * (fabs(a->from.x) + fabs(a->from.y) + fabs(a->from.z));
    return !(apart > reach * reach);
}

static inline bool boxes_meet(const Extent *a, const Extent *b)
{
    return a->low.x <= b->high.x && b->low.x <= a->high.x && a->low.y <= b->high.y &&
           b->low.y <= a->high.y && a->low.z <= b->high.z && b->low.z <= a->high.z;
}

/* False only if the two shapes are apart, or have the same hub. */
static bool extents_meet(const Extent *a, const Extent *b)
{
    return boxes_meet(a, b) && (!a->hub || a->hub != b->hub) && capsules_meet(a, b);
}

/* Moves the keys in the lower half of their widest axis to the front, and counts them. */
static uint32_t split(Key *keys, uint32_t count)
{
    Key low = keys[0], high = keys[0];
    for (uint32_t i = 1; i < count; i++)
        for (int axis = 0; axis < 3; axis++) {
            low.at[axis] = lesser(low.at[axis], keys[i].at[axis]);
            high.at[axis] = greater(high.at[axis], keys[i].at[axis]);
        }
    int widest = 0;
    for (int axis = 1; axis < 3; axis++)
        if (high.at[axis] - low.at[axis] > high.at[widest] - low.at[widest])
            widest = axis;
    double middle = low.at[widest] / 2 + high.at[widest] / 2;
    uint32_t front = 0;
    for (uint32_t i = 0; i < count; i++) {
        Key key = keys[i];
        keys[i] = keys[front];
        keys[front] = key;
        front += key.at[widest] < middle;
    }
    return front;
}

static const Branch *build(BoxIndex *index, Arena *arena, Key *keys, uint32_t first, uint32_t count,
                           int depth)
{
    Branch *branch = arena_take(arena, sizeof *branch);
    *branch = (Branch){index->extents[keys[first].item], NULL, NULL, first, count};
    if (count <= LEAF_SIZE) {
        for (uint32_t i = first; i < first + count; i++) {
            index->order[i] = keys[i].item;
            if (i > first)
                branch->extent = extent_of_both(&branch->extent, &index->extents[keys[i].item]);
        }
        return branch;
    }
    uint32_t front = depth < SPATIAL_DEPTH ? split(keys + first, count) : 0;
    if (front == 0 || front == count)
        front = count / 2;
    branch->left = build(index, arena, keys, first, front, depth + 1);
    branch->right = build(index, arena, keys, first + front, count - front, depth + 1);
    branch->extent = extent_of_both(&branch->left->extent, &branch->right->extent);
    return branch;
}

/* Shrinks each fan's keys to a speck, in their order, so that it gets a subtree of its own. */
static void gather_fans(Key *keys, const Extent *extents, size_t count, uint32_t highest_hub)
{
    uint32_t *first_of_fan = xcalloc((size_t)highest_hub + 1, sizeof *first_of_fan);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t *first = &first_of_fan[extents[i].hub];
        if (!*first)
            *first = i + 1;
        const double *anchor = keys[*first - 1].at;
        for (int axis = 0; extents[i].hub && axis < 3; axis++)
            keys[i].at[axis] = anchor[axis] + (keys[i].at[axis] - anchor[axis]) * 1e-6;
    }
    free(first_of_fan);
}

BoxIndex *box_index_new(Arena *arena, const Extent *extents, size_t count)
{
    BoxIndex *index = arena_take(arena, sizeof *index);
    *index = (BoxIndex){extents, arena_take(arena, count * sizeof *index->order), NULL};
    if (count == 0)
        return index;
    Key few[64];
    Key *keys = count <= COUNT_OF(few) ? few : xmalloc(count * sizeof *keys);
    uint32_t highest_hub = 0;
    for (uint32_t i = 0; i < count; i++) {
        Point middle = point_between(extents[i].from, extents[i].to, 0.5);
        keys[i] = (Key){{middle.x, middle.y, middle.z}, i};
        highest_hub = extents[i].hub > highest_hub ? extents[i].hub : highest_hub;
    }
    if (highest_hub)
        gather_fans(keys, extents, count, highest_hub);
    index->root = build(index, arena, keys, 0, (uint32_t)count, 0);
    if (keys != few)
        free(keys);
    return index;
}

bool box_index_search(const BoxIndex *index, const Extent *probe,
                      bool (*visit)(uint32_t item, void *context), void *context)
{
    const Branch *waiting[MOST_DEPTH + 2];
    size_t count = 0;
    if (index->root)
        waiting[count++] = index->root;
    while (count) {
        const Branch *branch = waiting[--count];
        if (!extents_meet(&branch->extent, probe))
            continue;
        if (branch->left) {
            waiting[count++] = branch->right;
            waiting[count++] = branch->left;
            continue;
        }
        for (uint32_t i = branch->first; i < branch->first + branch->count; i++) {
            uint32_t item = index->order[i];
            if (extents_meet(&index->extents[item], probe) && visit(item, context))
                return true;
        }
    }
    return false;
}
