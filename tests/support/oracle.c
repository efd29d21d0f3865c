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

static double golden_minimum(Curve *curve, const void *context, double low, double high) {
  const double golden = 0.3819660112501051;
  double t = low + golden * (high - low);
  double value = curve(context, t);
  for (int round = 0; round < 48; round++) {
    double other = high - t > t - low ? t + golden * (high - t) : t - golden * (t - low);
    double other_value = curve(context, other);
    if (other_value < value) {
      *(other > t ? &low : &high) = t;
      t = other;
      value = other_value;
    } else {
      *(other > t ? &high : &low) = other;
    }
  }
  return value;
}

/* A straight slide of b, from one shift to another. */
typedef struct Slide {
  const Sample *a, *b;
  Vec from, to;
} Slide;

static double area_on_slide(const void *context, double t) {
  const Slide *slide = context;
  Sample moved = *slide->b;
  for (size_t i = 0; i < moved.count; i++)
    moved.points[i] = vec_add(moved.points[i], vec_lerp(slide->from, slide->to, t));
  return oracle_hull_area(slide->a, &moved);
}

static double best_along(const Slide *slide) {
  double ends = fmin(area_on_slide(slide, 0), area_on_slide(slide, 1));
  return fmin(ends, golden_minimum(area_on_slide, slide, 0, 1)); /* the area is convex along it */
}

/* Slides b's nearest vertices along each edge of a. There are two where an edge of b is parallel.
 */
static double best_slide(const Sample *a, const Sample *b, double gap) {
  double best = INFINITY;
  for (size_t i = 0; i < a->count; i++) {
    Vec normal = normal_of(a, i);
    Vec nearest = b->points[furthest(b, vec_neg(normal))];
    for (size_t j = 0; j < b->count; j++) {
      double behind = vec_dot(vec_sub(b->points[j], nearest), normal);
      if (behind > 1e-12 * vec_distance(b->points[j], nearest))
        continue;
      Vec from = vec_add(vec_sub(a->points[i], b->points[j]), vec_scale(normal, gap + behind));
      best = fmin(best, best_along(&(Slide){a, b, from, vec_add(from, edge_of(a, i))}));
    }
  }
  return best;
}

typedef struct Pair {
  const Sample *a, *b;
  double gap;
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
static double sampled_minimum(Curve *curve, const void *context, double low, double high) {
  enum { STEPS = 90 };
  double values[STEPS + 1];
  double step = (high - low) / STEPS;
  double least = INFINITY;
  for (int i = 0; i <= STEPS; i++) {
    values[i] = curve(context, low + i * step);
    least = fmin(least, values[i]);
  }
  double best = least;
  for (int i = 0, dips = 0; i <= STEPS && dips < 6; i++) {
    int before = i > 0 ? i - 1 : i;
    int after = i < STEPS ? i + 1 : i;
    if (values[i] > values[before] || values[i] > values[after] || values[i] > 1.02 * least)
      continue;
    best = fmin(best, golden_minimum(curve, context, low + before * step, low + after * step));
    dips++;
  }
  return best;
}

double oracle_at_angle(const Sample *a, const Sample *b, double gap, double degrees) {
  Sample turned = sample_moved(b, (Pose){.turn = turn_from_degrees(degrees)}, 1);
  double best = fmin(best_slide(a, &turned, gap), best_slide(&turned, a, gap));
  return gap > 0 ? fmin(best, sampled_minimum(area_across, &(Pair){a, &turned, gap}, 0, 360))
                 : best;
}

static double area_at_angle(const void *context, double degrees) {
  const Pair *pair = context;
  return oracle_at_angle(pair->a, pair->b, pair->gap, degrees);
}

double oracle_best(const Sample *a, const Sample *b, double gap, hp_angle_range range) {
  double best = sampled_minimum(area_at_angle, &(Pair){a, b, gap}, range.from, range.to);
  /* Edge against edge is a sharp dip that sampling can step over. */
  for (size_t i = 0; i < a->count; i++)
    for (size_t j = 0; j < b->count; j++) {
      double degrees = turn_to_degrees(vec_unturn(vec_neg(edge_of(a, i)), edge_of(b, j)));
      if (degrees_wrap(degrees - range.from) <= range.to - range.from)
        best = fmin(best, oracle_at_angle(a, b, gap, degrees));
    }
  return best;
}
