/* Progress on standard error, shown only on a terminal and only once the work has proved long. */
#ifndef STAB_CLI_METER_H
#define STAB_CLI_METER_H

#include "base/progress.h"

#include <stdbool.h>

typedef struct {
    double next_time;
    bool shown;
} meter;

progress meter_start(meter *self);
/* Clears the line, before anything else is printed. */
void meter_erase(meter *self);

#endif
