#include "unit.h"

#include "base/text.h"
#include "run/ledger.h"
#include "run/policy.h"
#include "xml/name.h"

/* One document on its way through a ledger. */
typedef struct Trial {
    PolicyChoices choices;
    Policy *policy;
    Ledger *ledger;
    DocumentFacts facts;
    Findings findings;
    DocumentResult document;
} Trial;

static void uses(Trial *trial, const char *namespace_uri)
{
    strings_add(&trial->facts.used_namespaces, namespace_uri);
    strings_add(&trial->facts.loaded_schemas, namespace_uri);
}

static void begin(Trial *trial)
{
    char *error = NULL;
    trial->policy = policy_new(&trial->choices, NULL, &error);
    ck_assert_msg(trial->policy, "%s", error);
    trial->ledger = ledger_new(trial->policy, "a.gml");
    trial->facts.read_whole = true;
    uses(trial, NS_GML32);
}

static Finding *add(Trial *trial, RuleId rule, uint32_t line)
{
    return findings_add(&trial->findings, rule, (Place){.offset = line, .line = line}, "a fault");
}

static void conclude(Trial *trial)
{
    ledger_enter(trial->ledger, &trial->findings);
    ck_assert_uint_eq(trial->findings.list.count, 0);
    ledger_close(trial->ledger, &trial->facts, &trial->document);
}

static void end(Trial *trial)
{
    ledger_free(trial->ledger);
    policy_free(trial->policy);
    policy_choices_release(&trial->choices);
    findings_free(&trial->findings);
    strings_free(&trial->facts.used_namespaces);
    strings_free(&trial->facts.loaded_schemas);
    document_result_release(&trial->document);
}

/* Of the class or test whose URI ends so. */
static const char *outcome(const Trial *trial, const char *ending)
{
    for (size_t i = 0; i < trial->document.classes.count; i++) {
        const ClassResult *class = &trial->document.classes.items[i];
        if (text_ends_with(class->uri, ending))
            return outcome_name(class->outcome);
        for (size_t t = 0; t < class->tests.count; t++)
            if (text_ends_with(class->tests.items[t].uri, ending))
                return outcome_name(class->tests.items[t].outcome);
    }
    return "absent";
}

START_TEST(an_xsd_error_fails_the_test_of_its_owner_and_names_it)
{
    Trial trial = {0};
    begin(&trial);
    uses(&trial, NS_GML33 "lrov");
    uses(&trial, NS_GML33 "lr");
    add(&trial, RULE_XSD_INVALID, 3)->owner = xstrdup(NS_GML33 "lrov");
    conclude(&trial);
    ck_assert_str_eq(outcome(&trial, "A.3.4"), "failed");
    ck_assert_str_eq(outcome(&trial, "conf/lrov"), "failed");
    ck_assert_str_eq(outcome(&trial, "conf/lr/valid"), "passed");
    ck_assert_str_eq(outcome(&trial, "conf/lr"), "failed");
    ck_assert_str_eq(outcome(&trial, "conf/lrtr"), "absent");
    ck_assert_str_eq(trial.document.findings.items[0].test,
                     "http://www.opengis.net/spec/GML/3.3/conf/lrov");
    end(&trial);
}
END_TEST

START_TEST(the_limit_keeps_standing_errors_then_the_earliest_in_any_order_of_arrival)
{
    Trial trial = {.choices.max_findings = 3};
    begin(&trial);
    for (uint32_t i = 0; i < 1000; i++) {
        uint32_t line = 1 + i * 337 % 1000;
        add(&trial, RULE_XLINK_DANGLING, line)->waived_by_default = line != 900;
        ledger_enter(trial.ledger, &trial.findings);
    }
    conclude(&trial);
    ck_assert_uint_eq(trial.document.findings.count, 3);
    ck_assert_uint_eq(trial.document.findings.items[0].place.line, 1);
    ck_assert_uint_eq(trial.document.findings.items[1].place.line, 2);
    ck_assert_uint_eq(trial.document.findings.items[2].place.line, 900);
    ck_assert_uint_eq(trial.document.counts.items[0].errors, 1);
    ck_assert_uint_eq(trial.document.counts.items[0].waived, 999);
    end(&trial);
}
END_TEST

