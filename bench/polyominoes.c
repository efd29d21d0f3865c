/* bench_polyominoes: looks for a slow pair among those cut from polyominoes.
 *
 * Each pair is packed without and with mirroring, on one thread, and timed in CPU time. The
 * environment's HULLPACK_CASES sets how many pairs there are. A wrong bound ends the run. */
#include "support/polyominoes.h"
#include "support/bench.h"

#include <stdio.h>
#include <stdlib.h>

enum { USUAL_PAIRS = 2000 };
static const double SLOW_SECONDS = 0.5;

static hp_part *piece(const PolyominoPair *pair, int index, bool mirror) {
  hp_part *plain = part_around(pair->points[index], pair->counts[index]);
  hp_part *ruled;
  require(
      hp_part_with_rules(plain, &(hp_rules){sizeof(hp_rules), NULL, 0, mirror, 0}, &ruled, NULL),
      NULL);
  hp_part_free(plain);
  return ruled;
}

static double time_pair(size_t seed, bool mirror, size_t proofs[]) {
  PolyominoPair pair;
  polyomino_pair(seed, &pair);
  hp_part *parts[2] = {piece(&pair, 0, mirror), piece(&pair, 1, mirror)};
  hp_options options = HP_OPTIONS_INIT;
  options.threads = 1;
  hp_packing *packing;
  double start = cpu_seconds();
  require(hp_pack_pair(parts[0], parts[1], &options, &packing, NULL), NULL);
  double seconds = cpu_seconds() - start;
  if (packing->lower_bound > pair.uncut_area * (1 + 1e-9)) {
    printf("pair %zu: the bound is above the polyomino that it was cut from\n", seed);
    exit(EXIT_FAILURE);
  }
  if (seconds > SLOW_SECONDS)
    printf("pair %zu%s takes %.2f s\n", seed, mirror ? ", mirrored," : "", seconds);
  proofs[packing->proof]++;
  hp_packing_free(packing);
  hp_part_free(parts[0]);
  hp_part_free(parts[1]);
  return seconds;
}

int main(void) {
  const char *asked = getenv("HULLPACK_CASES");
  size_t count = asked ? strtoul(asked, NULL, 10) : 0;
  count = count ? count : USUAL_PAIRS;
  double *seconds = require_array(count, sizeof *seconds);
  printf("%-7s %7s %8s %8s %11s %11s %12s\n", "mirror", "pairs", "optimal", "stopped", "median, ms",
         "99.9%, ms", "slowest, ms");
  for (int mirror = 0; mirror < 2; mirror++) {
    size_t proofs[HP_PROOF_STOPPED + 1] = {0};
    for (size_t seed = 0; seed < count; seed++)
      seconds[seed] = time_pair(seed, mirror, proofs);
    sort_doubles(seconds, count);
    printf("%-7s %7zu %8zu %8zu %11.2f %11.1f %12.1f\n", mirror ? "yes" : "no", count,
           proofs[HP_PROOF_OPTIMAL], proofs[HP_PROOF_STOPPED], 1e3 * seconds[count / 2],
           1e3 * seconds[count * 999 / 1000], 1e3 * seconds[count - 1]);
  }
  free(seconds);
  return EXIT_SUCCESS;
}
