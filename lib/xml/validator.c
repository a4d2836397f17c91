#include "xml/validator.h"

#include "xml/precedents.h"
#include "xml/tree.h"
#include "xml/values.h"
#include "xml/xsd_engine.h"
#include "xml/xsd_messages.h"

enum {
    SMALL_BATCH = 128 * 1024 /* too small for precedents to pay */
};

/* An open element. */
typedef struct Frame {
    Engine *engine;   /* the one that saw its start tag, or NULL */
    Engine *children; /* the one that takes its children, or NULL while none can */
    unsigned manner;
    bool owns_engine, owns_children;
    bool is_disordered; /* a child was unexpected: further faults of order would only echo that */
    bool is_hopeless;   /* its type says nothing useful about its children */
    bool is_skipped;
    bool has_text;       /* a later batch may hold more, which would only repeat a fault */
    bool is_constrained; /* an identity constraint must see all its children */
    const ElementClass *last_child;
} Frame;

/* What libxml2 does after an error at a start tag. */
typedef enum Aftermath {
    GOES_ON,
    SKIPS_CONTENT,
    SKIPS_SIBLINGS,
    SKIPS_SIBLINGS_FOR_GOOD
} Aftermath;

struct Validator {
    const SchemaSet *set;
    EngineListener listener;
    VEC(Frame) frames;
    Precedents *precedents; /* NULL in a small document */
    Arena *arena;
    Findings *findings;
    /* The call into libxml2 that is under way: */
    Node *node;
    bool is_muted, is_order_muted;
    bool has_given_up; /* on a pattern, which leaves that engine out of step */
    Aftermath aftermath;
    Buffer reported; /* the subjects of its errors so far: libxml2 gives several for one value */
};

static Aftermath aftermath_of(int code)
{
    switch (code) {
    case XML_SCHEMAV_ELEMENT_CONTENT:
        return SKIPS_SIBLINGS;
    case XML_SCHEMAV_CVC_ELT_3_2_1:
    case XML_SCHEMAV_CVC_COMPLEX_TYPE_2_1:
    case XML_SCHEMAV_CVC_COMPLEX_TYPE_2_2:
    case XML_SCHEMAV_CVC_TYPE_3_1_2:
        return SKIPS_SIBLINGS_FOR_GOOD;
    case XML_SCHEMAV_CVC_ELT_1:
    case XML_SCHEMAV_CVC_ELT_2:
    case XML_SCHEMAV_CVC_ELT_4_1:
    case XML_SCHEMAV_CVC_ELT_4_2:
    case XML_SCHEMAV_CVC_ELT_4_3:
    case XML_SCHEMAV_CVC_TYPE_1:
    case XML_SCHEMAV_CVC_TYPE_2:
        return SKIPS_CONTENT;
    default:
        return GOES_ON;
    }
}

/* `subject` is as xsd_error_attribute() gives it. */
static bool is_first_about(Validator *validator, Span subject)
{
    char *key = xformat("<%.*s>", SPAN_ARGS(subject));
    bool is_first = !validator->reported.length || !strstr(validator->reported.text, key);
    if (is_first)
        buffer_add(&validator->reported, key);
    free(key);
    return is_first;
}

/* NULL stands for the element itself. */
static bool is_first_about_attribute(Validator *validator, const QName *name)
{
    char *spelling = name ? xsd_spelling(name) : NULL;
    bool is_first = is_first_about(validator, text_trim(spelling));
    free(spelling);
    return is_first;
}

/* libxml2 compares an element with its fixed value as text. */
static bool has_fixed_value(const Node *node)
{
    const ElementClass *class = node->class;
    const char *fixed =
        class->declaration ? tree_attribute(class->declaration->definition.node, "fixed") : NULL;
    return fixed && class->type && values_equal(class->type, node->text, fixed);
}

