/* The one file that holds the tables. It asks for them after a first #include. */
#include "prooftab.h"

#define PROOFTAB_IMPLEMENTATION
#include "prooftab.h"
