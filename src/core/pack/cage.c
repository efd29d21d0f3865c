#include "pack/cage.h"

#include <string.h>

#define MOST_STRETCH 2.2 /* of each axis of a random cage */

static Cage cage_of_box(Box box) {
  return (Cage){{box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}}, 4};
}

Cage cage_around(const PackJob *job, const Copies *copies, HullFinder *finder) {
  Box box = copies_box(&job->nesting, copies);
  if (job->objective == HP_OBJECTIVE_SQUARE) {
    Vec middle = vec_lerp(box.low, box.high, 0.5);
    box = box_widened((Box){middle, middle}, size_of_box(job->objective, box_span(box)) / 2);
  }
  Cage cage = cage_of_box(box);
  if (objective_has_axes(job->objective))
    return cage;
  Ring hull = copies_hull(&job->nesting, copies, finder);
  Simplified fewer;
  if ((finder->failed |= !simplify_to_count(&fewer, &hull, 1, SIMPLIFY_INWARD,
                                            vec_length(box_span(box)), CAGE_CORNERS)))
    return cage;
  finder->work += 400 * hull.count;
  if (fewer.rings[0].count <= CAGE_CORNERS) {
    cage.count = fewer.rings[0].count;
    memcpy(cage.corners, fewer.rings[0].points, cage.count * sizeof *cage.corners);
  }
  simplified_free(&fewer);
  return cage;
}

static Cage regular_cage(size_t count) {
  Cage cage = {.count = count};
  for (size_t i = 0; i < count; i++)
    cage.corners[i] = turn_from_degrees(360 * ((double)i + 0.5) / (double)count);
  return cage;
}

Cage cage_random(const PackJob *job, Random *random) {
  size_t count = job->objective == HP_OBJECTIVE_PERIMETER ? CAGE_CORNERS
                 : job->objective == HP_OBJECTIVE_HULL    ? 2 * (size_t)random_int(random, 2, 4)
                                                          : 4;
  Cage cage = regular_cage(count);
  double share = random_real(random, -1, 1);
  cage_resize(&cage, job->objective, 1,
              job->objective == HP_OBJECTIVE_PERIMETER ? 1
                                                       : pow(MOST_STRETCH, share * fabs(share)));
  return cage;
}

static void scale_about_middle(Cage *cage, Vec factors) {
  Box box = cage_box(cage);
  Vec middle = vec_lerp(box.low, box.high, 0.5);
  for (size_t i = 0; i < cage->count; i++) {
    Vec offset = vec_sub(cage->corners[i], middle);
    cage->corners[i] = vec_add(middle, (Vec){offset.x * factors.x, offset.y * factors.y});
  }
}

void cage_resize(Cage *cage, hp_objective objective, double size, double stretch) {
  if (objective != HP_OBJECTIVE_SQUARE)
    scale_about_middle(cage, (Vec){stretch, 1 / stretch});
  double factor = size / size_of_ring(objective, (Ring){cage->corners, cage->count});
  scale_about_middle(cage, (Vec){factor, factor});
}

bool cage_enclose(const Cage *cage, const PackJob *job, Window *window) {
  window->walls = cage_box(cage);
  window->movable_count = job->count;
  for (size_t i = 0; job->slab >= 0 && i < cage->count; i++) {
    Vec from = cage->corners[i], to = cage->corners[(i + 1) % cage->count];
    Vec outward = vec_unit(vec_left(vec_sub(from, to)));
    double half_side = job->nesting.kinds[job->slab].size / 2;
    Copy slab = {job->slab, rotation_of(false, turn_to_degrees(outward)),
                 vec_add(vec_lerp(from, to, 0.5), vec_scale(outward, half_side))};
    if (!LIST_PUSH(&window->copies, slab))
      return false;
  }
  window->rider_start = window->copies.count;
  return true;
}
