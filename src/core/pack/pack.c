/* The public face of `pack`: its arguments, the solver for each number of copies, and the answer in
 * the caller's terms. docs/theory/containers.md has the methods. */
#include "base/error.h"
#include "geometry/tolerance.h"
#include "nest/exchange.h"
#include "pack/axes.h"
#include "pack/search.h"
#include "pack/start.h"
#include "pair/container.h"
#include "pair/pair.h"

#define DEFAULT_SECONDS 10.0

typedef struct OwnedContainer {
  hp_container container; /* first, so that the two have one address */
  hp_copy copies[HP_MAX_PACK_COPIES];
  HullFinder finder; /* holds the ring */
} OwnedContainer;

typedef struct PackCall {
  const hp_part *const *parts;
  const uint64_t *quantities;
  size_t part_count;
  hp_options options;
  hp_pack_options pack_options;
  Deadline deadline;
  PackJob job;
  Cluster start; /* empty if there is none */
  PackSearch search;
  OwnedContainer *owned;
} PackCall;

const char *hp_objective_name(hp_objective objective) {
  static const char *const NAMES[] = {"hull", "perimeter", "box", "square"};
  return (size_t)objective < COUNT_OF(NAMES) ? NAMES[objective] : NULL;
}

void hp_container_free(hp_container *container) {
  OwnedContainer *owned = (OwnedContainer *)container;
  if (owned)
    finder_free(&owned->finder);
  free(owned);
}

static uint64_t quantity_of(const PackCall *call, size_t part) {
  return call->quantities ? call->quantities[part] : 1;
}

/* ---- Two copies ---- */

static hp_status pack_two(PackCall *call, hp_error *error) {
  static const ContainerKind KINDS[] = {[HP_OBJECTIVE_HULL] = CONTAINER_HULL,
                                        [HP_OBJECTIVE_PERIMETER] = CONTAINER_PERIMETER,
                                        [HP_OBJECTIVE_BOX] = CONTAINER_BOX,
                                        [HP_OBJECTIVE_SQUARE] = CONTAINER_SQUARE};
  hp_container *container = &call->owned->container;
  hp_copy *copies = call->owned->copies;
  for (size_t part = 0, count = 0; part < call->part_count; part++)
    for (uint64_t i = 0; i < quantity_of(call, part); i++)
      copies[count++].part = part;
  ContainedPair pair;
  TRY(pair_contain(call->parts[copies[0].part], call->parts[copies[1].part], &call->options,
                   KINDS[container->objective], &pair, error));
  copies[0].placement = pair.placements[0];
  copies[1].placement = pair.placements[1];
  container->value = pair.value;
  container->lower_bound = pair.lower_bound;
  container->proof = pair.proof;
  return HP_OK;
}

/* ---- With a prepared job ---- */

/* Moves the cluster's box to (0, 0), and names its copies as the nester would. The bound is a
 * value. */
static hp_status give_out(PackCall *call, Cluster *cluster, double lower_bound, hp_error *error) {
  const PackJob *job = &call->job;
  copies_to_corner(&job->nesting, &cluster->copies);
  Sheet sheet = {.count = 1, .copies = cluster->copies};
  sheet_measure(&sheet, &job->nesting);
  hp_layout *layout = layout_export(&(Layout){{&sheet, 1, 1}}, &job->nesting, 0, 0);
  if (!layout)
    return FAIL_MEMORY(error);
  hp_copy *sorted = call->owned->copies;
  for (size_t i = 0; i < job->count; i++) {
    size_t at = i;
    for (; at > 0 && sorted[at - 1].part > layout->sheets[0].copies[i].part; at--)
      sorted[at] = sorted[at - 1];
    sorted[at] = layout->sheets[0].copies[i];
  }
  hp_layout_free(layout);
  hp_container *container = &call->owned->container;
  container->value = size_to_value(job, cluster->size);
  container->lower_bound = lesser(lower_bound, container->value);
  double tolerance = call->options.tolerance > 0 ? call->options.tolerance : TOLERANCE_CONCAVE;
  container->proof = proof_of(container->value, container->lower_bound, tolerance);
  return HP_OK;
}

static hp_status pack_one(PackCall *call, hp_error *error) {
  Copy copy;
  Cluster alone = {{&copy, 1, 1}, least_size_alone(&call->job, 0, &copy, &call->owned->finder)};
  return give_out(call, &alone, size_to_value(&call->job, alone.size), error);
}

static bool report_best(const hp_progress *progress, void *user) {
  PackCall *call = user;
  hp_progress best = *progress;
  best.hull_area = size_to_value(&call->job, cluster_size(&call->search.best));
  best.lower_bound = lesser(size_to_value(&call->job, call->search.lower_bound), best.hull_area);
  return call->options.progress(&best, call->options.user);
}

static hp_status pack_many(PackCall *call, NestBudget budget, ThreadPool *pool, hp_error *error) {
  PackSearch *search = &call->search;
  *search = (PackSearch){&call->job,
                         pool,
                         &call->deadline,
                         budget,
                         .seed = call->pack_options.seed ? call->pack_options.seed : 1,
                         .start = &call->start};
  pack_search_run(search);
  if (search->failed)
    return FAIL_MEMORY(error);
  if (search->best.copies.count == 0)
    return FAIL(error, HP_ERROR_GEOMETRY, "the parts differ too much in size to be placed exactly");
  return give_out(call, &search->best, size_to_value(&call->job, search->lower_bound), error);
}

