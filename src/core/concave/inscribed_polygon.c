/* Region inflation by separating lines, as in IRIS (Deits and Tedrake, 2015), in one pass.
 *
 * The polygon starts as a square. Each stretch of boundary that passes through it, nearest first,
 * is shut out by one straight cut. What is left has no boundary inside it, so it is all material
 * if one of its points is. Nothing else here bears on soundness: the choice of cuts only decides
 * how large the polygon is. */
#include "concave/inscribed_polygon.h"

#include "base/memory.h"
#include "geometry/tolerance.h"

#include <string.h>

/* Far from the witness, the boundary is followed less closely: by this share of the distance. */
static const double DETAIL_GROWTH = 0.02;

/* The points with normal . point >= level. The normal is a unit vector. */
typedef struct PolygonSide {
  Vec normal;
  double level;
} PolygonSide;

typedef struct Inflation {
  InscribedPolygon *polygon;
  PolygonSide sides[INSCRIBED_MAX_POINTS]; /* sides[i] starts at the polygon's point i */
  Vec witness, seed;                       /* the seed is well inside the material */
  double clearance;                        /* of the seed */
  double detail, rounding;
} Inflation;

static double side_margin(PolygonSide side, Vec point) {
  return vec_dot(side.normal, point) - side.level;
}

static void start_square(Inflation *inflation, Vec inward, double size) {
  inflation->polygon->count = 4;
  Vec normal = inward;
  for (int i = 0; i < 4; i++, normal = vec_left(normal)) {
    inflation->polygon->points[i] =
        vec_add(inflation->witness, vec_scale(vec_sub(vec_left(normal), normal), size));
    inflation->sides[i] = (PolygonSide){normal, vec_dot(normal, inflation->witness) - size};
  }
}

/* False if the polygon has no room for another point. */
static bool clip(Inflation *inflation, PolygonSide side) {
  InscribedPolygon *polygon = inflation->polygon;
  Vec points[2 * INSCRIBED_MAX_POINTS];
  PolygonSide sides[2 * INSCRIBED_MAX_POINTS];
  size_t count = 0;
  for (int i = 0; i < polygon->count; i++) {
    Vec from = polygon->points[i];
    Vec to = polygon->points[i + 1 < polygon->count ? i + 1 : 0];
    double here = side_margin(side, from);
    double there = side_margin(side, to);
    if (here >= 0) {
      points[count] = from;
      sides[count++] = inflation->sides[i];
    }
    if ((here >= 0) != (there >= 0)) {
      points[count] = vec_lerp(from, to, here / (here - there));
      sides[count++] = here >= 0 ? side : inflation->sides[i];
    }
  }
  if (count < 3 || count > INSCRIBED_MAX_POINTS)
    return false;
  memcpy(polygon->points, points, count * sizeof *points);
  memcpy(inflation->sides, sides, count * sizeof *sides);
  polygon->count = (int)count;
  return true;
}

/* Twice the area that a cut would leave: a fan about a point of its line. */
static double area_within(const Inflation *inflation, PolygonSide side) {
  const InscribedPolygon *polygon = inflation->polygon;
  Vec hub = vec_sub(inflation->seed, vec_scale(side.normal, side_margin(side, inflation->seed)));
  Vec from = vec_sub(polygon->points[polygon->count - 1], hub);
  double area = 0;
  for (int i = 0; i < polygon->count; i++) {
    Vec to = vec_sub(polygon->points[i], hub);
    double here = vec_dot(side.normal, from);
    double there = vec_dot(side.normal, to);
    if (here >= 0 && there >= 0)
      area += vec_cross(from, to);
    else if (here > 0 || there > 0)
      area += vec_cross(from, to) * greater(here, there) / fabs(here - there);
    from = to;
  }
  return area;
}

static bool misses(const Inflation *inflation, const Strip *strip) {
  const InscribedPolygon *polygon = inflation->polygon;
  for (int i = 0; i < polygon->count; i++)
    if (side_margin(inflation->sides[i], strip->middle) +
            strip_reach(strip, inflation->sides[i].normal) <=
        inflation->rounding)
      return true;
  double low = INFINITY;
  double high = -INFINITY;
  for (int i = 0; i < polygon->count; i++) {
    double offset = vec_cross(strip->axis, vec_sub(polygon->points[i], strip->middle));
    low = lesser(low, offset);
    high = greater(high, offset);
  }
  return low >= strip->half_width - inflation->rounding || high <= -strip->half_width;
}

