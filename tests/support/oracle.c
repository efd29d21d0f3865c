#include "support/oracle.h"

#include <string.h>

double oracle_hull_area(const Sample *a, const Sample *b) {
  Vec points[2 * SAMPLE_ROOM];
  Vec hull[2 * SAMPLE_ROOM + 1];
  memcpy(points, a->points, a->count * sizeof(Vec));
  memcpy(points + a->count, b->points, b->count * sizeof(Vec));
  return ring_area((Ring){hull, points_hull(points, a->count + b->count, hull)});
}

static Vec edge_of(const Sample *sample, size_t i) {
  return vec_sub(sample->points[(i + 1) % sample->count], sample->points[i]);
}

static Vec normal_of(const Sample *sample, size_t i) {
  return vec_neg(vec_left(vec_unit(edge_of(sample, i))));
}

static size_t furthest(const Sample *sample, Vec direction) {
  size_t best = 0;
  for (size_t i = 1; i < sample->count; i++)
    if (vec_dot(vec_sub(sample->points[i], sample->points[best]), direction) > 0)
      best = i;
  return best;
}

/* The width of the empty strip between the two, across the unit vector `normal`. */
static double strip(const Sample *a, const Sample *b, Vec normal) {
  return vec_dot(vec_sub(b->points[furthest(b, vec_neg(normal))], a->points[furthest(a, normal)]),
                 normal);
}

double oracle_distance(const Sample *a, const Sample *b) {
  double widest = -INFINITY;
  for (size_t i = 0; i < a->count; i++)
    widest = fmax(widest, strip(a, b, normal_of(a, i)));
  for (size_t j = 0; j < b->count; j++)
    widest = fmax(widest, strip(b, a, normal_of(b, j)));
  for (size_t i = 0; i < a->count && widest > 0; i++)
    for (size_t j = 0; j < b->count; j++)
      widest = fmax(widest, strip(a, b, vec_unit(vec_sub(b->points[j], a->points[i]))));
  return widest;
}

typedef double Curve(const void *context, double t);

/* Three values of a curve, with the middle one between the others in place. */
typedef struct Bracket {
  double at[3], values[3];
} Bracket;

#define GOLDEN 0.3819660112501051

static Bracket bracket_of(Curve *curve, const void *context, Vec low, Vec high) {
  double t = low.x + GOLDEN * (high.x - low.x);
  return (Bracket){{low.x, t, high.x}, {low.y, curve(context, t), high.y}};
}

/* A step of golden-section search. */
static void narrow(Bracket *bracket, Curve *curve, const void *context) {
  double *at = bracket->at;
  double *values = bracket->values;
  int side = at[2] - at[1] > at[1] - at[0] ? 2 : 0;
  double t = at[1] + GOLDEN * (at[side] - at[1]);
  double value = curve(context, t);
  if (value < values[1]) {
    at[2 - side] = at[1];
    values[2 - side] = values[1];
    side = 1;
  }
  at[side] = t;
  values[side] = value;
}

/* A convex curve stays above the lines through its bracket's middle and each end. */
static double convex_floor(const Bracket *bracket) {
  const double *values = bracket->values;
  double ratio = (bracket->at[2] - bracket->at[1]) / (bracket->at[1] - bracket->at[0]);
  return values[1] - fmax((values[0] - values[1]) * ratio, (values[2] - values[1]) / ratio);
}

/* A straight slide of b, from one shift to another. */
typedef struct Slide {
  const Sample *a, *b;
  Vec from, to;
} Slide;

static double area_on_slide(const void *context, double t) {
  const Slide *slide = context;
  Sample moved;
  moved.count = slide->b->count;
  for (size_t i = 0; i < moved.count; i++)
    moved.points[i] = vec_add(slide->b->points[i], vec_lerp(slide->from, slide->to, t));
  return oracle_hull_area(slide->a, &moved);
}

/* The least area along a slide, if that is below `best`. The area is convex along it. */
static double best_along(const Slide *slide, double best, double precision) {
  Vec ends[] = {{0, area_on_slide(slide, 0)}, {1, area_on_slide(slide, 1)}};
  Bracket bracket = bracket_of(area_on_slide, slide, ends[0], ends[1]);
  best = fmin(best, fmin(ends[0].y, ends[1].y));
  for (int round = 0; round < 48; round++) {
    best = fmin(best, bracket.values[1]);
    if (convex_floor(&bracket) >= best * (1 - precision))
      break;
    narrow(&bracket, area_on_slide, slide);
  }
  return best;
}

