#include "report/locations.h"

#include "base/number.h"
#include "report/escape.h"
#include "report/wording.h"

static void put_labelled(FILE *out, const char *label, const char *text)
{
    if (text) {
        fputs(label, out);
        put_plain(out, text);
    }
}

static void put_subject(FILE *out, const Located *record)
{
    put_plain(out, record->id ? record->id : "position");
    if (record->index)
        fprintf(out, "[%zu]", record->index);
    put_labelled(out, " in ", record->feature);
    fputc(':', out);
    if (record->kind == LOCATED_REFERENT)
        fputs(" the referent's point", out);
    if (!isnan(record->along))
        fprintf(out, " %s", number_text(record->along).text);
    if (!text_equal(record->unit, "1"))
        put_labelled(out, " ", record->unit);
    put_labelled(out, " from ", record->from);
    put_labelled(out, " towards ", record->towards);
    put_labelled(out, " by ", record->method ? record->method : record->method_id);
    put_labelled(out, " on ", record->element);
}

static void put_result(FILE *out, const Located *record)
{
    if (record->status == LOCATED_UNRESOLVED || record->status == LOCATED_OFF) {
        fputs(record->status == LOCATED_OFF ? "off the element" : "unresolved", out);
        put_labelled(out, ": ", record->reason);
        return;
    }
    if (isnan(record->distance)) {
        fprintf(out, "%s%%", number_rounded(100 * record->fraction, 9).text);
    } else {
        fputs(number_text(record->distance).text, out);
        put_labelled(out, " ", record->distance_unit);
    }
    fputs(record->dimension ? " from the start, at" : " from the start; no coordinates", out);
    for (int axis = 0; axis < record->dimension; axis++)
        fprintf(out, " %s", number_text(record->position[axis]).text);
    put_labelled(out, " in ", record->system ? record->system->name : record->crs);
    put_labelled(out, record->dimension ? "; " : ": ", record->reason);
}

void locations_write_text(FILE *out, const Locations *locations)
{
    static const char *const words[] = {[LOCATED_PLACED] = "with coordinates",
                                        [LOCATED_MEASURED] = "with a distance only",
                                        [LOCATED_OFF] = "off the element",
                                        [LOCATED_UNRESOLVED] = "unresolved"};
    size_t counts[COUNT_OF(words)] = {0};
    for (size_t i = 0; i < locations->count; i++) {
        const Located *record = locations->records[i];
        counts[record->status]++;
        put_plain(out, locations->path);
        fprintf(out, ":%u: ", (unsigned)record->line);
        put_subject(out, record);
        fputs("\n    ", out);
        put_result(out, record);
        fputc('\n', out);
    }
    fputs(plural_phrase(locations->count, "linearly referenced position").text, out);
    const char *separator = ": ";
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (counts[i] > 0) {
            fprintf(out, "%s%s %s", separator, count_phrase(counts[i]).text, words[i]);
            separator = ", ";
        }
    fputc('\n', out);
}
