/* Limits on input, set well above what real deliveries need. docs/inputs.md explains them. */
#ifndef GMLCONF_BASE_LIMITS_H
#define GMLCONF_BASE_LIMITS_H

#define MEBIBYTE (1024L * 1024)

enum {
    LIMIT_DEPTH = 1000,           /* nested elements */
    LIMIT_ATTRIBUTES = 2000,      /* on one element; also namespace declarations in force */
    LIMIT_NAMES = 50000,          /* different names in one document */
    LIMIT_MARKUP_MB = 256,        /* from one start tag to the next */
    LIMIT_LINK_DEPTH = 100,       /* curves or surfaces within each other, nested or linked */
    LIMIT_OBJECT_MB = 1024,       /* memory for one geometry or other object */
    LIMIT_ENTITY_MB = 10,         /* text from entities, beyond ... */
    LIMIT_ENTITY_FACTOR = 10,     /* ... this many times the bytes read */
    LIMIT_EXPANSION_MB = 256,     /* of an archive or gzip file, beyond ... */
    LIMIT_EXPANSION_FACTOR = 200, /* ... this many times its size */
    LIMIT_ARCHIVE_ENTRIES = 1000000,
    LIMIT_ARCHIVE_DEPTH = 3,       /* archives within archives */
    LIMIT_FETCH_SECONDS = 60,      /* for one try at one URL */
    LIMIT_SCHEMA_DOCUMENTS = 2000, /* for one document */
    LIMIT_SCHEMA_MB = 64,          /* one schema document */
    LIMIT_SCHEMA_NESTING = 200,    /* steps of derivation, substitution or group reference */
    LIMIT_SCHEMA_TABLES_MB = 2048, /* libxml2's tables for all content models */
    /* All content models and patterns together may cost what one type with this many optional
     * elements does. */
    LIMIT_SCHEMA_OPTIONAL = 2500,
    LIMIT_SCHEMA_PARTICLES = 20000 /* in one content model or union, expanded */
};

#endif
