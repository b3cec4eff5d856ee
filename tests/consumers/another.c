#include "prooftab.h"
#include "prooftab.h"

double from_another_file(void) { return prooftab_staggered(3, 2); }
