/* The options of every command that writes reports. */
#ifndef GMLCONF_CMD_OUTPUT_H
#define GMLCONF_CMD_OUTPUT_H

#include "base/options.h"
#include "report/report.h"

/* Zeroed, it asks for text on standard output. */
typedef struct Output {
    char *format, *path;
    Strings further; /* FORMAT=FILE */
    ReportStyle style;
    ReportOutputs places; /* set by output_prepare() */
} Output;

/* --format, -o, --report, -q, -v and --color, for a group whose struct is an Output. */
extern const Option output_options[];

/* To call before long work. False after it has printed an error. */
bool output_prepare(Output *output, const Strings *inputs);
/* Returns the exit status: that of the report's result, unless a write fails or would replace a
 * file that the run has read. */
int output_write(const Output *output, const Report *report);
void output_release(Output *output);

#endif
