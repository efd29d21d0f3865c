#include "pack/search.h"

#include "nest/start/greedy.h"
#include "pack/axes.h"
#include "pack/bound.h"
#include "pack/start.h"
#include "pair/pair.h"

/* Shares of the budget. */
#define FILLS_SHARE 0.15
#define PAIRS_SHARE 0.03
#define CLOSING_SHARE 0.75 /* a long descent is polished by then */

/* Beams get this share of the work so far, and of a head start that lets them try first. */
#define BEAMS_SHARE 0.15
#define BEAMS_HEAD_START (2 * WORK_PER_SECOND)

/* Of a coincidence, in alternate beams. It all but proves a joint of irregular parts right, but
 * says little of parts that have many like edges and angles. */
#define HIGH_WORTH 1.5
#define LOW_WORTH 0.12

/* A loose fill gains about this share of its size in a descent, and a pattern next to nothing. */
#define LOOSE_PROMISE 0.04

#define FILL_UTILIZATION 0.8 /* that is expected, in choosing a roll's width */

enum {
  EFFORT_WORKERS = 4, /* with a budget of work, whatever the threads */
  ROUND_WORK = 10000000,
  LEAST_ROUNDS = 16,
  FILL_WIDTHS = 24,
  FILL_WORK = 30000, /* for each copy */
  BEAM_GROWTH = 2,
  WIDEST_BEAM = 1000,
  POLISHED_ASSEMBLIES = 4,
};

void pack_search_free(PackSearch *search) {
  for (int i = 0; i < search->worker_count; i++)
    squeezer_free(&search->workers[i]);
  free(search->workers);
  joints_free(&search->joints);
  assembler_free(&search->assembler);
  free(search->best.copies.items);
  free(search->loose.copies.items);
  free(search->patterned.copies.items);
  free(search->trial.copies.items);
}

/* ---- The budget ---- */

static double work_done(const PackSearch *search) {
  double work = search->fill_work + (double)(search->joints.work + search->assembler.work);
  for (int i = 0; i < search->worker_count; i++)
    work += (double)squeezer_work(&search->workers[i]);
  return work;
}

static double whole_work(const PackSearch *search) {
  return lesser(search->budget.work, search->budget.seconds * WORK_PER_SECOND);
}

/* It has gone as long without a gain as it took to make the last, and long for so many copies. */
static bool has_stalled(const PackSearch *search) {
  double count = (double)search->job->count, idle = work_done(search) - search->work_at_gain;
  return search->budget.may_stall && idle > search->work_at_gain &&
         idle > lesser(0.1 * count * count, 20) * WORK_PER_SECOND;
}

/* The share of the budget that is spent; INFINITY if the search is to stop at once. */
static double spent(PackSearch *search) {
  const PackJob *job = search->job;
  for (int i = 0; i < search->worker_count; i++)
    search->failed |= squeezer_failed(&search->workers[i]);
  search->failed |= search->assembler.failed;
  if (search->failed || has_stalled(search) ||
      proof_of(size_to_value(job, cluster_size(&search->best)),
               size_to_value(job, search->lower_bound),
               search->budget.tolerance) != HP_PROOF_STOPPED ||
      !deadline_allows(search->deadline) || !deadline_report(search->deadline, (hp_progress){0}))
    return INFINITY;
  return greater((clock_seconds() - search->deadline->start) / search->budget.seconds,
                 work_done(search) / search->budget.work);
}

/* ---- Answers that are made on the caller's thread ---- */

static PackPolisher *own_polisher(PackSearch *search) {
  search->workers[0].polisher.reports = true;
  return &search->workers[0].polisher;
}

/* Turns a cluster to its best angle, measures it, and offers it. */
static void offer(PackSearch *search, Cluster *cluster) {
  PackPolisher *polisher = own_polisher(search);
  copies_turn_to_axes(search->job, &cluster->copies, &polisher->finder);
  cluster->size = copies_size(search->job, &cluster->copies, &polisher->finder);
  pack_polisher_offer(polisher, cluster, &search->best);
}

static void offer_polished(PackSearch *search, const Cluster *cluster) {
  PackPolisher *polisher = own_polisher(search);
  if (cluster->copies.count > 0 && spent(search) < 1 &&
      pack_polisher_run(polisher, &cluster->copies, cluster_size(&search->best)))
    pack_polisher_offer(polisher, &polisher->cluster, &search->best);
}

