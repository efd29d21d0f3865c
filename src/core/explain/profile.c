/* hp_profile: the best area against B's angle, by one fixed-angle packing for each sample. */
#include "base/error.h"
#include "base/options.h"
#include "base/thread_pool.h"
#include "explain/relative.h"
#include "geometry/tolerance.h"
#include "pair/pair.h"

#include <hullpack/explain.h>

enum { MOST_STEPS = 1000000, FINE_STEPS = 720, OUTLINE_STEPS = 180, FEWEST_STEPS = 36 };

#define VERTEX_BUDGET 1e7 /* steps times hull vertices, when the steps are ours to choose */

typedef struct ProfileRun {
  hp_part *a;         /* held at 0 degrees */
  hp_part *b[2];      /* as it is, and its mirror image, since rules cannot force a flip */
  hp_options options; /* of one sample */
  size_t packed;      /* the sample that is the given packing */
  LIST_OF(hp_sample) samples;
  Deadline deadline;
  atomic_size_t done;
  atomic_bool out_of_memory;
} ProfileRun;

static hp_status part_at_angle(const hp_part *part, double angle, hp_part **fixed,
                               hp_error *error) {
  hp_rules rules = HP_RULES_INIT;
  hp_angle_range only = {angle, angle};
  rules.angles = &only;
  rules.angle_count = 1;
  return hp_part_with_rules(part, &rules, fixed, error);
}

static hp_status mirror_image(const hp_part *part, hp_part **image, hp_error *error) {
  size_t count = part->info.hole_count + 1;
  const Ring *input = part->body->shape.input;
  size_t bytes = 0; /* of the rings, and then their points */
  for (size_t i = 0; i < count; i++)
    bytes += sizeof(Ring) + input[i].count * sizeof(Vec);
  Ring *rings = array_new(bytes, 1);
  if (!rings)
    return FAIL_MEMORY(error);
  Vec *room = (Vec *)(rings + count);
  for (size_t i = 0; i < count; room += input[i++].count) {
    hp_place(&(hp_placement){.mirror = true}, input[i], room);
    rings[i] = (Ring){room, input[i].count};
  }
  hp_status status = hp_part_create(rings, count, image, error);
  free(rings);
  return status;
}

/* ---- The angles ---- */

static size_t steps_for(const hp_part *a, const hp_part *b, bool interlocks) {
  if (interlocks)
    return OUTLINE_STEPS;
  double vertices = (double)(a->info.hull.count + b->info.hull.count);
  return (size_t)clamp(VERTEX_BUDGET / vertices, FEWEST_STEPS, FINE_STEPS);
}

static bool add_angle(ProfileRun *run, const RangeList *ranges, bool flip, double angle) {
  return LIST_PUSH(&run->samples,
                   (hp_sample){.placement = {.mirror = flip, .angle = degrees_wrap(angle)},
                               .allowed = ranges_hold(ranges, angle),
                               .hull_area = INFINITY});
}

static bool add_angles(ProfileRun *run, const RangeList *ranges, bool flip, size_t steps) {
  if (flip && ranges->count == 0)
    return true;
  bool added = true;
  for (size_t i = 0; i < steps && added; i++)
    added = add_angle(run, ranges, flip, 360 * (double)i / (double)steps);
  for (size_t i = 0; i < ranges->count && added; i++)
    added = add_angle(run, ranges, flip, ranges->items[i].from) &&
            add_angle(run, ranges, flip, ranges->items[i].to);
  return added;
}

static bool is_solved(const hp_sample *sample) { return isfinite(sample->hull_area); }

static int compare_samples(const void *first, const void *second) {
  const hp_placement *a = &((const hp_sample *)first)->placement;
  const hp_placement *b = &((const hp_sample *)second)->placement;
  if (a->mirror != b->mirror)
    return a->mirror - b->mirror;
  return (a->angle > b->angle) - (a->angle < b->angle);
}

/* Of the samples at one angle, the packing's is kept. */
static void sort_samples(ProfileRun *run) {
  hp_sample *samples = run->samples.items;
  qsort(samples, run->samples.count, sizeof *samples, compare_samples);
  size_t kept = 0;
  for (size_t i = 0; i < run->samples.count; i++) {
    if (kept == 0 || compare_samples(&samples[kept - 1], &samples[i]) != 0)
      samples[kept++] = samples[i];
    if (is_solved(&samples[i])) {
      samples[kept - 1] = samples[i];
      run->packed = kept - 1;
    }
  }
  run->samples.count = kept;
}

static bool list_samples(ProfileRun *run, const hp_part *a, const hp_part *b,
                         const hp_packing *packing, size_t steps) {
  RangeList ranges = {0};
  bool listed = LIST_PUSH(&run->samples, (hp_sample){placement_relative(packing->placements), true,
                                                     packing->hull_area, packing->lower_bound});
  for (int flip = 0; flip < 2 && listed; flip++)
    listed = rules_relative(&a->info.rules, &b->info.rules, flip, &ranges) &&
             add_angles(run, &ranges, flip, steps);
  free(ranges.items);
  if (listed)
    sort_samples(run);
  return listed;
}

/* ---- The packings ---- */

