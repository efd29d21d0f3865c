/* The hull's levels of detail come from greedy chord simplification, and its diameter from
 * rotating calipers (Shamos, 1978). */
#include "collision/collision_shape.h"

#include "base/memory.h"
#include "geometry/tolerance.h"

static Vec centroid(Ring ring) {
  Vec moment = {0, 0};
  double weight = 0;
  for (size_t i = 1; i + 1 < ring.count; i++) {
    Vec a = vec_sub(ring.points[i], ring.points[0]);
    Vec b = vec_sub(ring.points[i + 1], ring.points[0]);
    moment = vec_add(moment, vec_scale(vec_add(a, b), vec_cross(a, b)));
    weight += 3 * vec_cross(a, b);
  }
  return vec_add(ring.points[0], vec_scale(moment, 1 / weight));
}

/* Whether the chord from `first` to `last` is within `sag` of the convex chain between them. The
 * chain lies in the triangle of its chord and its two end edges, whose height is
 * chord / (cot a + cot b) for base angles a and b. */
static bool chord_is_close(Ring hull, size_t first, size_t last, double sag) {
  Vec end = hull.points[last % hull.count];
  Vec chord = vec_sub(end, hull.points[first]);
  Vec a = vec_unturn(chord, vec_sub(hull.points[first + 1], hull.points[first]));
  Vec b = vec_unturn(vec_sub(end, hull.points[last - 1]), chord);
  return a.x > 0 && b.x > 0 && vec_length(chord) * a.y * b.y <= sag * (a.x * b.y + b.x * a.y);
}

/* Writes no more than `room` points, and returns how many it would have liked to. */
static size_t thin_out(Ring hull, double sag, Vec *kept, size_t room) {
  size_t count = 0;
  for (size_t first = 0, last = 1; first < hull.count; first = last++, count++) {
    if (count < room)
      kept[count] = hull.points[first];
    while (last < hull.count && chord_is_close(hull, first, last + 1, sag))
      last++;
  }
  return count;
}

/* A level is kept if it has at most two thirds of the points of the one before, so all of them fit
 * in three times the hull. The centroid is at least area / (6 radius) inside the hull, and so it is
 * inside the coarsest level too. */
static void add_levels(CollisionShape *made, double hull_area) {
  Ring hull = made->levels[0].ring;
  Vec *free_points = made->level_points + hull.count;
  for (int k = MAX_HULL_LEVELS - 2; k >= 0; k--) {
    double sag = ldexp(hull_area / (16 * made->radius), -2 * k);
    size_t room = made->levels[made->level_count - 1].ring.count * 2 / 3;
    size_t count = thin_out(hull, sag, free_points, room);
    if (count <= room && count >= 3) {
      made->levels[made->level_count++] = (HullLevel){{free_points, count}, sag};
      free_points += count;
    }
  }
}

/* The diameter of a hull is the greatest distance between antipodal vertices. */
static double diameter(Ring hull) {
  double greatest = 0;
  for (size_t i = 0, far = 1; i < hull.count; i++) {
    Vec from = hull.points[i];
    Vec to = hull.points[ring_next(hull, i)];
    far = far == i ? ring_next(hull, i) : far;
    for (;; far = ring_next(hull, far)) {
      greatest = greater(greatest, greater(vec_length(vec_sub(hull.points[far], from)),
                                           vec_length(vec_sub(hull.points[far], to))));
      Vec onward = vec_sub(hull.points[ring_next(hull, far)], hull.points[far]);
      Vec edge = vec_sub(to, from);
      if (ring_next(hull, far) == i || (vec_cross(edge, onward) <= 0 && vec_dot(edge, onward) <= 0))
        break;
    }
  }
  return greatest;
}

static bool init_hull(CollisionShape *made, const Shape *shape, bool flip) {
  size_t count = shape->hull.count;
  Vec *points = made->level_points = array_new(3 * count, sizeof *points);
  if (!points)
    return false;
  for (size_t i = 0; i < count; i++)
    points[i] = flip ? vec_mirror(shape->hull.points[count - 1 - i]) : shape->hull.points[i];
  Ring hull = {points, count};
  made->centre = centroid(hull);
  for (size_t i = 0; i < count; i++) {
    points[i] = vec_sub(points[i], made->centre);
    made->radius = greater(made->radius, vec_length(points[i]));
  }
  for (size_t i = 0; i < count; i++)
    made->perimeter += vec_length(vec_sub(points[ring_next(hull, i)], points[i]));
  made->diameter = diameter(hull);
  made->levels[made->level_count++] = (HullLevel){hull, 0};
  add_levels(made, shape->hull_area);
  return true;
}

