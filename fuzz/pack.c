/* Packs a few copies into any container. They must obey every rule, and the figures must be theirs.
 * Nor may the bound for some of the copies be above the answer for all; nor their answer, which
 * starts from it. */
#include "support/figures.h"
#include "support/pack_jobs.h"
#include "support/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Choices choices = {data, size};
  NestJob job = nest_job(0.003);
  hp_objective objective = (hp_objective)choose(&choices, 4);
  job.options.gap = choose_gap(&choices);
  job.options.convex = choose(&choices, 8) == 7;
  job.options.forbid_holes = choose(&choices, 8) == 7;
  job.options.tolerance = 0.01;
  job.options.time_limit = 0.2;
  for (int tries = 1 + choose(&choices, 3); tries > 0; tries--) {
    size_t i = job.part_count;
    Freedom freedom = choose_freedom(&choices);
    job.outlines[i] = choose_outline(&choices);
    job.quantities[i] = (uint64_t)choose(&choices, 4) + 1;
    job.parts[i] = part_or_null(&job.outlines[i], &freedom);
    job.part_count += job.parts[i] != NULL;
  }
  if (job.part_count > 0) {
    hp_container *all = pack_job_solve(&job, objective);
    job.nest_options.start = &(hp_sheet){.copies = all->copies, .copy_count = all->copy_count};
    job.quantities[0] = 1;
    hp_container *some = pack_job_solve(&job, objective);
    assert_true(some->lower_bound <= all->value * (1 + 1e-8));
    assert_true(some->value <= all->value * (1 + 1e-8));
    hp_container_free(all);
    hp_container_free(some);
  }
  nest_job_free(&job);
  return 0;
}
