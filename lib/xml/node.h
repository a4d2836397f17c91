/* The elements of a document as the rules see them: a compact tree of the part now in memory.
 *
 * A node's ancestors are always there, with their attributes and those children that give
 * context (boundedBy, InfraGML's crs and defaultCRS). All of a node's descendants are there when
 * it, or an ancestor, is of a class that is `kept_whole`. */
#ifndef GMLCONF_XML_NODE_H
#define GMLCONF_XML_NODE_H

#include "base/finding.h"
#include "xml/model.h"

/* What a value means to the reader. */
typedef enum ValueRole {
    ROLE_PLAIN,
    ROLE_ID,
    ROLE_LOOSE_ID, /* links may name it, but no schema says that it is unique */
    ROLE_IDREF,
    ROLE_LINK,      /* xlink:href */
    ROLE_REFERENCE, /* srsName and others that may name an object by its id */
    ROLE_XSI_TYPE,
    ROLE_XSI_NIL,
    ROLE_SCHEMA_HINTS
} ValueRole;

/* All that is the same for elements of one name and type in one kind of parent. It is made once
 * per document, so whatever is decided from it costs nothing per element. */
typedef struct ElementClass {
    QName name;
    const char *prefix;               /* or NULL */
    const char *written;              /* "gml:Point" */
    const SchemaElement *declaration; /* NULL without a schema for it */
    const SchemaType *type;           /* xsi:type applied; NULL without a schema for it */
    const SchemaType *parent_type;    /* or NULL */
    const Particle *particle;         /* the part of `parent_type` that admits it, or NULL */
    bool skipped;                     /* it lies in a wildcard that is not validated */
    bool holds_members;               /* by its name, it holds a collection's features */
    bool has_unknown_xsi_type;
    bool is_lax;              /* undeclared, within a wildcard that allows that */
    bool is_predictable;      /* whether it is valid depends on nothing outside it */
    bool may_repeat;          /* see particle_may_repeat() */
    bool is_reference_system; /* a CRS or linear SRS, which srsName may name by its identifier */
    ValueRole text_role;
    bool is_feature;
    bool is_object;      /* a GML object, by type; else by GML's capital first letter */
    bool is_number_list; /* a plain list of doubles, which is read into Node.numbers */

    /* Set by the reader's client. */
    bool lacks_schema;  /* it is undeclared for want of a schema, so that is no error */
    bool kept_whole;    /* never split between batches */
    bool gives_context; /* stays with its parent in later batches */
    int kind;           /* gml/kind.h */
    uint64_t checks;    /* a bit for each check that selects it */
} ElementClass;

typedef struct AttributeClass {
    QName name;
    const char *prefix;
    const char *written;
    const SchemaType *type; /* or NULL */
    bool is_fixed;
    ValueRole role;
} AttributeClass;

typedef struct Attribute {
    const AttributeClass *class;
    const char *value;
} Attribute;

/* The namespace declarations in force, innermost first. */
typedef struct Binding {
    const char *prefix; /* NULL for the default namespace */
    const char *uri;
    const struct Binding *outer;
} Binding;

enum {
    NODE_INVALID = 1 << 0,       /* it has an XSD error */
    NODE_HOLDS_INVALID = 1 << 1, /* it or a descendant has */
    NODE_NIL = 1 << 2,           /* xsi:nil is true */
    NODE_HAS_CHILDREN = 1 << 3,  /* in this batch or an earlier one */
    NODE_CONTINUED = 1 << 4,     /* its start tag was in an earlier batch */
    NODE_OPEN = 1 << 5,          /* its end tag is not in this batch */
    NODE_CONTEXT_COPY = 1 << 6,  /* an earlier batch held it, and checked it */
    NODE_PRUNED = 1 << 7         /* in a later pass, it has only the children that are needed */
};

typedef struct Node {
    const ElementClass *class;
    struct Node *parent, *first_child, *next;
    const Attribute *attributes;
    const Binding *bindings;
    const char *id;        /* or NULL */
    const char *text;      /* never NULL; blanks between child elements are left out */
    const double *numbers; /* of a valid number list: see node_numbers() */
    void *memo;            /* see scope_remember() */
    uint64_t offset;       /* also tells the nodes of a document apart, and orders them */
    uint32_t line;
    uint32_t text_length;
    uint32_t number_count;
    uint16_t attribute_count;
    uint16_t flags;
} Node;

#define FOR_EACH_CHILD(child, parent)                                                              \
    for (const Node *child = (parent)->first_child; child; child = child->next)

static inline Place node_place(const Node *node)
{
    return (Place){node->offset, node->line};
}

/* Has it exactly this name? */
static inline bool node_is(const Node *node, Vocabulary vocabulary, const char *local)
{
    return name_is(&node->class->name, vocabulary, local);
}

/* Has it this name, or does it substitute for the element of this name? */
bool class_substitutes(const ElementClass *class, Vocabulary vocabulary, const char *local);
/* As class_substitutes(), or is its type, by derivation or xsi:type, the one named `local`Type? */
bool class_is_a(const ElementClass *class, Vocabulary vocabulary, const char *local);

/* The first child that has this name or substitutes for it; NULL if none, or `node` is NULL. */
const Node *node_child(const Node *node, Vocabulary vocabulary, const char *local);
/* The value as written, or NULL. */
const char *node_attribute(const Node *node, Vocabulary vocabulary, const char *local);
/* The node after this one in document order, within `top`; NULL at the end. */
const Node *node_following(const Node *node, const Node *top);
/* Likewise, but past its descendants. */
const Node *node_past(const Node *node, const Node *top);
/* The nearest feature that is or holds `node`, and its id; or NULL. */
const Node *node_feature(const Node *node);
const char *node_feature_id(const Node *node);
/* NULL if the prefix (NULL for the default namespace) is not bound. */
const char *node_namespace(const Node *node, const char *prefix);
const char *binding_namespace(const Binding *bindings, const char *prefix);
/* Its id, or that of the nearest ancestor within its feature that has one; or NULL. */
const char *node_nearest_id(const Node *node);
/* The namespace of the standard component that it is or lies in, or NULL. */
const char *node_owner(const Node *node);
void node_mark_invalid(Node *node);

/* The text as a list of doubles, for a node with or without a schema; false if it is none.
 * `arena` is used only when the reader has not read them already. */
bool node_numbers(const Node *node, Arena *arena, const double **numbers, size_t *count);
/* Returns NULL, or the start of the first word that is no number. */
const char *number_list_read(const char *text, size_t length, Arena *arena, const double **numbers,
                             size_t *count);

/* Names the element, its id, its feature and the standard component that owns it. */
void finding_describe_node(Finding *finding, const Node *node);

#endif
