#include "convex/polygon.h"

#include "geometry/tolerance.h"

#include <assert.h>

static Vec point_of(Ring hull, bool mirrored, size_t i) {
  return mirrored ? vec_mirror(hull.points[i ? hull.count - i : 0]) : hull.points[i];
}

static size_t laid_out_count(Ring hull) { return 2 * hull.count + 2; }

static size_t layout_room(Ring hull) { return 5 * laid_out_count(hull) + hull.count + 4; }

size_t polygons_room(Ring hull) { return 2 * layout_room(hull); }

static bool is_straight(Vec before, Vec corner, Vec after) {
  Vec in = vec_sub(corner, before);
  Vec out = vec_sub(after, corner);
  return vec_cross(in, out) < TOLERANCE_EVENT * vec_dot(in, out);
}

/* The hull without the corners that are straight but for rounding. The directions of their edges
 * could come out in the wrong order, and a walk along the boundary would stop there. */
static Ring clear_corners(Ring hull, Vec *corners) {
  Vec *end = corners;
  for (size_t i = 0; i <= hull.count; i++) {
    Vec point = hull.points[i < hull.count ? i : 0];
    while (end - corners >= 2 && is_straight(end[-2], end[-1], point))
      end--;
    *end++ = point;
  }
  for (end--; end - corners > 3;)
    if (is_straight(end[-1], corners[0], corners[1]))
      corners++;
    else if (is_straight(end[-2], end[-1], corners[0]))
      end--;
    else
      break;
  return (Ring){corners, (size_t)(end - corners)};
}

static ConvexPolygon lay_out(Ring hull, bool mirrored, double *room) {
  size_t count = laid_out_count(hull);
  Vec *points = (Vec *)room;
  double *sectors = room + 2 * count;
  Vec *directions = (Vec *)(sectors + count) + 1;
  double sector = 0;
  double lost = 0; /* Kahan's summation: a million edges cost no more rounding than three */
  for (size_t i = 0, at = 0; i < count; i++, at = ring_next(hull, at)) {
    Vec point = point_of(hull, mirrored, at);
    Vec edge = vec_sub(point_of(hull, mirrored, ring_next(hull, at)), point);
    points[i] = point;
    sectors[i] = sector;
    directions[i] = i < hull.count ? vec_unit(edge) : directions[at];
    double term = vec_cross(point, edge) - lost;
    double sum = sector + term;
    lost = (sum - sector) - term;
    sector = sum;
  }
  directions[-1] = directions[hull.count - 1];
  return (ConvexPolygon){points, sectors, directions, NULL, (int)hull.count};
}

/* Each angle comes from its own direction, so that rounding does not add up. */
static void measure_angles(ConvexPolygon polygons[2], double *plain, double *image) {
  int count = polygons[0].count;
  plain[-1] = turn_to_degrees(polygons[0].directions[-1]) - 360;
  plain[count - 1] = plain[-1] + 360;
  for (int i = 0; i < count - 1; i++) {
    double degrees = turn_to_degrees(polygons[0].directions[i]);
    degrees -= degrees > plain[i - 1] + 270 ? 360 : 0;
    degrees += degrees < plain[i - 1] - 90 ? 360 : 0;
    plain[i] = clamp(degrees, plain[i - 1], plain[count - 1]);
  }
  plain[count] = plain[0] + 360;
  for (int i = -1; i <= count; i++)
    image[i] = 180 - plain[count - 1 - i];
  polygons[0].degrees = plain;
  polygons[1].degrees = image;
}

void polygons_init(ConvexPolygon polygons[2], Ring hull, double *room) {
  double *image_room = room + layout_room(hull);
  Ring corners = clear_corners(hull, (Vec *)image_room);
  assert(corners.count >= 3);
  polygons[0] = lay_out(corners, false, room);
  polygons[1] = lay_out((Ring){polygons[0].points, corners.count}, true, image_room);
  size_t angles = 5 * laid_out_count(hull) + 3;
  measure_angles(polygons, room + angles, image_room + angles);
}

/* Whether a floor turns counter-clockwise, by less than half a turn, to get from edge to `along`.
 * Edges that face the other way, where rounding could tell either story, always count as before. */
static bool lies_before(Vec edge, Vec along) {
  double sine = vec_cross(edge, along);
  return sine > 0 || (sine > -TOLERANCE_EVENT && vec_dot(edge, along) < 0);
}

int polygon_resting_vertex(const ConvexPolygon *polygon, Vec along, int near) {
  int count = polygon->count;
  int at = near;
  if (lies_before(polygon->directions[at], along)) {
    while (at < near + count && lies_before(polygon->directions[at], along))
      at++;
  } else {
    for (at += count; at > near && !lies_before(polygon->directions[at - 1], along);)
      at--;
  }
  return at < count ? at : at - count;
}

/* Whether turning about `middle` takes every vertex to within `error` of the one `period` on. */
static bool repeats(const ConvexPolygon *polygon, int period, Vec middle, double error) {
  Vec turn = turn_from_degrees(360.0 * period / polygon->count);
  for (int i = 0; i < polygon->count; i++) {
    Vec turned = vec_turn(vec_sub(polygon_point(polygon, i), middle), turn);
    if (vec_extent(vec_sub(turned, vec_sub(polygon_point(polygon, i + period), middle))) > error)
      return false;
  }
  return true;
}

/* Whether a mirror line through `middle` takes each vertex i to within `error` of vertex axis - i.
 */
static bool reflects(const ConvexPolygon *polygon, int axis, Vec middle, double error) {
  int count = polygon->count;
  Vec turn = {0, 0}; /* twice the line's angle, by least squares */
  for (int i = 0; i < count; i++)
    turn = vec_add(turn, vec_turn(vec_sub(polygon_point(polygon, i), middle),
                                  vec_sub(polygon_point(polygon, axis + count - i), middle)));
  turn = vec_unit(turn);
  for (int i = 0; i < count; i++) {
    Vec image = vec_turn(vec_mirror(vec_sub(polygon_point(polygon, i), middle)), turn);
    if (!(vec_extent(vec_sub(image, vec_sub(polygon_point(polygon, axis + count - i), middle))) <=
          error))
      return false;
  }
  return true;
}

PolygonSymmetry polygon_symmetry(const ConvexPolygon *polygon) {
  int count = polygon->count;
  Vec middle = {0, 0};
  double perimeter = 0;
  for (int i = 0; i < count; i++) {
    middle = vec_add(middle, polygon_point(polygon, i));
    perimeter += polygon_edge_length(polygon, i);
  }
  middle = vec_scale(middle, 1.0 / count);
  /* Errors add up over the periods, and each adds its size times the perimeter to an area. */
  double error = TOLERANCE_TIE * polygon->sectors[count] / perimeter / count;
  int period = 1;
  while (period < count &&
         !(count % period == 0 && repeats(polygon, period, middle, error * period)))
    period++;
  /* A mirror line takes the first edge to one of the same length, which few edges have. */
  enum { MOST_TRIES = 8 };
  double first = polygon_edge_length(polygon, 0);
  for (int axis = 0, tries = 0; axis < period && tries < MOST_TRIES; axis++) {
    if (fabs(polygon_edge_length(polygon, axis + count - 1) - first) > 2 * error * period)
      continue;
    if (reflects(polygon, axis, middle, error * period))
      return (PolygonSymmetry){period, axis};
    tries++;
  }
  return (PolygonSymmetry){period, -1};
}
