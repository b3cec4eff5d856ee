/* Runs the self-test, and a lookup in another file. That file and this one hold no table. */
#include <stdio.h>

#include "prooftab.h"

double from_another_file(void);

int main(void) {
    const char *failure = prooftab_self_test();
    printf("%s, %.4f\n", failure ? failure : "passed", from_another_file());
    return 0;
}
