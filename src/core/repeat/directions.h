/* From a part's rules to the directions that a row may take, and from a lattice back to placements.
 *
 * The searches keep the part still and turn the row. A row at d degrees, laid along x, leaves the
 * part at -d, or flipped at d. Half a turn of the whole changes nothing, so d is from 0 to 180. */
#ifndef HULLPACK_REPEAT_DIRECTIONS_H
#define HULLPACK_REPEAT_DIRECTIONS_H

#include "pair/rules.h"
#include "repeat/blank.h"

/* Writes sorted, disjoint ranges; none if the rules do not allow the kind. False if memory runs
 * out. The caller frees the list, which starts empty, in either case. */
bool directions_allowed(const hp_rules *rules, hp_pattern_kind kind, RangeList *directions);

/* The range that holds a direction, but for half turns and rounding, or NULL. */
const hp_angle_range *directions_find(const RangeList *directions, double degrees);

/* Of the allowed bounding boxes that are no wider than the family's coil, the lattice of the one
 * that takes least stock. False if there is none. Sets the width of the narrowest, with margins. */
bool directions_best_box(const PatternFamily *family, const RangeList *directions, Lattice *lattice,
                         double *least_width);

/* The pattern, turned so that the allowed direction `degrees` lies along x; on a coil, it is that
 * of u. Placements are of a shape whose (0, 0) is at `origin`. */
hp_pattern pattern_from_lattice(const Blank *blank, const PatternFamily *family,
                                const hp_rules *rules, const Lattice *lattice, double degrees,
                                Vec origin);

#endif
