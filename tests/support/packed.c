#include "support/packed.h"

#include "support/check.h"
#include "support/oracle.h"

#include <stdlib.h>

long case_count(long quick) {
  const char *effort = getenv("HULLPACK_EFFORT");
  return quick * (effort ? strtol(effort, NULL, 10) : 1);
}

static hp_part *part_of(const Sample *sample, const char *angles, bool mirror) {
  hp_angle_range ranges[8];
  hp_rules rules = {sizeof rules, ranges, 0, mirror, 0};
  assert_int_equal(hp_angles_parse(angles ? angles : "any", ranges, 8, &rules.angle_count, NULL),
                   HP_OK);
  hp_part *plain;
  hp_part *ruled;
  assert_int_equal(hp_part_create((Ring[]){sample_ring(sample)}, 1, &plain, NULL), HP_OK);
  assert_int_equal(hp_part_with_rules(plain, &rules, &ruled, NULL), HP_OK);
  hp_part_free(plain);
  return ruled;
}

bool placement_obeys(const hp_placement *placement, const hp_rules *rules) {
  bool allowed = rules->angle_count == 0;
  for (size_t i = 0; i < rules->angle_count; i++) {
    hp_angle_range range = rules->angles[i];
    allowed |= degrees_wrap(placement->angle - range.from + 1e-12) <= range.to - range.from + 2e-12;
  }
  return allowed && (rules->mirror || !placement->mirror);
}

static Sample placed(const Sample *sample, const hp_placement *placement) {
  double radians = placement->angle * PI / 180;
  return sample_moved(
      sample, (Pose){placement->mirror, {cos(radians), sin(radians)}, placement->translation}, 1);
}

static double furthest_coordinate(const Sample *sample) {
  Box box = ring_box(sample_ring(sample));
  return fmax(fmax(-box.low.x, -box.low.y), fmax(box.high.x, box.high.y));
}

static double span_of(const Sample *sample) {
  Box box = ring_box(sample_ring(sample));
  return vec_length(vec_sub(box.high, box.low));
}

void sample_print(const Sample *sample) {
  for (size_t i = 0; i <= sample->count; i++) {
    Vec point = sample->points[i == sample->count ? 0 : i];
    print_error("%s%.17g %.17g", i ? ", " : "POLYGON ((", point.x, point.y);
  }
  print_error("))\n");
}

Packed pack_samples(const Sample *a, const Sample *b, Terms terms) {
  hp_part *parts[2] = {part_of(a, terms.angles[0], terms.mirror[0]),
                       part_of(b, terms.angles[1], terms.mirror[1])};
  if (a == b) { /* one body, as the two copies of a part have */
    hp_part *twin;
    assert_int_equal(hp_part_with_rules(parts[0], &hp_part_describe(parts[1])->rules, &twin, NULL),
                     HP_OK);
    hp_part_free(parts[1]);
    parts[1] = twin;
  }
  hp_options options = HP_OPTIONS_INIT;
  options.convex = true;
  options.gap = terms.gap;
  options.tolerance = terms.tolerance;
  options.method = terms.method;
  options.threads = terms.threads;
  hp_packing *packing;
  assert_int_equal(hp_pack_pair(parts[0], parts[1], &options, &packing, NULL), HP_OK);
  Packed packed = {
      *packing, {packing->placements[0], packing->placements[1]}, packing->hull_area, 0};
  packed.packing.placements = NULL;
  hp_packing_free(packing);
  for (int i = 0; i < 2; i++) {
    assert_true(placement_obeys(&packed.placements[i], &hp_part_describe(parts[i])->rules));
    hp_part_free(parts[i]);
  }

  Sample first = placed(a, &packed.placements[0]);
  Sample second = placed(b, &packed.placements[1]);
  double size = span_of(a) + span_of(b) + terms.gap;
  double rounding = 16 * DBL_EPSILON * (furthest_coordinate(a) + furthest_coordinate(b) + size);
  packed.noise = 1e-10 * packed.area + rounding * size;
  double distance = oracle_distance(&first, &second);
  /* Room to spare is a fault only if it costs area, and the best packing was asked for. */
  double spare = terms.tolerance > 0 ? INFINITY : rounding * size * size / packed.area;
  distance -= clamp(distance - terms.gap, 0, spare);
  double area = oracle_hull_area(&first, &second);
  if (!(fabs(distance - terms.gap) <= 1e-11 * size + rounding &&
        fabs(area - packed.area) <= packed.noise)) {
    sample_print(a);
    sample_print(b);
    print_error("angles %s, mirror %d\n", terms.angles[1] ? terms.angles[1] : "any",
                terms.mirror[1]);
    fail_msg("a gap of %.17g and an area of %.17g were measured as %.17g and %.17g", terms.gap,
             packed.area, distance, area);
  }
  assert_true(packed.packing.lower_bound <= packed.area);
  if (terms.method != HP_METHOD_PAPER && terms.tolerance == 0)
    assert_int_equal(packed.packing.proof, HP_PROOF_OPTIMAL);
  return packed;
}
