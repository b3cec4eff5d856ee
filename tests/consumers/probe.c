/* Answers each line `name a b c ratio` with the value, or `none`. It is built as C and as C++. */
#include <stdio.h>

#include "prooftab.h"

double from_another_file(void);

static void number(double value) {
    if (value != value) puts("none");
    else printf("%.17g\n", value);
}

static void text(const char *value) { puts(value ? value : "none"); }

int main(void) {
    char name[32];
    long long a, b, c;
    double ratio;
    if (from_another_file() != 8.0 / 9.0) return 1;
    while (scanf("%31s %lld %lld %lld %lf", name, &a, &b, &c, &ratio) == 5) {
        const double *series = prooftab_replacement_series(a, b);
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
