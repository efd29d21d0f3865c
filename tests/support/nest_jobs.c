#include "support/nest_jobs.h"

#include "base/memory.h"
#include "geometry/ring.h"
#include "support/check.h"
#include "support/packed.h"

NestJob nest_job(double effort) {
  NestJob job = {.options = HP_OPTIONS_INIT, .nest_options = HP_NEST_OPTIONS_INIT};
  job.options.threads = 1;
  job.nest_options.effort = effort;
  return job;
}

void nest_job_free(NestJob *job) {
  for (size_t i = 0; i < job->part_count; i++)
    hp_part_free(job->parts[i]);
  for (size_t i = 0; i < job->stock_count; i++)
    hp_part_free((hp_part *)job->stocks[i].remnant);
}

void nest_job_add(NestJob *job, Outline outline, uint64_t quantity, const char *angles,
                  bool mirror) {
  hp_angle_range ranges[8];
  hp_rules rules = {.size = sizeof rules, .angles = ranges, .mirror = mirror};
  if (angles)
    assert_int_equal(hp_angles_parse(angles, ranges, COUNT_OF(ranges), &rules.angle_count, NULL),
                     HP_OK);
  job->outlines[job->part_count] = outline;
  job->quantities[job->part_count] = quantity;
  job->parts[job->part_count++] = outline_part(&outline, &rules);
}

void nest_job_add_sheet(NestJob *job, double length, double width, uint64_t count) {
  job->stocks[job->stock_count++] = (hp_stock){length, width, NULL, count};
}

void nest_job_add_remnant(NestJob *job, Outline outline, uint64_t count) {
  job->remnants[job->stock_count] = outline;
  job->stocks[job->stock_count++] = (hp_stock){0, 0, outline_part(&outline, NULL), count};
}

hp_status nest_job_try(const NestJob *job, hp_layout **layout, hp_error *error) {
  return hp_nest((const hp_part *const *)job->parts, job->quantities, job->part_count, job->stocks,
                 job->stock_count, &job->options, &job->nest_options, layout, error);
}

static Box outline_box(const Outline *outline) {
  return ring_box((Ring){outline->points, outline->outer_count});
}

Outline nest_job_place(const NestJob *job, const hp_copy *copy) {
  Outline placed = outline_placed(&job->outlines[copy->part], copy->placement);
  if (job->options.forbid_holes || job->options.convex)
    placed.hole_count = 0;
  return placed;
}

/* A copy is on a remnant if it is within its box, and clear of a frame around it and of its flaw.
 */
static void check_on_remnant(const Outline *copy, const Outline *remnant, double margin,
                             double slack) {
  Box box = outline_box(remnant);
  Vec span = box_span(box);
  Outline edge = *remnant, flaw = {.outer_count = remnant->hole_count};
  edge.hole_count = 0;
  Outline frame = outline_with_hole(
      outline_rectangle(box.low.x - span.x, box.low.y - span.y, 3 * span.x, 3 * span.y), &edge);
  assert_false(outlines_clash(copy, &frame, margin, slack));
  for (size_t i = 0; i < remnant->hole_count; i++)
    flaw.points[i] = remnant->points[remnant->outer_count + i];
  assert_false(flaw.outer_count > 0 && outlines_clash(copy, &flaw, margin, slack));
}

static void check_sheet(const NestJob *job, const hp_sheet *sheet) {
  assert_true(sheet->stock < job->stock_count && sheet->count > 0 && sheet->copy_count > 0);
  const hp_stock *stock = &job->stocks[sheet->stock];
  Box outer = stock->remnant ? outline_box(&job->remnants[sheet->stock])
                             : (Box){{0, 0}, {sheet->length, stock->width}};
  assert_true(stock->remnant || isinf(stock->length) || sheet->length == stock->length);
  double margin = job->nest_options.margin, slack = 1e-9 * vec_extent(box_span(outer));
  double area = 0, end = -INFINITY;
  Box *boxes = array_new(sheet->copy_count, sizeof *boxes);
  assert_non_null(boxes);
  for (size_t i = 0; i < sheet->copy_count; i++) {
    const hp_part_info *info = hp_part_describe(job->parts[sheet->copies[i].part]);
    assert_true(placement_obeys(&sheet->copies[i].placement, &info->rules));
    area += job->options.convex ? info->hull_area : info->area;
    Outline copy = nest_job_place(job, &sheet->copies[i]);
    Box box = boxes[i] = outline_box(&copy);
    end = greater(end, box.high.x);
    assert_true(lesser(box.low.x - outer.low.x, box.low.y - outer.low.y) >= margin - slack);
    assert_true(lesser(outer.high.x - box.high.x, outer.high.y - box.high.y) >= margin - slack);
    if (stock->remnant)
      check_on_remnant(&copy, &job->remnants[sheet->stock], margin, slack);
    for (size_t j = 0; j < i; j++)
      if (boxes_within(box, boxes[j], job->options.gap)) {
        Outline other = nest_job_place(job, &sheet->copies[j]);
        assert_false(outlines_clash(&copy, &other, job->options.gap, slack));
      }
  }
  free(boxes);
  assert_near(sheet->parts_area, area, 1e-9 * area);
  assert_near(sheet->free_end, outer.high.x - margin - end, 2 * slack);
}

void nest_job_check(const NestJob *job, const hp_layout *layout) {
  uint64_t placed[NEST_JOB_PARTS] = {0}, used[NEST_JOB_STOCKS] = {0}, unplaced = 0;
  double sheets = 0, area = 0;
  for (const hp_sheet *sheet = layout->sheets;
       sheet && sheet < layout->sheets + layout->sheet_count; sheet++) {
    check_sheet(job, sheet);
    assert_true(sheet->free_end <= layout->sheets[layout->sheet_count - 1].free_end);
    for (size_t i = 0; i < sheet->copy_count; i++)
      placed[sheet->copies[i].part] += sheet->count;
    used[sheet->stock] += sheet->count;
    sheets += (double)sheet->count;
    area += (double)sheet->count * sheet->stock_area;
  }
  for (size_t i = 0; i < job->part_count; i++) {
    assert_int_equal(placed[i] + layout->unplaced[i], job->quantities[i]);
    unplaced += layout->unplaced[i];
  }
  for (size_t i = 0; i < job->stock_count; i++)
    assert_true(job->stocks[i].count == 0 || used[i] <= job->stocks[i].count);
  assert_int_equal(layout->unplaced_count, unplaced);
  double value = layout->measure == HP_MEASURE_SHEETS ? sheets
                 : layout->measure == HP_MEASURE_AREA ? area
                                                      : area / job->stocks[0].width;
  assert_near(layout->value, value, 1e-9 * value);
  assert_true(layout->lower_bound <= layout->value);
  if (layout->proof == HP_PROOF_OPTIMAL)
    assert_true(unplaced == 0 && layout->value <= layout->lower_bound * (1 + 1e-9));
}

hp_layout *nest_job_solve(const NestJob *job) {
  hp_layout *layout;
  hp_error error = {0};
  if (nest_job_try(job, &layout, &error) != HP_OK)
    fail_msg("%s", error.message);
  nest_job_check(job, layout);
  return layout;
}
