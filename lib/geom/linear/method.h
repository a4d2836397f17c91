/* Linear referencing methods, and what the names of methods and of posts mean. */
#ifndef GMLCONF_GEOM_LINEAR_METHOD_H
#define GMLCONF_GEOM_LINEAR_METHOD_H

#include "geom/unit.h"

typedef enum MethodType {
    METHOD_UNKNOWN,
    METHOD_ABSOLUTE,
    METHOD_RELATIVE,
    METHOD_INTERPOLATIVE,
    METHOD_LOCAL_INTERPOLATIVE
} MethodType;

/* A method that GML 3.3 names in 9.3.17 and Annex A. */
typedef struct NamedMethod {
    const char *name;
    const char *unit; /* NULL when any length will do */
    MethodType type;
    bool numbers_posts; /* the name of a post says where it stands */
} NamedMethod;

/* Borrows its texts. */
typedef struct LinearMethod {
    const char *id; /* or NULL */
    Span name;
    MethodType type;
    Unit unit;
    const NamedMethod *named; /* or NULL */
    bool reverse;             /* it counts from the end toward the start */
    bool has_offsets;
    Unit offset_unit;
    bool left_is_positive, down_is_positive;
    bool faulty; /* a fault in it is reported where it stands */
} LinearMethod;

/* A method without offsets. */
LinearMethod method_make(const char *name, const char *type, const char *unit);
/* As GML spells it. */
const char *method_type_name(MethodType type);

/* Is its unit the one that its name stands for, if it is a named one? Any foot is a foot. */
bool method_unit_fits_name(const LinearMethod *method);
bool method_offset_unit_fits_name(const LinearMethod *method);
/* One object, or two that are alike in name, type, unit and offsets. */
bool method_same(const LinearMethod *a, const LinearMethod *b);

/* What a name such as "milepost 3", "km 12.5" or "17" says. */
typedef struct Post {
    double number;
    Unit unit; /* UNIT_UNKNOWN when the name leaves it to the method */
} Post;

bool post_named(Span name, Post *post);

#endif