START_TEST(findings_that_share_a_key_count_once_per_rule)
{
    Trial trial = {0};
    begin(&trial);
    add(&trial, RULE_XLINK_BARE_ID, 1)->once = xstrdup("a");
    add(&trial, RULE_XLINK_BARE_ID, 2)->once = xstrdup("a");
    add(&trial, RULE_XLINK_BARE_ID, 3)->once = xstrdup("b");
    add(&trial, RULE_SCHEMA_LOCATION_BROKEN, 4)->once = xstrdup("a");
    conclude(&trial);
    ck_assert_uint_eq(trial.document.findings.count, 3);
    ck_assert_uint_eq(trial.document.counts.items[1].warnings, 2);
    ck_assert_int_eq(trial.document.result, RESULT_CONFORMS);
    end(&trial);
}
END_TEST

START_TEST(a_users_assertion_named_like_our_rule_fails_no_test_of_ours)
{
    Trial trial = {0};
    begin(&trial);
    add(&trial, RULE_XSD_INVALID, 1)->users_own = true;
    conclude(&trial);
    ck_assert_str_eq(outcome(&trial, "A.3.4"), "passed");
    ck_assert_ptr_null(trial.document.findings.items[0].test);
    ck_assert_int_eq(trial.document.result, RESULT_FAILS);
    end(&trial);
}
END_TEST

START_TEST(a_test_whose_rules_were_not_planned_is_undecided)
{
    Trial trial = {0};
    begin(&trial);
    strings_add(&trial.facts.used_namespaces, NS_GML33 "rgrid");
    conclude(&trial);
    ck_assert_str_eq(outcome(&trial, "grids/gridcov"), "undecided");
    end(&trial);
}
END_TEST

START_TEST(rules_of_a_class_are_planned_only_when_it_can_run)
{
    Trial trial = {0};
    bool wanted[RULE_COUNT];
    begin(&trial);
    verdict_plan(trial.policy, &trial.facts, wanted);
    ck_assert(wanted[RULE_XSD_INVALID] && !wanted[RULE_GRIDS_SRS] && !wanted[RULE_INFRA_PREFIX]);
    strings_add(&trial.facts.loaded_schemas, NS_GML33 "rgrid");
    verdict_plan(trial.policy, &trial.facts, wanted);
    ck_assert(wanted[RULE_GRIDS_SRS] && !wanted[RULE_DEFINITIONS_DEFINITION]);

    add(&trial, RULE_GRIDS_SRS, 1);
    conclude(&trial);
    ck_assert_uint_eq(trial.document.counts.count, 0);
    ck_assert_int_eq(trial.document.result, RESULT_CONFORMS);
    end(&trial);
}
END_TEST

START_TEST(infragml_depends_on_linear_referencing_only_where_it_is_used)
{
    for (int used = 0; used <= 1; used++) {
        Trial trial = {0};
        begin(&trial);
        uses(&trial, NS_INFRA);
        if (used)
            uses(&trial, NS_GML33 "lr");
        conclude(&trial);
        ck_assert_str_eq(outcome(&trial, "conf/core"), "passed");
        ck_assert_str_eq(outcome(&trial, "conf/lr"), used ? "passed" : "absent");
        ck_assert_str_eq(outcome(&trial, "core/gml3.3lr"), used ? "passed" : "inapplicable");
        end(&trial);
    }
}
END_TEST

START_TEST(unchecked_geometry_leaves_a_test_open_only_when_certifying)
{
    for (int certify = 0; certify <= 1; certify++) {
        Trial trial = {.choices.certify = certify};
        begin(&trial);
        add(&trial, RULE_GEOMETRY_UNCHECKED, 1);
        conclude(&trial);
        ck_assert_str_eq(outcome(&trial, "A.3.5"), certify ? "undecided" : "passed");
        ck_assert_int_eq(trial.document.result, certify ? RESULT_INCOMPLETE : RESULT_CONFORMS);
        end(&trial);
    }
}
END_TEST

UNIT_SUITE("ledger", an_xsd_error_fails_the_test_of_its_owner_and_names_it,
           the_limit_keeps_standing_errors_then_the_earliest_in_any_order_of_arrival,
           findings_that_share_a_key_count_once_per_rule,
           a_users_assertion_named_like_our_rule_fails_no_test_of_ours,
           a_test_whose_rules_were_not_planned_is_undecided,
           rules_of_a_class_are_planned_only_when_it_can_run,
           infragml_depends_on_linear_referencing_only_where_it_is_used,
           unchecked_geometry_leaves_a_test_open_only_when_certifying)
