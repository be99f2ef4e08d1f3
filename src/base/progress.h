/* How long work tells its caller that it is getting on. */
#ifndef STAB_BASE_PROGRESS_H
#define STAB_BASE_PROGRESS_H

typedef struct {
    /* A negative `fraction` announces a long stage that cannot report again until it ends. */
    void (*show)(void *context, const char *stage, double fraction);
    void *context;
} progress;

/* `self` may be NULL. */
static inline void progress_show(const progress *self, const char *stage, double fraction) {
    if (self && self->show)
        self->show(self->context, stage, fraction);
}

#endif
