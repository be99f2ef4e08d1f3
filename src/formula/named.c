#include "formula/formula.h"

#include <string.h>

extern const char stab_formulas_data[];

static void read_catalogue(strings *names, strings *labels, strings *bodies) {
    for (const char *at = strstr(stab_formulas_data, "\n["); at;) {
        const char *name = at + 2;
        const char *label = strchr(name, ']') + 2;
        const char *body = strchr(label, '\n');
        at = strstr(body, "\n[");
        strings_add(names, "%.*s", (int)(label - 2 - name), name);
        strings_add(labels, "%.*s", (int)(body - label), label);
        strings_add(bodies, "%.*s", at ? (int)(at - body) : (int)strlen(body), body);
    }
}

void formula_catalogue(strings *names, strings *labels) {
    SCOPED(strings, bodies);
    read_catalogue(names, labels, &bodies);
}

char *named_formula(const char *name) {
    SCOPED(strings, names);
    SCOPED(strings, labels);
    SCOPED(strings, bodies);
    read_catalogue(&names, &labels, &bodies);
    for (size_t k = 0; k < names.count; k++)
        if (name_equal(names.items[k], name))
            return string_copy(bodies.items[k]);
    return NULL;
}
