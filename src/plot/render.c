#include "plot/render.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { STREAMS = 3, PATIENCE_MS = 120000 };

/* Our ends of the child's standard input, output and error; -1 once closed. */
typedef struct {
    struct pollfd ends[STREAMS];
    pid_t pid;
} child;

static void close_end(struct pollfd *end) {
    if (end->fd >= 0)
        close(end->fd);
    end->fd = -1;
}

/* Returns an errno value. */
static int start(child *self) {
    char program[] = "gnuplot";
    char no_startup_files[] = "-d";
    char from_input[] = "/dev/stdin"; /* as a file, so that the first error ends the run */
    char *const arguments[] = {program, no_startup_files, from_input, NULL};
    struct pollfd theirs[STREAMS];
    posix_spawn_file_actions_t actions;
    int status = posix_spawn_file_actions_init(&actions);
    for (int k = 0; k < STREAMS; k++) {
        int ends[2] = {-1, -1};
        if (pipe(ends) != 0)
            status = errno;
        self->ends[k] = (struct pollfd){ends[k == 0], k == 0 ? POLLOUT : POLLIN, 0};
        theirs[k].fd = ends[k != 0];
        fcntl(ends[0], F_SETFD, FD_CLOEXEC);
        fcntl(ends[1], F_SETFD, FD_CLOEXEC);
        fcntl(self->ends[k].fd, F_SETFL, O_NONBLOCK);
        if (status == 0)
            status = posix_spawn_file_actions_adddup2(&actions, theirs[k].fd, k);
    }
    if (status == 0)
        status = posix_spawnp(&self->pid, program, &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    for (int k = 0; k < STREAMS; k++)
        close_end(&theirs[k]);
    return status;
}

static void drain(struct pollfd *end, text *into) {
    char chunk[1 << 15];
    const ssize_t count = read(end->fd, chunk, sizeof chunk);
    if (count > 0)
        text_add_bytes(into, chunk, (size_t)count);
    else if (count == 0 || (errno != EAGAIN && errno != EINTR))
        close_end(end);
}

/* Writes and reads in turn, so that neither side waits on a full pipe. False on a time-out. */
static bool exchange(child *self, const text *script, text *image, text *complaints) {
    size_t sent = 0;
    while (self->ends[1].fd >= 0 || self->ends[2].fd >= 0) {
        const int ready = poll(self->ends, STREAMS, PATIENCE_MS);
        if (ready < 0 && errno == EINTR)
            continue;
        if (ready <= 0)
            return false;
        if (self->ends[0].revents) {
            const ssize_t count =
                write(self->ends[0].fd, script->bytes + sent, script->length - sent);
            sent += count > 0 ? (size_t)count : 0;
            if (sent == script->length || (count < 0 && errno != EAGAIN && errno != EINTR))
                close_end(&self->ends[0]);
        }
        if (self->ends[1].revents)
            drain(&self->ends[1], image);
        if (self->ends[2].revents)
            drain(&self->ends[2], complaints);
    }
    return true;
}

/* A PDF's date would make every run differ. Blanking it keeps the file's byte offsets. */
static void blank_creation_date(text *image) {
    static const char key[] = "/CreationDate (";
    if (!name_starts(image->bytes, "%PDF"))
        return;
    for (char *at = image->bytes; at + sizeof key < image->bytes + image->length; at++)
        if (memcmp(at, key, sizeof key - 1) == 0 && strchr(at, ')'))
            memset(at, ' ', strcspn(at, ")") + 1);
}

render_status render_script(text *image, const text *script, stab_error *error) {
    child process = {0};
    SCOPED(text, complaints);
    const int problem = start(&process);
    const bool finished = problem == 0 && exchange(&process, script, image, &complaints);
    for (int k = 0; k < STREAMS; k++)
        close_end(&process.ends[k]);
    if (problem == ENOENT) {
        error_set(error, "gnuplot was not found: install it (Debian: apt install gnuplot-nox; "
                         "macOS: brew install gnuplot)");
        return RENDERER_MISSING;
    }
    if (problem != 0) {
        error_set(error, "gnuplot could not be started: %s", strerror(problem));
        return RENDERER_FAILED;
    }
    if (!finished)
        kill(process.pid, SIGKILL);
    int status = 0;
    if (waitpid(process.pid, &status, 0) == process.pid && WIFEXITED(status) &&
        WEXITSTATUS(status) == 0 && image->length > 0) {
        blank_creation_date(image);
        return RENDERED;
    }
    const char *said = complaints.bytes ? string_trim(complaints.bytes) : "";
    const char *last_line = strrchr(said, '\n') ? strrchr(said, '\n') + 1 : said;
    error_set(error, "gnuplot failed: %s",
              !finished    ? "it did not answer"
              : *last_line ? last_line
                           : "it drew nothing");
    return RENDERER_FAILED;
}
