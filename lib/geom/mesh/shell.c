#include "geom/mesh/shell.h"

#include "geom/mesh/contact.h"

static ShellVerdict verdict_of(ShellFault fault, SeamFault seam)
{
    return (ShellVerdict){fault,     seam.face, seam.other_face, seam.count,
                          seam.from, seam.to,   seam.gap,        0};
}

static ShellVerdict verdict_at(ShellFault fault, uint32_t face, uint32_t other_face, Point spot)
{
    return (ShellVerdict){fault, face, other_face, 1, spot, spot, INFINITY, 0};
}

/* Of the two camps of faces, blames the one that faces the wrong way, else the smaller. */
static ShellVerdict blame_flipped(Arena *scratch, const Facets *facets, const Seams *seams,
                                  int sense)
{
    ShellVerdict verdict = verdict_of(SHELL_FLIPPED_FACE, seams->faults.flipped);
    uint32_t face = verdict.face, other = verdict.other_face, with_face = 0, with_other = 0;
    const bool *against_other = seams_opposed(scratch, seams, facets, other);
    const bool *against_face = seams_opposed(scratch, seams, facets, face);
    for (uint32_t i = 0; i < facets->face_count; i++) {
        with_face += against_other[i];
        with_other += against_face[i];
    }
    bool other_is_wrong = with_other < with_face;
    if (sense && with_face + with_other == facets->face_count)
        other_is_wrong = facets_volume(facets, against_other) * sense < 0;
    verdict.face = other_is_wrong ? other : face;
    verdict.other_face = other_is_wrong ? face : other;
    verdict.count = with_face == 0 ? 1 : other_is_wrong ? with_other : with_face;
    return verdict;
}

static double volume_unless_flat(const Facets *facets)
{
    double volume = facets_volume(facets, NULL);
    return fabs(volume) > COINCIDENT / 2 * facets_area(facets) ? volume : 0;
}

ShellVerdict shell_judge(Arena *scratch, const Facets *facets, Margins margins, int sense)
{
    Seams seams = seams_of(scratch, facets, margins);
    if (seams.faults.crowded.found)
        return verdict_of(SHELL_CROWDED_EDGE, seams.faults.crowded);
    if (seams.faults.open.found)
        return verdict_of(SHELL_OPEN, seams.faults.open);
    if (seams.faults.flipped.found)
        return blame_flipped(scratch, facets, &seams, sense);
    SeamFault pinch = seams_pinch(scratch, &seams, facets);
    if (pinch.found)
        return verdict_of(SHELL_PINCHED, pinch);
    Contact contact = contact_within(scratch, facets, &seams, margins);
    if (contact.kind != CONTACT_NONE)
        return verdict_at(contact.kind == CONTACT_CUT ? SHELL_CUT : SHELL_TOUCH, contact.face,
                          contact.other_face, contact.spot);
    for (uint32_t face = 1; face < facets->face_count; face++)
        if (!seams_connect(&seams, face))
            return verdict_at(SHELL_IN_PARTS, face, 0, facets->corners[facets->first_corner[face]]);
    double volume = volume_unless_flat(facets);
    ShellVerdict verdict = verdict_at(volume ? SHELL_VALID : SHELL_FLAT, 0, 0, facets->corners[0]);
    verdict.volume = volume;
    return verdict;
}

ShellVerdict shell_judge_orientation(Arena *scratch, const Facets *facets, Margins margins,
                                     int sense)
{
    Seams seams = seams_of(scratch, facets, margins);
    bool closed = !seams.faults.open.found && !seams.faults.crowded.found;
    if (seams.faults.flipped.found)
        return blame_flipped(scratch, facets, &seams, closed ? sense : 0);
    ShellVerdict verdict = verdict_at(SHELL_VALID, 0, 0, facets->corners[0]);
    verdict.volume = closed ? volume_unless_flat(facets) : 0;
    return verdict;
}
