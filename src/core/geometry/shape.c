#include "geometry/shape.h"

#include "base/error.h"
#include "base/memory.h"
#include "geometry/predicates.h"
#include "geometry/validity.h"

#include <string.h>

static const char *ring_name(size_t index) { return index == 0 ? "the outline" : "a hole"; }

static hp_status check_points(Ring ring, size_t index, hp_error *error) {
  if (ring.count > 0 && !ring.points)
    return FAIL(error, HP_ERROR_ARGUMENT, "the points of %s are NULL", ring_name(index));
  for (size_t i = 0; i < ring.count; i++) {
    Vec point = ring.points[i];
    if (!isfinite(point.x) || !isfinite(point.y))
      return FAIL(error, HP_ERROR_GEOMETRY,
                  "point %zu of %s is not a finite number (NaN or infinity); correct or remove it",
                  i + 1, ring_name(index));
    if (fabs(point.x) > HP_MAX_LENGTH || fabs(point.y) > HP_MAX_LENGTH)
      return FAIL(error, HP_ERROR_LIMIT,
                  "point %zu of %s is beyond the limit of %g; use a larger unit", i + 1,
                  ring_name(index), HP_MAX_LENGTH);
  }
  return HP_OK;
}

static hp_status check_rings(const Ring *rings, size_t count, size_t *total, hp_error *error) {
  if (!rings || count == 0)
    return FAIL(error, HP_ERROR_GEOMETRY, "the part has no outline");
  *total = 0;
  for (size_t i = 0; i < count; i++) {
    if (rings[i].count > HP_MAX_VERTICES - *total)
      return FAIL(error, HP_ERROR_LIMIT,
                  "the part has more than the limit of %d vertices; simplify its outline",
                  HP_MAX_VERTICES);
    *total += rings[i].count;
    TRY(check_points(rings[i], i, error));
  }
  return HP_OK;
}

static bool is_flat(Ring ring) {
  for (size_t i = 2; i < ring.count; i++)
    if (orientation(ring.points[0], ring.points[1], ring.points[i]) != 0)
      return false;
  return true;
}

/* Flushes tiny numbers to zero, so that the products in exact turn tests cannot underflow. */
static double flush_to_zero(double x) { return fabs(x) < SPECK ? 0 : x; }

/* Copies ring number `index` to *room, less `origin`, tidy and rightly wound. */
static hp_status copy_ring(Ring from, size_t index, Vec origin, Vec **room, Ring *to,
                           hp_error *error) {
  Vec *points = *room;
  for (size_t i = 0; i < from.count; i++) {
    Vec point = vec_sub(from.points[i], origin);
    points[i] = (Vec){flush_to_zero(point.x), flush_to_zero(point.y)};
  }
  *to = (Ring){points, points_tidy(points, from.count)};
  *room += to->count;
  if (is_flat(*to))
    return FAIL(error, HP_ERROR_GEOMETRY,
                "%s has no area: it needs three points that are not on one line", ring_name(index));
  /* By area, not by the turn at an extreme point: moving the ring may have folded a tiny edge. */
  if ((ring_area(*to) > 0) != (index == 0))
    points_reverse(points + 1, to->count - 1);
  return HP_OK;
}

/* A convex outline is its own hull; any other's is written to *room. */
static hp_status take_hull(Ring outline, Vec **room, Ring *hull, hp_error *error) {
  *hull = outline;
  if (ring_is_convex(outline))
    return HP_OK;
  Vec *sorted = array_new(outline.count, sizeof *sorted);
  if (!sorted)
    return FAIL_MEMORY(error);
  memcpy(sorted, outline.points, outline.count * sizeof *sorted);
  *hull = (Ring){*room, points_hull(sorted, outline.count, *room)};
  *room += hull->count;
  free(sorted);
  return HP_OK;
}

/* Fills to[0] to to[count - 1] with copies of the rings, and to[count] with their hull. */
static hp_status copy_rings(const Ring *from, size_t count, Vec origin, Vec **room, Ring *to,
                            hp_error *error) {
  for (size_t i = 0; i < count; i++)
    TRY(copy_ring(from[i], i, origin, room, &to[i], error));
  return take_hull(to[0], room, &to[count], error);
}

