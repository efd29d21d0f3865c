/* Packs two convex parts. The packing must be allowed and as large as it says, the search must
 * agree with its unpruned self, and no packing that the oracle finds may be below the bound. */
#include "support/choices.h"
#include "support/oracle.h"
#include "support/packed.h"
#include "support/target.h"

#include <stdio.h>

static size_t choose_points(Choices *choices, Vec *points) {
  bool round = choose(choices, 8) == 7;
  int count = 3 + choose(choices, round ? SAMPLE_ROOM - 2 : 10);
  double sweep = round && choose(choices, 2) ? 360 * choose_share(choices) : 360;
  for (int i = 0; i < count; i++)
    points[i] = round ? vec_scale(turn_from_degrees(sweep * i / count), 4) : choose_point(choices);
  for (int spikes = round ? choose(choices, 3) : 0; spikes > 0; spikes--)
    points[spikes] = choose_point(choices);
  return (size_t)count;
}

/* False for what is too thin to be a part. */
static bool choose_sample(Choices *choices, Sample *sample) {
  Vec points[SAMPLE_ROOM];
  size_t count = choose_points(choices, points);
  int changes = choose(choices, 256);
  double squeeze = changes & 1 ? pow(10, -4 * choose_share(choices)) : 1;
  double scale = changes & 2 ? pow(10, -4 * choose_share(choices)) : 1;
  Pose pose = {.flip = changes & 4,
               .turn = turn_from_degrees(changes & 8 ? choose_degrees(choices) : 0)};
  if (changes >= 224)
    pose.shift.x = pow(10, choose(choices, 7));
  for (size_t i = 0; i < count; i++)
    points[i] = vec_scale(pose_apply(&pose, (Vec){points[i].x, points[i].y * squeeze}), scale);
  *sample = sample_around(points, count);
  return sample->count >= 3 && ring_area(sample_ring(sample)) > 1e-5 * scale * scale;
}

typedef struct Spec {
  char text[256];
} Spec;

static Spec spec_of(const Freedom *freedom) {
  Spec spec = {"any"};
  for (size_t i = 0, length = 0; i < freedom->count; i++)
    length += (size_t)snprintf(spec.text + length, sizeof spec.text - length, "%s%.16f..%.16f",
                               i ? "," : "", freedom->ranges[i].from, freedom->ranges[i].to);
  return spec;
}

static double probe(Choices *choices, const Sample samples[2], const Freedom freedoms[2],
                    double gap) {
  Sample turned[2];
  for (int i = 0; i < 2; i++) {
    hp_placement allowed = choose_allowed(choices, &freedoms[i]);
    Pose pose = {.flip = allowed.mirror, .turn = turn_from_degrees(allowed.angle)};
    turned[i] = sample_moved(&samples[i], pose, 1);
  }
  return oracle_at_angle(&turned[0], &turned[1], gap, 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Choices choices = {data, size};
  Sample samples[2];
  if (!choose_sample(&choices, &samples[0]))
    return 0;
  samples[1] = samples[0];
  bool twins = choose(&choices, 4) == 0;
  if (!twins && !choose_sample(&choices, &samples[1]))
    return 0;
  Freedom freedoms[2];
  Spec specs[2];
  Terms terms = {.gap = choose_gap(&choices), .threads = 1};
  for (int i = 0; i < 2; i++) {
    freedoms[i] = choose_freedom(&choices);
    specs[i] = spec_of(&freedoms[i]);
    terms.angles[i] = specs[i].text;
    terms.mirror[i] = freedoms[i].mirror;
  }

  Packed exact = pack_samples(&samples[0], &samples[!twins], terms);
  assert_true(exact.packing.lower_bound <=
              probe(&choices, samples, freedoms, terms.gap) + exact.noise);

  int rival = choose(&choices, 8);
  terms.method = rival < 6 ? HP_METHOD_UNPRUNED : rival == 6 ? HP_METHOD_PAPER : HP_METHOD_EXACT;
  terms.tolerance = rival == 7 ? pow(10, -1 - choose(&choices, 6)) : 0;
  if (terms.method == HP_METHOD_UNPRUNED && samples[0].count * samples[1].count > 600)
    return 0;
  Packed other = pack_samples(&samples[0], &samples[1], terms);
  assert_true(exact.area <= other.area + exact.noise);
  assert_true(other.packing.lower_bound <= exact.area + exact.noise);
  if (terms.method != HP_METHOD_PAPER)
    assert_true(other.area <= exact.area * (1 + terms.tolerance) + exact.noise);
  return 0;
}
