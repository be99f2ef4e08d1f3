/* How long work tells its caller that it is getting on. */
#ifndef STAB_BASE_PROGRESS_H
#define STAB_BASE_PROGRESS_H

typedef struct {
    /* A negative `share` announces a long stage that cannot report again until it ends. */
    void (*show)(void *context, const char *stage, double share);
    void *context;
} progress;

/* `self` may be NULL. */
static inline void progress_show(const progress *self, const char *stage, double share) {
    if (self && self->show)
        self->show(self->context, stage, share);
}

#endif
