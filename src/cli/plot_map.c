/* stabplot --map: the stable set in two parameters. */
#include "cli/plot_commands.h"

#include "analysis/stability_map.h"
#include "cli/formula_inputs.h"

#include <string.h>

typedef struct {
    strings names; /* of x and y */
    box window;
    long side;
} map_axes;

static void map_axes_clear(map_axes *self) {
    strings_clear(&self->names);
}

static bool read_axes(job *work, map_axes *axes) {
    SCOPED(strings, parts);
    box *w = &axes->window;
    strings_split(&parts, job_value(work, "map"), ",");
    if (parts.count != 2 || !strchr(parts.items[0], '=') || !strchr(parts.items[1], '='))
        return JOB_FAIL(work, "--map takes two ranges, as in c=0:1,r=0:1");
    for (size_t k = 0; k < 2; k++) {
        char *ends = strchr(parts.items[k], '=');
        *ends++ = '\0';
        strings_add(&axes->names, "%s", string_trim(parts.items[k]));
        if (!parse_range(ends, k ? &w->bottom : &w->left, k ? &w->top : &w->right, &work->error))
            return FAIL_AT(&work->error, "--map: ");
    }
    if (string_equal(axes->names.items[0], axes->names.items[1]))
        return JOB_FAIL(work, "--map needs two different parameters");
    axes->side = 400;
    return job_integer(work, "resolution", 10, MAX_RESOLUTION, &axes->side);
}

static void draw_map(plot_job *self, const stability_map *map, const char *name) {
    panel *part = &self->work->drawing.panels[0];
    const int style = (int)part->layer_count / 2;
    if (map->rings.count == 0)
        strings_add(&self->work->warnings, "%s has no stable area in this window", name);
    *panel_add_unlisted(part, SERIES_FILL, style, "%s", name) = map->rings;
    *panel_add(part, SERIES_LINE, style, "%s", name) = map->curves;
}

static bool map_one_formula(plot_job *self, const map_axes *axes, const char *given) {
    job *work = self->work;
    SCOPED(formula, scheme);
    SCOPED(formula_problem, problem);
    SCOPED(strings, free_names);
    if (!load_formula(work, &scheme, given) || !formula_finish(&scheme, &work->error) ||
        !wave_system_init(&problem.system, &scheme, &axes->names, &work->error))
        return false;
    system_parameters(&free_names, &problem.system);
    for (size_t k = 0; k < 2; k++)
        if (strings_find(&free_names, axes->names.items[k]) < 0)
            return JOB_FAIL(work, "--map: the formula does not depend on '%.40s'",
                            axes->names.items[k]);
    for (size_t k = 0; k < free_names.count; k++)
        if (strings_find(&axes->names, free_names.items[k]) < 0)
            return JOB_FAIL(work, "the parameter %.40s is free too; fix it with --set",
                            free_names.items[k]);
    if (!typed_init(&problem.model, &problem.system, axes->names.items[0], axes->names.items[1], 0,
                    &work->error))
        return false;
    const wave_problem waves = typed_problem(&problem.model);
    stability_map map = {.window = axes->window, .side = (size_t)axes->side};
    map_formula(&map, &problem.model.distinct, &waves);
    draw_map(self, &map, scheme.name);
    return true;
}

static bool map_formulas(plot_job *self, const map_axes *axes) {
    SCOPED(strings, names);
    read_formula_names(self->work, &names);
    for (size_t k = 0; k < names.count; k++)
        if (!map_one_formula(self, axes, names.items[k]))
            return false;
    return true;
}

static bool map_schemes(plot_job *self, const map_axes *axes, bool swapped) {
    job *work = self->work;
    SCOPED(strings, spaces);
    const char *second = job_value(work, "space2");
    double tolerance = 0;
    long dims = 1;
    int unused = 0;
    if (self->list.count == 0)
        return JOB_FAIL(work, "--map needs a scheme with --space, or a --formula");
    if (!name_equal(axes->names.items[swapped], "c") ||
        !name_equal(axes->names.items[!swapped], "r"))
        return JOB_FAIL(work, "--map: with --space the parameters are c and r");
    if (!read_space_names(work, &spaces) || !read_tolerance(work, &tolerance) ||
        !job_integer(work, "dims", 1, MAX_DIMS, &dims) ||
        !job_word(work, "pde", "advection-diffusion", &unused))
        return false;
    for (size_t cell = 0; cell < self->list.count * spaces.count; cell++) {
        const subject *scheme = &self->list.subjects[cell / spaces.count];
        SCOPED(transport, space);
        if (!transport_load(&space, spaces.items[cell % spaces.count], second ? second : "cd2",
                            tolerance, &work->error))
            return false;
        space.dims = (int)dims;
        stability_map map = {.window = axes->window, .side = (size_t)axes->side};
        OWNED char *name = string_format("%s + %s", scheme->name, space.first.name);
        map_lines(&map, scheme->stable, &space, swapped);
        draw_map(self, &map, name);
    }
    return true;
}

bool plot_map(plot_job *self) {
    static const char *const meanings[] = {"c = aΔt/Δx", "r = αΔt/Δx²"};
    job *work = self->work;
    SCOPED(map_axes, axes);
    if (!read_axes(work, &axes))
        return false;
    const bool typed_in = job_has(work, "formula");
    const bool swapped = name_equal(axes.names.items[0], "r");
    panel *part =
        figure_add_panel(&work->drawing, typed_in ? axes.names.items[0] : meanings[swapped],
                         typed_in ? axes.names.items[1] : meanings[!swapped]);
    if (typed_in ? !map_formulas(self, &axes) : !map_schemes(self, &axes, swapped))
        return false;
    part->window = axes.window;
    apply_request(part, &self->request);
    panel_last(part)->listed = part->layer_count > 2;
    figure_set_title(&work->drawing, "Stable (shaded)%s%s", part->layer_count > 2 ? "" : " for ",
                     part->layer_count > 2 ? "" : panel_last(part)->name);
    return true;
}
