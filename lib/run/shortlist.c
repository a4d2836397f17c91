#include "run/shortlist.h"

#include <string.h>

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

static int by_place(const void *left, const void *right)
{
    const Listed *first = left, *second = right;
    const Finding *a = &first->finding, *b = &second->finding;
    int order = strcmp(a->file ? a->file : "", b->file ? b->file : "");
    if (!order)
        order = ORDER(a->place.line, b->place.line);
    if (!order)
        order = ORDER(a->place.offset, b->place.offset);
    return order ? order : ORDER(first->sequence, second->sequence);
}

static int by_importance(const void *left, const void *right)
{
    const Listed *a = left, *b = right;
    int order = ORDER(a->finding.severity, b->finding.severity);
    return order ? order : by_place(left, right);
}

static void keep_first(Shortlist *list, size_t count)
{
    while (list->count > count)
        finding_release(&list->items[--list->count].finding);
}

void shortlist_cut(Shortlist *list, size_t limit)
{
    if (!limit || list->count <= limit)
        return;
    vec_sort(list, by_importance);
    keep_first(list, limit);
}

void shortlist_add(Shortlist *list, Listed entry, size_t limit)
{
    vec_push(list, entry);
    if (list->count / 2 >= limit)
        shortlist_cut(list, limit);
}

void shortlist_move(Shortlist *to, Shortlist *from)
{
    for (size_t i = 0; i < from->count; i++)
        vec_push(to, from->items[i]);
    vec_free(from);
}

void shortlist_sort(Shortlist *list)
{
    vec_sort(list, by_place);
}

void shortlist_free(Shortlist *list)
{
    keep_first(list, 0);
    vec_free(list);
}
