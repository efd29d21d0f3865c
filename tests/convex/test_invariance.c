/* What must not change the answer. The pairs are mostly degenerate, and each variant takes the
 * search down another path. HULLPACK_EFFORT=500 runs a million of them. */
#include "support/check.h"
#include "support/packed.h"

static Terms random_terms(Random *random) {
  static const char *const rules[] = {"0", "0,180", "0,90,180,270", "-9..9,171..189", "10..145"};
  Terms terms = {0};
  if (random_int(random, 0, 3) == 0)
    terms.gap =
        random_int(random, 0, 1) ? random_int(random, 1, 3) : pow(10, random_real(random, -17, 1));
  if (random_int(random, 0, 4) == 0)
    terms.angles[0] = terms.angles[1] = rules[random_int(random, 0, 4)];
  terms.mirror[0] = terms.mirror[1] = random_int(random, 0, 7) == 0;
  return terms;
}

typedef Packed Variant(Random *random, const Sample pair[2], Terms terms);

static void check_variant(uint64_t seed, Variant *variant) {
  for (long i = 0, count = case_count(400); i < count; i++) {
    Random random = {seed << 32 | (uint64_t)i};
    Sample pair[2];
    sample_pair(&random, pair);
    Terms terms = random_terms(&random);
    Packed plain = pack_samples(&pair[0], &pair[1], terms);
    Packed varied = variant(&random, pair, terms);
    if (fabs(varied.area - plain.area) <= plain.noise + varied.noise)
      continue;
    sample_print(&pair[0]);
    sample_print(&pair[1]);
    fail_msg("case %ld, with a gap of %.17g: %.17g became %.17g", i, terms.gap, plain.area,
             varied.area);
  }
}

static Packed swapped(Random *random __attribute__((unused)), const Sample pair[2], Terms terms) {
  return pack_samples(&pair[1], &pair[0], terms);
}

static Packed unpruned(Random *random __attribute__((unused)), const Sample pair[2], Terms terms) {
  terms.method = HP_METHOD_UNPRUNED;
  return pack_samples(&pair[0], &pair[1], terms);
}

static Packed transformed(const Sample pair[2], Terms terms, const Pose poses[2], double scale) {
  Sample a = sample_moved(&pair[0], poses[0], scale);
  Sample b = sample_moved(&pair[1], poses[1], scale);
  terms.gap *= scale;
  Packed packed = pack_samples(&a, &b, terms);
  packed.area /= scale * scale;
  packed.noise /= scale * scale;
  return packed;
}

static Packed moved(Random *random, const Sample pair[2], Terms terms) {
  Pose poses[2];
  for (int i = 0; i < 2; i++)
    poses[i] = (Pose){.turn = turn_from_degrees(random_real(random, 0, 360)),
                      .shift = {random_real(random, -99, 99), random_real(random, -99, 99)}};
  if (terms.angles[0])
    poses[1].turn = poses[0].turn; /* a rule keeps its meaning only if both turn alike... */
  if (terms.angles[0] && terms.mirror[0])
    poses[1].turn = poses[0].turn = (Vec){1, 0}; /* ...and a flip's axis only if neither does */
  return transformed(pair, terms, poses, 1);
}

static Packed scaled(Random *random, const Sample pair[2], Terms terms) {
  Pose still = {.turn = {1, 0}};
  return transformed(pair, terms, (Pose[]){still, still}, pow(10, random_real(random, -20, 20)));
}

static Packed mirrored(Random *random __attribute__((unused)), const Sample pair[2], Terms terms) {
  Pose flipped = {.flip = true, .turn = {1, 0}};
  return transformed(pair, terms, (Pose[]){flipped, flipped}, 1);
}

TEST(swapping_the_parts_changes_nothing) { check_variant(1, swapped); }
TEST(moving_the_parts_changes_nothing) { check_variant(2, moved); }
TEST(scaling_both_parts_scales_the_area) { check_variant(3, scaled); }
TEST(mirroring_both_parts_changes_nothing) { check_variant(4, mirrored); }
TEST(the_pruned_and_unpruned_searches_agree) { check_variant(5, unpruned); }

/* With a mirror line, a half turn, both or neither. */
static Sample symmetric_sample(Random *random) {
  bool mirrors = random_int(random, 0, 2);
  bool turns = random_int(random, 0, 1);
  double width = pow(10, random_real(random, -1.5, 0.5));
  Vec points[4 * 6];
  size_t count = 0;
  for (int left = random_int(random, 3, 6); left > 0; left--) {
    Vec point = {random_real(random, -3, 3), width * random_real(random, -1, 1)};
    points[count++] = point;
    points[count++] = mirrors ? vec_mirror(point) : point;
    points[count++] = turns ? vec_neg(point) : point;
    points[count++] = mirrors && turns ? vec_neg(vec_mirror(point)) : point;
  }
  Sample sample = sample_around(points, count);
  return sample_moved(&sample, (Pose){.turn = turn_from_degrees(random_real(random, 0, 360))}, 1);
}

/* The sweep knows nothing of symmetry, zones or chords. Wide gaps put many of the best packings on
 * an arc, and the rules have ranges that pass through 0, repeat, and nearly repeat. */
TEST(short_cuts_for_symmetry_gaps_and_rules_lose_nothing) {
  static const char *const rules[] = {
      "-3..3,177..183", "-3..3,176..183",           "20..190",
      "0..90",          "0..0.0000001,90..100,180", "-1..1,89..91,179..181,269..271"};
  for (long i = 0, count = case_count(1500); i < count; i++) {
    Random random = {6ULL << 32 | (uint64_t)i};
    Sample pair[] = {symmetric_sample(&random), symmetric_sample(&random)};
    const Sample *second = &pair[random_int(&random, 0, 3) > 0];
    Terms terms = {.gap = i % 2 ? pow(10, random_real(&random, -2, 1.5)) : 0};
    if (i % 3 == 0) {
      terms.angles[1] = rules[random_int(&random, 0, 5)];
      terms.angles[0] = random_int(&random, 0, 1) ? terms.angles[1] : "0";
    }
    terms.mirror[1] = i % 5 == 0;
    Packed fast = pack_samples(&pair[0], second, terms);
    terms.method = HP_METHOD_UNPRUNED;
    Packed swept = pack_samples(&pair[0], second, terms);
    assert_int_equal(fast.packing.proof, HP_PROOF_OPTIMAL);
    if (fabs(fast.area - swept.area) > fast.noise + swept.noise)
      fail_msg("case %ld: %.17g, but the sweep finds %.17g", i, fast.area, swept.area);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(swapping_the_parts_changes_nothing),
      cmocka_unit_test(moving_the_parts_changes_nothing),
      cmocka_unit_test(scaling_both_parts_scales_the_area),
      cmocka_unit_test(mirroring_both_parts_changes_nothing),
      cmocka_unit_test(the_pruned_and_unpruned_searches_agree),
      cmocka_unit_test(short_cuts_for_symmetry_gaps_and_rules_lose_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
