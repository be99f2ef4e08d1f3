#include "view/views.h"

void apply_request(panel *part, const view_request *request) {
    const box *asked = &request->window;
    const box own = part->window;
    part->x.fixed = part->x.fixed || !isnan(asked->left);
    part->y.fixed = part->y.fixed || !isnan(asked->bottom);
    part->window =
        (box){requested_or(asked->left, own.left), requested_or(asked->right, own.right),
              requested_or(asked->bottom, own.bottom), requested_or(asked->top, own.top)};
    part->x.logarithmic = part->x.logarithmic && part->window.left > 0;
    part->y.logarithmic = part->y.logarithmic && part->window.bottom > 0;
}

void text_add_names(text *out, const subject *schemes, size_t count) {
    for (size_t k = 0; k < count; k++)
        text_add(out, "%s%s", k == 0 ? "" : k + 1 < count ? ", " : " and ", schemes[k].name);
}
