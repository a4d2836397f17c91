/* What a run is asked to do. */
#ifndef GMLCONF_RUN_SETTINGS_H
#define GMLCONF_RUN_SETTINGS_H

#include "base/vec.h"
#include "gml/scope.h"

typedef struct Policy Policy;       /* run/policy.h: suites, claims, severities, waivers */
typedef struct UserRules UserRules; /* run/user_rules.h: the user's Schematron */

/* Borrowed by the run, and not changed by it. */
typedef struct Settings {
    CheckOptions options;
    Strings schemas;  /* --schema */
    Strings catalogs; /* --catalog */
    bool fetch;
    Strings allowed_hosts;
    unsigned jobs;
    unsigned shard, shard_count; /* K from 1, and N; 0 for a whole run */
    bool show_progress;
    const Policy *policy;
    const UserRules *user_rules;
} Settings;

#endif
