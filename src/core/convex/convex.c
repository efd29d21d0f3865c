#include "convex/convex.h"

#include "base/error.h"
#include "convex/branch_and_bound.h"
#include "convex/filter.h"
#include "convex/sweep.h"
#include "geometry/tolerance.h"

#include <assert.h>

/* Solves the single angles that the rules allow, and returns whether they allow ranges too. */
static bool solve_single_angles(ConvexSearch *search) {
  bool has_ranges = false;
  for (int flip = 0; flip < 2; flip++)
    for (size_t i = 0; i < search->problem->angles[flip].count; i++) {
      hp_angle_range range = search->problem->angles[flip].ranges[i];
      if (range.to - range.from > TOLERANCE_DEGREES) {
        has_ranges = true;
        continue;
      }
      TurnAngle angle = angle_of_degrees(range.from);
      sweep(search, flip, (AngleInterval){angle, angle});
      if (!search_goes_on(search))
        search_set_aside(search, search->least);
    }
  return has_ranges;
}

static void solve_ranges(ConvexSearch *search) {
  for (int flip = 0; flip < 2; flip++) {
    if (search->problem->angles[flip].count == 0)
      continue;
    const PolygonPair *pair = &search->pairs[flip];
    if (search->problem->method != HP_METHOD_EXACT)
      search_open_window(search, (AngleWindow){FULL_TURN, search->least, pair->flip});
    else if (filter_suits(search, pair))
      filter_search(search, pair);
    else
      branch_and_bound(search, pair);
  }
  sweep_windows(search);
}

hp_status convex_solve(const Problem *problem, const ConvexPart *a, const ConvexPart *b,
                       ConvexScratch *scratch, Solution *solution, hp_error *error) {
  PolygonPair pairs[2];
  ConvexSearch search = search_start(problem, a, b, pairs, scratch);
  if (solve_single_angles(&search))
    solve_ranges(&search);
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
