/* Each copy must lie in the free space, and so in the convex hull of the free places that the
 * region leaves it. An edge of that hull is a linear condition on u, v and w: a disjunctive cut
 * (Balas 1979). Cuts are added where the linear program's solution breaks them. Then each variable
 * is pushed both ways, to tighten its bounds, and with them the envelope of the area. */
#include "repeat/relaxation.h"

#include "geometry/segment.h"
#include "geometry/tolerance.h"

#include <string.h>

enum {
  ROUNDS = 2,      /* of cuts and then tighter bounds, in one region */
  SEPARATIONS = 3, /* rounds of cuts within each */
  MOST_CUT = 4,    /* copies that get a cut in one of those */
  MOST_EXCLUDED = 64
};
enum { COIL_ORDER = 16, PLANE_ORDER = 3 }; /* copies further off are looked at only in the end */

#define SHALLOW 0.01      /* an overlap that those may well outdo */
#define WORTH_A_ROUND 0.5 /* the share of its volume to which a region must shrink, for another */
#define WORTH_A_CUT 0.2   /* the share of an overlap that a cut must undo, to spare a branch */

static const double AREA_COST[LP_SIZE] = {[VAR_AREA] = 1};

void relaxation_free(Relaxation *relaxation) {
  free(relaxation->model.lp.rows.items);
  free(relaxation->cuts.items);
}

static int order_of(Neighbour at) { return abs(at.i) + abs(at.j) + at.unlike; }

/* The box, in the model's axes, of a copy's places within the bounds. */
static Box place_box(const LpBounds *bounds, Neighbour at) {
  double low[2] = {0, 0};
  double high[2] = {0, 0};
  double factors[3] = {at.i, at.j, at.unlike};
  for (int k = 0; k < VAR_AREA; k++) {
    double a = factors[k / 2] * bounds->low[k];
    double b = factors[k / 2] * bounds->high[k];
    low[k % 2] += lesser(a, b) - TOLERANCE_NOFIT_ROUNDING;
    high[k % 2] += greater(a, b) + TOLERANCE_NOFIT_ROUNDING;
  }
  return (Box){{low[0], low[1]}, {high[0], high[1]}};
}

