#include "convex/search.h"

#include "geometry/tolerance.h"

/* How many vertices of a part hold all its contacts, but for its symmetry. Turning it by its period
 * must leave the allowed angles as they are. */
static int vertices_needed(const ConvexPart *part, bool any_angle, bool half_turns) {
  int count = part->polygons[0].count;
  int period = part->symmetry.period;
  return any_angle ? period : half_turns && count % (2 * period) == 0 ? count / 2 : count;
}

static void apply_symmetry(PolygonPair *pair, const ConvexPart *const parts[2]) {
  bool half_turns = pair->allowed && allowed_intervals_repeat(pair->allowed);
  for (int part = 0; part < 2; part++)
    pair->periods[part] = vertices_needed(parts[part], !pair->allowed, half_turns);
  pair->twins = !pair->allowed && parts[0] == parts[1];
  /* If both parts have mirror lines, a packing's mirror image is a packing too. */
  int axis = parts[0]->symmetry.axis;
  bool halves = !pair->allowed && !pair->twins && axis >= 0 && parts[1]->symmetry.axis >= 0;
  pair->a_features[0] = halves ? axis : 0;
  pair->a_features[1] = halves ? axis + pair->periods[0] : 2 * pair->periods[0] - 1;
}

static void pair_init(PolygonPair *pair, ConvexSearch *search, bool flip) {
  const Problem *problem = search->problem;
  pair->two_laps = search->parts[0]->two_laps + search->parts[1]->two_laps;
  pair->gap = problem->gap;
  AllowedIntervals *allowed = &search->scratch->allowed[flip];
  pair->allowed = angles_are_free(problem->angles[flip]) ? NULL : allowed;
  if (pair->allowed)
    search->out_of_memory |= !allowed_intervals_set(allowed, problem->angles[flip]);
  /* Where two edges touch, a vertex also touches an edge. So it does where two vertices touch (the
   * paper's Fig. 6), unless there is a gap. */
  pair->covered = problem->gap == 0 ? FEATURE_EDGE | FEATURE_VERTEX : FEATURE_EDGE;
  pair->flip = flip;
  apply_symmetry(pair, search->parts);
  int counts[2] = {search->parts[0]->polygons->count, search->parts[1]->polygons->count};
  pair->counts = (LaneInts){counts[0], counts[1], counts[0], counts[1]};
  for (int mirrored = 0; mirrored < 2; mirrored++)
    for (int part = 0; part < 2; part++) {
      bool layout = part_is_mirrored(part, flip, mirrored);
      pair->polygons[mirrored][part] = search->parts[part]->polygons[layout];
    }
}

void search_start(ConvexSearch *search, const Problem *problem, const ConvexPart *a,
                  const ConvexPart *b, PolygonPair pairs[2], ConvexScratch *scratch) {
  double least = problem->a->hull_area + problem->b->hull_area;
  double reach = problem->a->radius + problem->b->radius + problem->gap;
  double noise = TOLERANCE_AREA * reach * reach;
  LaneSet lanes = lanes_available();
  *search =
      (ConvexSearch){.problem = problem,
                     .parts = {a, b},
                     .pairs = pairs,
                     .least = least,
                     .blur = TOLERANCE_BLUR * reach,
                     .noise = noise,
                     .tie = lesser(noise, TOLERANCE_TIE * least),
                     .leeway = 1 + greater(problem->tolerance - TOLERANCE_OPTIMAL, 0),
                     .lanes = scratch->lanes && *scratch->lanes < lanes ? *scratch->lanes : lanes,
                     .reports = true,
                     .next_poll = POLL_INTERVAL,
                     .scratch = scratch,
                     .incumbent = {.area = INFINITY, .open_bound = INFINITY}};
  for (int flip = 0; flip < 2; flip++)
    if (problem->angles[flip].count > 0)
      pair_init(&pairs[flip], search, flip);
  scratch->windows.count = 0;
}

bool search_goes_on(ConvexSearch *search) {
  Deadline *deadline = search->problem->deadline;
  const Incumbent *incumbent = &search->incumbent;
  if (incumbent->visited + incumbent->pruned >= search->next_poll) {
    search->next_poll = incumbent->visited + incumbent->pruned + POLL_INTERVAL;
    if (search->reports)
      deadline_report(deadline, (hp_progress){.hull_area = incumbent->area,
                                              .lower_bound = lesser(search->problem->known_bound,
                                                                    incumbent->area)});
    else
      deadline_allows(deadline);
  }
  return !search->out_of_memory && (!deadline_stopped(deadline) || incumbent->area == INFINITY);
}

void search_open_window(ConvexSearch *search, AngleWindow window) {
  WindowList *windows = &search->scratch->windows;
  if (windows->count >= 8 * search_vertex_count(search))
    windows_join(windows, search_vertex_count(search));
  window.interval = interval_wrapped(window.interval);
  search->out_of_memory |= !LIST_PUSH(windows, window);
}

enum { ROUND = 64 };

typedef struct TaskRound {
  const ConvexSearch *start;
  SearchTask *task;
  const void *context;
  size_t first;
  Incumbent incumbents[ROUND];
  bool out_of_memory[ROUND];
  WindowList windows[ROUND];
  RegionStack open[ROUND]; /* for each worker */
} TaskRound;

static void run_task(void *context, size_t index, int worker) {
  TaskRound *round = context;
  /* Both are written all the time, so they live on this thread's stack, away from the others'. */
  ConvexSearch search = *round->start;
  ConvexScratch scratch = {.open = round->open[worker], .windows = round->windows[index]};
  scratch.windows.count = 0;
  search.scratch = &scratch;
  search.reports = worker == 0;
  search.next_poll = search.incumbent.visited = search.incumbent.pruned = 0;
  round->task(&search, round->context, round->first + index);
  round->incumbents[index] = search.incumbent;
  round->out_of_memory[index] = search.out_of_memory;
  round->open[worker] = scratch.open;
  round->windows[index] = scratch.windows;
}

static void merge_task(ConvexSearch *search, const TaskRound *round, size_t index) {
  const Incumbent *found = &round->incumbents[index];
  if (search_improves(search, found->area)) {
    search->incumbent.area = found->area;
    search->incumbent.pose = found->pose;
  }
  search_set_aside(search, found->open_bound);
  search->incumbent.visited += found->visited;
  search->incumbent.pruned += found->pruned;
  search->out_of_memory |= round->out_of_memory[index];
  const WindowList *windows = &round->windows[index];
  for (size_t i = 0; i < windows->count; i++)
    search_open_window(search, windows->items[i]);
}

void search_in_parallel(ConvexSearch *search, size_t count, SearchTask *task, const void *context) {
  TaskRound *round = calloc(1, sizeof *round);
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
