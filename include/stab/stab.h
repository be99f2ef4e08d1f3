#ifndef STAB_STAB_H
#define STAB_STAB_H

/** Why a call failed: one line of UTF-8, in storage that the caller owns. */
typedef struct stab_error {
    char message[512];
} stab_error;

/** A time scheme. */
typedef struct stab_scheme stab_scheme;

#endif
