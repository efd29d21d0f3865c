/* Take a patch P of the fixed solid, widened by the gap, and a patch Q of the mover. At the turn R,
 * every shift inside the convex set P - RQ is forbidden. The fence's posts are a few points p - Rq
 * of that set, and they move with R. A shift that is to the left of every rail from one post to the
 * next is inside the posts' hull, and so is forbidden. Each rail's condition is made linear, with
 * an allowance that is of second order in the size of the cell. */
#include "concave/fence.h"

#include "concave/patch.h"

#include <string.h>

/* A rail is good enough once the centre is behind it by this share of the most that it could be. */
static const double RAIL_SHARE = 0.7;

/* The grain of a patch, as a share of the collision's depth and of what turning blurs. */
static const double GRAIN_SHARE = 0.1;

/* All relative to the mover's centre at the cell's centre, and turned as the mover is there. */
typedef struct Post {
  Vec fixed, moving;
} Post;

typedef struct Site {
  const Cell *cell;
  const Extent *extent;
  Patch fixed, moving;
  double gap, resolution;
  Post posts[FENCE_MAX_CUTS];
  int count;
} Site;

static Vec post_position(Post post) { return vec_sub(post.fixed, post.moving); }

static Vec patch_support(const Patch *patch, Vec direction) {
  int best = 0;
  double furthest = -INFINITY;
  for (int i = 0; i < patch->count; i++) {
    double reach = vec_dot(patch->points[i], direction);
    best = reach > furthest ? i : best;
    furthest = greater(reach, furthest);
  }
  return patch->points[best];
}

static Post furthest_post(const Site *site, Vec direction) {
  return (Post){vec_add(patch_support(&site->fixed, direction), vec_scale(direction, site->gap)),
                patch_support(&site->moving, vec_neg(direction))};
}

/* With the posts (p, q) and (p + dp, q + dq), a further turn R by the angle a and a shift d, the
 * shift is to the left of the rail if this is positive:
 *
 *     cross(dp - R dq, d - p + R q)
 *       = cross(dp - dq, d - p + q) + c (cos a - 1) + s sin a
 *         + (1 - cos a) cross(dq, d) + sin a dot(dq, d),
 *
 * where c = cross(dp, q) + cross(dq, p) and s = dot(dp, q) - dot(dq, p). The cut keeps every
 * placement of the cell at which it might not be.
 *
 * The cut goes a resolution further, for which the erosion leaves room. That puts the cell clear of
 * the collision, so that rounding cannot call for the same cut again. */
static Cut rail_cut(const Site *site, Post from, Post to) {
  const Extent *extent = site->extent;
  Vec dp = vec_sub(to.fixed, from.fixed);
  Vec dq = vec_sub(to.moving, from.moving);
  Vec rail = vec_sub(dp, dq);
  double c = vec_cross(dp, from.moving) + vec_cross(dq, from.fixed);
  double s = vec_dot(dp, from.moving) - vec_dot(dq, from.fixed);
  double a = extent->swing;
  double loss = a * a * (greater(c, 0) / 2 + fabs(s) * a / 6);
  if (a > 0 && (dq.x != 0 || dq.y != 0)) {
    Span slide = cell_span(site->cell, &(Cut){extent->centre, {dq, 0}, 0});
    loss += a * greater(slide.high, -slide.low) + a * a / 2 * vec_length(dq) * extent->travel;
  }
  double scale = 1 / vec_length(rail);
  return (Cut){extent->centre,
               {vec_scale(vec_left(rail), scale), s * DEGREE * scale},
               (loss + vec_cross(rail, post_position(from))) * scale - site->resolution};
}

static bool keeps_any(const Cell *cell, const Cut *cut) {
  return cell_span(cell, cut).low <= cut->level;
}

