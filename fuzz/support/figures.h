/* Outlines from a fuzzer's choices. They are a few units wide, and need not be valid. */
#ifndef HULLPACK_FUZZ_FIGURES_H
#define HULLPACK_FUZZ_FIGURES_H

#include "support/choices.h"
#include "support/outlines.h"

Outline choose_outline(Choices *choices);

/* NULL if the outline is refused as geometry. */
hp_part *part_or_null(const Outline *outline, const Freedom *freedom);

/* Fails unless the two placements are allowed, keep the gap and have a hull of this area. Returns
 * how far rounding may move that area. */
double check_placements(const Outline *const outlines[2], const Freedom *const freedoms[2],
                        const hp_placement placements[2], double gap, double hull_area);

#endif
