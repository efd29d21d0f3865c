/* A marker on a roll as sparrow and jagua-rs write one: the instance, with a "solution". */
#ifndef HULLPACK_RESULT_SPARROW_H
#define HULLPACK_RESULT_SPARROW_H

#include "output/nested.h"
#include "output/out.h"

/* The job must be one sheet, which is a roll. */
void nested_write_sparrow(Out *out, const Nested *nested);

#endif
