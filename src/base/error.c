#include "base/error.h"

#include "base/text.h"

#include <stdio.h>

static void store(stab_error *error, const char *message) {
    SCOPED(text, line);
    text_add_printable(&line, message);
    (void)snprintf(error->message, sizeof error->message, "%s",
                   text_clipped(&line, sizeof error->message - 1));
}

void error_set(stab_error *error, const char *format, ...) {
    if (!error)
        return;
    SCOPED(text, message);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&message, format, arguments);
    va_end(arguments);
    store(error, text_string(&message));
}

void error_prefix(stab_error *error, const char *format, ...) {
    if (!error)
        return;
    SCOPED(text, message);
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&message, format, arguments);
    va_end(arguments);
    text_add(&message, "%s", error->message);
    store(error, text_string(&message));
}
