/* libxml2 makes an automaton of each content model and pattern. At each state it compares every
 * name that may come next with every other, and it keeps a table of states by names. */
#include "xml/schema_cost.h"

#include "base/limits.h"
#include "xml/tree_walk.h"

enum {
    TABLE_CELL_BYTES = 12
};

/* States of an automaton, with the sums of how many names may come next and of their squares. */
typedef struct States {
    double count, names, squares;
} States;

/* The part of an automaton that a particle makes. */
typedef struct Piece {
    States inner;
    States last; /* those after which the particle may end, so that more names may come */
    double names, first_names;
    bool may_be_empty;
} Piece;

/* A sum, and the component that adds most to it. */
typedef struct Total {
    double sum, most;
    Definition dearest;
} Total;

static States both(States a, States b)
{
    return (States){a.count + b.count, a.names + b.names, a.squares + b.squares};
}

static States with_more_names(States states, double more)
{
    return (States){states.count, states.names + states.count * more,
                    states.squares + (2 * states.names + states.count * more) * more};
}

static Piece either(Piece a, Piece b)
{
    return (Piece){both(a.inner, b.inner), both(a.last, b.last), a.names + b.names,
                   a.first_names + b.first_names, a.may_be_empty || b.may_be_empty};
}

/* A state lies between the two. */
static Piece in_sequence(Piece a, Piece b)
{
    a.last.count++;
    States before = with_more_names(a.last, b.first_names);
    Piece piece = {both(a.inner, b.inner), b.last, a.names + b.names,
                   a.first_names + (a.may_be_empty ? b.first_names : 0),
                   a.may_be_empty && b.may_be_empty};
    States *kind = b.may_be_empty ? &piece.last : &piece.inner;
    *kind = both(*kind, before);
    return piece;
}

/* libxml2 merges the states after an element's substitutes, but not in a choice, nor in an optional
 * sequence that does not repeat. */
static Piece piece_of(const Particle *particle, bool keeps_substitutes)
{
    bool repeats = particle->max_occurs > 1, is_sequence = particle->kind == PARTICLE_SEQUENCE;
    Piece piece = {.may_be_empty = is_sequence};
    if (particle_is_leaf(particle)) {
        double substitutes = particle->element ? (double)particle->element->substitute_count : 0;
        piece.names = piece.first_names = 1 + substitutes;
        piece.last.count = keeps_substitutes && !repeats ? substitutes : 0;
    }
    keeps_substitutes = !is_sequence || (!repeats && (keeps_substitutes || !particle->min_occurs));
    for (const Particle *part = particle->first; part; part = part->next) {
        Piece next = piece_of(part, keeps_substitutes);
        piece = is_sequence ? in_sequence(piece, next) : either(piece, next);
    }
    if (repeats) {
        piece.last.count++;
        piece.last = with_more_names(piece.last, piece.first_names);
    }
    piece.may_be_empty |= !particle->min_occurs;
    return piece;
}

/* At worst, all its optional pieces stand in one run. */
static double comparisons_in_pattern(const char *pattern)
{
    double optional = 0, branches = 0;
    for (; *pattern; pattern++) {
        optional += strchr("?*{", *pattern) != NULL;
        branches += *pattern == '|';
    }
    return (optional / 3 + 1) * (optional + branches) * (optional + branches);
}

static void add_to(Total *total, double cost, Definition at)
{
    total->sum += cost;
    if (cost > total->most) {
        total->most = cost;
        total->dearest = at;
    }
}

static void add_patterns(Total *comparisons, const SchemaDocument *document)
{
    for (const xmlNode *node = document->root; node; node = tree_following(node, document->root))
        if (tree_is(node, NS_XSD, "pattern") && tree_attribute(node, "value"))
            add_to(comparisons, comparisons_in_pattern(tree_attribute(node, "value")),
                   (Definition){document, node});
}

static char *excess(const Total *total, const char *what, int limit, const char *unit)
{
    return xformat("compiling its schemas would take more than the limit of %s%d %s; the largest "
                   "share is that of %s, line %u",
                   what, limit, unit, schema_document_name(total->dearest.document),
                   tree_place(total->dearest.node).line);
}

char *schema_set_excess(const SchemaSet *set)
{
    /* The sum of the squares up to the limit, and a little for the other types of the set. */
    const double optional = LIMIT_SCHEMA_OPTIONAL;
    const double most_comparisons = 1.001 * optional * optional * optional / 3;
    Total comparisons = {0}, table_bytes = {0};
    for (size_t i = 0; i < set->documents.count; i++)
        if (!set->documents.items[i]->superseded)
            add_patterns(&comparisons, set->documents.items[i]);
    for (size_t i = 0; i < set->model.types.count; i++) {
        const SchemaType *type = set->model.types.items[i];
        Piece piece = type->content ? piece_of(type->content, false) : (Piece){0};
        States states = both(piece.inner, piece.last);
        add_to(&comparisons, states.squares + piece.first_names * piece.first_names,
               type->definition);
        add_to(&table_bytes, TABLE_CELL_BYTES * states.count * piece.names, type->definition);
        if (comparisons.sum > most_comparisons)
            return excess(&comparisons, "work, that for ", LIMIT_SCHEMA_OPTIONAL,
                          "optional parts in one content model");
        if (table_bytes.sum > (double)LIMIT_SCHEMA_TABLES_MB * MEBIBYTE)
            return excess(&table_bytes, "", LIMIT_SCHEMA_TABLES_MB, "MB");
    }
    return NULL;
}
