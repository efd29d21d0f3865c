/* Random concave outlines, and slow, plain measurements of them that share nothing with the
 * concave search. */
#ifndef HULLPACK_TESTS_OUTLINES_H
#define HULLPACK_TESTS_OUTLINES_H

#include "base/random.h"

#include <hullpack/hullpack.h>

enum { OUTLINE_MAX_POINTS = 512 };

/* A polygon with at most one hole, whose points follow those of the outer ring. */
typedef struct Outline {
  size_t outer_count, hole_count;
  hp_point points[OUTLINE_MAX_POINTS];
} Outline;

#define OUTLINE(...)                                                                               \
  ((Outline){sizeof((hp_point[]){__VA_ARGS__}) / sizeof(hp_point), 0, {__VA_ARGS__}})

/* `count` points around the origin, between `inner` and `outer` from it; count is at least 4. */
Outline outline_star(Random *random, size_t count, double inner, double outer);

/* A smooth curve with a few lobes, about 1 in radius. */
Outline outline_blob(Random *random, size_t count);

/* Columns of whole heights side by side: full of parallel edges and exact fits. */
Outline outline_columns(Random *random, int columns);

Outline outline_with_hole(Outline outer, const Outline *hole);
Outline outline_placed(const Outline *outline, hp_placement placement);

/* `rules` may be NULL. */
hp_part *outline_part(const Outline *outline, const hp_rules *rules);

/* Whether the two overlap, or are less than `gap` apart, by more than `slack`. */
bool outlines_clash(const Outline *a, const Outline *b, double gap, double slack);

double outlines_hull_area(const Outline *a, const Outline *b);

/* Packs the outlines, and checks that the packing is allowed and has the area that it claims. */
hp_packing *outlines_pack(const Outline *a, const Outline *b, const hp_rules *b_rules,
                          const hp_options *options);

#endif
