#include "pack/bound.h"

#include "geometry/calipers.h"
#include "geometry/tolerance.h"
#include "pack/axes.h"
#include "pair/part.h"

double bound_size_by_area(hp_objective objective, double area) {
  return objective == HP_OBJECTIVE_PERIMETER ? sqrt(PI * area) / 2 : sqrt(area);
}

/* The area within `rim` of a copy, at least. A hole that is too small for any part counts too. */
static double claimed_area(const Nesting *nesting, const NestKind *kind, double least_part,
                           double rim) {
  const Shape *shape = &kind->part->body->shape;
  double area = shape->outer_area;
  bool solid = true;
  for (size_t i = 0; i < shape->hole_count; i++)
    if (-ring_area(shape->holes[i]) >= least_part * (1 - TOLERANCE_HOLE)) {
      area += ring_area(shape->holes[i]);
      solid = false;
    }
  area = greater(area * nesting->scale * nesting->scale, kind->area);
  double perimeter = shape->convex && solid ? kind->hull_perimeter : sqrt(4 * PI * area);
  return area + perimeter * rim + PI * rim * rim;
}

/* Copies that are grown by half the gap do not overlap, and lie in the container grown likewise,
 * whose area is A + P rim + pi rim^2. */
static double bound_by_areas(const PackJob *job) {
  const Nesting *nesting = &job->nesting;
  double rim = nesting->gap / 2, least_part = INFINITY, width = 0;
  for (int i = 0; i < nesting->kind_count; i++) {
    least_part = lesser(least_part, nesting->kinds[i].part->info.outer_area);
    width = greater(width, ring_least_width(nesting->kinds[i].hull, NULL));
  }
  double bare = 0, grown = 0;
  for (const NestKind *kind = nesting->kinds; kind < nesting->kinds + nesting->kind_count; kind++) {
    bare += (double)kind->quantity * claimed_area(nesting, kind, least_part, 0);
    grown += (double)kind->quantity * claimed_area(nesting, kind, least_part, rim);
  }
  double rest = grown - PI * rim * rim; /* A + P rim is at least this */
  double size = bound_size_by_area(job->objective, bare);
  switch (job->objective) {
  case HP_OBJECTIVE_HULL: /* P <= 6 A / width */
    return greater(size, sqrt(rest / (1 + 6 * rim / width)));
  case HP_OBJECTIVE_BOX: /* P <= 2 (width + A / width) */
    return greater(size, sqrt(greater(rest - 2 * width * rim, 0) / (1 + 2 * rim / width)));
  case HP_OBJECTIVE_SQUARE:
    return greater(size, sqrt(rest + 4 * rim * rim) - 2 * rim);
  default: /* the grown container's perimeter is P + 2 pi rim */
    return greater(size, bound_size_by_area(job->objective, grown) - PI * rim / 2);
  }
}

double bound_size(const PackJob *job, HullFinder *finder) {
  double size = bound_by_areas(job);
  for (int kind = 0; kind < job->nesting.kind_count; kind++) {
    Copy copy;
    size = greater(size, least_size_alone(job, kind, &copy, finder));
  }
  return size;
}
