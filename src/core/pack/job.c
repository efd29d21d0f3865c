#include "pack/job.h"

#include "base/error.h"

/* ---- Preparing ---- */

/* No side of a container that is worth a search is longer. */
static double longest_wall(const hp_part *const *parts, const uint64_t *quantities, size_t count,
                           double gap) {
  double area = 0, widest = 0;
  for (size_t i = 0; i < count; i++) {
    double copies = quantities ? (double)quantities[i] : 1;
    double across = vec_length(box_span(ring_box(hp_part_describe(parts[i])->hull))) + gap;
    area += copies * across * across;
    widest = greater(widest, copies > 0 ? across : 0);
  }
  return lesser(2 * (sqrt(area) + widest), HP_MAX_LENGTH / 8);
}

/* The nester's walls lie along the axes, but it also keeps copies out of a remnant's flaws. So a
 * remnant with one large square flaw gives it a kind that can stand for a wall at any angle. */
static hp_status make_remnant(double side, hp_part **remnant, hp_error *error) {
  double in = side / 2;
  Vec outline[] = {{-side, -side}, {side, -side}, {side, side}, {-side, side}};
  Vec flaw[] = {{-in, -in}, {in, -in}, {in, in}, {-in, in}};
  return hp_part_create((Ring[]){{outline, 4}, {flaw, 4}}, 2, remnant, error);
}

hp_status pack_job_init(PackJob *job, const hp_part *const *parts, const uint64_t *quantities,
                        size_t part_count, const hp_options *options, hp_objective objective,
                        ThreadPool *pool, hp_error *error) {
  *job = (PackJob){.objective = objective, .slab = -1};
  double side = longest_wall(parts, quantities, part_count, options->gap);
  hp_part *remnant = NULL;
  if (!objective_has_axes(objective))
    TRY(make_remnant(side, &remnant, error));
  hp_status status = nesting_init(&job->prepared, parts, quantities, part_count,
                                  &(hp_stock){side, side, remnant, 0}, 1, options, 0, pool, error);
  if (status == HP_OK && remnant)
    job->slab = job->prepared.kind_count + 1; /* after the frame round the remnant */
  hp_part_free(remnant);
  TRY(status);
  Box strip = {{0, 0}, {INFINITY, 1}};
  job->roll = (NestStock){.outer = strip, .inner = strip, .area = INFINITY, .count = UINT64_MAX};
  job->nesting = job->prepared;
  job->nesting.stocks = &job->roll;
  job->nesting.measure = HP_MEASURE_LENGTH;
  job->nesting.obstacle_count = 0;
  job->count = (size_t)job->nesting.copy_count;
  return HP_OK;
}

void pack_job_free(PackJob *job) { nesting_free(&job->prepared); }

/* ---- Sizes ---- */

double size_of_box(hp_objective objective, Vec span) {
  return objective == HP_OBJECTIVE_SQUARE ? greater(span.x, span.y) : sqrt(span.x * span.y);
}

double size_of_ring(hp_objective objective, Ring hull) {
  if (objective_has_axes(objective))
    return size_of_box(objective, box_span(ring_box(hull)));
  return objective == HP_OBJECTIVE_HULL ? sqrt(fabs(ring_area(hull))) : ring_perimeter(hull) / 4;
}

double size_to_value(const PackJob *job, double size) {
  double side = size / job->nesting.scale;
  if (job->objective == HP_OBJECTIVE_PERIMETER)
    return 4 * side;
  return job->objective == HP_OBJECTIVE_SQUARE ? side : side * side;
}

/* ---- Copies together ---- */

bool cluster_assign(Cluster *to, const Cluster *from) {
  if (!copies_assign(&to->copies, from->copies.items, from->copies.count))
    return false;
  to->size = from->size;
  return true;
}

Box copies_box(const Nesting *nesting, const Copies *copies) {
  Box all = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
  for (size_t i = 0; i < copies->count; i++) {
    Box box = copy_box(nesting, &copies->items[i]);
    all = (Box){{lesser(all.low.x, box.low.x), lesser(all.low.y, box.low.y)},
                {greater(all.high.x, box.high.x), greater(all.high.y, box.high.y)}};
  }
  return all;
}

Vec copies_to_corner(const Nesting *nesting, Copies *copies) {
  Box box = copies_box(nesting, copies);
  for (size_t i = 0; i < copies->count; i++)
    copies->items[i].shift = vec_sub(copies->items[i].shift, box.low);
  return box_span(box);
}

Window copies_window(const Nesting *nesting, const Copies *copies) {
  return (Window){*copies, copies->count, copies->count, .walls = copies_box(nesting, copies)};
}

void finder_free(HullFinder *finder) {
  free(finder->points.items);
  free(finder->hull.items);
}

void finder_add(HullFinder *finder, Ring ring, const Copy *copy) {
  for (size_t i = 0; i < ring.count; i++)
    finder->failed |=
        !LIST_PUSH(&finder->points, copy ? copy_apply(copy, ring.points[i]) : ring.points[i]);
}

Ring finder_finish(HullFinder *finder) {
  static const Vec TRIANGLE[] = {{0, 0}, {1, 0}, {0, 1}};
  size_t count = finder->points.count;
  finder->points.count = 0;
  finder->work += 50 * count;
  if ((finder->failed |= !LIST_RESERVE(&finder->hull, count + 1)))
    return (Ring){TRIANGLE, 3};
  return (Ring){finder->hull.items, points_hull(finder->points.items, count, finder->hull.items)};
}

Ring copies_hull(const Nesting *nesting, const Copies *copies, HullFinder *finder) {
  for (size_t i = 0; i < copies->count; i++)
    finder_add(finder, nesting->kinds[copies->items[i].kind].hull, &copies->items[i]);
  return finder_finish(finder);
}

double copies_size(const PackJob *job, const Copies *copies, HullFinder *finder) {
  if (objective_has_axes(job->objective))
    return size_of_box(job->objective, box_span(copies_box(&job->nesting, copies)));
  return size_of_ring(job->objective, copies_hull(&job->nesting, copies, finder));
}
