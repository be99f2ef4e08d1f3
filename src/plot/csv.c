#include "plot/writers.h"

#include "base/escape.h"

static void write_series(text *csv, const series *layer, const char *suffix) {
    size_t piece = 0;
    for (size_t start = 0, end = 0; start < layer->data.count; start = end + 1) {
        end = path_piece_end(&layer->data, start);
        SCOPED(text, name);
        SCOPED(text, field);
        text_add(&name, "%s%s", layer->name, suffix);
        if (++piece > 1)
            text_add(&name, " #%zu", piece);
        text_add_csv(&field, text_string(&name));
        for (size_t k = start; k < end; k++)
            text_add(csv, "%s,%.17g,%.17g\n", text_string(&field), creal(layer->data.points[k]),
                     cimag(layer->data.points[k]));
    }
}

void write_csv(text *csv, const figure *drawing) {
    text_add(csv, "series,x,y\n");
    for (const panel *part = drawing->panels; part < drawing->panels + drawing->panel_count;
         part++) {
        OWNED char *suffix =
            drawing->panel_count > 1 ? string_format(": %s", part->y.title) : string_copy("");
        for (size_t k = 0; k < part->layer_count; k++)
            if (part->layers[k]->kind != SERIES_FILL)
                write_series(csv, part->layers[k], suffix);
    }
}
