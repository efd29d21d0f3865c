/* Nests a small job on any kind of stock. The layout must obey every rule, and its figures must be
 * those of its copies. It must also be accepted as a start, and not get worse. */
#include "support/figures.h"
#include "support/nest_jobs.h"
#include "support/target.h"

#include <string.h>

static void choose_parts(Choices *choices, NestJob *job) {
  for (int tries = 1 + choose(choices, 4); tries > 0; tries--) {
    size_t i = job->part_count;
    Freedom freedom = choose_freedom(choices);
    job->outlines[i] = choose_outline(choices);
    job->quantities[i] = (uint64_t)(choose(choices, 12) + 1) % 12;
    job->parts[i] = part_or_null(&job->outlines[i], &freedom);
    job->part_count += job->parts[i] != NULL;
  }
}

/* Whole sides, or nearly, make for exact fits and near misses. */
static double choose_side(Choices *choices) {
  return (choose(choices, 24) + 12) % 24 + 1 + choose_nudge(choices);
}

static void choose_stock(Choices *choices, NestJob *job) {
  if (choose(choices, 3) == 0) {
    nest_job_add_sheet(job, INFINITY, choose_side(choices), 0);
    return;
  }
  for (int tries = 1 + choose(choices, 3); tries > 0; tries--) {
    uint64_t count = (uint64_t)choose(choices, 3);
    Outline remnant = choose(choices, 4) == 3 ? choose_outline(choices) : (Outline){0};
    for (size_t i = 0; i < remnant.outer_count + remnant.hole_count; i++)
      remnant.points[i] = vec_scale(remnant.points[i], 4);
    hp_part *valid = remnant.outer_count ? part_or_null(&remnant, &(Freedom){0}) : NULL;
    double length = choose_side(choices);
    if (valid)
      nest_job_add_remnant(job, remnant, count);
    else
      nest_job_add_sheet(job, length, choose_side(choices), count);
    hp_part_free(valid);
  }
}

static void carry_on(NestJob *job, const hp_layout *earlier) {
  job->nest_options.start = earlier->sheets;
  job->nest_options.start_count = earlier->sheet_count;
  hp_layout *later = nest_job_solve(job);
  assert_true(earlier->unplaced_count > 0 || later->value <= earlier->value * (1 + 1e-9));
  assert_true(earlier->unplaced_count > 0 || earlier->lower_bound <= later->value * (1 + 1e-9));
  hp_layout_free(later);
}

static bool is_fair_refusal(const char *message) {
  return strstr(message, "fits no stock") || strstr(message, "leaves nothing") ||
         strstr(message, "of a remnant has no area");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Choices choices = {data, size};
  NestJob job = nest_job(0.001);
  job.options.gap = choose_gap(&choices);
  job.nest_options.margin = choose_gap(&choices);
  job.options.convex = choose(&choices, 8) == 7;
  job.options.forbid_holes = choose(&choices, 8) == 7;
  choose_stock(&choices, &job);
  choose_parts(&choices, &job);
  hp_layout *layout;
  hp_error error;
  if (nest_job_try(&job, &layout, &error) == HP_OK) {
    nest_job_check(&job, layout);
    carry_on(&job, layout);
    hp_layout_free(layout);
  } else if (!is_fair_refusal(error.message)) {
    fail_msg("%s", error.message);
  }
  nest_job_free(&job);
  return 0;
}
