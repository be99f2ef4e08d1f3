#include "cli/job.h"

#include "cli/blas_threads.h"
#include "cli/figure_output.h"
#include "formula/formula.h"
#include "scheme/catalogue.h"
#include "space/stencil.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include <gsl/gsl_errno.h>

static void job_clear(job *self) {
    for (size_t k = 0; k < self->report_count; k++) {
        report_clear(self->reports[k]);
        memory_free(self->reports[k]);
    }
    memory_free(self->reports);
    memory_free(self->options);
    memory_free(self->default_output);
    strings_clear(&self->known);
    strings_clear(&self->arguments);
    strings_clear(&self->inputs);
    strings_clear(&self->warnings);
    text_clear(&self->verbatim);
    figure_clear(&self->drawing);
}

report *job_add_report(job *self) {
    report *added = NEW(report, 1);
    report_init(added);
    self->reports = memory_extend(self->reports, self->report_count, sizeof(report *));
    self->reports[self->report_count++] = added;
    return added;
}

void job_take_warnings(job *self, const strings *warnings) {
    for (size_t k = 0; k < warnings->count; k++)
        if (strings_find(&self->warnings, warnings->items[k]) < 0)
            strings_add(&self->warnings, "%s", warnings->items[k]);
}

void job_show_warnings(job *self) {
    meter_erase(&self->gauge);
    for (; self->warnings_shown < self->warnings.count; self->warnings_shown++) {
        SCOPED(text, line);
        text_add_printable(&line, self->warnings.items[self->warnings_shown]);
        (void)fprintf(stderr, "%s: warning: %s\n", self->program, text_string(&line));
    }
}

static void list_section(job *self, const char *heading, const char *kind,
                         void (*fill)(strings *, strings *)) {
    SCOPED(strings, names);
    SCOPED(strings, labels);
    fill(&names, &labels);
    text_add(&self->verbatim, "%s%s\n", self->verbatim.length ? "\n" : "", heading);
    for (size_t k = 0; k < names.count; k++) {
        report *entry = job_add_report(self);
        report_string(entry, "kind", kind);
        report_string(entry, "name", names.items[k]);
        report_string(entry, "label", labels.items[k]);
        text_add(&self->verbatim, "  %-26s%s\n", names.items[k], labels.items[k]);
    }
}

static void list_catalogue(job *self) {
    list_section(self,
                 "Time schemes (S stages, P the order), or a file, or 'R=1+z+z^2/2':", "scheme",
                 catalogue_list);
    list_section(self, "Space operators (--space):", "space", stencil_catalogue);
    list_section(self, "Formulas (--formula), or a file, or your own equations:", "formula",
                 formula_catalogue);
}

static void write_json(text *out, job *self) {
    for (size_t k = 0; k < self->report_count; k++) {
        json_t *warnings = json_array();
        for (size_t w = 0; w < self->warnings.count; w++)
            json_array_append_new(warnings, json_of_text(self->warnings.items[w]));
        report_set(self->reports[k], "warnings", warnings);
        char *line = json_dumps(self->reports[k]->json, 0);
        text_add(out, "%s\n", line ? line : "");
        free(line);
    }
}

static void write_words(text *out, const job *self) {
    for (size_t k = 0; k < self->report_count; k++) {
        const char *words = text_string(&self->reports[k]->words);
        const bool paragraph = strchr(words, '\n') != strrchr(words, '\n');
        text_add(out, "%s%s", words, k + 1 < self->report_count && paragraph ? "\n" : "");
    }
}

static bool print_results(job *self, bool json) {
    SCOPED(text, out);
    if (json && self->report_count)
        write_json(&out, self);
    else if (self->verbatim.length)
        text_add_bytes(&out, self->verbatim.bytes, self->verbatim.length);
    else
        write_words(&out, self);
    if (fwrite(text_string(&out), 1, out.length, stdout) == out.length && fflush(stdout) == 0)
        return true;
    return JOB_FAIL(self, "cannot write to standard output: %s", strerror(errno));
}

static bool run(job *self, const command *program, int argc, char **argv) {
    if (!job_parse(self, program->options, argc, argv))
        return false;
    const bool json = job_flag(self, "json");
    if (job_flag(self, "help"))
        text_add(&self->verbatim, "%s", program->help);
    else if (job_flag(self, "version"))
        text_add(&self->verbatim, "%s (stabkit) %s\n", program->name, STAB_BUILD_VERSION);
    else if (job_flag(self, "list"))
        list_catalogue(self);
    else if (!program->run(self) || !job_check_unused(self))
        return false;
    job_show_warnings(self);
    return (self->drawing.panel_count == 0 || output_figure(self)) && print_results(self, json);
}

/* FLINT gives up when memory runs out, after a message of its own. */
static FLINT_NORETURN void give_up(void) {
    (void)fputs("stabkit: out of memory, or a failure in exact arithmetic\n", stderr);
    _exit(EXIT_FAILED);
}

/* Messages about a place in a file start with that place, for editors to follow. */
static bool names_a_place(const char *message) {
    for (const char *colon = strchr(message, ':'); colon; colon = strchr(colon + 1, ':')) {
        const size_t digits = strspn(colon + 1, "0123456789");
        OWNED char *file = string_slice(message, (size_t)(colon - message));
        if (digits && colon[digits + 1] == ':' &&
            (access(file, F_OK) == 0 || string_equal(file, "<stdin>")))
            return true;
    }
    return false;
}

int job_main(const command *self, int argc, char **argv) {
    /* A closed pipe or a file size limit should be an error that we can report. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    flint_set_abort(give_up);
    gsl_set_error_handler_off();
    use_one_blas_thread();
    SCOPED(job, state);
    state.program = self->name;
    state.watcher = meter_start(&state.gauge);
    if (run(&state, self, argc, argv))
        return state.unstable ? EXIT_UNSTABLE : EXIT_ANSWERED;
    meter_erase(&state.gauge);
    if (names_a_place(state.error.message))
        (void)fprintf(stderr, "%s\n", state.error.message);
    else
        (void)fprintf(stderr, "%s: %s\n", self->name, state.error.message);
    return EXIT_FAILED;
}
