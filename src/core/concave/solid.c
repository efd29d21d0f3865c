#include "concave/solid.h"

#include "base/memory.h"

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
static void add_levels(Solid *solid, double hull_area) {
  Ring hull = solid->levels[0].ring;
  Vec *free_points = solid->level_points + hull.count;
  for (int k = SOLID_MAX_LEVELS - 2; k >= 0; k--) {
    double sag = ldexp(hull_area / (16 * solid->radius), -2 * k);
    size_t room = solid->levels[solid->level_count - 1].ring.count * 2 / 3;
    size_t count = thin_out(hull, sag, free_points, room);
    if (count <= room && count >= 3) {
      solid->levels[solid->level_count++] = (Level){{free_points, count}, sag};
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

static bool init_hull(Solid *solid, const Shape *shape, bool flip) {
  size_t count = shape->hull.count;
  Vec *points = solid->level_points = array_new(3 * count, sizeof *points);
  if (!points)
    return false;
  for (size_t i = 0; i < count; i++)
    points[i] = flip ? vec_mirror(shape->hull.points[count - 1 - i]) : shape->hull.points[i];
  Ring hull = {points, count};
  solid->centre = centroid(hull);
  for (size_t i = 0; i < count; i++) {
    points[i] = vec_sub(points[i], solid->centre);
    solid->radius = greater(solid->radius, vec_length(points[i]));
  }
  for (size_t i = 0; i < count; i++)
    solid->perimeter += vec_length(vec_sub(points[ring_next(hull, i)], points[i]));
  solid->breadth = diameter(hull);
  solid->levels[solid->level_count++] = (Level){hull, 0};
  add_levels(solid, shape->hull_area);
  return true;
}

bool solid_init(Solid *solid, const Shape *shape, bool flip, double least_hole) {
  *solid = (Solid){.filled_area = shape->outer_area};
  if (!init_hull(solid, shape, flip))
    return false;
  Ring *rings = array_new(shape->hole_count + 1, sizeof *rings);
  if (!rings)
    return false;
  size_t ring_count = 0;
  rings[ring_count++] = shape->outline;
  for (size_t i = 0; i < shape->hole_count; i++) {
    double area = -ring_area(shape->holes[i]);
    if (area >= least_hole) {
      rings[ring_count++] = shape->holes[i];
      solid->filled_area -= area;
    }
  }
  double rounding = TOLERANCE_COORDINATE / 2 * vec_length(shape->origin); /* in the input */
  Erosion erosion = {TOLERANCE_EROSION * shape->radius + rounding,
                     TOLERANCE_TIP * shape->radius + rounding};
  bool built = boundary_init(&solid->boundary, rings, ring_count, flip, solid->centre, erosion);
  free(rings);
  return built;
}

void solid_free(Solid *solid) {
  boundary_free(&solid->boundary);
  free(solid->level_points);
}

Ring solid_hull(const Solid *solid, double sag) {
  int level = solid->level_count - 1;
  while (level > 0 && solid->levels[level].sag > sag)
    level--;
  return solid->levels[level].ring;
}
