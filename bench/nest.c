/* bench_nest: how the time and the memory of a first layout grow with the job, and how much the
 * vector lanes speed up the search. All is on one thread. */
#include "nest/search/shrink.h"
#include "nest/start/greedy.h"
#include "support/bench.h"

#include <stdio.h>
#include <sys/resource.h>

enum { KINDS = 50, CORNERS = 14 };

/* A star with shallow dents, about 1 to 4 across. */
static void star_points(Random *random, size_t count, Vec *points) {
  Vec radii = {random_real(random, 0.5, 2), random_real(random, 0.5, 1)};
  for (size_t i = 0; i < count; i++) {
    Vec turn = vec_scale(turn_from_degrees(360.0 * (double)i / (double)count),
                         random_real(random, 0.75, 1));
    points[i] = (Vec){radii.x * turn.x, radii.y * turn.y};
  }
}

static double peak_megabytes(void) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return (double)usage.ru_maxrss / 1024;
}

static double first_layout_seconds(const hp_part *const *parts, uint64_t copies, hp_stock stock) {
  uint64_t quantities[KINDS];
  for (int i = 0; i < KINDS; i++)
    quantities[i] = copies / KINDS;
  hp_options options = {.size = sizeof options, .threads = 1};
  hp_nest_options how = {.size = sizeof how, .effort = 1e-9};
  hp_layout *layout;
  hp_error error;
  double start = cpu_seconds();
  require(hp_nest(parts, quantities, KINDS, &stock, 1, &options, &how, &layout, &error), &error);
  hp_layout_free(layout);
  return cpu_seconds() - start;
}

/* The same search, to the bit, with each instruction set. */
static void compare_lanes(const hp_part *const *parts) {
  static const char *const NAMES[] = {"portable", "AVX2", "AVX-512"};
  Nesting nesting;
  hp_error error;
  require(nesting_init(&nesting, parts, NULL, KINDS, &(hp_stock){.length = INFINITY, .width = 10},
                       1, &(hp_options)HP_OPTIONS_INIT, 0, NULL, &error),
          &error);
  Greedy greedy;
  Layout layout = {0};
  Window window = {0};
  greedy_init(&greedy, &nesting, NULL);
  bool ready = greedy_complete(&greedy, &layout, (GreedyStyle){true, INFINITY}, NULL) &&
               window_cut(&window, &nesting, layout.sheets.items, 0, layout.sheets.items[0].end);
  require(ready ? HP_OK : HP_ERROR_MEMORY, NULL);
  double portable = 0;
  for (LaneSet lanes = LANES_PORTABLE; lanes <= lanes_available(); lanes++) {
    Shrinker shrinker = {0};
    nesting.lanes = lanes;
    double start = cpu_seconds();
    shrinker_load(&shrinker, &nesting, &window, DETAIL_COARSE, 0.01);
    shrinker_run(&shrinker, &(ShrinkStyle){.least_step = 0.003, .patience = 400}, 200000000);
    double seconds = cpu_seconds() - start;
    portable = lanes == LANES_PORTABLE ? seconds : portable;
    printf("%-9s %5.2f times as fast as the portable kernels\n", NAMES[lanes], portable / seconds);
    shrinker_free(&shrinker);
  }
  window_free(&window);
  layout_free(&layout);
  greedy_free(&greedy);
  nesting_free(&nesting);
}

int main(void) {
  Random random = {1};
  hp_part *parts[KINDS];
  for (int i = 0; i < KINDS; i++)
    parts[i] = generate(star_points, &random, CORNERS);
  const hp_part *const *job = (const hp_part *const *)parts;
  printf("%8s %9s %9s %8s\n", "copies", "roll s", "sheets s", "peak MB");
  for (uint64_t copies = 500; copies <= HP_MAX_COPIES; copies *= 10) {
    double roll = first_layout_seconds(job, copies, (hp_stock){.length = INFINITY, .width = 20});
    double sheets = first_layout_seconds(job, copies, (hp_stock){.length = 30, .width = 15});
    printf("%8.0f %9.3f %9.3f %8.0f\n", (double)copies, roll, sheets, peak_megabytes());
  }
  compare_lanes(job);
  for (int i = 0; i < KINDS; i++)
    hp_part_free(parts[i]);
  return 0;
}