static void on_error(void *client, LibxmlError error)
{
    Validator *validator = client;
    Node *node = validator->node;
    if (error->level == XML_ERR_WARNING || !error->message)
        return;
    if (error->code == XML_SCHEMAV_CVC_ELT_5_2_2_2_2 && has_fixed_value(node))
        return;
    validator->has_given_up |= error->code == XML_SCHEMAV_INTERNAL;
    Aftermath aftermath = aftermath_of(error->code);
    if (aftermath > validator->aftermath)
        validator->aftermath = aftermath;
    bool is_excused =
        node->class->lacks_schema && (aftermath == SKIPS_SIBLINGS || aftermath == SKIPS_CONTENT);
    /* After an unexpected child, this engine has not seen the keys among the later ones. */
    bool is_echo = validator->is_order_muted && (aftermath == SKIPS_SIBLINGS ||
                                                 strstr(error->message, "No match found for key"));
    if (validator->is_muted || is_excused || is_echo ||
        !is_first_about(validator, xsd_error_attribute(error)))
        return;
    /* A misspelt attribute is not missing as well. */
    const QName *meant = xsd_error_meant_attribute(node, error);
    if (meant)
        is_first_about_attribute(validator, meant);
    xsd_report_error(validator->findings, &validator->set->model, node, error);
    node_mark_invalid(node);
}

static void on_bad_value(void *client, const Attribute *attribute, Span word, const char *fault)
{
    Validator *validator = client;
    if (validator->is_muted ||
        !is_first_about_attribute(validator, attribute ? &attribute->class->name : NULL))
        return;
    xsd_report_value(validator->findings, validator->node, attribute, word, fault);
    node_mark_invalid(validator->node);
}

Validator *validator_new(const SchemaSet *set)
{
    Validator *validator = xmalloc(sizeof *validator);
    *validator = (Validator){set, .listener = {on_error, on_bad_value, validator}};
    return validator;
}

static void release_frame(Frame *frame)
{
    if (frame->owns_children)
        engine_free(frame->children);
    if (frame->owns_engine)
        engine_free(frame->engine);
}

void validator_free(Validator *validator)
{
    if (!validator)
        return;
    while (validator->frames.count)
        release_frame(&validator->frames.items[--validator->frames.count]);
    vec_free(&validator->frames);
    precedents_free(validator->precedents);
    buffer_free(&validator->reported);
    free(validator);
}

static void begin_call(Validator *validator, Node *node, bool is_order_muted)
{
    validator->node = node;
    validator->is_order_muted = is_order_muted;
    validator->aftermath = GOES_ON;
    validator->reported.length = 0;
}

static bool can_be_root(const ElementClass *class)
{
    return class->declaration ? class->declaration->global : class->type != NULL;
}

/* How to feed an element that no parent's type declares. */
static unsigned manner_alone(const ElementClass *class)
{
    /* An unknown xsi:type is an error, unless a missing schema may have it. */
    bool is_mistyped = class->has_unknown_xsi_type && !class->lacks_schema;
    if ((!class->type && !is_mistyped) || !can_be_root(class))
        return FEED_LAXLY;
    return class->declaration ? 0 : FEED_UNDECLARED;
}

/* Opens `parent` in a new engine, from its nearest ancestor that can be a root, and brings it to
 * where `child` may come. */
static bool replay_up_to(Validator *validator, Engine *engine, const Node *parent,
                         const Node *child)
{
    if (!parent || !child->class->particle ||
        (!can_be_root(parent->class) && !replay_up_to(validator, engine, parent->parent, parent)))
        return false;
    engine_start(engine, parent,
                 FEED_WITHOUT_NIL | (parent->class->declaration ? 0 : FEED_UNDECLARED),
                 validator->arena);
    engine_skip_to(engine, parent->class->type->content, child->class->particle);
    return true;
}

static void drop_children_engine(Frame *frame)
{
    if (frame->owns_children)
        engine_free(frame->children);
    frame->children = NULL;
    frame->owns_children = false;
}

