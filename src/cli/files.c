#include "cli/files.h"

#include <errno.h>
#include <libgen.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A link is written through, not replaced. */
static char *resolve(const char *path) {
    char *real = realpath(path, NULL);
    char *target = string_copy(real ? real : path);
    free(real);
    return target;
}

static bool is_same_file(const char *input, const struct stat *output) {
    struct stat status;
    const int found =
        string_equal(input, "-") ? fstat(STDIN_FILENO, &status) : stat(input, &status);
    return found == 0 && status.st_dev == output->st_dev && status.st_ino == output->st_ino;
}

bool check_output(const char *path, const strings *inputs, stab_error *error) {
    OWNED char *target = resolve(path);
    const char *folder = dirname(target);
    struct stat status;
    if (access(folder, W_OK | X_OK) != 0)
        return FAIL(error, "cannot write %s: folder %s: %s", path, folder, strerror(errno));
    if (stat(path, &status) != 0)
        return errno == ENOENT || FAIL(error, "cannot write %s: %s", path, strerror(errno));
    if (!S_ISREG(status.st_mode))
        return FAIL(error, "cannot write %s: it is not a regular file", path);
    if (access(path, W_OK) != 0)
        return FAIL(error, "cannot write %s: %s", path, strerror(errno));
    for (size_t k = 0; k < inputs->count; k++)
        if (is_same_file(inputs->items[k], &status))
            return FAIL(error, "will not write %s: it is one of the inputs", path);
    return true;
}

static mode_t mode_for(const char *target) {
    struct stat status;
    if (stat(target, &status) == 0)
        return status.st_mode & 0777U;
    const mode_t mask = umask(0);
    umask(mask);
    return 0666U & ~mask;
}

/* Adds the draft's name to `drafts` once it exists. On failure errno says why. */
static bool write_draft(strings *drafts, const char *target, const text *content) {
    OWNED char *copy = string_copy(target);
    OWNED char *draft = string_format("%s/.stabkit-XXXXXX", dirname(copy));
    const int descriptor = mkstemp(draft);
    if (descriptor < 0)
        return false;
    strings_add(drafts, "%s", draft);
    (void)fchmod(descriptor, mode_for(target)); /* some file systems have no modes */
    ssize_t count = 0;
    for (size_t done = 0; done < content->length && count >= 0; done += (size_t)count)
        count = write(descriptor, content->bytes + done, content->length - done);
    return close(descriptor) == 0 && count >= 0;
}

static bool replace_all(strings *drafts, const output_file *files, size_t count,
                        stab_error *error) {
    for (int renaming = 0; renaming < 2; renaming++)
        for (size_t k = 0; k < count; k++) {
            OWNED char *target = resolve(files[k].path);
            if (renaming ? rename(drafts->items[k], target) != 0
                         : !write_draft(drafts, target, files[k].content))
                return FAIL(error, "cannot write %s: %s", files[k].path, strerror(errno));
        }
    return true;
}

static volatile sig_atomic_t deferred_signal;

static void defer(int number) {
    deferred_signal = number;
}

bool write_outputs(const output_file *files, size_t count, stab_error *error) {
    /* Handlers, not a mask: a mask would leave the signal to a BLAS or OpenMP thread. */
    static const int held[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction before[COUNT_OF(held)];
    const struct sigaction deferral = {.sa_handler = defer, .sa_flags = SA_RESTART};
    SCOPED(strings, drafts);
    for (size_t k = 0; k < COUNT_OF(held); k++)
        sigaction(held[k], &deferral, &before[k]);
    const bool done = replace_all(&drafts, files, count, error);
    for (size_t k = 0; k < drafts.count && !done; k++)
        unlink(drafts.items[k]);
    for (size_t k = 0; k < COUNT_OF(held); k++)
        sigaction(held[k], &before[k], NULL);
    if (deferred_signal)
        (void)raise(deferred_signal);
    return done;
}
