/* One run of a command: its options in, its reports and figure out. Nothing is printed or written
 * until the command has succeeded, apart from warnings. */
#ifndef STAB_CLI_JOB_H
#define STAB_CLI_JOB_H

#include "algebra/exact.h"
#include "cli/meter.h"
#include "plot/figure.h"
#include "report/report.h"

enum { EXIT_ANSWERED = 0, EXIT_UNSTABLE = 1, EXIT_FAILED = 2 };

typedef struct {
    const char *name, *value;
    bool used;
} given_option;

typedef struct {
    const char *program;
    strings known; /* option names; "name=" takes a value */
    given_option *options;
    size_t option_count;
    strings arguments; /* those that are not options */
    strings inputs;    /* files read, which no output may replace */
    strings warnings;
    size_t warnings_shown;
    report **reports;
    size_t report_count;
    text verbatim; /* printed in place of the reports' words, if not empty */
    figure drawing;
    char *default_output; /* where the figure goes without -o */
    bool unstable;
    meter gauge;
    progress watcher;
    stab_error error;
} job;

typedef struct {
    const char *name;
    const char *options; /* separated by spaces; "name=" takes a value */
    const char *help;
    bool (*run)(job *);
} command;

/* The whole life of a command; returns its exit status. */
int job_main(const command *self, int argc, char **argv);

/* Reading an option marks it as used; one that is never read is refused. */
const char *job_value(job *self, const char *name);
bool job_flag(job *self, const char *name);
/* Every value of an option that may be repeated. */
void job_values(job *self, const char *name, strings *values);
/* Whether any of the space-separated options is given. Does not mark them. */
bool job_has(const job *self, const char *names);
/* Which of the space-separated options is given, or NULL; fails if several are. */
bool job_choice(job *self, const char *names, const char **chosen);

/* These leave `*value` as it is when the option is absent. */
bool job_real(job *self, const char *name, double *value);
bool job_positive(job *self, const char *name, double *value);
bool job_integer(job *self, const char *name, long least, long most, long *value);
bool job_reals(job *self, const char *name, double *values, size_t most, size_t *count);
/* The position of the option's value among the comma-separated `words`. */
bool job_word(job *self, const char *name, const char *words, int *index);

/* Refuses options that nothing has read. Commands call it before long work. */
bool job_check_unused(job *self);
report *job_add_report(job *self);
void job_show_warnings(job *self);
void job_take_warnings(job *self, const strings *warnings);

#define JOB_FAIL(self, ...) FAIL(&(self)->error, __VA_ARGS__)

/* options.c */
bool job_parse(job *self, const char *options, int argc, char **argv);

#endif
