/* Curves are found by merging the two hulls' edges in the order of their normals. An edge can be
 * flush with a link only while its outward normal is also an outward normal of the other part's
 * vertex.
 *
 * Normals are angles here, counter-clockwise from straight up, so those of the left link are in (0,
 * pi) and those of the right link in (-pi, 0). Theta lowers all of P's. */
#include "explain/curves.h"

#include "explain/intersection.h"
#include "geometry/tolerance.h"

static ThetaRange range_within(ThetaRange a, ThetaRange b) {
  return (ThetaRange){greater(a.from, b.from), lesser(a.to, b.to)};
}

/* ---- Curves ---- */

/* Adds the stretches of a curve that have t between 0 and 1, however brief: see snap_curves. */
static hp_status add_curve(MapBuilder *mosaic, FrameRole owner, LinkSide side, size_t edge,
                           size_t vertex, ThetaRange range) {
  static const CurveFormula BORDERS[] = {{{0, 0, 0}, {1, 0, 0}}, {{1, 0, 0}, {1, 0, 0}}};
  const ContactFrame *frame = &mosaic->frame;
  range = range_within(range, (ThetaRange){0, frame->theta_max});
  if (range.to <= range.from)
    return HP_OK;
  TRY(mosaic_spend(mosaic, EFFORT_SOLVE));
  CurveFormula formula = frame_curve(frame, owner, edge, vertex);
  double cuts[2 * MOST_INTERSECTIONS + 2] = {range.from, range.to};
  size_t count = 2;
  for (size_t i = 0; i < COUNT_OF(BORDERS); i++)
    count += formulas_intersect(&formula, &BORDERS[i], range, cuts + count);
  qsort(cuts, count, sizeof *cuts, doubles_compare);

  for (size_t i = 0; i + 1 < count; i++) {
    hp_curve curve = {.kind = extreme_of(owner, side),
                      .edge = frame_hull_edge(&frame->hulls[owner], edge),
                      .vertex = frame_hull_vertex(&frame->hulls[!owner], vertex),
                      .from = cuts[i],
                      .to = cuts[i + 1],
                      .numerator = formula.numerator,
                      .denominator = formula.denominator};
    double t = curve_t(&curve, turn_of(theta_within(curve.from, curve.to)));
    if (curve.to <= curve.from || !(t > TOLERANCE_STATE && t < 1 - TOLERANCE_STATE))
      continue;
    TRY(mosaic_spend(mosaic, EFFORT_KEEP));
    if (!LIST_PUSH(&mosaic->curves, curve))
      return FAIL_MEMORY(mosaic->error);
  }
  return HP_OK;
}

/* P's contact vertex is inside the hull unless t is 0 or 1, so it and its edges have no curves. */
static hp_status add_side(MapBuilder *mosaic, LinkSide side) {
  const double *p = mosaic->frame.hulls[ROLE_P].normals;
  const double *q = mosaic->frame.hulls[ROLE_Q].normals;
  size_t p_count = mosaic->frame.hulls[ROLE_P].hull.count;
  size_t q_count = mosaic->frame.hulls[ROLE_Q].hull.count;
  ThetaRange window = side == SIDE_LEFT ? (ThetaRange){0, PI} : (ThetaRange){-PI, 0};
  double shift = side == SIDE_LEFT ? 0 : -2 * PI;
  for (size_t i = 1, first = 0; i < p_count; i++) {
    while (first < q_count && q[first + 1] + shift < p[i] - mosaic->frame.theta_max)
      first++;
    for (size_t j = first; j < q_count && q[j] + shift <= p[i + 1]; j++) {
      ThetaRange cone = range_within((ThetaRange){q[j] + shift, q[j + 1] + shift}, window);
      double normal = q[j + 1] + shift;
      TRY(mosaic_spend(mosaic, 1));
      if (i + 1 < p_count)
        TRY(add_curve(mosaic, ROLE_P, side, i, j,
                      (ThetaRange){p[i + 1] - cone.to, p[i + 1] - cone.from}));
      if (normal > window.from + TOLERANCE_STATE && normal < window.to - TOLERANCE_STATE)
        TRY(add_curve(mosaic, ROLE_Q, side, j, i, (ThetaRange){p[i] - normal, p[i + 1] - normal}));
    }
  }
  return HP_OK;
}

static int compare_curves(const void *first, const void *second) {
  const hp_curve *a = first;
  const hp_curve *b = second;
  if (a->from != b->from)
    return a->from < b->from ? -1 : 1;
  if (a->kind != b->kind)
    return a->kind < b->kind ? -1 : 1;
  return (a->edge > b->edge) - (a->edge < b->edge);
}

hp_status mosaic_find_curves(MapBuilder *mosaic) {
  TRY(add_side(mosaic, SIDE_LEFT));
  TRY(add_side(mosaic, SIDE_RIGHT));
  if (mosaic->curves.count > 0)
    qsort(mosaic->curves.items, mosaic->curves.count, sizeof(hp_curve), compare_curves);
  return HP_OK;
}

/* ---- Critical points ---- */

