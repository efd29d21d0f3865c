/* For polygons of few vertices, in place of the sieve: surveys every mosaic map in single
 * precision, and searches what that leaves open. */
#ifndef HULLPACK_CONVEX_SCREEN_H
#define HULLPACK_CONVEX_SCREEN_H

#include "convex/search.h"

bool screen_suits(const Search *search, const Couple *couple);

/* Improves the record, and opens windows on every angle at which it could still be beaten. */
void screen(Search *search, const Couple *couple);

#endif
