/* InfraGML's polyface meshes (Part 0, 7.2.3.1). */
#include "rules/check.h"

#include "base/number.h"
#include "geom/mesh/shell.h"
#include "gml/quoting.h"
#include "rules/faces.h"
#include "rules/once.h"

typedef struct MeshPoint {
    long long index;
    const Node *node; /* its li:index */
    Point position;
    bool usable; /* it has a position, and no other point has its index */
} MeshPoint;

typedef struct Mesh {
    Scope *scope;
    const Node *node;
    VEC(MeshPoint) points; /* by index */
    bool lacks_index;      /* a point's index could not be read */
    Space space;           /* its dimension is 0 until a position is read */
    VEC(Face) faces;
    VEC(Point) ring;
} Mesh;

/* The standard's text spells the two lists with a capital, and its schema without. */
static const Node *list_of(const Node *mesh, const char *in_schema, const char *in_text)
{
    const Node *list = node_child(mesh, VOC_INFRA, in_schema);
    return list ? list : node_child(mesh, VOC_INFRA, in_text);
}

static bool read_position(Mesh *mesh, const Node *coordinates, Point *position)
{
    Space space;
    if (!coordinates || read_point(mesh->scope, coordinates, position, &space) != READ_FINE)
        return false;
    if (mesh->space.dimension == 0)
        mesh->space = space;
    if (space.dimension == mesh->space.dimension)
        return true;
    Finding *finding = scope_report(mesh->scope, RULE_COORD_COUNT, coordinates,
                                    "the point has %d ordinates, and the first of its mesh has %d",
                                    space.dimension, mesh->space.dimension);
    once_for_node(finding, mesh->node);
    return false;
}

static int compare_indexes(const void *left, const void *right)
{
    const MeshPoint *a = left, *b = right;
    return a->index < b->index ? -1 : a->index > b->index;
}

static int compare_points(const void *left, const void *right)
{
    const MeshPoint *a = left, *b = right;
    int order = compare_indexes(a, b);
    return order ? order : a->node->offset < b->node->offset ? -1 : 1;
}

static void read_points(Mesh *mesh, const Node *list)
{
    FOR_EACH_CHILD(child, list) {
        MeshPoint point = {.node = node_child(child, VOC_INFRA, "index")};
        if (point.node && integer_parse(point.node->text, &point.index)) {
            const Node *coordinates = node_child(child, VOC_INFRA, "coordinates");
            point.usable = read_position(mesh, coordinates, &point.position);
            vec_push(&mesh->points, point);
            continue;
        }
        mesh->lacks_index = true;
        if (point.node && !(point.node->flags & NODE_HOLDS_INVALID))
            scope_report(
                mesh->scope, RULE_GEOMETRY_UNCHECKED, point.node,
                "the faces at this point were not checked: its index is no 64-bit integer");
    }
    vec_sort(&mesh->points, compare_points);
    for (size_t i = 1; i < mesh->points.count; i++) {
        MeshPoint *point = &mesh->points.items[i], *earlier = point - 1;
        if (point->index != earlier->index)
            continue;
        scope_report(mesh->scope, RULE_MESH_INDEX_DUPLICATE, point->node,
                     "the index %lld is that of the point on line %u too", point->index,
                     earlier->node->line);
        point->usable = earlier->usable = false;
    }
}

static const MeshPoint *point_named(const Mesh *mesh, Span word)
{
    MeshPoint key;
    if (mesh->points.count == 0 ||
        !integer_parse(arena_strndup(scope_scratch(mesh->scope), word.start, word.length),
                       &key.index))
        return NULL;
    return bsearch(&key, mesh->points.items, mesh->points.count, sizeof key, compare_indexes);
}

/* A missing point is one fault, however many faces use it. */
static void report_unknown(const Mesh *mesh, const Node *indexes, Span word)
{
    Finding *finding = scope_report(mesh->scope, RULE_MESH_INDEX_UNKNOWN, indexes,
                                    "none of the mesh's %zu points has the index %.*s",
                                    mesh->points.count, SPAN_ARGS(span_head(word, QUOTED_WORD)));
    finding->once = xformat("%llu %.*s", (unsigned long long)mesh->node->offset, SPAN_ARGS(word));
}

