#include "support/jobs.h"

#include "geometry/vec.h"
#include "support/parts.h"

#include <stdlib.h>

/* A state is the copies that are left, as the digits of one number. Its first copy must go with
 * some other, or stay single. */
static double best_of_state(const SmallJob *job, const size_t *place, const double *best,
                            size_t state) {
  size_t left[JOB_MOST_KINDS] = {0};
  size_t total = 0;
  size_t first = 0;
  for (size_t i = job->count; i-- > 0;) {
    left[i] = state / place[i] % (job->copies[i] + 1);
    total += left[i];
    first = left[i] > 0 ? i : first;
  }
  left[first]--;
  state -= place[first];
  double least = job->any_singles || total % 2 ? job->single[first] + best[state] : INFINITY;
  for (size_t i = first; i < job->count; i++)
    if (left[i] > 0)
      least = lesser(least, job->pair[first][i] + best[state - place[i]]);
  return least;
}

double small_job_best(const SmallJob *job) {
  size_t place[JOB_MOST_KINDS] = {0};
  size_t states = 1;
  for (size_t i = 0; i < job->count; i++) {
    place[i] = states;
    states *= job->copies[i] + 1;
  }
  double *best = calloc(states, sizeof *best);
  if (!best)
    abort();
  for (size_t state = 1; state < states; state++)
    best[state] = best_of_state(job, place, best, state);
  double answer = best[states - 1];
  free(best);
  return answer;
}

hp_part *random_hook(Random *random) {
  double width = random_real(random, 2, 10);
  double height = random_real(random, 2, 10);
  double x = width * random_real(random, 0.2, 0.7);
  double y = height * random_real(random, 0.2, 0.7);
  return part_of((hp_point[]){{0, 0}, {width, 0}, {width, y}, {x, y}, {x, height}, {0, height}}, 6);
}

hp_part *random_plate(Random *random) {
  hp_point points[7];
  int count = random_int(random, 3, 7);
  double width = random_real(random, 1, 5);
  double height = random_real(random, 1, 5);
  for (int i = 0; i < count; i++) {
    Vec turn = turn_from_degrees(360 * (i + random_real(random, 0, 0.7)) / count);
    points[i] = (hp_point){width * turn.x, height * turn.y};
  }
  return part_of(points, (size_t)count);
}
