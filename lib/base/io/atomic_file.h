/* Writing a file so that readers see all of it or none of it. The text goes to a temporary file
 * beside the target, which then takes the target's name. Any number of threads and processes may
 * write the same path: the last to commit wins.
 *
 * A symbolic link stays, and the file that it names is replaced. What cannot be replaced (a
 * device, a pipe, /dev/stdout) is written in place. Signals that would end the process, unless the
 * program handles or ignores them itself, first remove the temporary files. */
#ifndef GMLCONF_BASE_IO_ATOMIC_FILE_H
#define GMLCONF_BASE_IO_ATOMIC_FILE_H

#include <stdbool.h>
#include <stdio.h>

typedef struct AtomicFile AtomicFile;

/* On failure these functions set `*error`, which names the path and the cause, for the caller to
 * free. */

/* NULL on failure. The folder must exist. End with a commit or a discard. */
AtomicFile *atomic_file_open(const char *path, char **error);
/* Borrowed. Failed writes need no checking: the commit reports them. */
FILE *atomic_file_stream(const AtomicFile *file);
/* Frees `file`. After a failure the target is as it was. */
bool atomic_file_commit(AtomicFile *file, char **error);
/* Frees `file`, and leaves the target as it was. NULL is allowed. */
void atomic_file_discard(AtomicFile *file);

/* Open, write and commit in one. */
bool atomic_file_write(const char *path, const void *bytes, size_t length, char **error);
/* Makes the folders that `path` lies in. */
bool make_folders_for(const char *path, char **error);
bool atomic_file_write_with_folders(const char *path, const void *bytes, size_t length,
                                    char **error);
/* Whether `path` could be written now; changes nothing. For failing before long work. */
bool atomic_file_probe(const char *path, char **error);
/* The absolute name of the file that a commit would replace, for the caller to free; NULL if the
 * path is written in place or its folder does not exist. */
char *atomic_file_target(const char *path);

/* Removes all temporary files, right before the process ends. Safe in a signal handler. */
void atomic_files_abandon(void);

#endif
