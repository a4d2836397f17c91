/* What the fuzz targets share. Each NAME_fuzz.c is one target: see docs/fuzzing.md. */
#ifndef GMLCONF_TESTS_FUZZ_H
#define GMLCONF_TESTS_FUZZ_H

#include "base/buffer.h"
#include "base/results.h"
#include "base/text.h"
#include "run/settings.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Stops the run, so that libFuzzer keeps the input, unless the property holds. */
#define require(property) ((property) ? (void)0 : property_broken(#property, __FILE__, __LINE__))
_Noreturn void property_broken(const char *property, const char *file, int line);

/* Adds the first `count` lines of the input, and empty ones if it has fewer. Each is a block of
 * its own, so that reading past its end is seen. */
void input_lines(const uint8_t *data, size_t size, size_t count, Strings *lines);
/* Writes the input to `path`, in the folder where the target runs. */
void input_save(const uint8_t *data, size_t size, const char *path);
/* The input is an element that holds two documents: writes them to these paths, with `prolog`
 * before the second. False if it is not. */
bool input_save_pair(const uint8_t *data, size_t size, const char *first, const char *second,
                     const char *prolog);

/* Those of `gmlconf check -j1 --class all`. */
const Settings *settings_for_all_classes(void);
/* Checks the input with those. Requires that a document fails exactly when an error stands. */
void require_sound_check(const char *path, bool with_formats);

/* Writes the report in every format. Requires that the JSON and XML ones are well-formed, and
 * that the JSON report, read back and written again, is the same. */
void require_sound_formats(const Report *report);

#endif
