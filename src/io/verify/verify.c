/* The public face of `verify`: a result in, a verdict out. */
#include "output/json.h"
#include "verify/audit.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static void audit_result(Audit *audit) {
  static const struct {
    const char *format;
    void (*audit)(Audit *audit);
  } FORMATS[] = {{"hullpack-result", audit_pair},
                 {"hullpack-match", audit_match},
                 {"hullpack-nest", audit_layout},
                 {"hullpack-repeat", audit_pattern},
                 {"hullpack-pack", audit_container}};
  ResultRecord *record = &audit->record;
  const char *format = record_format(record);
  audit->terms = record_terms(record);
  for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
    if (strcmp(format, FORMATS[i].format) == 0) {
      audit->verdict.format = FORMATS[i].format;
      FORMATS[i].audit(audit);
      return;
    }
  record_refuse(record, "format", "that of a result, such as hullpack-result or hullpack-nest");
}

hp_status hp_verify(FILE *stream, const char *name, hp_verdict **verdict, hp_error *error) {
  if (!stream || !name || !verdict)
    return FAIL(error, HP_ERROR_ARGUMENT,
                "hp_verify needs a stream, its name and a place for a verdict");
  *verdict = NULL;
  Audit *audit = calloc(1, sizeof *audit);
  if (!audit)
    return FAIL_MEMORY(error);
  audit->verdict.distance = INFINITY;
  record_load(&audit->record, stream);
  audit_result(audit);
  record_free(&audit->record);
  hp_error failure = audit->record.failure;
  if (failure.status != HP_OK) {
    hp_verdict_free(&audit->verdict);
    return FAIL(error, failure.status, "%s: %s", name, failure.message);
  }
  audit->verdict.faults = (const char *const *)audit->faults.items;
  audit->verdict.fault_count = audit->faults.count;
  *verdict = &audit->verdict;
  return HP_OK;
}

void hp_verdict_free(hp_verdict *verdict) {
  Audit *audit = (Audit *)verdict;
  if (!audit)
    return;
  for (size_t i = 0; i < audit->faults.count; i++)
    free(audit->faults.items[i]);
  free(audit->faults.items);
  free(audit);
}

hp_status hp_write_verdict(FILE *stream, const hp_verdict *verdict, hp_error *error) {
  if (!stream || !verdict)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_write_verdict needs a stream and a verdict");
  Out out;
  out_start(&out, stream);
  out_print(&out, "{\"valid\": %s, \"faults\": [", json_bool(verdict->fault_count == 0));
  for (size_t i = 0; i < verdict->fault_count; i++) {
    out_text(&out, json_comma(i));
    out_json(&out, verdict->faults[i]);
  }
  out_print(&out, "], \"pairs\": %zu, \"hull_area\": %g, \"distance\": ", verdict->pair_count,
            verdict->hull_area);
  json_write_optional(&out, verdict->distance);
  out_print(&out, ", \"rules_checked\": %s, \"format\": ", json_bool(verdict->rules_checked));
  out_json(&out, verdict->format);
  out_text(&out, ", \"value\": ");
  json_write_optional(&out, verdict->value);
  out_print(&out, ", \"copies\": %" PRIu64 ", \"unplaced\": %" PRIu64 "}\n", verdict->copy_count,
            verdict->unplaced_count);
  return out_finish(&out, error);
}
