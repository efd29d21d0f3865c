#include "convex/convex.h"

#include "base/error.h"
#include "convex/screen.h"
#include "convex/sieve.h"
#include "convex/sweep.h"
#include "convex/window.h"
#include "geometry/tolerance.h"

ConvexPart *convex_part_create(Ring hull) {
  ConvexPart *part = malloc(sizeof *part + polygons_room(hull) * sizeof *part->room);
  if (!part)
    return NULL;
  *part = (ConvexPart){0};
  polygons_init(part->polygons, hull, part->room);
  for (int mirrored = 0; mirrored < 2; mirrored++)
    sketch_init(&part->sketches[mirrored], &part->polygons[mirrored]);
  if (compasses_init(part->compasses, part->polygons) &&
      hierarchy_init(&part->hierarchy, part->polygons))
    return part;
  convex_part_free(part);
  return NULL;
}

void convex_part_free(ConvexPart *part) {
  if (!part)
    return;
  compasses_free(part->compasses);
  hierarchy_free(&part->hierarchy);
  free(part);
}

void convex_scratch_free(ConvexScratch *scratch) {
  free(scratch->open.items);
  free(scratch->windows.items);
}

/* Solves the single angles that the rules allow, and returns whether they allow ranges too. */
static bool solve_single_angles(Search *search) {
  bool has_ranges = false;
  for (int flip = 0; flip < 2; flip++)
    for (size_t i = 0; i < search->problem->angles[flip].count; i++) {
      hp_angle_range range = search->problem->angles[flip].ranges[i];
      if (range.to - range.from > TOLERANCE_DEGREES) {
        has_ranges = true;
        continue;
      }
      Heading heading = heading_at(range.from);
      sweep(search, flip, (Span){heading, heading});
      if (!search_goes_on(search))
        search_set_aside(search, search->least);
    }
  return has_ranges;
}

static void solve_ranges(Search *search) {
  for (int flip = 0; flip < 2; flip++) {
    if (search->problem->angles[flip].count == 0)
      continue;
    const Couple *couple = &search->couples[flip];
    if (search->problem->method != HP_METHOD_EXACT)
      window_open(search, (Window){SPAN_FULL_TURN, search->least, couple->flip});
    else if (screen_suits(search, couple))
      screen(search, couple);
    else
      sieve(search, couple);
  }
  windows_sweep(search);
}

hp_status convex_solve(const Problem *problem, const ConvexPart *a, const ConvexPart *b,
                       ConvexScratch *scratch, Solution *solution, hp_error *error) {
  Couple couples[2];
  Search search = search_start(problem, a, b, couples, scratch);
  if (solve_single_angles(&search))
    solve_ranges(&search);
  if (search.out_of_memory)
    return FAIL_MEMORY(error);
  if (problem->method == HP_METHOD_PAPER)
    search_set_aside(&search, search.least);
  const Record *record = &search.record;
  *solution = (Solution){.pose = record->pose,
                         .area = record->area,
                         .lower_bound = lesser(record->doubt, record->area),
                         .visited = record->visited,
                         .pruned = record->pruned};
  return HP_OK;
}
