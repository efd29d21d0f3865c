/* A lower bound on the value of any layout, from the areas of the copies and their least lengths.
 */
#ifndef HULLPACK_NEST_BOUND_H
#define HULLPACK_NEST_BOUND_H

#include "nest/layout.h"

/* No layout of the same copies as this one has a lower value, in the nesting's units. */
double bound_value(const Nesting *nesting, const Layout *layout);

/* No layout of this sheet's copies on its stock has a lower sheet_length. */
double bound_length(const Nesting *nesting, const Sheet *sheet);

#endif
