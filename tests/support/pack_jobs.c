#include "support/pack_jobs.h"

#include "base/memory.h"
#include "geometry/ring.h"
#include "support/check.h"
#include "support/packed.h"

hp_status pack_job_try(const NestJob *job, hp_objective objective, hp_container **container,
                       hp_error *error) {
  const hp_nest_options *own = &job->nest_options;
  hp_sheet start = own->start ? *own->start : (hp_sheet){0};
  hp_pack_options how = {sizeof how,  objective,    own->seed,
                         own->effort, start.copies, start.copy_count};
  return hp_pack((const hp_part *const *)job->parts, job->quantities, job->part_count,
                 &job->options, &how, container, error);
}

static double value_of(hp_objective objective, Ring hull) {
  Vec span = box_span(ring_box(hull));
  const double values[] = {ring_area(hull), ring_perimeter(hull), span.x * span.y,
                           greater(span.x, span.y)};
  return values[objective];
}

double pack_job_measure(const NestJob *job, hp_objective objective, const hp_copy *copies,
                        size_t count) {
  size_t room = count * OUTLINE_MAX_POINTS, used = 0;
  Vec *points = array_new(2 * room + 1, sizeof *points);
  assert_non_null(points);
  for (size_t i = 0; i < count; i++) {
    Outline placed = nest_job_place(job, &copies[i]);
    for (size_t j = 0; j < placed.outer_count; j++)
      points[used++] = placed.points[j];
  }
  double value =
      value_of(objective, (Ring){points + room, points_hull(points, used, points + room)});
  free(points);
  return value;
}

static void check_inside(const Outline *copy, Ring ring, double slack) {
  for (size_t i = 0; i < ring.count; i++) {
    Vec run = vec_sub(ring.points[ring_next(ring, i)], ring.points[i]);
    for (size_t j = 0; j < copy->outer_count; j++) /* a short edge has a rough direction */
      assert_true(vec_cross(run, vec_sub(copy->points[j], ring.points[i])) >=
                  -slack * ring_perimeter(ring));
  }
}

static void check_copies(const NestJob *job, const hp_container *container) {
  uint64_t counts[NEST_JOB_PARTS] = {0};
  double area = 0, slack = 1e-9 * vec_extent(box_span(ring_box(container->ring)));
  for (size_t i = 0; i < container->copy_count; i++) {
    const hp_copy *copy = &container->copies[i];
    assert_true(copy->part < job->part_count && (i == 0 || copy[-1].part <= copy->part));
    const hp_part_info *info = hp_part_describe(job->parts[copy->part]);
    assert_true(placement_obeys(&copy->placement, &info->rules));
    counts[copy->part]++;
    area += job->options.convex ? info->hull_area : info->area;
    Outline placed = nest_job_place(job, copy);
    check_inside(&placed, container->ring, slack);
    for (size_t j = 0; j < i; j++) {
      Outline other = nest_job_place(job, &container->copies[j]);
      assert_false(outlines_clash(&placed, &other, job->options.gap, slack));
    }
  }
  for (size_t i = 0; i < job->part_count; i++)
    assert_int_equal(counts[i], job->quantities[i]);
  assert_near(container->parts_area, area, 1e-9 * area);
}

hp_container *pack_job_solve(const NestJob *job, hp_objective objective) {
  hp_container *container;
  hp_error error = {0};
  if (pack_job_try(job, objective, &container, &error) != HP_OK)
    fail_msg("%s", error.message);
  check_copies(job, container);
  double value = pack_job_measure(job, objective, container->copies, container->copy_count);
  double across = ring_perimeter(container->ring);
  double noise = 1e-9 * value + 1e-12 * across * across;
  assert_near(container->value, value, noise);
  assert_near(value_of(objective, container->ring), value, noise);
  assert_near(container->area, ring_area(container->ring), 0);
  assert_true(container->lower_bound <= container->value);
  if (container->proof == HP_PROOF_OPTIMAL)
    assert_true(container->value <= container->lower_bound * (1 + 1e-9));
  if (objective == HP_OBJECTIVE_BOX || objective == HP_OBJECTIVE_SQUARE)
    assert_true(container->ring.count == 4 && vec_equal(container->ring.points[0], (Vec){0, 0}));
  return container;
}
