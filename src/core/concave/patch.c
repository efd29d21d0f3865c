/* A patch starts as a square. Each stretch of boundary that passes through it, nearest first, is
 * shut out by one straight cut. What is left has no boundary inside it, so it is all material if
 * one of its points is. Nothing else here bears on soundness: the choice of cuts only decides how
 * large the patch is. */
#include "concave/patch.h"

#include "base/memory.h"
#include "geometry/tolerance.h"

#include <string.h>

/* Far from the witness, the grain grows by this share of the distance. */
static const double GRAIN_GROWTH = 0.02;

/* The points with normal . point >= level. The normal is a unit vector. */
typedef struct Side {
  Vec normal;
  double level;
} Side;

typedef struct Growth {
  Patch *patch;
  Side sides[PATCH_MAX_POINTS]; /* sides[i] starts at the patch's point i */
  Vec witness, seed;            /* the seed is well inside the material */
  double clearance;             /* of the seed */
  double grain, rounding;
} Growth;

static double side_margin(Side side, Vec point) { return vec_dot(side.normal, point) - side.level; }

static void start_square(Growth *growth, Vec inward, double size) {
  growth->patch->count = 4;
  Vec normal = inward;
  for (int i = 0; i < 4; i++, normal = vec_left(normal)) {
    growth->patch->points[i] =
        vec_add(growth->witness, vec_scale(vec_sub(vec_left(normal), normal), size));
    growth->sides[i] = (Side){normal, vec_dot(normal, growth->witness) - size};
  }
}

/* False if the patch has no room for another point. */
static bool clip(Growth *growth, Side side) {
  Patch *patch = growth->patch;
  Vec points[2 * PATCH_MAX_POINTS];
  Side sides[2 * PATCH_MAX_POINTS];
  size_t count = 0;
  for (int i = 0; i < patch->count; i++) {
    Vec from = patch->points[i];
    Vec to = patch->points[i + 1 < patch->count ? i + 1 : 0];
    double here = side_margin(side, from);
    double there = side_margin(side, to);
    if (here >= 0) {
      points[count] = from;
      sides[count++] = growth->sides[i];
    }
    if ((here >= 0) != (there >= 0)) {
      points[count] = vec_lerp(from, to, here / (here - there));
      sides[count++] = here >= 0 ? side : growth->sides[i];
    }
  }
  if (count < 3 || count > PATCH_MAX_POINTS)
    return false;
  memcpy(patch->points, points, count * sizeof *points);
  memcpy(growth->sides, sides, count * sizeof *sides);
  patch->count = (int)count;
  return true;
}

