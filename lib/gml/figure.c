#include "gml/figure.h"

#include "gml/shape_evaluation.h"

typedef struct Walk {
    Arena *scratch;
    const void *token;
    double fresh, repeated; /* the weight met for the first time, and again */
    size_t count;
    Piece *pieces;
    Face *faces;
} Walk;

/* Counts the pieces or faces; false when the repeats are out of all proportion. */
static bool count_leaves(Walk *walk, const Shape *shape)
{
    *(shape->walk == walk->token ? &walk->repeated : &walk->fresh) +=
        shape->parts ? (double)shape->count : shape->weight;
    ((Shape *)shape)->walk = walk->token;
    if (walk->repeated > SHAPE_REPEAT_ALLOWANCE + 4 * walk->fresh)
        return false;
    if (!shape->parts)
        walk->count += shape->pieces ? shape->count : 1;
    for (size_t i = 0; shape->parts && i < shape->count; i++)
        if (!count_leaves(walk, shape->parts[i].shape))
            return false;
    return true;
}

static Piece reversed_piece(Piece piece, Arena *scratch)
{
    size_t count = piece.path.count;
    Point *points = arena_take(scratch, count * sizeof *points);
    for (size_t i = 0; i < count; i++)
        points[i] = piece.path.points[count - 1 - i];
    piece.path.points = points;
    if (piece.arc) {
        Arc arc = arc_reversed(piece.arc);
        piece.arc = arena_copy(scratch, &arc, sizeof arc);
    }
    return piece;
}

static void write_pieces(Walk *walk, const Shape *shape, bool reversed)
{
    for (size_t step = 0; step < shape->count; step++) {
        size_t i = reversed ? shape->count - 1 - step : step;
        if (shape->parts)
            write_pieces(walk, shape->parts[i].shape, reversed != shape->parts[i].reversed);
        else if (shape->pieces)
            walk->pieces[walk->count++] =
                reversed ? reversed_piece(shape->pieces[i], walk->scratch) : shape->pieces[i];
    }
}

static void write_faces(Walk *walk, const Shape *shape, const Node *member, bool reversed)
{
    if (!shape->parts)
        walk->faces[walk->count++] = (Face){shape->node,  member ? member : shape->node,
                                            shape->rings, shape->count,
                                            reversed,     shape->curved};
    for (size_t i = 0; shape->parts && i < shape->count; i++) {
        const Part *part = &shape->parts[i];
        write_faces(walk, part->shape, member ? member : part->member, reversed != part->reversed);
    }
}

static Walk start_walk(Scope *scope)
{
    return (Walk){.scratch = scope_scratch(scope), .token = arena_take(scope_arena(scope), 1)};
}

bool shape_pieces(Scope *scope, const Shape *shape, Curve *curve)
{
    if (shape->pieces) {
        *curve = (Curve){shape->pieces, shape->count, shape->space};
        return true;
    }
    Walk walk = start_walk(scope);
    if (!count_leaves(&walk, shape))
        return false;
    walk.pieces = arena_take(walk.scratch, walk.count * sizeof *walk.pieces);
    walk.count = 0;
    write_pieces(&walk, shape, false);
    *curve = (Curve){walk.pieces, walk.count, shape->space};
    return true;
}

bool shape_faces(Scope *scope, const Shape *shape, Surface *surface)
{
    Walk walk = start_walk(scope);
    if (!count_leaves(&walk, shape))
        return false;
    walk.faces = arena_take(walk.scratch, walk.count * sizeof *walk.faces);
    walk.count = 0;
    write_faces(&walk, shape, NULL, false);
    *surface = (Surface){walk.faces, walk.count, shape->space};
    return true;
}

ReadStatus read_curve(Scope *scope, const Node *node, Curve *curve)
{
    if (!kind_is_curve(node_kind(node)) && !kind_is_segment(node_kind(node)))
        return READ_UNEVALUATED;
    const Shape *shape = shape_of(scope, node);
    if (shape->status != READ_FINE)
        return shape->status;
    return shape_pieces(scope, shape, curve) ? READ_FINE : READ_UNEVALUATED;
}

/* A TIN has up to millions of patches and none is linked, so they get no shapes to keep. */
static ReadStatus read_triangles(Scope *scope, const Node *node, size_t count, Surface *surface)
{
    Face *faces = arena_take(scope_scratch(scope), count * sizeof *faces);
    *surface = (Surface){.faces = faces};
    ReadStatus status = READ_FINE;
    for (Member member = {0}; member_next(scope, node, &member);) {
        Shape patch = {.node = member.value};
        evaluate_triangle_patch(scope, &patch);
        status = read_worst(status, patch.status);
        if (patch.status == READ_FINE && !space_merge(&surface->space, &patch.space))
            status = read_worst(status, READ_UNEVALUATED);
        faces[surface->face_count++] = (Face){patch.node, patch.node, patch.rings, 1, false, false};
    }
    return status;
}

/* How many patches it has, if all are SimpleTrianglePatch; else 0. */
static size_t count_simple_triangles(Scope *scope, const Node *node)
{
    size_t count = 0;
    if (!kind_has_patches(node_kind(node)) || (node->flags & NODE_HOLDS_INVALID))
        return 0;
    for (Member member = {0}; member_next(scope, node, &member); count++)
        if (!member.value || node_kind(member.value) != KIND_SIMPLE_TRIANGLE_PATCH)
            return 0;
    return count;
}

ReadStatus read_surface(Scope *scope, const Node *node, Surface *surface)
{
    if (!kind_is_surface(node_kind(node)) && !kind_is_patch(node_kind(node)))
        return READ_UNEVALUATED;
    size_t triangles = count_simple_triangles(scope, node);
    if (triangles > 0)
        return read_triangles(scope, node, triangles, surface);
    const Shape *shape = shape_of(scope, node);
    if (shape->status != READ_FINE)
        return shape->status;
    return shape_faces(scope, shape, surface) ? READ_FINE : READ_UNEVALUATED;
}
