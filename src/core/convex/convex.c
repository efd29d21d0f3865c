#include "convex/convex.h"

#include "base/error.h"
#include "convex/branch_and_bound.h"
#include "convex/filter.h"
#include "convex/sweep.h"
#include "geometry/tolerance.h"

#include <assert.h>

static void solve_single_angles(ConvexSearch *search, bool flip) {
  AngleSet angles = search->problem->angles[flip];
  for (const hp_angle_range *range = angles.ranges; range < angles.ranges + angles.count; range++) {
    if (range->to - range->from > TOLERANCE_DEGREES)
      continue;
    TurnAngle angle = angle_of_degrees(range->from);
    sweep(search, flip, (AngleInterval){angle, angle});
    if (!search_goes_on(search))
      search_set_aside(search, search->least);
  }
}

static void solve_ranges(ConvexSearch *search, PolygonPair *pair) {
  if (pair->allowed && pair->allowed->count == 0)
    return;
  if (search->problem->method != HP_METHOD_EXACT)
    search_open_window(search, (AngleWindow){FULL_TURN, search->least, pair->flip});
  else if (!filter_every_contact(search, pair))
    branch_and_bound(search, pair);
}

/* A part with a mirror line looks the same flipped, so flipping adds nothing to free turning. */
static bool needs_search(const ConvexSearch *search, bool flip) {
  const AngleSet *angles = search->problem->angles;
  bool symmetric = search->parts[0]->symmetry.axis >= 0 || search->parts[1]->symmetry.axis >= 0;
  return angles[flip].count > 0 && !(flip && symmetric && angles_are_free(angles[0]) &&
                                     search->problem->method == HP_METHOD_EXACT);
}

hp_status convex_solve(const Problem *problem, const ConvexPart *a, const ConvexPart *b,
                       ConvexScratch *scratch, Solution *solution, hp_error *error) {
  convex_part_prefetch(b);
  PolygonPair pairs[2];
  ConvexSearch search;
  search_start(&search, problem, a, b, pairs, scratch);
  for (int flip = 0; flip < 2; flip++)
    if (needs_search(&search, flip))
      solve_single_angles(&search, flip);
  for (int flip = 0; flip < 2; flip++)
    if (needs_search(&search, flip))
      solve_ranges(&search, &pairs[flip]);
  sweep_windows(&search);
  if (search.out_of_memory)
    return FAIL_MEMORY(error);
  if (problem->method == HP_METHOD_PAPER)
    search_set_aside(&search, search.least);
  const Incumbent *incumbent = &search.incumbent;
  assert(isfinite(incumbent->area)); /* no deadline ends a search that has no answer */
  *solution = (Solution){.pose = incumbent->pose,
                         .area = incumbent->area,
                         .lower_bound = lesser(incumbent->open_bound, incumbent->area),
                         .visited = incumbent->visited,
                         .pruned = incumbent->pruned};
  return HP_OK;
}
