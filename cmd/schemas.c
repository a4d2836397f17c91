#include "command.h"

#include "report/escape.h"
#include "run/request.h"
#include "run/stocking.h"
#include "xml/store.h"

typedef struct Values {
    Request request;
    char *base;
} Values;

static int run(char *const *arguments);

static const Option import_options[] = {
    {"base", 0, "URL",
     "The address at which the top of the imported folder or archive is published. Not needed for "
     "OGC's zip, or for a folder that is laid out by host and path.",
     take_text, offsetof(Values, base), 0},
    {0},
};

static const OptionGroup groups[] = {
    {"Fetching", schema_options, offsetof(Values, request)},
    {"Importing", import_options, 0},
    {0},
};

const Command schemas_command = {
    .name = "schemas",
    .operands = "list | fetch [FILE|URL...] | import FOLDER|ARCHIVE... | export FOLDER",
    .summary = "fill, list and export the schemas that are at hand offline",
    .description =
        "list shows the built-in schemas and those in the store, which is $GMLCONF_STORE, else "
        "$XDG_CACHE_HOME/gmlconf.\n"
        "fetch downloads into the store the schemas at the URLs, or those that the documents, "
        "schemas, folders and archives need, with all that they import. Without an argument it "
        "fetches OGC's official GML and InfraGML files.\n"
        "import copies the schemas in a folder or archive into the store, such as OGC's "
        "SCHEMAS_OPENGIS_NET.zip or the store of another machine.\n"
        "export writes the built-in grammar as XSD files, with a catalog.xml for other validators.",
    .options = groups,
    .run = run,
};

static void print_addresses(const char *source, Strings *addresses)
{
    for (size_t i = 0; i < addresses->count; i++) {
        put_plain_format(stdout, "%-9s %s", source, addresses->items[i]);
        putchar('\n');
    }
    strings_free(addresses);
}

static int list_schemas(void)
{
    Strings addresses = {0};
    stock_list_built_in(&addresses);
    print_addresses("built-in", &addresses);
    char *store = store_folder();
    if (store)
        stock_list_store(store, &addresses);
    print_addresses("store", &addresses);
    free(store);
    return EXIT_SUCCESS;
}

/* Takes `error`, which is NULL unless the work broke off. */
static int conclude(Stocked *stocked, const char *verb, char *error)
{
    size_t count = stocked->stored.count;
    for (size_t i = 0; i < stocked->notes.count; i++)
        command_note("%s", stocked->notes.items[i]);
    int status = error ? command_fail(error) : EXIT_SUCCESS;
    for (size_t i = 0; i < stocked->failures.count; i++)
        status = command_fail(xstrdup(stocked->failures.items[i]));
    char *store = store_folder();
    if (count)
        put_plain_format(stdout, "%s %zu schema%s into %s", verb, count, plural_s(count), store);
    else if (status == EXIT_SUCCESS)
        fputs("all that is needed is at hand already", stdout);
    if (count || status == EXIT_SUCCESS)
        putchar('\n');
    free(store);
    stocked_release(stocked);
    return status;
}

static int fetch_schemas(Request *request, const Strings *names)
{
    Stocked stocked = {0};
    char *error = NULL;
    if (!names->count)
        stock_official_schemas(&request->settings, &stocked, &error);
    else if (request_prepare(request, false, &error))
        stock_by_fetching(&request->settings, names, &stocked, &error);
    return conclude(&stocked, "fetched", error);
}

static int import_schemas(const Strings *paths, const char *base)
{
    Stocked stocked = {0};
    char *error = NULL;
    for (size_t i = 0; i < paths->count && !error; i++)
        stock_by_importing(paths->items[i], base, &stocked, &error);
    return conclude(&stocked, "imported", error);
}

static int export_schemas(const char *folder)
{
    char *error = NULL;
    if (!stock_export(folder, &error))
        return command_fail(error);
    put_plain_format(stdout, "wrote the built-in grammar and catalog.xml to %s", folder);
    putchar('\n');
    return EXIT_SUCCESS;
}

static int dispatch(Values *values, const Strings *operands)
{
    const char *action = operands->count ? operands->items[0] : "list";
    Strings rest = {0};
    if (operands->count)
        rest = (Strings){.items = operands->items + 1, .count = operands->count - 1};
    if (text_equal(action, "list"))
        return rest.count ? command_usage_error(&schemas_command, "list takes no argument")
                          : list_schemas();
    if (text_equal(action, "fetch"))
        return fetch_schemas(&values->request, &rest);
    if (text_equal(action, "import"))
        return rest.count
                   ? import_schemas(&rest, values->base)
                   : command_usage_error(&schemas_command, "import takes a folder or an archive");
    if (text_equal(action, "export"))
        return rest.count == 1 && *rest.items[0]
                   ? export_schemas(rest.items[0])
                   : command_usage_error(&schemas_command, "export takes one folder");
    return command_usage_error(&schemas_command, "'%s' is not list, fetch, import or export",
                               action);
}

static int run(char *const *arguments)
{
    Values values = {0};
    Strings operands = {0};
    request_init(&values.request);
    bool parsed = command_parse(&schemas_command, arguments, &values, &operands);
    int status = parsed ? dispatch(&values, &operands) : STATUS_UNREADABLE;
    strings_free(&operands);
    request_release(&values.request);
    free(values.base);
    return status;
}
