/* A solver's first use of the library. It is also valid C++. */
#include <stab/stab.h>

#include <stdio.h>

int main(void) {
    stab_error error;
    double limit = 0;
    stab_scheme *scheme = stab_scheme_load("rk4", 0, &error);
    const int status = scheme ? stab_cfl_limit(scheme, "cd2", 1, 1, &limit, &error) : STAB_FAILED;
    stab_scheme_free(scheme);
    if (status != STAB_OK)
        (void)fprintf(stderr, "%s\n", error.message);
    if (status != STAB_FAILED)
        printf("%.8f\n", limit);
    return status == STAB_FAILED;
}