/* These two need no time, so no deadline can leave the search without an answer. */
static void offer_start_and_row(PackSearch *search) {
  if (search->start->copies.count > 0)
    search->failed |= !cluster_assign(&search->best, search->start);
  if (!(search->failed |= !copies_complete(search->job, &search->trial.copies)))
    offer(search, &search->trial);
}

static bool start_leads(const PackSearch *search) {
  return cluster_size(search->start) <= search->best.size;
}

/* The widths spread evenly round that of a square, however few of them are tried. */
static double fill_width(const PackJob *job, int index) {
  const Nesting *nesting = &job->nesting;
  double area = 0, least = 0;
  for (const NestKind *kind = nesting->kinds; kind < nesting->kinds + nesting->kind_count; kind++) {
    double rim = (kind->hull_perimeter + nesting->gap) * nesting->gap / 2, narrowest = INFINITY;
    area += (double)kind->quantity * (kind->area + rim) / FILL_UTILIZATION;
    for (int i = 0; i < kind->rotations.count; i++)
      narrowest =
          lesser(narrowest, box_span(rotation_box(&kind->rotations.items[i], kind->hull)).y);
    least = greater(least, narrowest);
  }
  bool any_shape = job->objective == HP_OBJECTIVE_HULL || job->objective == HP_OBJECTIVE_BOX;
  double share = 2 * fmod(0.5 + 0.618034 * index, 1) - 1;
  return greater(sqrt(area) * pow(any_shape ? 1.8 : 1.15, share), least);
}

static void fill_roll(PackSearch *search, Greedy *greedy, bool patterned) {
  Layout layout = {0};
  GreedyStyle style = {.mixed = true, .pattern_utilization = patterned ? 0 : INFINITY};
  search->fill_work += FILL_WORK * (double)search->job->count;
  if (greedy_complete(greedy, &layout, style, search->deadline) && layout.sheets.count == 1 &&
      layout.sheets.items[0].copies.count == search->job->count) {
    Cluster filled = {.copies = layout.sheets.items[0].copies};
    Cluster *kept = patterned ? &search->patterned : &search->loose;
    offer(search, &filled);
    if (filled.size < cluster_size(kept))
      search->failed |= !cluster_assign(kept, &filled);
  }
  search->failed |= greedy->filler.failed;
  layout_free(&layout);
}

static void fill_rolls(PackSearch *search) {
  PackJob *job = search->job;
  job->roll.inner.high.y = job->roll.outer.high.y = fill_width(job, 0);
  Greedy greedy;
  greedy_init(&greedy, &job->nesting, search->deadline);
  search->failed |= greedy.filler.failed;
  bool patterns = false;
  for (int kind = 0; kind < job->nesting.kind_count && !search->failed; kind++)
    patterns |= cropper_suits(&greedy.cropper, kind);
  for (int i = 0; i < FILL_WIDTHS && spent(search) < (i > 0 ? FILLS_SHARE : INFINITY); i++) {
    job->roll.inner.high.y = job->roll.outer.high.y = fill_width(job, i);
    fill_roll(search, &greedy, false);
    if (patterns && spent(search) < 1)
      fill_roll(search, &greedy, true);
    if (start_leads(search)) /* other widths would hardly do better */
      break;
  }
  greedy_free(&greedy);
}

static void assemble(PackSearch *search) {
  Assembler *assembler = &search->assembler;
  size_t count = search->job->count;
  uint64_t before = assembler->work;
  assembler->target = search->lower_bound;
  assembler->coincidence_worth =
      assembler->coincidence_worth == HIGH_WORTH ? LOW_WORTH : HIGH_WORTH;
  size_t found = assembler_run(assembler, search->beam_width);
  for (size_t i = 0; i < found && i < POLISHED_ASSEMBLIES; i++) {
    if ((search->failed |=
         !copies_assign(&search->trial.copies, assembler->copies.items + i * count, count)))
      return;
    offer(search, &search->trial);
    offer_polished(search, &search->trial);
  }
  search->beam_width *= BEAM_GROWTH;
  search->beam_work = BEAM_GROWTH * (double)(assembler->work - before);
}

static bool beam_is_due(const PackSearch *search) {
  double work = lesser(work_done(search) + BEAMS_HEAD_START, whole_work(search));
  return search->beam_width <= WIDEST_BEAM &&
         (double)search->assembler.work + search->beam_work < BEAMS_SHARE * work;
}

/* ---- Rounds ---- */

