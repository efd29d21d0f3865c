#include "repeat/curve.h"

#include "geometry/tolerance.h"

enum { WHOLE_DEGREES = 180, STRIDE = 67 }; /* coprime, so that strides visit all, well spread */

/* The least value that is found with the row held in one direction. */
static double value_along(RepeatRun *run, KindSearch *one, double degrees) {
  Multistart *start = &one->start;
  hp_angle_range held = {degrees, degrees};
  multistart_guess(start, held, 1, &run->random);
  /* A narrow pocket that the raster misses may well be where the best pattern has its copy. */
  PatternGuess near = {one->best.lattice, 0, held};
  if (one->best.value < INFINITY &&
      fabs(remainder(turn_to_degrees(near.lattice.u) - degrees, 180)) < 10)
    start->failed |= !LIST_PUSH(&start->guesses, near);
  multistart_polish(start, RASTER_GUESSES + 1);
  if (start->found.count == 0)
    return INFINITY;
  if (run->blank.detail_count > 1)
    multistart_refine(start, &start->found.items[0], DETAIL_MEDIUM);
  return start->found.items[0].value;
}

static hp_angle_sample sample_at(RepeatRun *run, double angle) {
  hp_angle_sample sample = {.angle = angle};
  double area = run->blank.area / run->blank.unit / run->blank.unit;
  for (int kind = 0; kind < PATTERN_KINDS; kind++) {
    KindSearch *one = &run->kinds[kind];
    int index = kind_up(kind) - 1;
    bool allowed = directions_find(&one->directions, -angle) != NULL;
    if (one->directions.count == 0 || (sample.allowed[index] && !allowed))
      continue;
    double value = value_along(run, one, -angle);
    if (one->best.value < value &&
        fabs(remainder(turn_to_degrees(one->best.lattice.u) + angle, 180)) <= TOLERANCE_DIRECTION)
      value = one->best.value;
    /* Where some kind is allowed, only those that are count. */
    double other = allowed == sample.allowed[index] ? sample.utilization[index] : 0;
    sample.utilization[index] = lesser(greater(other, area / value), 1);
    sample.allowed[index] = allowed;
  }
  return sample;
}

static size_t add_sample(hp_angle_sample *samples, size_t count, hp_angle_sample sample) {
  size_t at = 0;
  while (at < count && samples[at].angle < sample.angle - TOLERANCE_DIRECTION)
    at++;
  if (at < count && samples[at].angle <= sample.angle + TOLERANCE_DIRECTION)
    return count;
  for (size_t i = count; i > at; i--)
    samples[i] = samples[i - 1];
  samples[at] = sample;
  return count + 1;
}

size_t curve_sample(RepeatRun *run, hp_angle_sample samples[CURVE_ROOM]) {
  size_t count = 0;
  for (int i = 0; i < WHOLE_DEGREES && repeat_report(run); i++) {
    hp_angle_sample sample = sample_at(run, i * STRIDE % WHOLE_DEGREES);
    if (!deadline_stopped(&run->ticker.deadline))
      count = add_sample(samples, count, sample);
  }
  if (count > 0) {
    samples[count] = samples[0];
    samples[count++].angle = WHOLE_DEGREES;
  }
  for (int up = 1; up <= 2; up++) {
    int kind = repeat_best_kind(run, up);
    if (kind < 0)
      continue;
    double angle = degrees_wrap(-2 * turn_to_degrees(run->kinds[kind].best.lattice.u)) / 2;
    count = add_sample(samples, count, sample_at(run, angle));
  }
  for (int kind = 0; kind < PATTERN_KINDS; kind++)
    if (multistart_failed(&run->kinds[kind].start))
      return SIZE_MAX;
  return count;
}
