/* Answers each line `name a b c ratio` or `pfd KEY` with the values, or `none`. It is built as C and as C++. */
#include <stdio.h>
#include <stdlib.h>

#include "prooftab.h"

double from_another_file(void);

static void number(double value) {
    if (value != value) puts("none");
    else printf("%.17g\n", value);
}

static void text(const char *value) { puts(value ? value : "none"); }

static void given(double *input) {
    char word[32];
    if (scanf("%31s", word) == 1 && strcmp(word, "-")) *input = strtod(word, NULL);
}

static void group(void) {
    char tests[32];
    size_t m, n;
    double rate, interval;
    prooftab_group g;
    prooftab_result r;
    if (scanf("%zuoo%zu %31s %lf %lf", &m, &n, tests, &rate, &interval) != 5) exit(1);
    g = prooftab_group_new(m, n, rate, interval);
    if (!strcmp(tests, "staggered")) g.tests = PROOFTAB_STAGGERED;
    if (!strcmp(tests, "staggered-follow-up")) g.tests = PROOFTAB_STAGGERED_FOLLOW_UP;
    given(&g.beta), given(&g.coverage), given(&g.mission), given(&g.lambda_dd);
    given(&g.mttr), given(&g.beta_d), given(&g.beta_r);
    r = prooftab_pfd(g);
    if (r.error) puts(r.total > DBL_MAX && r.residual > DBL_MAX && r.pfh > DBL_MAX && !r.doubt ? "none" : r.error);
    else printf("%.17g %.17g %.17g %.17g %.17g %.17g %.17g %s\n", r.total, r.independent, r.residual, r.repair,
                r.common_cause, r.failure_rate, r.pfh, r.doubt ? r.doubt : "sure");
}

int main(void) {
    char name[32];
    long long a, b, c;
    double ratio;
    if (from_another_file() != 8.0 / 9.0) return 1;
    while (scanf("%31s", name) == 1) {
        const double *series;
        if (!strcmp(name, "pfd")) {
            group();
            continue;
        }
        if (scanf("%lld %lld %lld %lf", &a, &b, &c, &ratio) != 4) return 1;
        series = prooftab_replacement_series(a, b);
        if (!strcmp(name, "sil")) number(prooftab_sil(ratio));
        if (!strcmp(name, "sil_high_demand")) number(prooftab_sil_high_demand(ratio));
        if (!strcmp(name, "synchronised")) number(prooftab_synchronised(a));
        if (!strcmp(name, "staggered")) number(prooftab_staggered(a, b));
        if (!strcmp(name, "staggered_best")) number(prooftab_staggered_best(a, b));
        if (!strcmp(name, "staggered_worst")) number(prooftab_staggered_worst(a, b));
        if (!strcmp(name, "combinations")) number(prooftab_combinations(a, b));
        if (!strcmp(name, "replacement")) number(prooftab_replacement(a, b, ratio));
        if (!strcmp(name, "staggered_replacement")) number(prooftab_staggered_replacement(a, b, c, ratio));
        if (!strcmp(name, "replacement_series")) number(series ? series[c] : NAN);
        if (!strcmp(name, "exact_synchronised")) text(prooftab_exact_synchronised(a));
        if (!strcmp(name, "exact_staggered")) text(prooftab_exact_staggered(a, b));
    }
    return 0;
}