/* Twice the area that a cut would leave: a fan about a point of its line. */
static double area_within(const Growth *growth, Side side) {
  const Patch *patch = growth->patch;
  Vec hub = vec_sub(growth->seed, vec_scale(side.normal, side_margin(side, growth->seed)));
  Vec from = vec_sub(patch->points[patch->count - 1], hub);
  double area = 0;
  for (int i = 0; i < patch->count; i++) {
    Vec to = vec_sub(patch->points[i], hub);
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

static bool misses(const Growth *growth, const Strip *strip) {
  const Patch *patch = growth->patch;
  for (int i = 0; i < patch->count; i++)
    if (side_margin(growth->sides[i], strip->middle) +
            strip_reach(strip, growth->sides[i].normal) <=
        growth->rounding)
      return true;
  double low = INFINITY;
  double high = -INFINITY;
  for (int i = 0; i < patch->count; i++) {
    double offset = vec_cross(strip->axis, vec_sub(patch->points[i], strip->middle));
    low = lesser(low, offset);
    high = greater(high, offset);
  }
  return low >= strip->half_width - growth->rounding || high <= -strip->half_width;
}

/* The cut with this normal that just shuts out a strip. */
static Side shut_out(const Strip *strip, Vec normal) {
  return (Side){normal, vec_dot(normal, strip->middle) + strip_reach(strip, normal)};
}

/* The cut that shuts out a strip and stays furthest from `point`, unless that is in the strip. */
static Side face_point(const Strip *strip, Vec point) {
  Vec local = vec_unturn(vec_sub(point, strip->middle), strip->axis);
  Vec away = {local.x - clamp(local.x, -strip->half_length, strip->half_length),
              local.y - clamp(local.y, -strip->half_width, strip->half_width)};
  return shut_out(strip,
                  vec_turn(vec_dot(away, away) > 0 ? vec_unit(away) : (Vec){0, 1}, strip->axis));
}

static bool spares_anchor_and_seed(const Growth *growth, Side side) {
  return side_margin(side, growth->witness) >= -growth->grain &&
         side_margin(side, growth->seed) >= growth->clearance / 2;
}

/* Chooses the cut that leaves the most. False if none spares both the witness and the seed; the
 * cut then spares the seed if it can. */
static bool choose_cut(const Growth *growth, const Strip *strip, Side *chosen) {
  Side along = shut_out(strip, vec_left(strip->axis));
  Side facing = face_point(strip, growth->seed);
  bool along_will_do = spares_anchor_and_seed(growth, along);
  bool facing_will_do = spares_anchor_and_seed(growth, facing);
  if (along_will_do && facing_will_do && vec_dot(along.normal, facing.normal) < 1 - TOLERANCE_TURN)
    along_will_do = area_within(growth, along) >= area_within(growth, facing);
  *chosen = along_will_do ? along : facing;
  if (along_will_do || facing_will_do)
    return true;
  Side last_resort = face_point(strip, growth->witness);
  if (!spares_anchor_and_seed(growth, last_resort))
    return false;
  *chosen = last_resort;
  return true;
}

static bool is_fine_enough(const Growth *growth, const Strip *strip) {
  double excess = 2 * strip->half_width - growth->grain;
  return excess <= 0 || excess * excess <= GRAIN_GROWTH * GRAIN_GROWTH *
                                               strip_distance_squared(strip, growth->witness);
}

static bool shut_out_boundary(Growth *growth, const EdgeTree *boundary) {
  TreeWalk walk;
  tree_walk_start(&walk);
  for (const Strip *strip; (strip = tree_walk_next(&walk, boundary));) {
    if (misses(growth, strip))
      continue;
    Side cut;
    bool leaf = strip->count == 1;
    if (((leaf || is_fine_enough(growth, strip)) && choose_cut(growth, strip, &cut)) || leaf) {
      if (!clip(growth, cut))
        return false;
    } else {
      tree_walk_open_towards(&walk, boundary, strip, growth->seed);
    }
  }
  return true;
}

/* The test point must be clear of the patch's sides, where rounding may have let the boundary in.
 */
static bool is_material(const Growth *growth, const EdgeTree *boundary) {
  for (int i = 0; i < growth->patch->count; i++)
    if (!(side_margin(growth->sides[i], growth->seed) > 2 * growth->rounding))
      return false;
  return edge_tree_contains(boundary, growth->seed);
}

void patch_grow(Patch *patch, const EdgeTree *boundary, Witness witness, double size,
                double grain) {
  Growth growth; /* not zeroed: the sides are many */
  growth.patch = patch;
  growth.witness = witness.point;
  double run = edge_tree_ray_cast(boundary, witness.point, witness.inward, size);
  growth.seed = vec_add(witness.point, vec_scale(witness.inward, run / 2));
  growth.clearance =
      vec_length(vec_sub(growth.seed, edge_tree_nearest(boundary, growth.seed, INFINITY).point));
  growth.rounding =
      TOLERANCE_PATCH * (boundary->strips[0].half_length + boundary->strips[0].half_width);
  growth.grain = grain + growth.rounding;
  start_square(&growth, witness.inward, size);
  if (!shut_out_boundary(&growth, boundary) || !is_material(&growth, boundary)) {
    patch->count = 1;
    patch->points[0] = witness.point;
  }
}
