/* An explanation as JSON, which is also what its page reads. docs/theory/paper.md describes it. */
#include "explanation/data.h"
#include "output/json.h"
#include "result/packing.h"
#include "result/state.h"

static void write_wave(Out *out, const char *name, hp_wave wave) {
  out_print(out, ", \"%s\": [%g, %g, %g]", name, wave.constant, wave.cosine, wave.sine);
}

static void write_index(Out *out, const char *name, size_t index, size_t count) {
  if (index < count)
    out_print(out, ", \"%s\": %zu", name, index);
  else
    out_print(out, ", \"%s\": null", name);
}

static void write_side(Out *out, const char *name, const hp_mosaic *mosaic, const hp_curve *curve) {
  write_index(out, name, curve ? (size_t)(curve - mosaic->curves) : SIZE_MAX, mosaic->curve_count);
}

static void write_cell(Out *out, const hp_mosaic *mosaic, const hp_cell *cell) {
  out_text(out, "{\"quadruple\": ");
  json_write_quadruple(out, cell->quadruple);
  out_print(out, ", \"theta\": %g, \"t\": %g", cell->theta, cell->t);
  write_wave(out, "base", cell->base);
  write_wave(out, "slope", cell->slope);
  out_text(out, ", \"strips\": [");
  for (size_t i = 0; i < cell->strip_count; i++) {
    const hp_strip *strip = &cell->strips[i];
    out_print(out, "%s{\"from\": %g, \"to\": %g", json_comma(i), strip->from, strip->to);
    write_side(out, "below", mosaic, strip->below);
    write_side(out, "above", mosaic, strip->above);
    out_text(out, "}");
  }
  out_text(out, "]}");
}

static void write_curve(Out *out, const hp_curve *curve) {
  out_print(out, "{\"kind\": \"%s\", \"edge\": %zu, \"vertex\": %zu, \"from\": %g, \"to\": %g",
            extreme_name(curve->kind), curve->edge, curve->vertex, curve->from, curve->to);
  write_wave(out, "numerator", curve->numerator);
  write_wave(out, "denominator", curve->denominator);
  out_text(out, "}");
}

static void write_point(Out *out, const hp_critical_point *point) {
  out_print(out, "{\"theta\": %g, \"t\": %g, \"area\": %g, \"types\": ", point->theta, point->t,
            point->area);
  json_write_types(out, point->types);
  out_text(out, "}");
}

static void write_mosaic(Out *out, const Packed *packed, const hp_mosaic *mosaic) {
  hp_placement placements[PACKED_PARTS];
  hp_mosaic_place(mosaic, 0, 0, placements);
  out_text(out, "{\"contact\": ");
  json_write_contact(out, &mosaic->contact);
  out_print(out, ", \"theta_max\": %g, \"edge_length\": %g, \"placements\": [", mosaic->theta_max,
            mosaic->edge_length);
  for (size_t i = 0; i < PACKED_PARTS; i++) {
    out_print(out, "%s{", json_comma(i));
    json_write_placement(out, packed->items[i]->id, &placements[i]);
    out_text(out, "}");
  }
  out_text(out, "], \"cells\": [");
  for (size_t i = 0; i < mosaic->cell_count; i++) {
    out_text(out, json_comma(i));
    write_cell(out, mosaic, &mosaic->cells[i]);
  }
  out_text(out, "], \"curves\": [");
  for (size_t i = 0; i < mosaic->curve_count; i++) {
    out_text(out, json_comma(i));
    write_curve(out, &mosaic->curves[i]);
  }
  out_text(out, "], \"critical_points\": [");
  for (size_t i = 0; i < mosaic->point_count; i++) {
    out_text(out, json_comma(i));
    write_point(out, &mosaic->points[i]);
  }
  out_text(out, "]}");
}

static void write_sample(Out *out, const Explanation *explanation, size_t index) {
  const hp_sample *sample = &explanation->profile->samples[index];
  const hp_placement *placement = &sample->placement;
  out_print(out,
            "{\"mirror\": %s, \"angle\": %g, \"translation\": [%g, %g], \"allowed\": %s, "
            "\"hull_area\": %g, \"lower_bound\": %g",
            json_bool(placement->mirror), placement->angle, placement->translation.x,
            placement->translation.y, json_bool(sample->allowed), sample->hull_area,
            sample->lower_bound);
  if (index < explanation->sample_states.count) {
    const hp_state *state = explanation->sample_states.items[index];
    write_index(out, "mosaic", explanation_find(explanation, state), explanation->mosaics.count);
    out_text(out, ", \"state\": ");
    json_write_state(out, state);
  }
  out_text(out, "}");
}

static void write_profile(Out *out, const Explanation *explanation) {
  out_print(out, "{\"packed\": %zu, \"samples\": [", explanation->profile->packed);
  for (size_t i = 0; i < explanation->profile->count; i++) {
    out_text(out, json_comma(i));
    write_sample(out, explanation, i);
  }
  out_text(out, "]}");
}

void explanation_write_json(Out *out, const Explanation *explanation) {
  const Packed *packed = &explanation->packed;
  out_text(out, "{\"format\": \"hullpack-explanation\", \"version\": 1, \"result\": ");
  packed_write_json(out, packed);
  out_text(out, ", \"hulls\": [");
  for (size_t i = 0; i < PACKED_PARTS; i++) {
    out_text(out, json_comma(i));
    json_write_ring(out, hp_part_describe(packed->parts[i])->hull, NULL);
  }
  out_print(out, "], \"contact_count\": %zu, \"note\": ", explanation->contact_count);
  out_json(out, explanation->refusal.status == HP_OK ? NULL : explanation->refusal.message);
  write_index(out, "packed_mosaic", explanation_find(explanation, explanation->state),
              explanation->mosaics.count);
  out_text(out, ", \"mosaics\": [");
  for (size_t i = 0; i < explanation->mosaics.count; i++) {
    out_text(out, json_comma(i));
    write_mosaic(out, packed, explanation->mosaics.items[i]);
  }
  out_text(out, "], \"profile\": ");
  if (explanation->profile)
    write_profile(out, explanation);
  else
    out_text(out, "null");
  out_text(out, "}\n");
}