/* Slides b's nearest vertices along each edge of a. There are two where an edge of b is parallel.
 */
static double best_slide(const Sample *a, const Sample *b, double gap, double best,
                         double precision) {
  for (size_t i = 0; i < a->count; i++) {
    Vec normal = normal_of(a, i);
    Vec nearest = b->points[furthest(b, vec_neg(normal))];
    for (size_t j = 0; j < b->count; j++) {
      double behind = vec_dot(vec_sub(b->points[j], nearest), normal);
      if (behind > 1e-12 * vec_distance(b->points[j], nearest))
        continue;
      Vec from = vec_add(vec_sub(a->points[i], b->points[j]), vec_scale(normal, gap + behind));
      best = best_along(&(Slide){a, b, from, vec_add(from, edge_of(a, i))}, best, precision);
    }
  }
  return best;
}

typedef struct Pair {
  const Sample *a, *b;
  double gap;
  double precision; /* of an area, as a share of it */
} Pair;

/* The parts touch, or are the gap apart, across a line whose normal is at `degrees`. */
static double area_across(const void *context, double degrees) {
  const Pair *pair = context;
  Vec normal = turn_from_degrees(degrees);
  Vec shift = vec_sub(pair->a->points[furthest(pair->a, normal)],
                      pair->b->points[furthest(pair->b, vec_neg(normal))]);
  shift = vec_add(shift, vec_scale(normal, pair->gap));
  return area_on_slide(&(Slide){pair->a, pair->b, shift, shift}, 0);
}

/* Samples a curve evenly, and follows each of its lowest dips to the bottom. */
static double sampled_minimum(Curve *curve, const void *context, double low, double high,
                              double precision) {
  enum { STEPS = 40, MOST_DIPS = 3 };
  Vec samples[STEPS + 1];
  double least = INFINITY;
  for (int i = 0; i <= STEPS; i++) {
    double at = low + i * (high - low) / STEPS;
    samples[i] = (Vec){at, curve(context, at)};
    least = fmin(least, samples[i].y);
  }
  double best = least;
  for (int i = 0, dips = 0; i <= STEPS && dips < MOST_DIPS; i++) {
    Vec before = samples[i > 0 ? i - 1 : i];
    Vec after = samples[i < STEPS ? i + 1 : i];
    if (samples[i].y > fmin(fmin(before.y, after.y), 1.03 * least))
      continue;
    Bracket bracket = bracket_of(curve, context, before, after);
    for (int round = 0; round < 48 && convex_floor(&bracket) < best * (1 - precision); round++) {
      narrow(&bracket, curve, context);
      best = fmin(best, bracket.values[1]);
    }
    dips++;
  }
  return best;
}

static double area_at_angle(const void *context, double degrees) {
  Pair pair = *(const Pair *)context;
  Sample turned = sample_moved(pair.b, (Pose){.turn = turn_from_degrees(degrees)}, 1);
  pair.b = &turned;
  double best = best_slide(pair.a, pair.b, pair.gap, INFINITY, pair.precision);
  best = best_slide(pair.b, pair.a, pair.gap, best, pair.precision);
  return pair.gap > 0 ? fmin(best, sampled_minimum(area_across, &pair, 0, 360, pair.precision))
                      : best;
}

double oracle_at_angle(const Sample *a, const Sample *b, double gap, double degrees) {
  return area_at_angle(&(Pair){a, b, gap, 1e-12}, degrees);
}

double oracle_best(const Sample *a, const Sample *b, double gap, hp_angle_range range) {
  Pair pair = {a, b, gap, ORACLE_PRECISION / 10};
  double best = sampled_minimum(area_at_angle, &pair, range.from, range.to, pair.precision);
  /* Edge against edge is a sharp dip that sampling can step over. */
  for (size_t i = 0; i < a->count; i++)
    for (size_t j = 0; j < b->count; j++) {
      double degrees = turn_to_degrees(vec_unturn(vec_neg(edge_of(a, i)), edge_of(b, j)));
      if (degrees_wrap(degrees - range.from) <= range.to - range.from)
        best = fmin(best, area_at_angle(&pair, degrees));
    }
  return best;
}
