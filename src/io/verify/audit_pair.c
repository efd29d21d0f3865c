/* The result of `pair`. */
#include "verify/audit.h"

#include "formats/limits.h"
#include "text/number.h"

#include <math.h>

static void check_outline(Audit *audit, const RecordedPart *part, const hp_placement *placement,
                          const RecordedPolygon *placed, double slack) {
  double drift = polygon_drift(&part->polygon, placement, placed);
  if (isinf(drift))
    audit_fault(audit, "the placed outline and holes of part '%s' are not those that were read",
                part->id);
  else if (drift > slack)
    audit_fault(audit, "the outline of part '%s' lies up to %s from where its placement puts it",
                part->id, number_brief(drift).text);
}

static void check_figures(Audit *audit, const Measures *measures) {
  ResultRecord *record = &audit->record;
  StatedProof claim = record_claim(record, record->root, "hull_area");
  double noise = measures_noise(measures);
  audit_area(audit, "hull_area", claim.value, measures->hull_area, noise);
  audit_shares(audit, record->root, measures->parts_area, measures->hull_area, noise);
  audit_claim(audit, claim, "area");
  if (!measures->hull_as_stated)
    audit_fault(audit, "hull is not the convex hull of the placed parts");
  if (json_object_get(record->root, "convex_area") &&
      record_number(record, record->root, "convex_area") < claim.value * (1 - VERIFY_AREA) - noise)
    audit_fault(audit, "convex_area is below hull_area, although it is one of the answers");
  audit->verdict.value = audit->verdict.hull_area = measures->hull_area;
  audit->verdict.copy_count = 2;
}

void audit_pair(Audit *audit) {
  ResultRecord *record = &audit->record;
  const json_t *placements = json_object_get(record->root, "placements");
  const json_t *recorded = json_object_get(record->root, "parts");
  if (json_array_size(placements) != 2)
    record_refuse(record, "placements", "a list of two");
  if (recorded && json_array_size(recorded) != 2)
    record_refuse(record, "parts", "a list of two");
  audit->verdict.rules_checked = recorded != NULL;

  /* The placed outlines are what gets cut, so they are what is measured. */
  RecordedPolygon placed[2];
  PlacedPair pair = {.polygons = {&placed[0], &placed[1]}, .count = 2};
  pair.stated_hull = record_ring(record, record->root, "hull");
  RecordedPart parts[2];
  hp_placement stated[2];
  for (size_t i = 0; i < 2; i++) {
    const json_t *placement = json_array_get(placements, i);
    placed[i] = record_polygon(record, placement);
    if (!recorded)
      continue;
    parts[i] = record_part(record, json_array_get(recorded, i));
    stated[i] = audit_placement(audit, placement, &parts[i]);
    pair.reach = fmax(pair.reach, polygon_reach(&parts[i].polygon));
  }
  Measures measures;
  if (!audit_placed(audit, pair, &measures))
    return;
  for (size_t i = 0; i < 2 && recorded; i++)
    check_outline(audit, &parts[i], &stated[i], &placed[i], measures.slack);
  check_figures(audit, &measures);
}
