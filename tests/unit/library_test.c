#include "unit.h"

#include "gmlconf.h"

#include <errno.h>
#include <libxml/parser.h>
#include <pthread.h>
#include <stdlib.h>

static const char *const faulty[] = {"examples/parcels-faulty.gml", "examples/absent.gml"};

START_TEST(a_report_gives_documents_findings_and_outcomes)
{
    gmlconf_checker *checker = gmlconf_checker_new();
    gmlconf_report *report = gmlconf_check(checker, faulty, 2);
    gmlconf_checker_free(checker);
    ck_assert_int_eq(gmlconf_report_result(report), GMLCONF_UNREADABLE);

    const gmlconf_document *document = gmlconf_report_document(report, 0);
    ck_assert_int_eq(document->result, GMLCONF_FAILS);
    ck_assert_uint_eq(document->errors, 2);
    ck_assert_str_eq(gmlconf_document_outcome(document, "gml32"), "failed");
    ck_assert_ptr_null(gmlconf_document_outcome(document, "tin"));
    const gmlconf_finding *finding = gmlconf_document_finding(document, 1);
    ck_assert_str_eq(finding->rule, "xsd-invalid");
    ck_assert_str_eq(finding->feature, "parcel8");
    ck_assert_uint_eq(finding->line, 27);
    ck_assert_str_eq(gmlconf_document_outcome(document, finding->test), "failed");
    ck_assert_ptr_null(gmlconf_document_finding(document, 2));

    ck_assert_ptr_nonnull(gmlconf_report_document(report, 1)->error);
    ck_assert_ptr_null(gmlconf_report_document(report, 2));
    gmlconf_report_free(report);
}
END_TEST

static gmlconf_result result_for_faulty(gmlconf_checker *checker)
{
    gmlconf_report *report = gmlconf_check(checker, faulty, 1);
    ck_assert_msg(report, "%s", gmlconf_checker_error(checker));
    gmlconf_result result = gmlconf_report_result(report);
    gmlconf_report_free(report);
    return result;
}

START_TEST(options_take_effect_between_runs_and_a_refused_one_changes_nothing)
{
    gmlconf_checker *checker = gmlconf_checker_new();
    ck_assert_int_eq(result_for_faulty(checker), GMLCONF_FAILS);
    ck_assert(gmlconf_checker_set(checker, "warn", "xsd-invalid,ring-self-intersection"));
    ck_assert(!gmlconf_checker_set(checker, "tolerance", "much"));
    ck_assert(!gmlconf_checker_set(checker, "clas", "ce"));
    ck_assert_str_eq(gmlconf_checker_error(checker),
                     "unknown option 'clas'; did you mean 'class'?");
    ck_assert_int_eq(result_for_faulty(checker), GMLCONF_CONFORMS);
    ck_assert_ptr_null(gmlconf_checker_error(checker));
    ck_assert(gmlconf_checker_set(checker, "certify", NULL));
    ck_assert_int_eq(result_for_faulty(checker), GMLCONF_FAILS);

    ck_assert(gmlconf_checker_set(checker, "class", "tim"));
    ck_assert_ptr_null(gmlconf_check(checker, faulty, 1));
    ck_assert_str_eq(gmlconf_checker_error(checker), "unknown class 'tim'; did you mean 'tin'?");
    gmlconf_checker_free(checker);
}
END_TEST

static void *count_errors(void *count)
{
    gmlconf_checker *checker = gmlconf_checker_new();
    for (int run = 0; run < 3; run++) {
        gmlconf_report *report = gmlconf_check(checker, faulty, 1);
        *(size_t *)count += gmlconf_report_document(report, 0)->errors;
        gmlconf_report_free(report);
    }
    gmlconf_checker_free(checker);
    return NULL;
}

START_TEST(checkers_run_on_several_threads_at_once)
{
    pthread_t threads[4];
    size_t counts[4] = {0};
    for (size_t i = 0; i < 4; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, count_errors, &counts[i]), 0);
    for (size_t i = 0; i < 4; i++) {
        pthread_join(threads[i], NULL);
        ck_assert_uint_eq(counts[i], 6);
    }
}
END_TEST

START_TEST(the_program_can_use_libxml2_between_runs)
{
    xmlExternalEntityLoader loader = xmlGetExternalEntityLoader();
    gmlconf_checker *checker = gmlconf_checker_new();
    for (int run = 0; run < 2; run++) {
        ck_assert_int_eq(result_for_faulty(checker), GMLCONF_FAILS);
        ck_assert(xmlGetExternalEntityLoader() == loader);
        xmlDoc *own = xmlReadFile("examples/parcels.xsd", NULL, XML_PARSE_NONET);
        ck_assert_ptr_nonnull(own);
        xmlFreeDoc(own);
    }
    gmlconf_checker_free(checker);
}
END_TEST

static const char own_text[] = "<own/>";

static int match_own(const char *name)
{
    return strcmp(name, "own:text") == 0;
}

static void *open_own(const char *name)
{
    (void)name;
    return fmemopen((void *)own_text, strlen(own_text), "r");
}

static int read_own(void *file, char *bytes, int size)
{
    return (int)fread(bytes, 1, (size_t)size, file);
}

static int close_own(void *file)
{
    return fclose(file);
}

START_TEST(the_programs_input_callback_serves_again_after_a_run)
{
    xmlInitParser();
    xmlRegisterInputCallbacks(match_own, open_own, read_own, close_own);
    gmlconf_checker *checker = gmlconf_checker_new();
    ck_assert_int_eq(result_for_faulty(checker), GMLCONF_FAILS);
    gmlconf_checker_free(checker);
    xmlDoc *own = xmlReadFile("own:text", NULL, XML_PARSE_NONET);
    ck_assert_ptr_nonnull(own);
    ck_assert_str_eq((const char *)xmlDocGetRootElement(own)->name, "own");
    xmlFreeDoc(own);
}
END_TEST

START_TEST(no_input_is_no_pass)
{
    gmlconf_checker *checker = gmlconf_checker_new();
    ck_assert_ptr_null(gmlconf_check(checker, NULL, 0));
    ck_assert_ptr_nonnull(gmlconf_checker_error(checker));
    gmlconf_checker_free(checker);
}
END_TEST

START_TEST(a_report_is_written_in_a_known_format_and_a_failed_write_shows)
{
    gmlconf_checker *checker = gmlconf_checker_new();
    gmlconf_report *report = gmlconf_check(checker, faulty, 1);
    char *text = NULL;
    size_t length;
    FILE *memory = open_memstream(&text, &length), *full = fopen("/dev/full", "w");
    ck_assert(gmlconf_report_write(report, "junit", memory));
    ck_assert_ptr_nonnull(strstr(text, "<failure"));
    ck_assert(!gmlconf_report_write(report, "pdf", memory) && errno == EINVAL);
    ck_assert(!gmlconf_report_write(report, "json", full));
    fclose(memory);
    fclose(full);
    free(text);
    gmlconf_report_free(report);
    gmlconf_checker_free(checker);
}
END_TEST

UNIT_SUITE("library", a_report_gives_documents_findings_and_outcomes,
           options_take_effect_between_runs_and_a_refused_one_changes_nothing,
           checkers_run_on_several_threads_at_once, the_program_can_use_libxml2_between_runs,
           the_programs_input_callback_serves_again_after_a_run, no_input_is_no_pass,
           a_report_is_written_in_a_known_format_and_a_failed_write_shows)
