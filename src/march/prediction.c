#include "march/run.h"

#include "analysis/lines.h"
#include "march/pde.h"
#include "spectrum/step_limit.h"

prediction predict_run(const model *problem, const stab_scheme *scheme, double step) {
    prediction result = {scheme ? NAN : adi_growth(problem, step), false, INFINITY};
    if (!scheme)
        return result;
    const spectrum *eigenvalues = &problem->eigenvalues;
    SCOPED(region, stable);
    region_init(&stable, scheme, 0);
    if (eigenvalues->count) {
        SCOPED(step_limit, limit);
        find_step_limit(&limit, &stable, eigenvalues->values, eigenvalues->count);
        result.unstable =
            !ranges_contain(&limit.stable, step * (1 - 1e-14)) ||
            (nearly_equal(step, limit.first.high, 1e-14) && !limit.first.high_included);
        result.limit = limit.first.high;
        /* Growing modes are not mirrored here: the run will show their true growth. */
        for (size_t k = 0; k < eigenvalues->count; k++)
            result.growth =
                fmax(result.growth, amplification_modulus(region_amplification(&stable),
                                                          step * eigenvalues->values[k]));
    }
    /* A normal matrix's eigenvalues tell all. Otherwise waves can grow before they meet an end. */
    if (!problem->waves ||
        (eigenvalues->count && (eigenvalues->normal || !transport_advects(problem->waves))))
        return result;
    lines discrete = {&stable, problem->waves};
    const wave_problem waves = lines_problem(&discrete);
    const wave_limit limit = find_wave_limit(&waves);
    const double number = step / problem->waves->time_unit;
    result.unstable = result.unstable || !waves_stable_at(&waves, &limit, number);
    result.limit = fmin(result.limit, limit.limit * problem->waves->time_unit);
    if (eigenvalues->count == 0)
        result.growth = find_wave_peak(&waves, number).growth;
    return result;
}
