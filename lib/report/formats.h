/* The writers behind report_formats[], one file each. */
#ifndef GMLCONF_REPORT_FORMATS_H
#define GMLCONF_REPORT_FORMATS_H

#include "report/report.h"

/* Changes only if a member is renamed or removed, which the format promises not to do. */
enum {
    JSON_REPORT_VERSION = 1
};

#define XML_DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"

typedef void ReportWriter(FILE *out, const Report *report, const ReportStyle *style);

ReportWriter write_text_report, write_json_report, write_junit_report, write_sarif_report,
    write_earl_report, write_html_report, write_geojson_report, write_svrl_report;

#endif