/* Leaves the face in `ring`, with no point twice in a row and the first not repeated. */
static bool read_ring(Mesh *mesh, const Node *indexes)
{
    bool usable = true;
    mesh->ring.count = 0;
    Span word;
    for (const char *cursor = indexes->text; text_next_word(&cursor, &word);) {
        const MeshPoint *point = point_named(mesh, word);
        if (!point && !mesh->lacks_index)
            report_unknown(mesh, indexes, word);
        usable = usable && point && point->usable;
        if (usable && !(mesh->ring.count && point_equal(vec_last(&mesh->ring), point->position)))
            vec_push(&mesh->ring, point->position);
    }
    if (mesh->ring.count > 1 && point_equal(vec_last(&mesh->ring), mesh->ring.items[0]))
        mesh->ring.count--;
    return usable;
}

static bool check_face(Mesh *mesh, const Node *face)
{
    const Node *indexes = node_child(face, VOC_INFRA, "pointIndex");
    if (!indexes || indexes->flags & NODE_HOLDS_INVALID || !read_ring(mesh, indexes))
        return false;
    size_t distinct = path_distinct_up_to_three((Path){mesh->ring.items, mesh->ring.count});
    if (mesh->ring.count < 3 || distinct < 3) {
        Finding *finding = scope_report(mesh->scope, RULE_MESH_FACE_SIZE, indexes,
                                        "the face has %zu distinct point%s, and needs at least 3",
                                        distinct, plural_s(distinct));
        if (mesh->ring.count > 0)
            finding_locate(finding, &mesh->space, mesh->ring.items[0], NULL, 0);
        return false;
    }
    Arena *scratch = scope_scratch(mesh->scope);
    Point first = mesh->ring.items[0];
    vec_push(&mesh->ring, first);
    Path ring = {arena_copy(scratch, mesh->ring.items, mesh->ring.count * sizeof(Point)),
                 mesh->ring.count};
    vec_push(&mesh->faces, (Face){.node = face,
                                  .member = face,
                                  .rings = arena_copy(scratch, &ring, sizeof ring),
                                  .ring_count = 1});
    const Shape *shape = shape_of_plain_face(mesh->scope, face, &mesh->space, ring);
    report_defects(mesh->scope, shape);
    return shape->status == READ_FINE;
}

static void check_orientation(const Mesh *mesh)
{
    Scope *scope = mesh->scope;
    const Face *faces = mesh->faces.items;
    Surface surface = {faces, mesh->faces.count, mesh->space};
    Facets facets = facets_of_surfaces(scope_scratch(scope), &surface, 1);
    Margins margins;
    if (!margins_of(scope, mesh->node, &facets.axes, facets.corners, facets.corner_count, &margins))
        return;
    int sense = outward_sense(&mesh->space, facets.axes.origin);
    ShellVerdict verdict = shell_judge_orientation(scope_scratch(scope), &facets, margins, sense);
    Point from = local_position(&facets.axes, verdict.from);
    Point to = local_position(&facets.axes, verdict.to);
    Finding *finding;
    if (verdict.fault == SHELL_FLIPPED_FACE)
        finding =
            scope_report(scope, RULE_MESH_ORIENTATION, faces[verdict.face].node,
                         "the face is turned the wrong way (%u of the %zu faces %s): it runs "
                         "along the edge between %s and %s as its neighbour %s does",
                         verdict.count, surface.face_count, verdict.count == 1 ? "is" : "are",
                         point_text(&mesh->space, from).text, point_text(&mesh->space, to).text,
                         face_label(scope, faces[verdict.other_face].node));
    else if (verdict.volume * sense < 0)
        finding = scope_report(scope, RULE_MESH_ORIENTATION, mesh->node,
                               "the closed mesh is inside out: seen from outside, its faces run "
                               "clockwise");
    else
        return;
    finding_locate_faces(finding, &mesh->space, point_between(from, to, 0.5), &faces[verdict.face],
                         &faces[verdict.other_face]);
}

static void run(Scope *scope, const Node *node)
{
    const Node *points = list_of(node, "indexedPointList", "IndexedPointList");
    const Node *faces = list_of(node, "simpleIndexedPolygonList", "SimpleIndexedPolygonList");
    if (!points || !faces)
        return;
    Mesh mesh = {.scope = scope, .node = node};
    bool sound = true;
    read_points(&mesh, points);
    FOR_EACH_CHILD(face, faces) {
        sound &= check_face(&mesh, face);
    }
    if (sound && mesh.faces.count > 0)
        check_orientation(&mesh);
    vec_free(&mesh.points);
    vec_free(&mesh.faces);
    vec_free(&mesh.ring);
}

static bool selects(const ElementClass *class, const CheckPlan *plan)
{
    (void)plan;
    return class->kind == KIND_POLYFACE_MESH;
}

const Check mesh_check = {.selects = selects, .run = run, .needs_descendants = true};
