/* Disjunctive cuts from an inner approximation of the no-fit polygon.
 *
 * Take a convex polygon P inside the fixed part, widened by the gap, and one, Q, inside the moving
 * part. At the turn R, every shift inside their no-fit polygon, the Minkowski sum P + (-RQ), is a
 * collision. A few points p - Rq of its rim, which move with R, are the vertices of a smaller
 * no-fit polygon. A shift to the left of all its edges is inside it. Each edge's condition is made
 * linear in the shift and the angle, with an allowance of second order in the size of the cell. */
#include "concave/disjunctive_cut.h"

#include "concave/inscribed_polygon.h"

#include <assert.h>
#include <string.h>

/* An edge of the no-fit polygon is good enough once the centre is behind it by this share of the
 * most that it could be. */
static const double EDGE_SHARE = 0.7;

/* The detail of an inscribed polygon, as a share of the collision's depth and of what turning
 * blurs. */
static const double DETAIL_SHARE = 0.1;

/* A collision is grazing if it undercuts the gap by less than this share of it. */
static const double GRAZING_SHARE = 1e-3;

/* A vertex p - Rq of the no-fit polygon, as its two terms. Both are measured from where the moving
 * part's centre is at the cell's centre, and R is the turn there. */
typedef struct InnerVertex {
  Vec fixed, moving;
} InnerVertex;

typedef struct InnerNoFit {
  const Cell *cell;
  const CellExtent *extent;
  InscribedPolygon fixed, moving;
  double gap, resolution;
  InnerVertex vertices[DISJUNCTION_MAX_CUTS];
  int count;
} InnerNoFit;

static Vec vertex_position(InnerVertex vertex) { return vec_sub(vertex.fixed, vertex.moving); }

static Vec polygon_support(const InscribedPolygon *polygon, Vec direction) {
  int best = 0;
  double furthest = -INFINITY;
  for (int i = 0; i < polygon->count; i++) {
    double reach = vec_dot(polygon->points[i], direction);
    best = reach > furthest ? i : best;
    furthest = greater(reach, furthest);
  }
  return polygon->points[best];
}

static InnerVertex support_vertex(const InnerNoFit *no_fit, Vec direction) {
  return (InnerVertex){
      vec_add(polygon_support(&no_fit->fixed, direction), vec_scale(direction, no_fit->gap)),
      polygon_support(&no_fit->moving, vec_neg(direction))};
}

/* With the vertices (p, q) and (p + dp, q + dq), a further turn R by the angle a and a shift d, the
 * shift is to the left of their edge if this is positive:
 *
 *     cross(dp - R dq, d - p + R q)
 *       = cross(dp - dq, d - p + q) + c (cos a - 1) + s sin a
 *         + (1 - cos a) cross(dq, d) + sin a dot(dq, d),
 *
 * where c = cross(dp, q) + cross(dq, p) and s = dot(dp, q) - dot(dq, p). The cut keeps every
 * placement of the cell at which it might not be.
 *
 * The cut goes further by the resolution, for which the erosion leaves room. That puts the cell
 * clear of the collision, so that rounding cannot call for the same cut again. */
static HalfSpace edge_cut(const InnerNoFit *no_fit, InnerVertex from, InnerVertex to) {
  const CellExtent *extent = no_fit->extent;
  Vec dp = vec_sub(to.fixed, from.fixed);
  Vec dq = vec_sub(to.moving, from.moving);
  Vec edge = vec_sub(dp, dq);
  double c = vec_cross(dp, from.moving) + vec_cross(dq, from.fixed);
  double s = vec_dot(dp, from.moving) - vec_dot(dq, from.fixed);
  double a = extent->max_turn;
  double loss = turn_allowance(c, s, a);
  if (a > 0 && (dq.x != 0 || dq.y != 0)) {
    CellRange slide = cell_range(no_fit->cell, &(HalfSpace){extent->centre, {dq, 0}, 0});
    loss += a * greater(slide.high, -slide.low) + a * a / 2 * vec_length(dq) * extent->max_shift;
  }
  double scale = 1 / vec_length(edge);
  return (HalfSpace){extent->centre,
                     {vec_scale(vec_left(edge), scale), s * DEGREE * scale},
                     (loss + vec_cross(edge, vertex_position(from))) * scale - no_fit->resolution};
}

static bool keeps_any(const Cell *cell, const HalfSpace *cut) {
  return cell_range(cell, cut).low <= cut->level;
}

/* The first four vertices: two that lie `spread` to either side of `normal`, and two behind them.
 */
static void start_vertices(InnerNoFit *no_fit, Vec normal, Vec spread) {
  Vec back = {-sqrt(0.5), sqrt(0.5)};
  const Vec turns[] = {vec_mirror(spread), spread, back, vec_mirror(back)};
  no_fit->count = 0;
  for (int i = 0; i < 4; i++) {
    Vec direction = vec_turn(normal, turns[i]);
    InnerVertex vertex = support_vertex(no_fit, direction);
    Vec at = vertex_position(vertex);
    if (!no_fit->count || (!vec_equal(at, vertex_position(no_fit->vertices[no_fit->count - 1])) &&
                           !vec_equal(at, vertex_position(no_fit->vertices[0]))))
      no_fit->vertices[no_fit->count++] = vertex;
  }
}

