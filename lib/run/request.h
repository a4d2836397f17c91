/* The options of a run, and the settings made from them. The command and the library share it. */
#ifndef GMLCONF_RUN_REQUEST_H
#define GMLCONF_RUN_REQUEST_H

#include "base/options.h"
#include "run/policy.h"
#include "run/settings.h"

/* Owns all that it points to. */
typedef struct Request {
    Settings settings; /* whole after request_prepare() */
    PolicyChoices choices;
    Strings schematron;
    char *phase;
    Policy *policy;
    UserRules *user_rules;
} Request;

/* Tables for groups whose struct is a Request. */
extern const Option class_options[];     /* --class, --suite, --schematron, --certify... */
extern const Option schema_options[];    /* --schema, --catalog, --fetch, --allow-host */
extern const Option gating_options[];    /* --ignore, --baseline, --max-findings... */
extern const Option tolerance_options[]; /* --tolerance, --planarity */
extern const Option work_options[];      /* -j, --shard */

void request_init(Request *request);
/* Reads the suites, rule files and baseline that the options name. On failure sets `*error`, for
 * the caller to free. */
bool request_prepare(Request *request, bool wants_svrl, char **error);
void request_release(Request *request);

/* Adds the choices that bear on verdicts to the report's fingerprint. */
void request_identify(const Choices *choices, Report *report);

#endif