/* The proof has no use for a start, but one that is stopped may not have reached it. */
static hp_status pack_two_or_keep_start(PackCall *call, hp_error *error) {
  const hp_container *container = &call->owned->container;
  TRY(pack_two(call, error));
  bool gained =
      container->value <= size_to_value(&call->job, call->start.size) * (1 + TOLERANCE_TIE);
  return gained ? HP_OK : give_out(call, &call->start, container->lower_bound, error);
}

static hp_status pack_prepared(PackCall *call, NestBudget budget, ThreadPool *pool,
                               hp_error *error) {
  const hp_pack_options *own = &call->pack_options;
  if (own->start_count > 0)
    TRY(cluster_import(&call->start, &call->job, own->start, own->start_count, &call->owned->finder,
                       error));
  if (call->job.count > 2)
    return pack_many(call, budget, pool, error);
  return call->job.count == 1 ? pack_one(call, error) : pack_two_or_keep_start(call, error);
}

static hp_status prepare_and_pack(PackCall *call, size_t count, hp_error *error) {
  NestBudget budget = nest_budget(&call->options, call->pack_options.effort, DEFAULT_SECONDS);
  deadline_start(&call->deadline, budget.seconds, call->options.progress ? report_best : NULL,
                 call);
  ThreadPool *pool = count > 2 ? thread_pool_create(call->options.threads) : NULL;
  hp_status status = pack_job_init(&call->job, call->parts, call->quantities, call->part_count,
                                   &call->options, call->pack_options.objective, pool, error);
  if (status == HP_OK)
    status = pack_prepared(call, budget, pool, error);
  pack_search_free(&call->search);
  free(call->start.copies.items);
  pack_job_free(&call->job);
  thread_pool_free(pool);
  return status;
}

/* ---- The whole ---- */

/* Sets the ring and the areas from the placements. */
static hp_status describe(PackCall *call, hp_error *error) {
  hp_container *container = &call->owned->container;
  HullFinder *finder = &call->owned->finder;
  for (size_t i = 0; i < container->copy_count; i++) {
    const hp_placement *placement = &container->copies[i].placement;
    const hp_part_info *info = &call->parts[container->copies[i].part]->info;
    container->parts_area += call->options.convex ? info->hull_area : info->area;
    finder_add(
        finder, info->hull,
        &(Copy){0, rotation_of(placement->mirror, placement->angle), placement->translation});
  }
  container->ring = finder_finish(finder);
  if (objective_has_axes(container->objective)) {
    Vec far = container->objective == HP_OBJECTIVE_BOX ? ring_box(container->ring).high
                                                       : (Vec){container->value, container->value};
    finder_add(finder, (Ring){(Vec[]){{0, 0}, {far.x, 0}, far, {0, far.y}}, 4}, NULL);
    container->ring = finder_finish(finder);
  }
  container->area = ring_area(container->ring);
  return finder->failed ? FAIL_MEMORY(error) : HP_OK;
}

static hp_status count_copies(const PackCall *call, size_t *count, hp_error *error) {
  *count = 0;
  for (size_t i = 0; call->parts && i < call->part_count; i++) {
    if (!call->parts[i])
      return FAIL(error, HP_ERROR_ARGUMENT, "part %zu is NULL", i);
    if (quantity_of(call, i) > HP_MAX_PACK_COPIES - *count)
      return FAIL(error, HP_ERROR_LIMIT,
                  "a pack has more than the limit of %d copies; lay them out with nest",
                  HP_MAX_PACK_COPIES);
    *count += (size_t)quantity_of(call, i);
  }
  return *count > 0 ? HP_OK : FAIL(error, HP_ERROR_ARGUMENT, "a pack needs at least one copy");
}

static hp_status adopt_options(PackCall *call, const hp_options *options,
                               const hp_pack_options *pack_options, hp_error *error) {
  TRY(options_adopt(options, &call->options, error));
  call->options.cutoff = 0;
  hp_pack_options *own = &call->pack_options;
  *own = (hp_pack_options)HP_PACK_OPTIONS_INIT;
  if (!struct_adopt(own, sizeof *own, pack_options))
    return FAIL(error, HP_ERROR_ARGUMENT,
                "start hp_pack_options from this version's HP_PACK_OPTIONS_INIT");
  if (!hp_objective_name(own->objective))
    return FAIL(error, HP_ERROR_ARGUMENT, "the objective must be hull, perimeter, box or square");
  if (!(own->effort >= 0 && isfinite(own->effort)))
    return FAIL(error, HP_ERROR_ARGUMENT, "the effort must be an amount of work, such as 10");
  if (own->start_count > 0 && !own->start)
    return FAIL(error, HP_ERROR_ARGUMENT, "the pack to start from has a count, but no copies");
  return HP_OK;
}

hp_status hp_pack(const hp_part *const *parts, const uint64_t *quantities, size_t part_count,
                  const hp_options *options, const hp_pack_options *pack_options,
                  hp_container **container, hp_error *error) {
  if (!container)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_pack needs a place for the container");
  *container = NULL;
  PackCall call = {parts, quantities, .part_count = part_count};
  size_t count;
  TRY(adopt_options(&call, options, pack_options, error));
  TRY(count_copies(&call, &count, error));
  call.owned = calloc(1, sizeof *call.owned);
  if (!call.owned)
    return FAIL_MEMORY(error);
  call.owned->container = (hp_container){
      .objective = call.pack_options.objective, .copies = call.owned->copies, .copy_count = count};
  bool needs_no_job = count == 2 && call.pack_options.start_count == 0;
  hp_status status = needs_no_job ? pack_two(&call, error) : prepare_and_pack(&call, count, error);
  if (status == HP_OK)
    status = describe(&call, error);
  if (status == HP_OK)
    *container = &call.owned->container;
  else
    hp_container_free(&call.owned->container);
  return status;
}
