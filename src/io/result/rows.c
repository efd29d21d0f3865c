#include "result/rows.h"

#include "output/json.h"

/* ---- JSON ---- */

/* A convex pair is solved in a few microseconds, so a row is put together without a format. */

static void write_json_placement(Out *out, const NameTable *names, size_t part,
                                 const hp_placement *placement) {
  out_text(out, "{\"part\": ");
  name_table_write_json(out, names, part);
  if (placement->mirror)
    out_text(out, ", \"mirror\": true, \"angle\": ");
  else
    out_text(out, ", \"mirror\": false, \"angle\": ");
  out_number(out, placement->angle);
  out_text(out, ", \"translation\": [");
  out_number(out, placement->translation.x);
  out_text(out, ", ");
  out_number(out, placement->translation.y);
  out_text(out, "]}");
}

void row_write_json(Out *out, const NameTable *names, const hp_row *row) {
  out_text(out, ROW_OPENING " ");
  name_table_write_json(out, names, row->a);
  out_text(out, ", \"b\": ");
  name_table_write_json(out, names, row->b);
  out_text(out, ", \"indices\": [");
  out_integer(out, row->a);
  out_text(out, ", ");
  out_integer(out, row->b);
  out_text(out, "], \"status\": \"");
  out_text(out, hp_proof_name(row->proof));
  out_text(out, "\", \"hull_area\": ");
  out_number(out, row->hull_area);
  out_text(out, ", \"lower_bound\": ");
  out_number(out, row->lower_bound);
  out_text(out, ", \"utilization\": ");
  out_number(out, row->parts_area / row->hull_area);
  if (row->convex_area != row->hull_area) {
    out_text(out, ", \"convex_area\": ");
    out_number(out, row->convex_area);
  }
  out_text(out, ", \"placements\": [");
  write_json_placement(out, names, row->a, &row->placements[0]);
  out_text(out, ", ");
  write_json_placement(out, names, row->b, &row->placements[1]);
  out_text(out, "]");
}

/* ---- CSV ---- */

static void write_csv_item(Out *out, const hp_item *item) {
  out_csv(out, item->source ? item->source : "");
  out_text(out, ",");
  out_csv(out, item->id);
  out_text(out, ",");
}

static void write_csv_placement(Out *out, const hp_placement *placement) {
  out_print(out, ",%s,%g,%g,%g", json_bool(placement->mirror), placement->angle,
            placement->translation.x, placement->translation.y);
}

void row_write_csv(Out *out, const hp_item *const *items, const hp_row *row) {
  write_csv_item(out, items[row->a]);
  write_csv_item(out, items[row->b]);
  out_print(out, "%s,%g,%g,%g", hp_proof_name(row->proof), row->hull_area, row->lower_bound,
            row->parts_area / row->hull_area);
  write_csv_placement(out, &row->placements[0]);
  write_csv_placement(out, &row->placements[1]);
  out_text(out, "\n");
}

void single_write_csv(Out *out, const hp_item *const *items, const hp_single *single) {
  write_csv_item(out, items[single->part]);
  out_print(out, ",,single,%g,%g,%g", single->hull_area, single->hull_area,
            single->parts_area / single->hull_area);
  write_csv_placement(out, &single->placement);
  out_text(out, ",,,,\n");
}