static void start_workers(PackSearch *search) {
  const PackJob *job = search->job;
  bool many = job->count > MANY_COPIES;
  bool loose = many && !start_leads(search) &&
               cluster_size(&search->loose) * (1 - LOOSE_PROMISE) < search->best.size;
  for (int i = 0; i < search->worker_count; i++) {
    Squeezer *worker = &search->workers[i];
    worker->to_beat = search->best.size;
    if (many ? loose && job->objective == HP_OBJECTIVE_PERIMETER : i > 0)
      squeezer_scatter(worker);
    else
      squeezer_start(worker, loose ? &search->loose : &search->best,
                     many && !loose ? DETAIL_FINE : DETAIL_COARSE);
  }
}

static void run_worker(void *context, size_t task, int thread) {
  PackSearch *search = context;
  Squeezer *worker = &search->workers[task];
  worker->polisher.reports = thread == 0;
  worker->to_beat = search->best.size;
  if (search->closing)
    squeezer_polish(worker);
  else
    squeezer_run(worker, search->round_work);
}

static void report_while_waiting(void *context) {
  deadline_report(((PackSearch *)context)->deadline, (hp_progress){0});
}

/* With many copies there is time for only one descent, so all the workers share it. */
static void follow_leader(PackSearch *search) {
  const Squeezer *leader = search->workers;
  Squeezer *end = search->workers + search->worker_count;
  for (const Squeezer *worker = search->workers; worker < end; worker++)
    if (cluster_size(&worker->current) < cluster_size(&leader->current))
      leader = worker;
  for (Squeezer *worker = search->workers; worker < end; worker++)
    if (cluster_size(&leader->current) < cluster_size(&worker->current))
      squeezer_follow(worker, leader);
}

static void play_round(PackSearch *search) {
  size_t tasks = search->closing ? 1 : (size_t)search->worker_count;
  thread_pool_run_polling(search->pool, tasks, run_worker, report_while_waiting, search);
  for (int i = 0; i < search->worker_count; i++)
    if (cluster_size(&search->workers[i].best) < search->best.size)
      search->failed |= !cluster_assign(&search->best, &search->workers[i].best);
  if (search->job->count > MANY_COPIES)
    follow_leader(search);
  if (search->best.size < search->size_at_gain * (1 - NOTICEABLE_SHRINK)) {
    search->size_at_gain = search->best.size;
    search->work_at_gain = work_done(search);
  }
}

static void play_rounds(PackSearch *search) {
  start_workers(search);
  bool closed = search->job->count <= MANY_COPIES;
  for (double share; (share = spent(search)) < 1;) {
    search->closing = !closed && share > CLOSING_SHARE;
    closed |= search->closing;
    if (beam_is_due(search))
      assemble(search);
    else
      play_round(search);
  }
}

/* ---- The whole ---- */

static bool prepare(PackSearch *search) {
  int count = isfinite(search->budget.work) ? EFFORT_WORKERS : thread_pool_size(search->pool);
  search->workers = calloc((size_t)count, sizeof *search->workers);
  if (!search->workers || !joints_init(&search->joints, search->job))
    return false;
  for (Random random = {search->seed}; search->worker_count < count; search->worker_count++)
    squeezer_init(&search->workers[search->worker_count], search->job, search->deadline,
                  random_bits(&random));
  search->round_work = (uint64_t)clamp(whole_work(search) / count / LEAST_ROUNDS, 1e4, ROUND_WORK);
  search->assembler = (Assembler){.joints = &search->joints, .deadline = search->deadline};
  search->beam_width = 1;
  search->beam_work = assembler_least_work(&search->assembler);
  search->size_at_gain = INFINITY;
  search->lower_bound = bound_size(search->job, &own_polisher(search)->finder);
  return true;
}

void pack_search_run(PackSearch *search) {
  if ((search->failed = !prepare(search)))
    return;
  offer_start_and_row(search);
  fill_rolls(search);
  if (search->best.copies.count > 0 && spent(search) < 1) {
    offer_polished(search, &search->patterned);
    if (search->beam_work < BEAMS_SHARE * whole_work(search))
      search->failed |=
          !joints_prove_pairs(&search->joints, search->deadline,
                              PAIRS_SHARE * lesser(whole_work(search), 10 * WORK_PER_SECOND));
    search->lower_bound = greater(search->lower_bound, search->joints.lower_bound);
    while (beam_is_due(search) && spent(search) < 1)
      assemble(search);
    play_rounds(search);
  }
  spent(search); /* which gathers the failures */
}
