#include "convex/search.h"

enum { POLL_INTERVAL = 4096 }; /* states; a fraction of a millisecond */

bool search_goes_on(Search *search) {
  Watch *watch = search->problem->watch;
  const Record *record = &search->record;
  if (record->visited + record->pruned >= search->next_poll) {
    search->next_poll = record->visited + record->pruned + POLL_INTERVAL;
    if (search->reports)
      watch_report(watch, (hp_progress){.hull_area = record->area,
                                        .lower_bound = lesser(search->proved, record->area)});
    else
      watch_allows(watch);
  }
  return !watch_stopped(watch) || record->area == INFINITY;
}

State family_state(const Search *search, Family family) {
  const Polygon *fixed = search_polygon(search, family.b_fixed, family.flip, family.mirrored);
  const Polygon *roller = search_polygon(search, !family.b_fixed, family.flip, family.mirrored);
  int floor = family.edge + 1 < fixed->count ? family.edge + 1 : 0;
  return (State){.parts = {{*fixed, fixed->vertices[family.edge].direction, floor, floor, floor},
                           {*roller, {1, 0}, 0, 0, 0}},
                 .gap = search->problem->gap,
                 .blur = search->blur};
}

/* As complex numbers, with u and v the floor directions and F and G the floor vertices, the
 * roller's point g lies at F + u (spread - conj((g - G) / v)) in the fixed part's coordinates. That
 * is a turn of conj(g) by -u v, and a shift. */
Pose family_pose(Family family, const State *state) {
  const Stance *fixed = &state->parts[FIXED];
  const Stance *roller = &state->parts[ROLLER];
  Vec turn = vec_neg(vec_turn(fixed->along, roller->along));
  Vec foot =
      vec_add(fixed->polygon.vertices[fixed->floor].point, vec_scale(fixed->along, state->spread));
  Vec shift =
      vec_sub(foot, vec_turn(vec_mirror(roller->polygon.vertices[roller->floor].point), turn));
  if (family.b_fixed) /* the inverse, seen in a mirror: the turn stays as it is */
    shift = vec_neg(vec_turn(vec_mirror(shift), turn));
  return family.mirrored ? (Pose){family.flip, vec_mirror(turn), vec_mirror(shift)}
                         : (Pose){family.flip, turn, shift};
}
