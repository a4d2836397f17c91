#include "gml/links.h"

#include "gml/link_targets.h"

enum {
    PREFETCH_DISTANCE = 8,
    FINDINGS_AT_ONCE = 1000
};

static void enter_id(Links *links, const FoundId *found, Findings *findings)
{
    uint32_t index = id_table_intern(&links->ids, found->name, found->hash);
    IdEntry *entry = &links->ids.entries.items[index];
    if (!entry->class || (entry->is_loose && !found->is_loose)) {
        id_entry_define(entry, found->node, found->last);
        entry->is_loose = found->is_loose;
    } else if (!found->is_loose && entry->offset != found->node->offset) {
        finding_describe_node(
            findings_add(findings, RULE_ID_DUPLICATE, node_place(found->node),
                         "the id \"%s\" of %s on line %u is already that of %s on line %u",
                         entry->name, found->node->class->written, found->node->line,
                         entry->class->written, entry->line),
            found->node);
    }
}

/* A link as it is reported. */
typedef struct Link {
    const ElementClass *property;
    Place place;
    const char *file, *target, *id, *feature;
    ReferenceForm form;
    ValueRole role;
} Link;

static void describe(Finding *finding, const Link *link)
{
    finding->element = xstrdup(link->property->written);
    finding->id = xstrdup(link->id);
    finding->feature = xstrdup(link->feature);
    finding->owner = xstrdup(NS_GML32); /* whose clause 8 governs every link */
}

static void report_missing(const Link *link, Findings *findings)
{
    const char *name = link->property->written;
    if (link->role == ROLE_IDREF)
        describe(findings_add(findings, RULE_XSD_INVALID, link->place,
                              "%s refers to the id \"%s\", which no element has", name,
                              link->target),
                 link);
    else if (link->form != FORM_BARE)
        describe(findings_add(findings, RULE_XLINK_DANGLING, link->place,
                              "%s links to %s#%s, but no element%s has that id", name, link->file,
                              link->target, *link->file ? " there" : ""),
                 link);
}

/* `target` is NULL if no element has the id. */
static void judge(const Link *link, const IdEntry *target, Findings *findings)
{
    if (!target) {
        report_missing(link, findings);
        return;
    }
    if (link->role != ROLE_LINK)
        return;
    const SchemaElement *wanted = link_wants_instead(link->property, target->class);
    if (wanted)
        describe(findings_add(findings, RULE_XLINK_WRONG_TARGET, link->place,
                              "%s links to %s#%s, the %s on line %u, but takes %s%s",
                              link->property->written, link->file, link->target,
                              target->class->written, target->line,
                              wanted->abstract ? "a kind of " : "only ", wanted->name.local),
                 link);
    if (link->form == FORM_BARE)
        describe(findings_add(findings, RULE_XLINK_BARE_ID, link->place,
                              "%s links to \"%s\", which is the id on line %u without its #",
                              link->property->written, link->target, target->line),
                 link);
}

static uint32_t intern(IdTable *table, const char *name)
{
    Span text = text_trim(name);
    return name ? id_table_intern(table, text, id_hash(text)) : NO_ID;
}

static OpenLink open_link(IdTable *names, const FoundReference *found)
{
    const Node *node = found->node;
    OpenLink link = {node->class, node->offset, node->line, .form = (uint8_t)found->reference.form,
                     .role = (uint8_t)found->role};
    const char *id = node_nearest_id(node), *feature = node_feature_id(node);
    link.target = id_table_intern(names, found->reference.id, found->hash);
    link.id = intern(names, id);
    link.feature = feature == id ? link.id : intern(names, feature);
    return link;
}

static void enter_reference(Links *links, const FoundReference *found, Findings *findings)
{
    const Node *node = found->node;
    if (found->reference.form == FORM_FILE) {
        if (found->role != ROLE_LINK)
            return;
        OpenLink link = open_link(&links->foreign_names, found);
        link.file =
            id_table_intern(&links->files, found->reference.file, id_hash(found->reference.file));
        vec_push(&links->foreign, link);
        return;
    }
    uint32_t index = id_table_intern(&links->ids, found->reference.id, found->hash);
    const IdEntry *target = &links->ids.entries.items[index];
    if (found->is_in_object || !target->class || target->class->kept_whole)
        vec_push(&links->edges, (LinkEdge){node->offset, index, found->is_in_object});
    if (found->role == ROLE_REFERENCE)
        return;
    if (target->class)
        judge(&(Link){node->class, node_place(node), "", target->name, node_nearest_id(node),
                      node_feature_id(node), found->reference.form, found->role},
              target, findings);
    else
        vec_push(&links->forward, open_link(&links->ids, found));
}

void links_enter(Links *links, const Harvest *harvest, Findings *findings)
{
    for (size_t i = 0; i < harvest->ids.count; i++) {
        if (i + PREFETCH_DISTANCE < harvest->ids.count)
            id_table_prefetch(&links->ids, harvest->ids.items[i + PREFETCH_DISTANCE].hash);
        enter_id(links, &harvest->ids.items[i], findings);
    }
    for (size_t i = 0; i < harvest->references.count; i++) {
        if (i + PREFETCH_DISTANCE < harvest->references.count)
            id_table_prefetch(&links->ids, harvest->references.items[i + PREFETCH_DISTANCE].hash);
        enter_reference(links, &harvest->references.items[i], findings);
    }
}

static Link reopened(const OpenLink *open, const IdTable *names, const char *file)
{
    const IdEntry *entries = names->entries.items;
    return (Link){open->property,
                  {open->offset, open->line},
                  file,
                  entries[open->target].name,
                  open->id == NO_ID ? NULL : entries[open->id].name,
                  open->feature == NO_ID ? NULL : entries[open->feature].name,
                  (ReferenceForm)open->form,
                  (ValueRole)open->role};
}

bool links_finish_some(Links *links, Findings *findings)
{
    while (links->forward_judged < links->forward.count) {
        if (findings->list.count >= FINDINGS_AT_ONCE)
            return true;
        size_t i = links->forward_judged++;
        Link link = reopened(&links->forward.items[i], &links->ids, "");
        const IdEntry *target = &links->ids.entries.items[links->forward.items[i].target];
        judge(&link, target->class ? target : NULL, findings);
    }
    vec_free(&links->forward);
    links->forward_judged = 0;
    return false;
}

void links_judge_foreign(const Links *links, uint32_t file, const IdTable *theirs,
                         Findings *findings)
{
    size_t first = 0;
    for (size_t end = links->foreign.count; first < end;) {
        size_t middle = first + (end - first) / 2;
        if (links->foreign.items[middle].file < file)
            first = middle + 1;
        else
            end = middle;
    }
    for (size_t i = first; i < links->foreign.count && links->foreign.items[i].file == file; i++) {
        Link link = reopened(&links->foreign.items[i], &links->foreign_names,
                             links->files.entries.items[file].name);
        judge(&link, id_table_find(theirs, text_trim(link.target)), findings);
    }
}

static int by_file(const void *left, const void *right)
{
    const OpenLink *a = left, *b = right;
    if (a->file != b->file)
        return a->file < b->file ? -1 : 1;
    return (a->offset > b->offset) - (a->offset < b->offset);
}

void links_release_local(Links *links)
{
    vec_sort(&links->foreign, by_file);
    id_table_free(&links->ids);
    vec_free(&links->forward);
    vec_free(&links->edges);
}

void links_release(Links *links)
{
    links_release_local(links);
    vec_free(&links->foreign);
    id_table_free(&links->foreign_names);
    id_table_free(&links->files);
}