/* A grazing collision may be on the arc round a corner, and halving that arc would run out of
 * vertices before a chord passed the centre. So the first chord is put across the line between the
 * witnesses, and sags by a quarter of the depth. */
static void start_across_gap(InnerNoFit *no_fit, const Collision *collision) {
  const CellExtent *extent = no_fit->extent;
  Vec moving = vec_add(vec_turn(collision->moving.point, extent->turn), extent->centre.shift);
  double sag = collision->depth / no_fit->gap / 4;
  start_vertices(no_fit, vec_unit(vec_sub(moving, collision->fixed.point)),
                 (Vec){1 - sag, sqrt(sag * (2 - sag))});
}

static void insert_cut(Disjunction *disjunction, HalfSpace cut) {
  assert(disjunction->count < DISJUNCTION_MAX_CUTS);
  int slot = disjunction->count++;
  for (; slot > 0 && disjunction->cuts[slot - 1].level < cut.level; slot--)
    disjunction->cuts[slot] = disjunction->cuts[slot - 1];
  disjunction->cuts[slot] = cut;
}

/* Goes round the edges of the no-fit polygon. One that the cell does not reach is left out, and one
 * that falls well short of the true no-fit polygon gets a vertex in its middle. */
static bool cut_along_edges(InnerNoFit *no_fit, Disjunction *disjunction) {
  disjunction->count = 0;
  for (int i = 0; i < no_fit->count;) {
    InnerVertex from = no_fit->vertices[i];
    InnerVertex to = no_fit->vertices[i + 1 < no_fit->count ? i + 1 : 0];
    Vec edge = vec_sub(vertex_position(to), vertex_position(from));
    if (!(vec_dot(edge, edge) > 0))
      return false;
    HalfSpace cut = edge_cut(no_fit, from, to);
    if (!keeps_any(no_fit->cell, &cut)) {
      i++;
      continue;
    }
    Vec outward = vec_neg(cut.slope.shift);
    InnerVertex further = support_vertex(no_fit, outward);
    double depth = vec_dot(outward, vertex_position(from)) + no_fit->resolution;
    double most = vec_dot(outward, vertex_position(further)) + no_fit->resolution;
    if (most <= 0)
      return false;
    if (depth < EDGE_SHARE * most && no_fit->count < DISJUNCTION_MAX_CUTS) {
      memmove(no_fit->vertices + i + 2, no_fit->vertices + i + 1,
              (size_t)(no_fit->count++ - i - 1) * sizeof(InnerVertex));
      no_fit->vertices[i + 1] = further;
      continue;
    }
    if (depth <= 0)
      return false;
    insert_cut(disjunction, cut);
    i++;
  }
  return true;
}

/* No less than the furthest that a point of the moving part goes, from the centre to any of the
 * cell. */
static double greatest_move(const Cell *cell, const CellExtent *extent, Vec arm) {
  Vec by_degree = vec_scale(vec_left(arm), DEGREE);
  double greatest = 0;
  for (int i = 0; i < cell->count; i++) {
    Configuration configuration = cell->vertices[i].at;
    Vec move = vec_add(vec_sub(configuration.shift, extent->centre.shift),
                       vec_scale(by_degree, configuration.angle - extent->centre.angle));
    greatest = greater(greatest, vec_dot(move, move));
  }
  return sqrt(greatest) + vec_length(arm) * extent->max_turn * extent->max_turn / 2;
}

bool disjunction_build(const ShapePair *pair, const Cell *cell, const CellExtent *extent,
                       const Collision *collision, Disjunction *disjunction) {
  double move = greatest_move(cell, extent, vec_turn(collision->moving.point, extent->turn));
  if (move + extent->max_turn * collision->depth < collision->depth) {
    disjunction->count = 0;
    return true;
  }
  double blur = extent->max_turn * (extent->max_shift + extent->max_turn * pair->moving->radius);
  double size = 1.2 * (move + collision->depth);
  double detail = DETAIL_SHARE * greater(collision->depth, blur);

  InnerNoFit no_fit; /* not zeroed: the polygons are large */
  no_fit.cell = cell;
  no_fit.extent = extent;
  no_fit.gap = pair->gap;
  no_fit.resolution = shape_pair_resolution(pair);
  inscribed_polygon_grow(&no_fit.fixed, &pair->fixed->boundary, collision->fixed, size, detail);
  inscribed_polygon_grow(&no_fit.moving, &pair->moving->boundary, collision->moving, size, detail);
  for (int i = 0; i < no_fit.fixed.count; i++)
    no_fit.fixed.points[i] = vec_sub(no_fit.fixed.points[i], extent->centre.shift);
  for (int i = 0; i < no_fit.moving.count; i++)
    no_fit.moving.points[i] = vec_turn(no_fit.moving.points[i], extent->turn);
  if (collision->depth < GRAZING_SHARE * pair->gap)
    start_across_gap(&no_fit, collision);
  else
    start_vertices(&no_fit, collision->fixed.inward, (Vec){sqrt(0.5), sqrt(0.5)});
  return cut_along_edges(&no_fit, disjunction);
}
