#include "convex/convex.h"

#include "base/error.h"
#include "base/memory.h"
#include "convex/sweep.h"
#include "geometry/tolerance.h"

bool convex_part_init(ConvexPart *part, Ring hull) {
  Vertex *room = array_new(2 * polygon_room(hull), sizeof *room);
  if (!room)
    return false;
  part->polygons[0] = polygon_init(hull, false, room);
  part->polygons[1] = polygon_init(hull, true, room + polygon_room(hull));
  return true;
}

void convex_part_free(ConvexPart *part) { free((void *)part->polygons[0].vertices); }

static bool sweep_all(Search *search, bool flip, Span span) {
  for (int kind = 0; kind < 4; kind++) {
    Family family = {.flip = flip, .b_fixed = kind & 1, .mirrored = kind & 2};
    for (; family.edge < search->parts[family.b_fixed]->polygons[0].count; family.edge++) {
      State state = family_state(search, family);
      if (!search_is_perfect(search) && !sweep_span(search, family, &state, span))
        return false;
    }
  }
  return true;
}

hp_status convex_solve(const Problem *problem, const ConvexPart *a, const ConvexPart *b,
                       Solution *solution, hp_error *error) {
  (void)error;
  double least = problem->a->hull_area + problem->b->hull_area;
  double reach = problem->a->radius + problem->b->radius + problem->gap;
  double noise = TOLERANCE_AREA * reach * reach;
  Search search = {.problem = problem,
                   .parts = {a, b},
                   .least = least,
                   .blur = TOLERANCE_BLUR * reach,
                   .noise = noise,
                   .tie = lesser(noise, TOLERANCE_TIE * least),
                   .proved = least,
                   .reports = true,
                   .next_poll = 4096,
                   .record = {.area = INFINITY, .doubt = INFINITY}};
  for (int flip = 0; flip < 2; flip++)
    for (size_t i = 0; i < problem->angles[flip].count; i++) {
      hp_angle_range range = problem->angles[flip].ranges[i];
      if (range.from == range.to)
        sweep_fixed_angle(&search, flip, turn_from_degrees(range.from));
      else if (!sweep_all(&search, flip, (Span){heading_at(range.from), heading_at(range.to)}))
        search.record.doubt = least;
    }
  const Record *record = &search.record;
  *solution = (Solution){.pose = family_pose(record->family, &record->state),
                         .area = record->area,
                         .lower_bound = problem->method == HP_METHOD_PAPER
                                            ? least
                                            : lesser(record->doubt, record->area),
                         .visited = record->visited,
                         .pruned = record->pruned};
  return HP_OK;
}