/* The cut with this normal that just shuts out a strip. */
static PolygonSide shut_out(const Strip *strip, Vec normal) {
  return (PolygonSide){normal, vec_dot(normal, strip->middle) + strip_reach(strip, normal)};
}

/* The cut that shuts out a strip and stays furthest from `point`, unless that is in the strip. */
static PolygonSide face_point(const Strip *strip, Vec point) {
  Vec local = vec_unturn(vec_sub(point, strip->middle), strip->axis);
  Vec away = {local.x - clamp(local.x, -strip->half_length, strip->half_length),
              local.y - clamp(local.y, -strip->half_width, strip->half_width)};
  return shut_out(strip,
                  vec_turn(vec_dot(away, away) > 0 ? vec_unit(away) : (Vec){0, 1}, strip->axis));
}

static bool spares_witness_and_seed(const Inflation *inflation, PolygonSide side) {
  return side_margin(side, inflation->witness) >= -inflation->detail &&
         side_margin(side, inflation->seed) >= inflation->clearance / 2;
}

/* Chooses the cut that leaves the most. False if none spares both the witness and the seed; the
 * cut then spares the seed if it can. */
static bool choose_cut(const Inflation *inflation, const Strip *strip, PolygonSide *chosen) {
  PolygonSide along = shut_out(strip, vec_left(strip->axis));
  PolygonSide facing = face_point(strip, inflation->seed);
  bool along_will_do = spares_witness_and_seed(inflation, along);
  bool facing_will_do = spares_witness_and_seed(inflation, facing);
  if (along_will_do && facing_will_do && vec_dot(along.normal, facing.normal) < 1 - TOLERANCE_TURN)
    along_will_do = area_within(inflation, along) >= area_within(inflation, facing);
  *chosen = along_will_do ? along : facing;
  if (along_will_do || facing_will_do)
    return true;
  PolygonSide last_resort = face_point(strip, inflation->witness);
  if (!spares_witness_and_seed(inflation, last_resort))
    return false;
  *chosen = last_resort;
  return true;
}

static bool is_fine_enough(const Inflation *inflation, const Strip *strip) {
  double excess = 2 * strip->half_width - inflation->detail;
  return excess <= 0 || excess * excess <= DETAIL_GROWTH * DETAIL_GROWTH *
                                               strip_distance_squared(strip, inflation->witness);
}

static bool shut_out_boundary(Inflation *inflation, const EdgeTree *boundary) {
  TreeWalk walk;
  tree_walk_start(&walk);
  for (const Strip *strip; (strip = tree_walk_next(&walk, boundary));) {
    if (misses(inflation, strip))
      continue;
    PolygonSide cut;
    bool leaf = strip->count == 1;
    if (((leaf || is_fine_enough(inflation, strip)) && choose_cut(inflation, strip, &cut)) ||
        leaf) {
      if (!clip(inflation, cut))
        return false;
    } else {
      tree_walk_open_towards(&walk, boundary, strip, inflation->seed);
    }
  }
  return true;
}

/* The test point must be clear of the polygon's sides, where rounding may have let the boundary in.
 */
static bool is_material(const Inflation *inflation, const EdgeTree *boundary) {
  for (int i = 0; i < inflation->polygon->count; i++)
    if (!(side_margin(inflation->sides[i], inflation->seed) > 2 * inflation->rounding))
      return false;
  return edge_tree_contains(boundary, inflation->seed);
}

void inscribed_polygon_grow(InscribedPolygon *polygon, const EdgeTree *boundary, Witness witness,
                            double size, double detail) {
  Inflation inflation; /* not zeroed: the sides are many */
  inflation.polygon = polygon;
  inflation.witness = witness.point;
  double run = edge_tree_ray_cast(boundary, witness.point, witness.inward, size);
  inflation.seed = vec_add(witness.point, vec_scale(witness.inward, run / 2));
  inflation.clearance = vec_length(
      vec_sub(inflation.seed, edge_tree_nearest(boundary, inflation.seed, INFINITY).point));
  inflation.rounding =
      TOLERANCE_INSCRIBED * (boundary->strips[0].half_length + boundary->strips[0].half_width);
  inflation.detail = detail + inflation.rounding;
  start_square(&inflation, witness.inward, size);
  if (!shut_out_boundary(&inflation, boundary) || !is_material(&inflation, boundary)) {
    polygon->count = 1;
    polygon->points[0] = witness.point;
  }
}