static bool init_boundary(CollisionShape *made, const Shape *shape, bool flip, double least_hole) {
  Ring *rings = array_new(shape->hole_count + 1, sizeof *rings);
  if (!rings)
    return false;
  size_t ring_count = 0;
  rings[ring_count++] = shape->outline;
  for (size_t i = 0; i < shape->hole_count; i++) {
    double area = -ring_area(shape->holes[i]);
    if (area >= least_hole) {
      rings[ring_count++] = shape->holes[i];
      made->filled_area -= area;
    }
  }
  double rounding = TOLERANCE_COORDINATE / 2 * vec_length(shape->origin); /* in the input */
  Erosion erosion = {TOLERANCE_EROSION * shape->radius + rounding,
                     TOLERANCE_TIP * shape->radius + rounding};
  bool built = edge_tree_init(&made->boundary, rings, ring_count, flip, made->centre, erosion);
  free(rings);
  return built;
}

/* Whether each vertex is within `error` of where its turn takes one of the first `period`. */
static bool repeats(const EdgeTree *outline, uint32_t period, double error) {
  for (uint32_t first = period; first < outline->edge_count; first += period) {
    Vec turn = turn_from_degrees(360.0 * first / outline->edge_count);
    for (uint32_t i = 0; i < period; i++)
      if (vec_distance(vec_turn(outline->edges[i].given, turn), outline->edges[first + i].given) >
          error)
        return false;
  }
  return true;
}

static size_t count_symmetry(const EdgeTree *boundary, double error) {
  uint32_t count = boundary->edge_count;
  for (uint32_t period = 1; 2 * period <= count && !edge_tree_has_holes(boundary); period++)
    if (count % period == 0 && repeats(boundary, period, error))
      return count / period;
  return 1;
}

CollisionShape *collision_shape_create(const Shape *shape, bool flip, double least_hole) {
  CollisionShape *made = malloc(sizeof *made);
  if (!made)
    return NULL;
  *made = (CollisionShape){.flip = flip, .filled_area = shape->outer_area};
  if (!init_hull(made, shape, flip) || !init_boundary(made, shape, flip, least_hole)) {
    collision_shape_free(made);
    return NULL;
  }
  made->symmetry =
      count_symmetry(&made->boundary, TOLERANCE_SYMMETRY * shape->hull_area / made->radius);
  return made;
}

void collision_shape_free(CollisionShape *shape) {
  if (!shape)
    return;
  edge_tree_free(&shape->boundary);
  free(shape->level_points);
  free(shape);
}

Ring collision_shape_hull(const CollisionShape *shape, double sag) {
  int level = shape->level_count - 1;
  while (level > 0 && shape->levels[level].sag > sag)
    level--;
  return shape->levels[level].ring;
}

double collision_shape_inradius(const CollisionShape *shape) {
  Vec centre = {0, 0};
  if (!edge_tree_contains(&shape->boundary, centre))
    return 0;
  return vec_length(edge_tree_nearest(&shape->boundary, centre, INFINITY).point);
}

/* Of threads that race to make a shape, the first to finish wins. */
const CollisionShape *collision_cache_get(CollisionCache *cache, const Shape *shape, bool flip,
                                          bool with_holes) {
  _Atomic(CollisionShape *) *slot = &cache->shapes[flip][with_holes && shape->hole_count > 0];
  CollisionShape *published = atomic_load(slot);
  if (published)
    return published;
  CollisionShape *own = collision_shape_create(shape, flip, with_holes ? 0 : INFINITY);
  if (!own || atomic_compare_exchange_strong(slot, &published, own))
    return own;
  collision_shape_free(own);
  return published;
}

void collision_cache_free(CollisionCache *cache) {
  for (int flip = 0; flip < 2; flip++)
    for (int with_holes = 0; with_holes < 2; with_holes++)
      collision_shape_free(atomic_load(&cache->shapes[flip][with_holes]));
}
