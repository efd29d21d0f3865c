/* Each round takes cells from the frontier, refines them by cutting planes, in parallel if they
 * are many, and puts back what is left of them. */
#include "concave/branch_and_bound.h"

#include "concave/dive.h"

#include <assert.h>

/* The memory for cells that wait in order of their bounds. */
static const size_t FRONTIER_BYTES = (size_t)96 << 20;

/* A round of one cell follows the lowest bound most closely, and a large one keeps threads busy.
 * So rounds grow by a cell for every so many steps, and threads start with rounds of some size. */
enum { STEPS_PER_CELL_OF_ROUND = 256, ROUND_FOR_THREADS = 16 };

/* Once rounds are large, one cell in so many gets a dive at one angle. */
enum { CELLS_PER_DIVE = 32 };

/* A folded cell may have one inset and one true part. */
static size_t scratch_size(const CellSearch *search) {
  size_t size = joint_hull_scratch_size(&search->spaces[0].pair);
  for (int flip = 0; flip < 2 && search->spaces[flip].insets.fixed; flip++)
    size += joint_hull_scratch_size(&search->spaces[flip].insets);
  return size;
}

bool cell_search_init(CellSearch *search, const SearchSpace spaces[2], int threads) {
  *search = (CellSearch){.spaces = spaces, .frontier.room = FRONTIER_BYTES, .threads = threads};
  search->scratch_size = scratch_size(search);
  search->scratch = array_new(search->scratch_size, sizeof(JointVertex));
  search->outcomes = array_new(CELL_SEARCH_MAX_ROUND, sizeof(Refinement));
  return search->scratch && search->outcomes;
}

void cell_search_free(CellSearch *search) {
  frontier_clear(&search->frontier);
  thread_pool_free(search->pool);
  free(search->scratch);
  free(search->outcomes);
}

void cell_search_restart(CellSearch *search, SearchGoal goal) {
  frontier_clear(&search->frontier);
  search->goal = goal;
  search->visited = search->pruned = 0;
}

bool cell_search_add(CellSearch *search, const Cell *cell) {
  if (!cell->count)
    return true;
  Cell *stored = cell_store(cell);
  return stored && frontier_add(&search->frontier, cell_open(stored));
}

/* Short of memory for the pool, the search goes on alone. */
static void start_pool(CellSearch *search) {
  ThreadPool *pool = thread_pool_create(search->threads);
  search->threads = 1;
  JointVertex *scratch =
      array_new(search->scratch_size, (size_t)thread_pool_size(pool) * sizeof *scratch);
  if (!scratch) {
    thread_pool_free(pool);
    return;
  }
  free(search->scratch);
  search->scratch = scratch;
  search->pool = pool;
}

static void refine_one(void *context, size_t task, int worker) {
  CellSearch *search = context;
  const Cell *cell = search->round[task];
  JointVertex *scratch = search->scratch + (size_t)worker * search->scratch_size;
  const SearchSpace *space = &search->spaces[cell->flip];
  search->outcomes[task] = cell_refine(space, cell, search->goal, scratch);
  dive_into_needle(space, &search->outcomes[task], scratch);
  if (task % CELLS_PER_DIVE == CELLS_PER_DIVE / 2 && !cell->fold)
    dive_at_one_angle(space, cell, &search->outcomes[task], scratch);
}

static size_t fill_round(CellSearch *search) {
  uint64_t wanted = 1 + search->visited / STEPS_PER_CELL_OF_ROUND;
  size_t count = 0;
  for (Cell *cell; count < wanted && count < CELL_SEARCH_MAX_ROUND &&
                   (cell = frontier_take(&search->frontier).data);) {
    if (cell->bound < goal_target(&search->goal)) {
      search->round[count++] = cell;
    } else {
      search->pruned++;
      free(cell);
    }
  }
  return count;
}

static bool take_outcome(CellSearch *search, const Refinement *outcome) {
  assert(outcome->goal.best.value > 0);
  if (outcome->goal.best.value < search->goal.best.value)
    search->goal.best = outcome->goal.best;
  search->visited += outcome->visited;
  search->pruned += outcome->count == 0;
  bool enough_memory = !outcome->out_of_memory;
  for (int i = 0; i < outcome->count; i++)
    enough_memory &= (outcome->defer ? frontier_defer : frontier_add)(&search->frontier,
                                                                      cell_open(outcome->cells[i]));
  return enough_memory;
}

bool cell_search_advance(CellSearch *search) {
  size_t count = fill_round(search);
  if (count >= ROUND_FOR_THREADS && search->threads != 1)
    start_pool(search);
  thread_pool_run(count >= ROUND_FOR_THREADS ? search->pool : NULL, count, refine_one, search);
  bool enough_memory = true;
  for (size_t i = 0; i < count; i++) {
    free(search->round[i]);
    enough_memory &= take_outcome(search, &search->outcomes[i]);
  }
  return enough_memory;
}

/* Cuts have only removed placements above the target of their time, and targets never rise. */
double cell_search_bound(const CellSearch *search) {
  return lesser(frontier_bound(&search->frontier), goal_target(&search->goal));
}
