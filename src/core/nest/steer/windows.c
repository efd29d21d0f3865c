#include "nest/steer/windows.h"

enum {
  SMALL_SHEET = 160,   /* the most copies on a sheet that is one window */
  WINDOW_COPIES = 140, /* about */
  WINDOW_ROUNDS = 3,   /* a window is searched for as long as this many rounds take */
  COMPACTION_STEPS = 24,
};

/* A window is at least this many of its longest copies long, or most of them would be held still.
 */
#define LEAST_LENGTH 3.5

/* Compaction gains from moving many copies together, so its windows are this much longer. */
#define COMPACTION_STRETCH 2

static const ShrinkStyle WINDOW_STYLE = {.least_step = 0.0005, .patience = 200};

bool sheet_is_large(const Sheet *sheet) { return sheet->copies.count > SMALL_SHEET; }

double window_length(const Nesting *nesting, const Sheet *sheet) {
  double longest = 0, each = sheet_length(sheet, nesting) / (double)sheet->copies.count;
  for (size_t i = 0; i < sheet->copies.count; i += 1 + sheet->copies.count / 256)
    longest = greater(longest, box_span(copy_box(nesting, &sheet->copies.items[i])).x);
  return clamp(LEAST_LENGTH * (longest + nesting->gap), WINDOW_COPIES * each,
               ARENA_MAX_COPIES * each / 4);
}

typedef struct WindowPass {
  NestRun *run;
  SheetRange left; /* the pass is on the last of these */
  double to;       /* the end of its next window; NAN before it has started on that sheet */
  double length;   /* of the windows on that sheet */
  double until;
  bool compacts; /* or else it searches */
  Detail detail;
  double step;
} WindowPass;

static void work_on_window(void *context, size_t task, int thread) {
  const WindowPass *pass = context;
  NestRun *run = pass->run;
  NestWorker *worker = &run->workers[task];
  worker->succeeded = false;
  if (pass->compacts) {
    if (compact_fully(&worker->compactor, run->nesting, &worker->window, COMPACTION_STEPS,
                      run->deadline))
      worker_check(worker, run->nesting);
    return;
  }
  shrinker_load(&worker->shrinker, run->nesting, &worker->window, pass->detail, pass->step);
  for (int i = 0; i < WINDOW_ROUNDS && run_goes_on(run, thread); i++)
    shrinker_run(&worker->shrinker, &WINDOW_STYLE, run->round_work);
  if (worker->shrinker.improved && !worker->shrinker.arena.failed)
    worker_settle(worker, run->nesting);
}

/* Cuts the next window that can be shortened. Windows are a gap apart, so that their copies cannot
 * meet. The first of a sheet has a length chosen by chance, so that no two passes have the same
 * seams. False at the end of the pass. */
static bool cut_next(WindowPass *pass, NestWorker *worker) {
  NestRun *run = pass->run;
  const Nesting *nesting = run->nesting;
  while (pass->left.end > pass->left.first && run_spent(run) < pass->until) {
    worker->sheet = pass->left.end - 1;
    const Sheet *sheet = &pass->left.layout->sheets.items[worker->sheet];
    double start = nesting->stocks[sheet->stock].inner.low.x, to = pass->to, length = pass->length;
    if (isnan(to)) {
      to = sheet->end;
      pass->length = sheet_is_large(sheet) ? window_length(nesting, sheet) : INFINITY;
      pass->length *= pass->compacts ? COMPACTION_STRETCH : 1;
      length = pass->length * random_real(&run->random, 0.6, 1.4);
    }
    double from = to - length - pass->length / 2 > start ? to - length : start;
    /* On a remnant only the end can move. On very wide stock a window is too thin to hold a copy.
     */
    bool last = from == start || nesting->stocks[sheet->stock].obstacles.count > 0 ||
                pass->length < 2 * sqrt(sheet->area / (double)sheet->copies.count);
    pass->to = last ? NAN : from - nesting->gap;
    pass->left.end -= last;
    run->work += 4 * (double)sheet->copies.count;
    run->failed = !window_cut(&worker->window, nesting, sheet, from, to);
    if (!run->failed && arena_takes(&worker->window) && worker->window.least_end < to)
      return true;
  }
  return false;
}

/* The share of its window that a worker has taken off. */
static double gain_of(const NestWorker *worker) {
  const Window *window = &worker->window;
  return worker->succeeded ? (window->to - window->walls.high.x) / (window->to - window->from) : 0;
}

/* One round on so many windows. Spare workers search the same ones again, and the best is kept.
 * False if none had any room to search. */
static bool work_on_windows(WindowPass *pass, int count) {
  NestRun *run = pass->run;
  NestWorker *workers = run->workers;
  int tasks = pass->compacts ? count : run->worker_count;
  for (int i = count; i < tasks; i++)
    if ((run->failed |= !window_assign(&workers[i].window, &workers[i % count].window)))
      return false;
  run_round(run, tasks, work_on_window, pass);
  bool worked = false;
  for (int i = 0; i < count && !run->failed; i++) {
    const NestWorker *best = &workers[i];
    for (int j = i + count; j < tasks; j += count)
      best = gain_of(&workers[j]) > gain_of(best) ? &workers[j] : best;
    if (gain_of(best) > 0)
      run->failed = !window_paste(&best->window, run->nesting,
                                  &pass->left.layout->sheets.items[workers[i].sheet]);
    pass->step += (0.8 * gain_of(best) - pass->step) / 8;
    worked |= gain_of(best) > 0 || !best->shrinker.exhausted;
  }
  return worked;
}

static bool make_pass(WindowPass *pass) {
  NestRun *run = pass->run;
  bool worked = false;
  for (;;) {
    int count = 0;
    while (count < run->worker_count && cut_next(pass, &run->workers[count]))
      count++;
    if (count == 0)
      return worked;
    worked |= work_on_windows(pass, count);
  }
}

bool windows_shrink(NestRun *run, SheetRange sheets, Detail detail, double *step, double until) {
  WindowPass pass = {run, sheets, NAN, .until = until, .detail = detail, .step = *step};
  bool worked = make_pass(&pass);
  *step = pass.step;
  return worked;
}

void windows_compact(NestRun *run, SheetRange sheets, double until) {
  make_pass(&(WindowPass){run, sheets, NAN, .until = until, .compacts = true});
  run_offer(run, sheets.layout);
}
