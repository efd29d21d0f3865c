/* bench_pack [EFFORT]: packs copies of one figure into the least square, on one thread, and sets
 * the side beside the best that is known. docs/manual/pack.md credits those records. */
#include "base/memory.h"
#include "support/bench.h"

#include <hullpack/pack.h>

#include <stdio.h>
#include <stdlib.h>

static const Vec SQUARE[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
static const Vec TRIANGLE[] = {{0, 0}, {1, 0}, {0.5, 0.86602540378443865}};
static const Vec TAN[] = {{0, 0}, {1, 0}, {0, 1}};
static const Vec ELL[] = {{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}};

#define FIGURE(name, points)                                                                       \
  name, { points, COUNT_OF(points) }

static const struct {
  const char *name;
  hp_ring outline;
  uint64_t copies;
  double record;
} RECORDS[] = {
    {FIGURE("squares", SQUARE), 5, 2.7072},    {FIGURE("triangles", TRIANGLE), 3, 1.479},
    {FIGURE("triangles", TRIANGLE), 5, 1.804}, {FIGURE("triangles", TRIANGLE), 8, 2.099},
    {FIGURE("tans", TAN), 5, 1.789},           {FIGURE("tans", TAN), 9, 2.208},
    {FIGURE("ells", ELL), 3, 3.622},           {FIGURE("ells", ELL), 7, 5},
};

int main(int argc, char **argv) {
  hp_options options = HP_OPTIONS_INIT;
  options.threads = 1;
  hp_pack_options how = {sizeof how, HP_OBJECTIVE_SQUARE, 1,
                         .effort = argc > 1 ? strtod(argv[1], NULL) : 1};
  printf("%-10s %6s %9s %9s %8s\n", "figure", "copies", "side", "record", "CPU s");
  for (size_t i = 0; i < COUNT_OF(RECORDS); i++) {
    hp_part *part = part_around(RECORDS[i].outline.points, RECORDS[i].outline.count);
    hp_container *container;
    hp_error error;
    double start = cpu_seconds();
    require(hp_pack(&(const hp_part *){part}, &RECORDS[i].copies, 1, &options, &how, &container,
                    &error),
            &error);
    printf("%-10s %6zu %9.5f %9.4f %8.2f\n", RECORDS[i].name, container->copy_count,
           container->value, RECORDS[i].record, cpu_seconds() - start);
    hp_container_free(container);
    hp_part_free(part);
  }
  return 0;
}
