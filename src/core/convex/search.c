#include "convex/search.h"

#include "base/lanes.h"
#include "convex/window.h"
#include "geometry/tolerance.h"

static double two_laps(const ConvexPart *part) {
  return part->polygons[0].sectors[2 * (size_t)part->polygons[0].count];
}

static void couple_init(Couple *couple, const Search *search, bool flip) {
  const Problem *problem = search->problem;
  couple->two_laps = two_laps(search->parts[0]) + two_laps(search->parts[1]);
  couple->gap = problem->gap;
  couple->angles = problem->angles[flip];
  /* Where two edges touch, a vertex also touches an edge. So it does where two vertices touch (the
   * paper's Fig. 6), unless there is a gap. */
  couple->covered = problem->gap == 0 ? STEP_EDGE | STEP_CORNER : STEP_EDGE;
  couple->flip = flip;
  couple->unruled = angles_are_unruled(couple->angles);
  couple->twins = couple->unruled && search->parts[0] == search->parts[1];
  int counts[2] = {search->parts[0]->polygons->count, search->parts[1]->polygons->count};
  double quarters[2] = {search->parts[0]->compasses->quarter, search->parts[1]->compasses->quarter};
  couple->counts = (LaneInts){counts[0], counts[1], counts[0], counts[1]};
  couple->compass_quarters = (Lanes){quarters[0], quarters[1], quarters[0], quarters[1]};
  for (int mirrored = 0; mirrored < 2; mirrored++)
    for (int part = 0; part < 2; part++) {
      bool layout = part_is_mirrored(part, flip, mirrored);
      couple->polygons[mirrored][part] = search->parts[part]->polygons[layout];
      couple->compass_vertices[2 * mirrored + part] =
          search->parts[part]->compasses[layout].vertices;
    }
}

Search search_start(const Problem *problem, const ConvexPart *a, const ConvexPart *b,
                    Couple couples[2], ConvexScratch *scratch) {
  double least = problem->a->hull_area + problem->b->hull_area;
  double reach = problem->a->radius + problem->b->radius + problem->gap;
  double noise = TOLERANCE_AREA * reach * reach;
  LaneSet lanes = lanes_available();
  Search search = {.problem = problem,
                   .parts = {a, b},
                   .couples = couples,
                   .least = least,
                   .blur = TOLERANCE_BLUR * reach,
                   .noise = noise,
                   .tie = lesser(noise, TOLERANCE_TIE * least),
                   .leeway = 1 + greater(problem->tolerance - TOLERANCE_OPTIMAL, 0),
                   .lanes = scratch->lanes && *scratch->lanes < lanes ? *scratch->lanes : lanes,
                   .reports = true,
                   .next_poll = POLL_INTERVAL,
                   .scratch = scratch,
                   .record = {.area = INFINITY, .doubt = INFINITY}};
  for (int flip = 0; flip < 2; flip++)
    if (problem->angles[flip].count > 0)
      couple_init(&couples[flip], &search, flip);
  scratch->windows.count = 0;
  return search;
}

bool search_goes_on(Search *search) {
  Deadline *deadline = search->problem->deadline;
  const Record *record = &search->record;
  if (record->visited + record->pruned >= search->next_poll) {
    search->next_poll = record->visited + record->pruned + POLL_INTERVAL;
    if (search->reports)
      deadline_report(deadline, (hp_progress){.hull_area = record->area,
                                              .lower_bound = lesser(search->problem->known_bound,
                                                                    record->area)});
    else
      deadline_allows(deadline);
  }
  return !search->out_of_memory && (!deadline_stopped(deadline) || record->area == INFINITY);
}

enum { ROUND = 64 };

typedef struct Round {
  const Search *start;
  SearchTask *task;
  const void *context;
  size_t first;
  Record records[ROUND];
  bool out_of_memory[ROUND];
  Windows windows[ROUND];
  Regions open[ROUND]; /* for each worker */
} Round;

static void run_task(void *context, size_t index, int worker) {
  Round *round = context;
  /* Both are written all the time, so they live on this thread's stack, away from the others'. */
  Search search = *round->start;
  ConvexScratch scratch = {.open = round->open[worker], .windows = round->windows[index]};
  scratch.windows.count = 0;
  search.scratch = &scratch;
  search.reports = worker == 0;
  search.next_poll = search.record.visited = search.record.pruned = 0;
  round->task(&search, round->context, round->first + index);
  round->records[index] = search.record;
  round->out_of_memory[index] = search.out_of_memory;
  round->open[worker] = scratch.open;
  round->windows[index] = scratch.windows;
}

static void merge_task(Search *search, const Round *round, size_t index) {
  const Record *found = &round->records[index];
  if (search_improves(search, found->area)) {
    search->record.area = found->area;
    search->record.pose = found->pose;
  }
  search_set_aside(search, found->doubt);
  search->record.visited += found->visited;
  search->record.pruned += found->pruned;
  search->out_of_memory |= round->out_of_memory[index];
  const Windows *windows = &round->windows[index];
  for (size_t i = 0; i < windows->count; i++)
    window_open(search, windows->items[i]);
}

void search_in_parallel(Search *search, size_t count, SearchTask *task, const void *context) {
  Round *round = calloc(1, sizeof *round);
  if (!round) {
    search->out_of_memory = true;
    return;
  }
  round->start = search;
  round->task = task;
  round->context = context;
  int threads = thread_pool_threads(search->problem->threads);
  ThreadPool *pool = thread_pool_create(threads < ROUND ? threads : ROUND);
  for (; round->first < count; round->first += ROUND) {
    size_t size = count - round->first < ROUND ? count - round->first : ROUND;
    thread_pool_run(pool, size, run_task, round);
    for (size_t i = 0; i < size; i++)
      merge_task(search, round, i);
  }
  thread_pool_free(pool);
  for (int i = 0; i < ROUND; i++)
    convex_scratch_free(&(ConvexScratch){.open = round->open[i], .windows = round->windows[i]});
  free(round);
}
