#include "result/copies.h"

#include "output/json.h"

void json_begin_result(Out *out, const ResultHead *head) {
  out_print(out,
            "{\"format\": \"%s\", \"version\": 1, \"status\": \"%s\", \"value\": %g, "
            "\"lower_bound\": %g, \"utilization\": %g, \"units\": ",
            head->format, hp_proof_name(head->proof), head->value, head->lower_bound,
            head->utilization);
  out_json(out, head->units.name);
  out_text(out, ", \"options\": ");
  json_write_options(out, head->options);
}

void json_write_copies(Out *out, const NameTable *names, const hp_copy *copies, size_t count) {
  out_text(out, "\"placements\": [");
  for (size_t i = 0; i < count; i++) {
    out_print(out, "%s{", json_line_comma(i));
    json_write_placement(out, names->plain[copies[i].part], &copies[i].placement);
    out_print(out, ", \"index\": %zu}", copies[i].part);
  }
  out_text(out, "]");
}

void json_write_parts(Out *out, const NameTable *names, const hp_item *const *items) {
  out_text(out, "\"parts\": [");
  for (size_t i = 0; i < names->count; i++) {
    hp_item named = *items[i];
    named.id = names->plain[i];
    out_text(out, json_line_comma(i));
    json_write_part(out, &named);
  }
  out_text(out, "]");
}

void copy_write_csv(Out *out, const hp_item *const *items, size_t part,
                    const hp_placement *placement) {
  out_csv(out, items[part]->source ? items[part]->source : "");
  out_text(out, ",");
  out_csv(out, items[part]->id);
  out_print(out, ",%zu,", part);
  if (placement)
    out_print(out, "%s,%g,%g,%g\n", json_bool(placement->mirror), placement->angle,
              placement->translation.x, placement->translation.y);
  else
    out_text(out, ",,,\n");
}