static bool solve_sample(const ProfileRun *run, hp_sample *sample) {
  hp_part *b = NULL;
  hp_packing *packing = NULL;
  bool solved =
      part_at_angle(run->b[sample->placement.mirror], sample->placement.angle, &b, NULL) == HP_OK &&
      hp_pack_pair(run->a, b, &run->options, &packing, NULL) == HP_OK;
  if (solved && packing->hull_area < sample->hull_area) {
    sample->placement.translation = packing->placements[1].translation;
    sample->hull_area = packing->hull_area;
  }
  if (solved)
    sample->lower_bound =
        lesser(greater(sample->lower_bound, packing->lower_bound), sample->hull_area);
  hp_packing_free(packing);
  hp_part_free(b);
  return solved;
}

static bool is_open(const ProfileRun *run, size_t index) {
  const hp_sample *sample = &run->samples.items[index];
  return index != run->packed && proof_of(sample->hull_area, sample->lower_bound,
                                          run->options.tolerance) == HP_PROOF_STOPPED;
}

static void run_sample(void *context, size_t task, int worker) {
  ProfileRun *run = context;
  hp_sample *sample = &run->samples.items[task];
  const hp_sample *packed = &run->samples.items[run->packed];
  hp_progress progress = {.hull_area = packed->hull_area,
                          .lower_bound = packed->lower_bound,
                          .done = atomic_fetch_add(&run->done, 1),
                          .total = run->samples.count};
  bool going =
      worker == 0 ? deadline_report(&run->deadline, progress) : deadline_allows(&run->deadline);
  if (going && is_open(run, task) && !solve_sample(run, sample))
    atomic_store(&run->out_of_memory, true);
}

static hp_options sample_options(const hp_options *options, bool interlocks) {
  hp_options each = HP_OPTIONS_INIT;
  each.gap = options->gap;
  each.convex = !interlocks;
  each.forbid_holes = options->forbid_holes;
  each.threads = 1;
  each.tolerance = interlocks ? greater(options->tolerance, TOLERANCE_PROFILE) : 0;
  return each;
}

/* The samples share `seconds`. One that runs out of its share, if only because the machine was
 * busy, would be a spike in the curve; so those go again while what is left doubles their share. */
static void run_samples(ProfileRun *run, ThreadPool *pool, double seconds) {
  size_t count = run->samples.count;
  double share = greater(seconds / (double)count, DBL_MIN);
  while (share > 2 * run->options.time_limit) {
    run->options.time_limit = share;
    atomic_store(&run->done, 0);
    thread_pool_run(pool, count, run_sample, run);
    size_t open = 0;
    for (size_t i = 0; i < count; i++)
      open += is_open(run, i);
    share = open ? (seconds - (clock_seconds() - run->deadline.start)) / (double)open : 0;
  }
}

static hp_status profile_run(ProfileRun *run, const hp_part *a, const hp_part *b,
                             const hp_packing *packing, const hp_options *options, size_t steps,
                             hp_error *error) {
  bool interlocks = pair_interlocks(a, b, options);
  if (!list_samples(run, a, b, packing, steps ? steps : steps_for(a, b, interlocks)))
    return FAIL_MEMORY(error);
  size_t count = run->samples.count;
  TRY(part_at_angle(a, 0, &run->a, error));
  TRY(part_at_angle(b, 0, &run->b[0], error));
  if (run->samples.items[count - 1].placement.mirror)
    TRY(mirror_image(b, &run->b[1], error));
  run->options = sample_options(options, interlocks);
  double seconds = options->time_limit > 0 ? options->time_limit : CONCAVE_TIME_LIMIT;

  deadline_start(&run->deadline, INFINITY, options->progress, options->user);
  ThreadPool *pool = thread_pool_create(options->threads);
  run_samples(run, pool, interlocks ? seconds : INFINITY);
  thread_pool_free(pool);
  if (atomic_load(&run->out_of_memory))
    return FAIL_MEMORY(error);
  if (deadline_stopped(&run->deadline))
    return FAIL(error, HP_ERROR_CANCELLED, "stopped before every angle was packed");
  return HP_OK;
}

hp_status hp_profile_create(const hp_part *a, const hp_part *b, const hp_packing *packing,
                            const hp_options *options, size_t steps, hp_profile **profile,
                            hp_error *error) {
  if (!a || !b || !packing || packing->placement_count != 2 || !profile)
    return FAIL(error, HP_ERROR_ARGUMENT,
                "hp_profile_create needs two parts, their packing and a place for a profile");
  *profile = NULL;
  if (steps > MOST_STEPS)
    return FAIL(error, HP_ERROR_LIMIT, "a profile has at most %d steps", MOST_STEPS);
  hp_options adopted;
  TRY(options_adopt(options, &adopted, error));
  hp_profile *result = malloc(sizeof *result);
  if (!result)
    return FAIL_MEMORY(error);
  ProfileRun run = {0};
  hp_status status = profile_run(&run, a, b, packing, &adopted, steps, error);
  hp_part_free(run.a);
  hp_part_free(run.b[0]);
  hp_part_free(run.b[1]);
  *result = (hp_profile){run.samples.items, run.samples.count, run.packed};
  if (status == HP_OK)
    *profile = result;
  else
    hp_profile_free(result);
  return status;
}

void hp_profile_free(hp_profile *profile) {
  if (profile)
    free((void *)profile->samples);
  free(profile);
}