/* Whether no point of the outline lies deeper than `depth` inside the hull edge that spans it. */
static bool follows_hull(Ring outline, Ring hull, double depth) {
  size_t i = 0;
  while (!vec_equal(outline.points[i], hull.points[0]))
    i++;
  for (size_t step = 0, corner = 0; step < outline.count; step++) {
    i = ring_next(outline, i);
    Vec from = hull.points[corner];
    Vec to = hull.points[ring_next(hull, corner)];
    Vec edge = vec_sub(to, from);
    if (vec_equal(outline.points[i], to))
      corner = ring_next(hull, corner);
    else if (vec_cross(edge, vec_sub(outline.points[i], from)) > depth * vec_length(edge))
      return false;
  }
  return true;
}

static hp_status measure(Shape *shape, hp_error *error) {
  shape->outer_area = shape->area = ring_area(shape->outline);
  for (size_t i = 0; i < shape->hole_count; i++)
    shape->area += ring_area(shape->holes[i]);
  shape->hull_area = ring_area(shape->hull);
  double furthest = 0;
  for (size_t i = 0; i < shape->hull.count; i++)
    furthest = greater(furthest, vec_dot(shape->hull.points[i], shape->hull.points[i]));
  shape->radius = sqrt(furthest);

  if (shape->radius < HP_MIN_LENGTH)
    return FAIL(error, HP_ERROR_LIMIT,
                "the part is smaller than the limit of %g; use a smaller unit", HP_MIN_LENGTH);
  if (shape->area <= TOLERANCE_FLAT * furthest)
    return FAIL(error, HP_ERROR_GEOMETRY,
                "the part has no area: but for rounding, its points are on one line");
  double depth = TOLERANCE_DENT * shape->hull_area / shape->radius +
                 TOLERANCE_COORDINATE * vec_length(shape->origin);
  shape->convex = follows_hull(shape->outline, shape->hull, depth);
  return HP_OK;
}

static hp_status fill(Shape *shape, const Ring *rings, size_t count, Ring *input, hp_error *error) {
  Ring *local = input + count + 1;
  Vec *room = (Vec *)(local + count + 1);
  TRY(copy_rings(rings, count, (Vec){0, 0}, &room, input, error));
  if (count > 1 || !ring_is_convex(input[0]))
    TRY(validity_check(input, count, error));

  Box box = ring_box(input[count]);
  shape->origin = vec_lerp(box.low, box.high, 0.5);
  TRY(copy_rings(input, count, shape->origin, &room, local, error));
  shape->outline = local[0];
  shape->holes = local + 1;
  shape->hole_count = count - 1;
  shape->hull = local[count];
  return measure(shape, error);
}

hp_status shape_init(Shape *shape, const Ring *rings, size_t ring_count, hp_error *error) {
  size_t total;
  TRY(check_rings(rings, ring_count, &total, error));

  /* One block: the rings and the hull twice over, then the points of them all. */
  size_t points = 2 * (total + rings[0].count + 1);
  Ring *block = malloc(2 * (ring_count + 1) * sizeof(Ring) + points * sizeof(Vec));
  if (!block)
    return FAIL_MEMORY(error);
  *shape = (Shape){.input = block};
  hp_status status = fill(shape, rings, ring_count, block, error);
  if (status != HP_OK)
    free(block);
  return status;
}

void shape_free(Shape *shape) { free((void *)shape->input); }

static bool same_points(Ring a, Ring b) {
  bool same = a.count == b.count;
  for (size_t i = 0; i < a.count && same; i++)
    same = vec_equal(a.points[i], b.points[i]);
  return same;
}

bool shapes_equal(const Shape *a, const Shape *b) {
  bool same = a->hole_count == b->hole_count && same_points(a->outline, b->outline);
  for (size_t i = 0; i < a->hole_count && same; i++)
    same = same_points(a->holes[i], b->holes[i]);
  return same;
}
