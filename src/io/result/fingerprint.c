#include "result/fingerprint.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* It guards against mistakes, not against forgery. */
static void mix(uint64_t *hash, uint64_t word) {
  *hash = (*hash + word + 1) * 0x9E3779B97F4A7C15U;
  *hash ^= *hash >> 32;
}

static void mix_number(uint64_t *hash, double number) {
  uint64_t bits;
  number += 0.0; /* no negative zero */
  memcpy(&bits, &number, sizeof bits);
  mix(hash, bits);
}

static void mix_ring(uint64_t *hash, hp_ring ring) {
  mix(hash, ring.count);
  for (size_t i = 0; i < ring.count; i++) {
    mix_number(hash, ring.points[i].x);
    mix_number(hash, ring.points[i].y);
  }
}

static void mix_part(uint64_t *hash, const hp_item *item) {
  const hp_part_info *info = hp_part_describe(item->part);
  for (const char *at = item->id; *at; at++)
    mix(hash, (unsigned char)*at);
  mix(hash, 0);
  mix_ring(hash, info->outline);
  mix(hash, info->hole_count);
  for (size_t i = 0; i < info->hole_count; i++)
    mix_ring(hash, info->holes[i]);
}

static void mix_rules(uint64_t *hash, const hp_rules *rules) {
  mix(hash, rules->mirror);
  if (rules->mirror && rules->mirror_axis != 0)
    mix_number(hash, rules->mirror_axis);
  mix(hash, rules->angle_count);
  for (size_t i = 0; i < rules->angle_count; i++) {
    mix_number(hash, rules->angles[i].from);
    mix_number(hash, rules->angles[i].to);
  }
}

Fingerprint fingerprint_of(const hp_item *const *items, size_t count, const hp_options *options) {
  uint64_t parts = 0;
  uint64_t rules = 0;
  uint64_t search = 0;
  for (size_t i = 0; i < count; i++) {
    mix_part(&parts, items[i]);
    mix_rules(&rules, &hp_part_describe(items[i]->part)->rules);
  }
  mix_number(&rules, options->gap);
  mix(&rules, options->convex);
  mix(&rules, options->forbid_holes);
  mix_number(&search, options->tolerance);
  mix_number(&search, options->time_limit);
  mix_number(&search, options->cutoff);
  mix(&search, options->method);

  Fingerprint fingerprint;
  snprintf(fingerprint.text, sizeof fingerprint.text, "%08" PRIx32 "-%08" PRIx32 "-%08" PRIx32,
           (uint32_t)parts, (uint32_t)rules, (uint32_t)search);
  return fingerprint;
}

FingerprintDifference fingerprint_compare(const Fingerprint *fingerprint, const char *text) {
  for (size_t i = 0; i < FINGERPRINT_SIZE; i++)
    if (fingerprint->text[i] != text[i])
      return (FingerprintDifference)(i / (FINGERPRINT_FIELD + 1));
  return SAME_FINGERPRINT;
}
