/* The end of the text report: what concerns the whole run. */
#ifndef GMLCONF_REPORT_TEXT_BATCH_H
#define GMLCONF_REPORT_TEXT_BATCH_H

#include "report/text_page.h"

/* The tables that end a run of several documents, and its last line. */
void page_put_batch(const TextPage *page, const Report *report);
/* The files skipped, and the InfraGML elements shown. Nothing if there are none. */
void page_put_run_notes(const TextPage *page, const Report *report);

#endif