static void start_posts(Site *site, Vec normal) {
  Vec direction = vec_turn(normal, (Vec){sqrt(0.5), sqrt(0.5)});
  site->count = 0;
  for (int i = 0; i < 4; i++, direction = vec_left(direction)) {
    Post post = furthest_post(site, direction);
    Vec at = post_position(post);
    if (!site->count || (!vec_equal(at, post_position(site->posts[site->count - 1])) &&
                         !vec_equal(at, post_position(site->posts[0]))))
      site->posts[site->count++] = post;
  }
}

static void insert_cut(Fence *fence, Cut cut) {
  int slot = fence->count++;
  for (; slot > 0 && fence->cuts[slot - 1].level < cut.level; slot--)
    fence->cuts[slot] = fence->cuts[slot - 1];
  fence->cuts[slot] = cut;
}

/* Goes round the rails. One that the cell does not reach is left out, and one that falls well short
 * of the forbidden set gets a post in its middle. */
static bool set_rails(Site *site, Fence *fence) {
  fence->count = 0;
  for (int i = 0; i < site->count;) {
    Post from = site->posts[i];
    Post to = site->posts[i + 1 < site->count ? i + 1 : 0];
    Vec rail = vec_sub(post_position(to), post_position(from));
    if (!(vec_dot(rail, rail) > 0))
      return false;
    Cut cut = rail_cut(site, from, to);
    if (!keeps_any(site->cell, &cut)) {
      i++;
      continue;
    }
    Vec outward = vec_neg(cut.slope.shift);
    Post further = furthest_post(site, outward);
    double depth = vec_dot(outward, post_position(from)) + site->resolution;
    double most = vec_dot(outward, post_position(further)) + site->resolution;
    if (most <= 0)
      return false;
    if (depth < RAIL_SHARE * most && site->count < FENCE_MAX_CUTS) {
      memmove(site->posts + i + 2, site->posts + i + 1,
              (size_t)(site->count++ - i - 1) * sizeof(Post));
      site->posts[i + 1] = further;
      continue;
    }
    if (depth <= 0)
      return false;
    insert_cut(fence, cut);
    i++;
  }
  return true;
}

/* No less than the furthest that a point of the mover goes, from the centre to any of the cell. */
static double greatest_move(const Cell *cell, const Extent *extent, Vec arm) {
  Vec by_degree = vec_scale(vec_left(arm), DEGREE);
  double greatest = 0;
  for (int i = 0; i < cell->count; i++) {
    Spot spot = cell->corners[i].spot;
    Vec move = vec_add(vec_sub(spot.shift, extent->centre.shift),
                       vec_scale(by_degree, spot.angle - extent->centre.angle));
    greatest = greater(greatest, vec_dot(move, move));
  }
  return sqrt(greatest) + vec_length(arm) * extent->swing * extent->swing / 2;
}

bool fence_build(const ShapePair *pair, const Cell *cell, const Extent *extent,
                 const Collision *collision, Fence *fence) {
  double move = greatest_move(cell, extent, vec_turn(collision->moving.point, extent->turn));
  if (move + extent->swing * collision->depth < collision->depth) {
    fence->count = 0;
    return true;
  }
  double blur = extent->swing * (extent->travel + extent->swing * pair->moving->radius);
  double size = 1.2 * (move + collision->depth);
  double grain = GRAIN_SHARE * greater(collision->depth, blur);

  Site site; /* not zeroed: the patches are large */
  site.cell = cell;
  site.extent = extent;
  site.gap = pair->gap;
  site.resolution = shape_pair_resolution(pair);
  patch_grow(&site.fixed, &pair->fixed->boundary, collision->fixed, size, grain);
  patch_grow(&site.moving, &pair->moving->boundary, collision->moving, size, grain);
  for (int i = 0; i < site.fixed.count; i++)
    site.fixed.points[i] = vec_sub(site.fixed.points[i], extent->centre.shift);
  for (int i = 0; i < site.moving.count; i++)
    site.moving.points[i] = vec_turn(site.moving.points[i], extent->turn);
  start_posts(&site, collision->fixed.inward);
  return set_rails(&site, fence);
}
