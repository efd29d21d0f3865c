#include "verify/audit.h"

#include "formats/limits.h"
#include "text/number.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

NumberText number_exactly(double number) {
  NumberText text;
  number_print(number, text.text);
  return text;
}

void audit_fault(Audit *audit, const char *format, ...) {
  char fault[2 * LIMIT_NAME_BYTES + 300];
  size_t start = (size_t)snprintf(fault, sizeof fault, "%s", audit->place);
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(fault + start, sizeof fault - start, format, arguments);
  va_end(arguments);
  char *copy = strdup(fault);
  if (copy && LIST_PUSH(&audit->faults, copy))
    return;
  free(copy);
  (void)FAIL_MEMORY(&audit->record.failure);
}

bool audit_placed(Audit *audit, PlacedPair pair, Measures *measures) {
  pair.convex = audit->terms.convex;
  pair.forbid_holes = audit->terms.forbid_holes;
  if (record_failed(&audit->record) ||
      pair_measure(&pair, measures, &audit->record.failure) != HP_OK)
    return false;
  if (measures->rounding > VERIFY_COARSEST * measures->size)
    audit_fault(audit, "the parts lie so far from the origin that rounding hides their shapes");
  if (measures->flat)
    audit_fault(audit, "an outline encloses no area");
  else if (measures->overlap > 0)
    audit_fault(audit, "the parts%s overlap by %s near (%s, %s)%s", pair.convex ? "' hulls" : "",
                number_brief(measures->overlap).text, number_brief(measures->overlap_at.x).text,
                number_brief(measures->overlap_at.y).text,
                pair.forbid_holes ? ", or one lies in a hole, which was forbidden" : "");
  else if (measures->distance < audit->terms.gap - measures->slack)
    audit_fault(audit, "the parts are %s apart, less than the gap of %s",
                number_exactly(measures->distance).text, number_exactly(audit->terms.gap).text);
  audit->verdict.pair_count += pair.count == 2;
  audit->verdict.distance = fmin(audit->verdict.distance, measures->distance);
  return true;
}

void audit_area(Audit *audit, const char *key, double stated, double measured, double noise) {
  if (fabs(stated - measured) > VERIFY_AREA * measured + noise)
    audit_fault(audit, "%s is %s, but it measures %s", key, number_exactly(stated).text,
                number_exactly(measured).text);
}

void audit_shares(Audit *audit, const json_t *object, double parts_area, double hull_area,
                  double noise) {
  ResultRecord *record = &audit->record;
  if (json_object_get(object, "parts_area"))
    audit_area(audit, "parts_area", record_number(record, object, "parts_area"), parts_area, noise);
  if (json_object_get(object, "utilization") && hull_area > 0)
    audit_area(audit, "utilization", record_number(record, object, "utilization"),
               parts_area / hull_area, VERIFY_UTILIZATION + 2 * noise / hull_area);
}

void audit_claim(Audit *audit, StatedProof claim, const char *noun) {
  double promised = claim.proof == HP_PROOF_OPTIMAL ? VERIFY_AREA : audit->terms.tolerance;
  if (claim.lower_bound > claim.value * (1 + VERIFY_AREA))
    audit_fault(audit, "lower_bound is %s, above the %s of %s",
                number_exactly(claim.lower_bound).text, noun, number_exactly(claim.value).text);
  else if (claim.proof != HP_PROOF_STOPPED &&
           claim.value > claim.lower_bound * (1 + promised) * (1 + VERIFY_SUM))
    audit_fault(audit, "the status is %s, but a lower_bound of %s does not prove the %s of %s",
                hp_proof_name(claim.proof), number_exactly(claim.lower_bound).text, noun,
                number_exactly(claim.value).text);
}

static bool allows_angle(const hp_rules *rules, double angle) {
  for (size_t i = 0; i < rules->angle_count; i++) {
    hp_angle_range range = rules->angles[i];
    double past_start = fmod(fmod(angle - range.from + VERIFY_DEGREES, 360) + 360, 360);
    if (past_start <= range.to - range.from + 2 * VERIFY_DEGREES)
      return true;
  }
  return rules->angle_count == 0;
}

void audit_rules(Audit *audit, const char *id, const hp_placement *placement,
                 const RecordedPart *part) {
  if (strcmp(id, part->id) != 0)
    audit_fault(audit, "part '%s' is placed where part '%s' should be", id, part->id);
  if (placement->mirror && !part->rules.mirror)
    audit_fault(audit, "part '%s' is flipped, which its rules do not allow", part->id);
  if (!allows_angle(&part->rules,
                    placement->angle - (placement->mirror ? 2 * part->rules.mirror_axis : 0)))
    audit_fault(audit, "part '%s' is turned by an angle of %s, which its rules do not allow",
                part->id, number_exactly(placement->angle).text);
}

hp_placement audit_placement(Audit *audit, const json_t *object, const RecordedPart *part) {
  hp_placement placement = record_placement(&audit->record, object);
  audit_rules(audit, record_text(&audit->record, object, "part"), &placement, part);
  return placement;
}

void audit_quantity(Audit *audit, const RecordedPart *part, double count) {
  if (count != part->quantity)
    audit_fault(audit, "the count of part '%s' is %.0f, but its quantity is %.0f", part->id, count,
                part->quantity);
}