/* A theta that is within the map's resolution of a border is on it. */
static double bordered_theta(const MapBuilder *mosaic, double theta) {
  if (mosaic->frame.theta_max - theta <= mosaic->resolution)
    return mosaic->frame.theta_max;
  return theta <= mosaic->resolution ? 0 : theta;
}

static hp_status add_point(MapBuilder *mosaic, const hp_curve *curve, double theta) {
  TRY(mosaic_spend(mosaic, EFFORT_KEEP));
  hp_critical_point point = {.theta = bordered_theta(mosaic, theta),
                             .t = curve_t(curve, turn_of(theta))};
  if (!LIST_PUSH(&mosaic->points, point))
    return FAIL_MEMORY(mosaic->error);
  return HP_OK;
}

static bool is_left(const hp_curve *curve) {
  return curve->kind & (HP_EXTREME_P_LEFT | HP_EXTREME_Q_LEFT);
}

/* Two curves of one link meet only where their edges are parallel, and both end there. */
static hp_status add_crossings(MapBuilder *mosaic, const hp_curve *a, const hp_curve *b) {
  if (is_left(a) == is_left(b))
    return mosaic_spend(mosaic, 1);
  TRY(mosaic_spend(mosaic, EFFORT_SOLVE));
  double thetas[MOST_INTERSECTIONS];
  size_t count = formulas_intersect(&(CurveFormula){a->numerator, a->denominator},
                                    &(CurveFormula){b->numerator, b->denominator},
                                    (ThetaRange){b->from, lesser(a->to, b->to)}, thetas);
  for (size_t i = 0; i < count; i++)
    TRY(add_point(mosaic, a, thetas[i]));
  return HP_OK;
}

static int compare_points(const void *first, const void *second) {
  const hp_critical_point *a = first;
  const hp_critical_point *b = second;
  return a->theta != b->theta ? doubles_compare(&a->theta, &b->theta)
                              : doubles_compare(&a->t, &b->t);
}

/* Several curves end at each point. Their thetas are made equal, and then one of them is kept. */
static void merge_points(MapBuilder *mosaic) {
  hp_critical_point *points = mosaic->points.items;
  qsort(points, mosaic->points.count, sizeof *points, compare_points);
  for (size_t i = 1; i < mosaic->points.count; i++)
    if (points[i].theta - points[i - 1].theta <= mosaic->resolution)
      points[i].theta = points[i - 1].theta;
  qsort(points, mosaic->points.count, sizeof *points, compare_points);
  size_t kept = 1;
  for (size_t i = 1; i < mosaic->points.count; i++)
    if (points[i].theta != points[kept - 1].theta ||
        (points[i].t - points[kept - 1].t) * mosaic->frame.length > mosaic->tolerance.apart)
      points[kept++] = points[i];
  mosaic->points.count = kept;
}

/* The theta that merge_points gave to a curve's end: the last that is not above it. */
static double merged_theta(const MapBuilder *mosaic, double theta) {
  const hp_critical_point *points = mosaic->points.items;
  size_t low = 0;
  for (size_t high = mosaic->points.count; high - low > 1;) {
    size_t middle = low + (high - low) / 2;
    *(points[middle].theta <= theta ? &low : &high) = middle;
  }
  return points[low].theta;
}

/* Moves the curves' ends to the merged thetas, and drops those that then have no length. Their
 * neighbours meet, so no gap is left through which one cell could run into another. */
static void snap_curves(MapBuilder *mosaic) {
  size_t kept = 0;
  for (size_t i = 0; i < mosaic->curves.count; i++) {
    hp_curve curve = mosaic->curves.items[i];
    curve.from = merged_theta(mosaic, bordered_theta(mosaic, curve.from));
    curve.to = merged_theta(mosaic, bordered_theta(mosaic, curve.to));
    if (curve.from < curve.to)
      mosaic->curves.items[kept++] = curve;
  }
  mosaic->curves.count = kept;
}

static hp_status name_point(MapBuilder *mosaic, hp_critical_point *point) {
  TRY(mosaic_spend_on_links(mosaic));
  HullLinks links = frame_named_links(&mosaic->frame, point->theta, point->t, mosaic->tolerance);
  point->area = mosaic_area(mosaic, point->theta, point->t);
  point->types = frame_types(&mosaic->frame, &links, point->theta, point->t, mosaic->tolerance);
  return HP_OK;
}

hp_status mosaic_find_points(MapBuilder *mosaic) {
  const hp_curve *curves = mosaic->curves.items;
  for (size_t i = 0; i < mosaic->curves.count; i++) {
    TRY(add_point(mosaic, &curves[i], curves[i].from));
    TRY(add_point(mosaic, &curves[i], curves[i].to));
    for (size_t j = i + 1; j < mosaic->curves.count && curves[j].from < curves[i].to; j++)
      TRY(add_crossings(mosaic, &curves[i], &curves[j]));
  }
  if (mosaic->points.count > 0)
    merge_points(mosaic);
  snap_curves(mosaic);
  for (size_t i = 0; i < mosaic->points.count; i++)
    TRY(name_point(mosaic, &mosaic->points.items[i]));
  return HP_OK;
}
