/* The result of `match`. */
#include "verify/audit.h"

#include "formats/drawing/names.h"
#include "formats/limits.h"
#include "geometry/vec.h"
#include "text/number.h"

#include <math.h>
#include <string.h>

typedef struct CountedPart {
  RecordedPart part;
  size_t fabric; /* its number */
  double used;
  double hull_area; /* of one copy */
} CountedPart;

typedef struct MatchAudit {
  Audit *audit;
  CountedPart *parts; /* sorted by id */
  size_t part_count;
  double hull_area, parts_area, apart_area, noise; /* totals */
  double *singles;                                 /* how many copies of each fabric are single */
} MatchAudit;

static int compare_ids(const void *a, const void *b) {
  return strcmp(((const CountedPart *)a)->part.id, ((const CountedPart *)b)->part.id);
}

static void read_parts(MatchAudit *job) {
  ResultRecord *record = &job->audit->record;
  const json_t *parts = record_list(record, record->root, "parts");
  job->parts = record_array(record, json_array_size(parts), sizeof(CountedPart));
  if (!job->parts)
    return;
  job->part_count = json_array_size(parts);
  for (size_t i = 0; i < job->part_count; i++) {
    CountedPart *counted = &job->parts[i];
    counted->part = record_part(record, json_array_get(parts, i));
    Measures alone;
    if (!audit_placed(job->audit, (PlacedPair){.polygons = {&counted->part.polygon}, .count = 1},
                      &alone))
      return;
    counted->hull_area = alone.hull_area;
    job->apart_area += counted->part.quantity * alone.hull_area;
  }
  qsort(job->parts, job->part_count, sizeof(CountedPart), compare_ids);
  for (size_t i = 1; i < job->part_count; i++)
    if (compare_ids(&job->parts[i - 1], &job->parts[i]) == 0)
      record_refuse(record, "parts", "a list of parts with different ids");
}

/* Parts without a fabric go with the rest if those have only one, and otherwise with "". */
static void number_fabrics(MatchAudit *job) {
  Names fabrics = {.any_case = true};
  bool starved = false;
  for (int pass = 0; pass < 2; pass++) {
    bool mixed = fabrics.texts.count > 1;
    for (CountedPart *counted = job->parts; counted < job->parts + job->part_count; counted++) {
      const char *name = counted->part.fabric;
      if (name || mixed)
        counted->fabric = names_add(&fabrics, name ? name : "");
      starved = starved || counted->fabric == NO_NAME;
    }
  }
  names_free(&fabrics);
  job->singles = record_array(&job->audit->record, job->part_count + 1, sizeof *job->singles);
  if (starved)
    (void)FAIL_MEMORY(&job->audit->record.failure);
}

/* Takes `count` copies of the part that the member `key` names. */
static CountedPart *take_copies(MatchAudit *job, const json_t *object, const char *key,
                                double count) {
  CountedPart wanted = {.part.id = record_text(&job->audit->record, object, key)};
  CountedPart *counted =
      bsearch(&wanted, job->parts, job->part_count, sizeof(CountedPart), compare_ids);
  if (counted)
    counted->used += count;
  else
    audit_fault(job->audit, "the job has no part '%s'", wanted.part.id);
  return counted;
}

static bool measure_entry(MatchAudit *job, const json_t *entry, PlacedPair pair, double count,
                          Measures *measures) {
  Audit *audit = job->audit;
  if (!audit_placed(audit, pair, measures))
    return false;
  double noise = measures_noise(measures);
  audit_area(audit, "hull_area", record_number(&audit->record, entry, "hull_area"),
             measures->hull_area, noise);
  audit_shares(audit, entry, measures->parts_area, measures->hull_area, noise);
  job->hull_area += count * measures->hull_area;
  job->parts_area += count * measures->parts_area;
  job->noise += count * noise;
  audit->verdict.copy_count += (uint64_t)clamp(count, 0, HP_MAX_QUANTITY) * pair.count;
  return true;
}

