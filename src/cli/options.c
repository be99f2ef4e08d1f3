#include "cli/job.h"

#include "algebra/constant.h"

#include <getopt.h>
#include <string.h>

enum { POSITIONAL = 1, FIRST_LONG = 256 };

static given_option *find(const job *self, const char *name) {
    for (size_t k = 0; k < self->option_count; k++)
        if (string_equal(self->options[k].name, name))
            return &self->options[k];
    return NULL;
}

static bool refuse_unknown(job *self, const char *typed) {
    SCOPED(strings, names);
    OWNED char *name = string_slice(typed, strcspn(typed, "="));
    for (size_t k = 0; k < self->known.count; k++)
        strings_add(&names, "--%s", self->known.items[k]);
    if (strings_find(&names, name) >= 0)
        return JOB_FAIL(self, "%s takes no value", name);
    error_set(&self->error, "unknown option '%.60s'", name);
    strings_suggest(&names, name, &self->error);
    return false;
}

static bool record(job *self, int code, const char *typed) {
    if (code == POSITIONAL) {
        strings_add(&self->arguments, "%s", optarg);
        return true;
    }
    if (code == ':')
        return JOB_FAIL(self, "%.60s needs a value", typed);
    if (code == '?')
        return refuse_unknown(self, typed);
    const char *name = code == 'o'   ? "output"
                       : code == 'h' ? "help"
                                     : self->known.items[code - FIRST_LONG];
    /* An abbreviation would stop working when a later release adds an option. */
    if (code >= FIRST_LONG && strcspn(typed + 2, "=") != strlen(name))
        return refuse_unknown(self, typed);
    if (find(self, name) && optarg && !string_equal(name, "set"))
        return JOB_FAIL(self, "--%s is given twice", name);
    *APPEND(self->options, self->option_count) = (given_option){name, optarg ? optarg : "", false};
    return true;
}

bool job_parse(job *self, const char *options, int argc, char **argv) {
    strings_split(&self->known, options, " ");
    strings_split(&self->known, "help version list json tol=", " ");
    SCRATCH(struct option, table, self->known.count + 1);
    for (size_t k = 0; k < self->known.count; k++) {
        char *equals = strchr(self->known.items[k], '=');
        table[k] = (struct option){self->known.items[k], equals ? required_argument : no_argument,
                                   NULL, FIRST_LONG + (int)k};
        if (equals)
            *equals = '\0';
    }
    const char *letters = strings_find(&self->known, "output") >= 0 ? "-:ho:" : "-:h";
    for (;;) {
        const char *typed = optind < argc ? argv[optind] : "";
        const int code = getopt_long(argc, argv, letters, table, NULL);
        if (code == -1)
            break;
        if (!record(self, code, typed))
            return false;
    }
    for (; optind < argc; optind++)
        strings_add(&self->arguments, "%s", argv[optind]);
    return true;
}

const char *job_value(job *self, const char *name) {
    const char *value = NULL;
    for (given_option *option = self->options;
         option && option < self->options + self->option_count; option++) {
        if (!string_equal(option->name, name))
            continue;
        option->used = true;
        value = option->value;
    }
    return value;
}

bool job_flag(job *self, const char *name) {
    return job_value(self, name) != NULL;
}

void job_values(job *self, const char *name, strings *values) {
    job_value(self, name);
    for (size_t k = 0; k < self->option_count; k++)
        if (string_equal(self->options[k].name, name))
            strings_split(values, self->options[k].value, ",");
}

bool job_has(const job *self, const char *names) {
    SCOPED(strings, list);
    strings_split(&list, names, " ");
    for (size_t k = 0; k < list.count; k++)
        if (find(self, list.items[k]))
            return true;
    return false;
}

bool job_choice(job *self, const char *names, const char **chosen) {
    SCOPED(strings, list);
    strings_split(&list, names, " ");
    *chosen = NULL;
    for (size_t k = 0; k < list.count; k++) {
        const given_option *option = find(self, list.items[k]);
        if (!option)
            continue;
        if (*chosen)
            return JOB_FAIL(self, "--%s and --%s do not go together", *chosen, option->name);
        *chosen = option->name;
        job_value(self, option->name);
    }
    return true;
}

bool job_reals(job *self, const char *name, double *values, size_t most, size_t *count) {
    const char *given = job_value(self, name);
    SCOPED(rationals, list);
    if (!given)
        return true;
    if (!constant_list(&list, given, &self->error))
        return FAIL_AT(&self->error, "--%s: ", name);
    if ((size_t)list.count > most && most == 1)
        return JOB_FAIL(self, "--%s takes one number here, with a point for decimals", name);
    if ((size_t)list.count > most)
        return JOB_FAIL(self, "--%s is past the limit of %zu values", name, most);
    for (slong k = 0; k < list.count; k++)
        values[k] = rational_double(list.at + k);
    *count = (size_t)list.count;
    return true;
}

bool job_real(job *self, const char *name, double *value) {
    size_t count = 0;
    return job_reals(self, name, value, 1, &count);
}

bool job_positive(job *self, const char *name, double *value) {
    if (!job_real(self, name, value))
        return false;
    return !job_has(self, name) || *value > 0 ||
           JOB_FAIL(self, "--%s must be positive, not %g", name, *value);
}

bool job_integer(job *self, const char *name, long least, long most, long *value) {
    const char *given = job_value(self, name);
    OWNED char *what = string_format("--%s", name);
    return !given || constant_integer(value, given, least, most, what, &self->error);
}

bool job_word(job *self, const char *name, const char *words, int *index) {
    const char *given = job_value(self, name);
    SCOPED(strings, list);
    strings_split(&list, words, ",");
    for (size_t k = 0; given && k < list.count; k++) {
        if (!name_equal(given, list.items[k]))
            continue;
        *index = (int)k;
        return true;
    }
    if (!given)
        return true;
    error_set(&self->error, "--%s is one of %s, not '%.60s'", name, words, given);
    strings_suggest(&list, given, &self->error);
    return false;
}

bool job_check_unused(job *self) {
    for (size_t k = 0; k < self->option_count; k++)
        if (!self->options[k].used)
            return JOB_FAIL(self, "--%s does not apply with these options; see %s --help",
                            self->options[k].name, self->program);
    return true;
}
