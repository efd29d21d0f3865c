/* Closing contacts: the search leaves parts a hair apart, or a hair into each other, and this
 * makes them touch. */
#ifndef HULLPACK_CONCAVE_CONTACT_H
#define HULLPACK_CONCAVE_CONTACT_H

#include "collision/collision.h"
#include "concave/cell.h"

/* The nearest configuration at which every vertex that is all but the gap from an edge is exactly
 * that far from it, on the outlines as given. The contacts may not agree, so the caller checks the
 * result.
 */
Configuration contacts_close(const ShapePair *pair, Configuration configuration, bool may_turn);

#endif