static void check_pair(MatchAudit *job, const json_t *entry) {
  Audit *audit = job->audit;
  double count = record_count(&audit->record, entry, "count");
  const json_t *placements = json_object_get(entry, "placements");
  if (json_array_size(placements) != 2)
    record_refuse(&audit->record, "placements", "a list of two");
  PlacedPair pair = {.count = 2};
  double apart_area = 0;
  size_t fabrics[2];
  for (size_t i = 0; i < 2; i++) {
    const CountedPart *counted = take_copies(job, entry, i ? "b" : "a", count);
    if (!counted)
      return;
    pair.polygons[i] = &counted->part.polygon;
    pair.placements[i] = audit_placement(audit, json_array_get(placements, i), &counted->part);
    apart_area += counted->hull_area;
    fabrics[i] = counted->fabric;
  }
  if (fabrics[0] != fabrics[1])
    audit_fault(audit, "its two parts are of different fabrics");
  Measures measures;
  if (!measure_entry(job, entry, pair, count, &measures))
    return;
  audit_claim(audit, record_claim(&audit->record, entry, "hull_area"), "area");
  if (audit->terms.only_gains &&
      measures.hull_area > apart_area * (1 + VERIFY_AREA) + measures_noise(&measures))
    audit_fault(audit, "it is larger than its two parts apart, although only gains were allowed");
}

static void check_single(MatchAudit *job, const json_t *entry) {
  double count = record_count(&job->audit->record, entry, "count");
  const CountedPart *counted = take_copies(job, entry, "part", count);
  if (!counted)
    return;
  PlacedPair pair = {.polygons = {&counted->part.polygon},
                     .placements = {audit_placement(job->audit, entry, &counted->part)},
                     .count = 1};
  Measures measures;
  measure_entry(job, entry, pair, count, &measures);
  job->singles[counted->fabric] += count;
}

static void check_each(MatchAudit *job, const char *key, const char *name,
                       void (*check)(MatchAudit *, const json_t *)) {
  Audit *audit = job->audit;
  const json_t *list = record_list(&audit->record, audit->record.root, key);
  for (size_t i = 0; i < json_array_size(list) && !record_failed(&audit->record); i++) {
    snprintf(audit->place, sizeof audit->place, "%s %zu: ", name, i + 1);
    check(job, json_array_get(list, i));
    if (record_failed(&audit->record))
      error_locate(&audit->record.failure, "%s %zu", name, i + 1);
  }
  audit->place[0] = '\0';
}

static void check_totals(const MatchAudit *job) {
  Audit *audit = job->audit;
  ResultRecord *record = &audit->record;
  for (size_t i = 0; i < job->part_count; i++)
    audit_quantity(audit, &job->parts[i].part, job->parts[i].used);
  for (size_t i = 0; job->singles && i < job->part_count && !audit->terms.only_gains; i++)
    if (job->singles[i] > 1)
      audit_fault(audit, "%.0f copies are left single, where at most one may be", job->singles[i]);
  StatedProof claim = record_claim(record, record->root, "total_hull_area");
  audit_area(audit, "total_hull_area", claim.value, job->hull_area, job->noise);
  audit_shares(audit, record->root, job->parts_area, job->hull_area, job->noise);
  if (json_object_get(record->root, "apart_area"))
    audit_area(audit, "apart_area", record_number(record, record->root, "apart_area"),
               job->apart_area, job->noise);
  audit_claim(audit, claim, "area");
}

void audit_match(Audit *audit) {
  MatchAudit job = {.audit = audit};
  read_parts(&job);
  if (!record_failed(&audit->record))
    number_fabrics(&job);
  check_each(&job, "pairs", "pair", check_pair);
  check_each(&job, "singles", "single", check_single);
  check_totals(&job);
  audit->verdict.value = audit->verdict.hull_area = job.hull_area;
  audit->verdict.rules_checked = true;
}
