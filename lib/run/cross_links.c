#include "run/cross_links.h"

#include "base/io/address.h"
#include "base/io/path.h"

/* One document's links into one file. */
typedef struct Bundle {
    Document *source;
    uint32_t file;
} Bundle;

typedef VEC(Bundle) Bundles;

static void add_bundles(const Map *by_identity, Document *source)
{
    const IdTable *files = &source->links.files;
    for (size_t file = 0; file < files->entries.count; file++) {
        char *path = reference_resolve(source->input->path, files->entries.items[file].name);
        char *identity = path_identity(path);
        Bundles *bundles = map_get(by_identity, identity);
        if (bundles)
            vec_push(bundles, (Bundle){source, (uint32_t)file});
        free(path);
        free(identity);
    }
}

static void judge_bundles(RunContext *run, const Input *input, const Bundles *bundles)
{
    Document *target = document_index(run, input);
    for (size_t i = 0; target->facts.read_whole && i < bundles->count; i++) {
        Findings findings = {0};
        Document *source = bundles->items[i].source;
        links_judge_foreign(&source->links, bundles->items[i].file, &target->links.ids, &findings);
        ledger_enter(source->ledger, &findings);
        findings_free(&findings);
    }
    document_free(target);
}

void cross_links_judge(RunContext *run, const Inputs *inputs, Document *const *documents,
                       size_t count)
{
    if (!count)
        return;
    Bundles *bundles = xcalloc(inputs->count, sizeof *bundles);
    Map by_identity = {0};
    for (size_t i = 0; i < inputs->count; i++) {
        char *identity = path_identity(inputs->items[i].path);
        *map_slot(&by_identity, identity) = &bundles[i];
        /* Links were written before the files were compressed. */
        if (path_has_ending(identity, ".gz")) {
            identity[strlen(identity) - strlen(".gz")] = '\0';
            void **slot = map_slot(&by_identity, identity);
            *slot = *slot ? *slot : &bundles[i];
        }
        free(identity);
    }
    for (size_t i = 0; i < count; i++)
        add_bundles(&by_identity, documents[i]);
    for (size_t i = 0; i < inputs->count; i++) {
        if (bundles[i].count)
            judge_bundles(run, &inputs->items[i], &bundles[i]);
        vec_free(&bundles[i]);
    }
    map_free(&by_identity, NULL);
    free(bundles);
}