/* Later elements then get new engines, as they do after a stray one. */
static void retire_if_given_up(Validator *validator, Engine *engine)
{
    if (!validator->has_given_up)
        return;
    for (size_t i = 0; i < validator->frames.count; i++) {
        Frame *frame = &validator->frames.items[i];
        if (frame->children == engine) {
            frame->children = NULL;
            frame->owns_children = false;
        }
        if (frame->engine == engine) {
            frame->engine = NULL;
            frame->owns_engine = false;
        }
    }
    engine_free(engine);
    validator->has_given_up = false;
}

static void resume_at(Validator *validator, Frame *outer, Node *node)
{
    if (outer->is_hopeless || !node->class->particle)
        return;
    outer->children = engine_new(validator->set->compiled, &validator->listener);
    outer->owns_children = true;
    validator->node = node;
    validator->is_muted = true;
    if (!replay_up_to(validator, outer->children, node->parent, node) || validator->has_given_up)
        drop_children_engine(outer);
    outer->is_hopeless = validator->has_given_up;
    validator->is_muted = validator->has_given_up = false;
}

/* Offers the start tag to the engine of its siblings. False if that has no place for it. */
static bool offer(Validator *validator, Frame *outer, Node *node, Frame *frame)
{
    const ElementClass *class = node->class;
    frame->manner =
        outer->manner == FEED_LAXLY || !node->parent->class->type ? manner_alone(class) : 0;
    begin_call(validator, node, outer->is_disordered && class->particle);
    engine_start(outer->children, node, frame->manner, validator->arena);
    if (validator->aftermath < SKIPS_SIBLINGS) {
        frame->engine = outer->children;
        return true;
    }
    outer->is_disordered = true;
    outer->is_hopeless |= validator->aftermath == SKIPS_SIBLINGS_FOR_GOOD;
    validator->is_muted = true;
    engine_end(outer->children, node, frame->manner);
    validator->is_muted = false;
    drop_children_engine(outer);
    return false;
}

static void report_stray(Validator *validator, Node *node)
{
    xsd_report_stray(validator->findings, &validator->set->model, node);
    node_mark_invalid(node);
}

static void start_alone(Validator *validator, Node *node, Frame *frame)
{
    frame->engine = engine_new(validator->set->compiled, &validator->listener);
    frame->owns_engine = true;
    frame->manner = manner_alone(node->class);
    begin_call(validator, node, false);
    engine_start(frame->engine, node, frame->manner, validator->arena);
}

static bool is_second(const Particle *particle, void *count)
{
    (void)particle;
    return ++*(int *)count == 2;
}

/* Where a property lacks its object's tags, all the object's parts stray for that one reason. */
static bool is_unwrapped(const Frame *outer, const Node *node)
{
    const ElementClass *class = node->class;
    int count = 0;
    return outer->is_disordered && class->parent_type && !class->is_object &&
           !node->parent->class->is_object &&
           !particle_find(class->parent_type->content, is_second, &count);
}

static bool start_among_siblings(Validator *validator, Frame *outer, Node *node, Frame *frame)
{
    const ElementClass *class = node->class;
    if (outer->children) {
        if (offer(validator, outer, node, frame))
            return true;
    } else if (!class->particle && !class->lacks_schema && !outer->is_hopeless &&
               !is_unwrapped(outer, node)) {
        report_stray(validator, node);
    }
    resume_at(validator, outer, node);
    return outer->children && offer(validator, outer, node, frame);
}

/* Nothing else judges the name of the root, or of a child of an element without a schema. */
static bool is_unknown_name(const Validator *validator, const Node *node)
{
    const ElementClass *class = node->class;
    if (class->declaration || class->type || class->lacks_schema)
        return false;
    return !node->parent || (node->parent->class->lacks_schema && !node->parent->class->type &&
                             schema_set_document(validator->set, class->name.uri));
}

