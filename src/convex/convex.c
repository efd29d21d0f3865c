#include "convex/convex.h"

#include "base/error.h"
#include "base/memory.h"

bool convex_part_init(ConvexPart *part, Ring hull) {
  part->hull = hull;
  return true;
}

void convex_part_free(ConvexPart *part) { part->hull.count = 0; }

/* A first answer, unproved: the parts side by side at the first allowed angle. */
hp_status convex_solve(const Problem *problem, const ConvexPart *a, const ConvexPart *b,
                       Solution *solution, hp_error *error) {
  size_t count = a->hull.count + b->hull.count;
  Vec *points = array_new(2 * count + 1, sizeof *points);
  if (!points)
    return FAIL_MEMORY(error);
  Pose pose = {.turn = turn_from_degrees(problem->angles[0].ranges[0].from),
               .shift = {problem->a->radius + problem->b->radius + problem->gap, 0}};
  for (size_t i = 0; i < count; i++)
    points[i] = i < a->hull.count ? a->hull.points[i]
                                  : pose_apply(&pose, b->hull.points[i - a->hull.count]);
  Ring hull = {points + count, points_hull(points, count, points + count)};
  *solution = (Solution){.pose = pose,
                         .area = ring_area(hull),
                         .lower_bound = problem->a->hull_area + problem->b->hull_area};
  free(points);
  return HP_OK;
}
