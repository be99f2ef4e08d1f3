/* Sets of positive numbers, such as the stable steps, as sorted disjoint intervals. */
#ifndef STAB_ALGEBRA_RANGES_H
#define STAB_ALGEBRA_RANGES_H

#include <stdbool.h>
#include <stddef.h>

/* Ends that differ by less than this, relatively, are the same number computed twice. */
#define RANGE_TOLERANCE 1e-11

typedef struct {
    double low, high;
    bool high_included;
} range;

typedef struct {
    range *items;
    size_t count;
} ranges;

void ranges_clear(ranges *self);
/* Adds an interval above the others, joining it to the last if they share an included end. */
void ranges_add(ranges *self, range added);
void ranges_set_scaled(ranges *self, const ranges *source, double factor);
void ranges_intersect(ranges *self, const ranges *other);
/* The interval that holds the numbers just above `start`; its `high` is 0 if there is none. */
range ranges_from(const ranges *self, double start);
bool ranges_contain(const ranges *self, double value);

#endif