static void enter(Validator *validator, Node *node)
{
    vec_push(&validator->frames, (Frame){0});
    Frame *frame = &vec_last(&validator->frames), *outer = node->parent ? frame - 1 : NULL;
    frame->is_skipped = node->class->skipped;
    frame->is_constrained = (outer && outer->is_constrained) ||
                            (node->class->declaration && node->class->declaration->has_constraints);
    if (outer && outer->is_skipped)
        return;
    if (is_unknown_name(validator, node))
        report_stray(validator, node);
    if (!outer || !start_among_siblings(validator, outer, node, frame)) {
        if (frame->is_skipped)
            return;
        start_alone(validator, node, frame);
    }
    frame->is_hopeless = validator->aftermath == SKIPS_CONTENT ||
                         (node->class->has_unknown_xsi_type && frame->manner != FEED_LAXLY);
    frame->children = frame->is_hopeless ? NULL : frame->engine;
    retire_if_given_up(validator, frame->engine);
}

/* An engine that was restarted in mid-document has been muted at times, so it sets no precedent. */
static bool is_undisturbed(const Validator *validator, const Frame *frame)
{
    return frame->children && frame->children == validator->frames.items[0].engine &&
           !frame->is_disordered;
}

/* A sibling that only repeats the one before it leaves the engine's state as it is. */
static bool can_pass_over(Validator *validator, Frame *outer, const Node *node)
{
    const ElementClass *previous = outer->last_child;
    outer->last_child = node->class;
    return validator->precedents && node->class == previous && previous->may_repeat &&
           !outer->is_constrained && !outer->manner && is_undisturbed(validator, outer) &&
           precedents_cover(validator->precedents, node);
}

static void leave(Validator *validator, Node *node)
{
    Frame *frame = &vec_last(&validator->frames);
    validator->is_muted = frame->is_hopeless;
    if (frame->engine)
        engine_end(frame->engine, node, frame->manner);
    validator->is_muted = false;
    retire_if_given_up(validator, frame->engine);
    if (validator->precedents && !frame->manner && is_undisturbed(validator, frame) &&
        !(node->flags & NODE_HOLDS_INVALID))
        precedents_add(validator->precedents, node);
    release_frame(frame);
    validator->frames.count--;
}

static void visit(Validator *validator, Node *node, size_t depth)
{
    if (node->flags & NODE_CONTEXT_COPY)
        return;
    if (!(node->flags & NODE_CONTINUED)) {
        if (depth && can_pass_over(validator, &validator->frames.items[depth - 1], node))
            return;
        enter(validator, node);
    }
    Frame *frame = &validator->frames.items[depth];
    begin_call(validator, node, false);
    if (frame->engine && !frame->is_skipped && !frame->is_hopeless && !frame->has_text &&
        frame->manner != FEED_LAXLY)
        engine_text(frame->engine, node, validator->arena);
    frame->has_text |= node->text_length != 0;
    if (node->first_child) {
        for (Node *child = node->first_child; child; child = child->next)
            visit(validator, child, depth + 1);
        begin_call(validator, node, validator->frames.items[depth].is_disordered);
    }
    if (!(node->flags & NODE_OPEN))
        leave(validator, node);
}

void validator_run(Validator *validator, Batch *batch, Findings *findings)
{
    if (!validator->set->compiled || !batch->root)
        return;
    libxml_silence();
    if (!validator->precedents && (!batch->is_whole_document || batch->arena.size > SMALL_BATCH))
        validator->precedents = precedents_new();
    validator->arena = &batch->arena;
    validator->findings = findings;
    visit(validator, batch->root, 0);
}

void validate_number_lists(Batch *batch, Findings *findings)
{
    for (Node *node = batch->root; node; node = (Node *)node_following(node, batch->root)) {
        if (!node->class->is_number_list || (node->flags & (NODE_OPEN | NODE_HAS_CHILDREN)))
            continue;
        size_t count = 0;
        const char *bad =
            number_list_read(node->text, node->text_length, &batch->arena, &node->numbers, &count);
        node->number_count = (uint32_t)count;
        if (!bad)
            continue;
        Span word;
        text_next_word(&bad, &word);
        if (!(node->flags & (NODE_CONTEXT_COPY | NODE_NIL)))
            xsd_report_value(findings, node, NULL, word, "is not a number");
        node_mark_invalid(node);
    }
}