static void place_corners(const Relaxation *relaxation, Neighbour at, Vec corners[4]) {
  Box box = place_box(&relaxation->model.lp.bounds, at);
  Vec own[4] = {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
  for (int i = 0; i < 4; i++)
    corners[i] = axes_to_part(relaxation->model.axes, own[i]);
}

static double least_height(HalfPlane plane, Ring ring) {
  double least = INFINITY;
  for (size_t i = 0; i < ring.count; i++)
    least = lesser(least, half_plane_height(plane, ring.points[i]));
  return least;
}

/* The hull of the free places that the bounds and the cuts leave a copy. */
static Ring free_places(Relaxation *relaxation, Neighbour at, ShiftWindow *window) {
  place_corners(relaxation, at, window->corners);
  ModelAxes axes = relaxation->model.axes;
  Vec normals[2] = {vec_left(axes.along), vec_left(axes.across)};
  for (int i = 0; i < 4; i++) {
    Vec normal = i < 2 ? normals[i] : vec_neg(normals[i - 2]);
    window->planes[i] = (HalfPlane){normal, vec_dot(normal, window->corners[i])};
  }
  window->plane_count = 4;
  for (size_t i = 0; i < relaxation->cuts.count && window->plane_count < WINDOW_MAX_PLANES; i++) {
    PlaceCut cut = relaxation->cuts.items[i];
    cut.plane.offset -= TOLERANCE_NOFIT_ROUNDING;
    if (cut.at.i == at.i && cut.at.j == at.j && cut.at.unlike == at.unlike)
      window->planes[window->plane_count++] = cut.plane;
  }
  FreeSpace *space = relaxation->spaces[at.unlike];
  Ring hull = free_space_hull(space, window, lattice_place(&relaxation->lattice, at));
  relaxation->failed |= free_space_failed(space);
  return hull;
}

static int low_order(const Relaxation *relaxation) {
  return relaxation->model.family->coil ? COIL_ORDER : PLANE_ORDER;
}

/* Moves the copies that are not free, nearest first, to the front of `neighbours`. */
static size_t list_excluded(Relaxation *relaxation, int order) {
  Neighbour *list = relaxation->neighbours;
  size_t count = lattice_neighbours(relaxation->model.family, &relaxation->lattice, 0, order, list);
  size_t found = 0;
  for (size_t i = 0; i < count && found < MOST_EXCLUDED; i++) {
    Neighbour at = list[i];
    if (!free_space_excludes(relaxation->spaces[at.unlike], lattice_place(&relaxation->lattice, at),
                             relaxation->slack))
      continue;
    size_t slot = found++;
    for (; slot > 0 && order_of(list[slot - 1]) > order_of(at); slot--)
      list[slot] = list[slot - 1];
    list[slot] = at;
  }
  return found;
}

static void add_cut(Relaxation *relaxation, PlaceCut cut) {
  relaxation->failed |= !LIST_PUSH(&relaxation->cuts, cut);
  lp_add(&relaxation->model.lp, model_row(&relaxation->model, cut.at, cut.plane));
}

/* Adds the edge of the hull that the copy's place is furthest beyond, if any. */
static bool cut_off(Relaxation *relaxation, Neighbour at, Ring hull) {
  Vec place = lattice_place(&relaxation->lattice, at);
  PlaceCut cut = {.at = at};
  double deepest = -relaxation->slack / 2;
  bool found = false;
  for (size_t i = 0; i < hull.count && hull.count > 1; i++) {
    Vec normal = vec_unit(vec_left(vec_sub(hull.points[ring_next(hull, i)], hull.points[i])));
    HalfPlane plane = {normal, vec_dot(normal, hull.points[i]) - TOLERANCE_NOFIT_ROUNDING};
    if (half_plane_height(plane, place) < deepest) {
      deepest = half_plane_height(plane, place);
      cut.plane = plane;
      found = true;
    }
  }
  if (found)
    add_cut(relaxation, cut);
  return found;
}

/* Solves the program, and adds cuts while they help. Returns a bound on the area. */
static double solve_with_cuts(Relaxation *relaxation) {
  double bound = model_solve(&relaxation->model, AREA_COST);
  for (int round = 0; bound < INFINITY; round++) {
    relaxation->lattice = model_lattice(&relaxation->model);
    relaxation->area = relaxation->model.lp.x[VAR_AREA];
    size_t count = round < SEPARATIONS ? list_excluded(relaxation, low_order(relaxation)) : 0;
    bool cut = false;
    for (size_t i = 0; i < count && i < MOST_CUT; i++) {
      ShiftWindow window;
      Ring hull = free_places(relaxation, relaxation->neighbours[i], &window);
      if (hull.count == 0)
        return INFINITY;
      cut |= cut_off(relaxation, relaxation->neighbours[i], hull);
    }
    if (!cut)
      break;
    bound = greater(bound, model_solve(&relaxation->model, NULL));
  }
  return bound;
}

/* The rows that pick one of the many triples of vectors that make the same pattern. */
static void add_normal_form(PatternModel *model, const Vec wedge[2]) {
  LinearProgram *lp = &model->lp;
  Vec ends[2] = {axes_from_part(model->axes, wedge[0]), axes_from_part(model->axes, wedge[1])};
  double slope = greater(fabs(ends[0].y / ends[0].x), fabs(ends[1].y / ends[1].x));
  bool plane = !model->family->coil;
  bool two_up = family_up(model->family) == 2;
  model_add_wedge(model, wedge[0], wedge[1]);
  for (int sign = -1; sign <= 1; sign += 2) {
    if (two_up)
      lp_add(lp, (LpRow){{[VAR_UX] = 0.5, [VAR_WX] = sign}, 0});
    if (plane)
      lp_add(lp, (LpRow){{[VAR_UX] = 0.5, [VAR_VX] = sign}, 0});
    if (plane && two_up)
      lp_add(lp, (LpRow){{[VAR_UX] = slope / 2, [VAR_VY] = 0.5, [VAR_WY] = sign}, 0});
  }
  if (plane) /* u is the shortest vector, so the next row is at least sqrt(3) / 2 of it away */
    lp_add(lp, (LpRow){{[VAR_UX] = slope / 2 - 0.866, [VAR_VY] = 1}, 0});
}

static double nearest_to_zero(const LpBounds *bounds, int k) {
  return clamp(0, bounds->low[k], bounds->high[k]);
}

static double furthest_from_zero(const LpBounds *bounds, int k) {
  return greater(-bounds->low[k], bounds->high[k]);
}

static bool may_be_shortest(const LpBounds *bounds) {
  Vec u = {nearest_to_zero(bounds, VAR_UX), nearest_to_zero(bounds, VAR_UY)};
  Vec v = {furthest_from_zero(bounds, VAR_VX), furthest_from_zero(bounds, VAR_VY)};
  return vec_length(u) <= vec_length(v) + TOLERANCE_NOFIT;
}

/* Drops the cuts that the bounds imply, and writes the program's rows. */
static void load(Relaxation *relaxation) {
  PatternModel *model = &relaxation->model;
  model->lp.rows.count = 0;
  add_normal_form(model, relaxation->wedge);
  model_add_area(model, &model->lp.bounds);
  if (!model->family->coil)
    model_add_floor(model);
  size_t count = relaxation->cuts.count;
  relaxation->cuts.count = 0;
  for (size_t i = 0; i < count; i++) {
    PlaceCut cut = relaxation->cuts.items[i];
    Vec corners[4];
    place_corners(relaxation, cut.at, corners);
    if (least_height(cut.plane, (Ring){corners, 4}) < -4 * TOLERANCE_NOFIT_ROUNDING)
      add_cut(relaxation, cut);
  }
}

/* Pushes each variable both ways. Returns the share of the bounds' volume that is left. */
static double tighten_bounds(Relaxation *relaxation) {
  LinearProgram *lp = &relaxation->model.lp;
  bool reached[2][VAR_AREA] = {{false}};
  double left = 1;
  for (int k = 0; k < VAR_AREA; k++) {
    double *bounds[2] = {&lp->bounds.low[k], &lp->bounds.high[k]};
    double before = *bounds[1] - *bounds[0];
    if (before == 0 || (relaxation->model.family->coil && k / 2 == 1))
      continue;
    for (int side = 0; side < 2; side++) {
      for (int other = k; other < VAR_AREA; other++) {
        reached[0][other] |= lp->x[other] <= lp->bounds.low[other];
        reached[1][other] |= lp->x[other] >= lp->bounds.high[other];
      }
      if (reached[side][k])
        continue;
      double cost[LP_SIZE] = {0};
      cost[k] = side ? -1 : 1;
      double bound = lp_minimise(lp, cost);
      if (bound == INFINITY)
        return 0;
      *bounds[side] = clamp(cost[k] * bound, *bounds[0], *bounds[1]);
    }
    left *= greater((*bounds[1] - *bounds[0]) / before, 1e-3);
  }
  return left;
}

/* Keeps the cuts that matter most: the branches, and those nearest to the solution. */
static void store_cuts(Relaxation *relaxation, PatternRegion *region) {
  PlaceCut *cuts = relaxation->cuts.items;
  while (relaxation->cuts.count > MOST_CUTS) {
    size_t loosest = 0;
    double most = -INFINITY;
    for (size_t i = 0; i < relaxation->cuts.count; i++) {
      double room =
          half_plane_height(cuts[i].plane, lattice_place(&relaxation->lattice, cuts[i].at));
      room -= cuts[i].branch ? 100 : 0;
      loosest = room > most ? i : loosest;
      most = greater(most, room);
    }
    cuts[loosest] = cuts[--relaxation->cuts.count];
  }
  for (region->cut_count = 0; region->cut_count < relaxation->cuts.count; region->cut_count++)
    region->cuts[region->cut_count] = cuts[region->cut_count];
}

bool relaxation_tighten(Relaxation *relaxation, PatternRegion *region, double target) {
  LinearProgram *lp = &relaxation->model.lp;
  lp->bounds = (LpBounds){.high[VAR_AREA] = target};
  memcpy(lp->bounds.low, region->low, sizeof region->low);
  memcpy(lp->bounds.high, region->high, sizeof region->high);
  relaxation->cuts.count = 0;
  for (size_t i = 0; i < region->cut_count; i++)
    relaxation->failed |= !LIST_PUSH(&relaxation->cuts, region->cuts[i]);
  double left = 0;
  for (int round = 0; round < ROUNDS && left < WORTH_A_ROUND; round++) {
    load(relaxation);
    region->bound = greater(region->bound, solve_with_cuts(relaxation));
    left = region->bound < target ? tighten_bounds(relaxation) : 0;
    relaxation->failed |= lp->failed;
    if (left == 0 || (!relaxation->model.family->coil && !may_be_shortest(&lp->bounds)))
      return false;
  }
  memcpy(region->low, lp->bounds.low, sizeof region->low);
  memcpy(region->high, lp->bounds.high, sizeof region->high);
  store_cuts(relaxation, region);
  return true;
}

/* The line that halves a convex ring's longest extent, or nearly that. Lengths are taken in axes
 * that make the part round, or a slender one would only ever be cut across. */
static HalfPlane bisector(const PatternFamily *family, Ring ring) {
  ModelAxes axes = model_round_axes(family);
  Vec ends[2];
  ends[0] = ends[1] = axes_from_part(axes, ring.points[0]);
  for (int pass = 0; pass < 3; pass++)
    for (size_t i = 0; i < ring.count; i++) {
      Vec from = ends[pass % 2];
      Vec point = axes_from_part(axes, ring.points[i]);
      if (vec_distance(from, point) > vec_distance(from, ends[1 - pass % 2]))
        ends[1 - pass % 2] = point;
    }
  Vec across = vec_equal(ends[0], ends[1]) ? (Vec){1, 0} : vec_left(vec_sub(ends[1], ends[0]));
  Vec normal = vec_unit(vec_left(axes_to_part(axes, across)));
  return (HalfPlane){normal, vec_dot(normal, axes_to_part(axes, vec_lerp(ends[0], ends[1], 0.5)))};
}

/* Chooses the copy to branch on. A split of a near copy's places says more of the vectors. */
static double deepest_overlap(Relaxation *relaxation, int order, Neighbour *chosen) {
  size_t count = list_excluded(relaxation, order);
  double deepest = 0;
  double best = 0;
  for (size_t i = 0; i < count; i++) {
    Neighbour at = relaxation->neighbours[i];
    double depth =
        free_space_distance(relaxation->spaces[at.unlike], lattice_place(&relaxation->lattice, at));
    if (depth > relaxation->slack / 2 && depth / order_of(at) > best) {
      best = depth / order_of(at);
      deepest = depth;
      *chosen = at;
    }
  }
  return deepest;
}

double relaxation_overlap(Relaxation *relaxation, PlaceCut *line) {
  *line = (PlaceCut){.branch = true};
  double deepest = deepest_overlap(relaxation, low_order(relaxation), &line->at);
  if (deepest < SHALLOW)
    deepest = deepest_overlap(relaxation, MOST_NEIGHBOURS, &line->at);
  if (deepest == 0)
    return 0;
  ShiftWindow window;
  Ring hull = free_places(relaxation, line->at, &window);
  if (hull.count == 0)
    return INFINITY;
  line->plane = bisector(relaxation->model.family, hull);
  if (cut_off(relaxation, line->at, hull)) {
    PlaceCut cut = relaxation->cuts.items[relaxation->cuts.count - 1];
    if (half_plane_height(cut.plane, lattice_place(&relaxation->lattice, cut.at)) <
        -deepest * WORTH_A_CUT)
      *line = cut;
  }
  return deepest;
}
