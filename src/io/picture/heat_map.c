#include "picture/heat_map.h"

#include "base/memory.h"
#include "output/items.h"
#include "picture/svg.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_CELLS = 150, LEGEND_STEPS = 60, OUTLIER_SHARE = 50 /* one cell in so many */ };

#define MARGIN 32.0
#define HEADER 96.0
#define LEAST_WIDTH 640.0
#define GRID_WIDTH 900.0 /* if the cells are not too large then */
#define LARGEST_CELL 56.0
#define NUMBERED_CELL 26.0 /* from this size on, a cell shows its figure */
#define DRAWN_CELL 15.0    /* and from this size on, the axes show the parts */
#define LABEL_PITCH 13.0
#define LABEL_WIDTH 130.0
#define LEGEND_WIDTH 300.0
#define LEGEND_HEIGHT 70.0

hp_status heat_map_init(HeatMap *map, const hp_item *const *items, size_t count, bool convex,
                        hp_error *error) {
  size_t block = (count + MOST_CELLS - 1) / MOST_CELLS;
  size_t side = (count + block - 1) / block;
  *map = (HeatMap){.items = items,
                   .item_count = count,
                   .convex = convex,
                   .block = block,
                   .side = side,
                   .cells = calloc(side * side, sizeof(HeatCell))};
  return map->cells ? HP_OK : FAIL_MEMORY(error);
}

void heat_map_free(HeatMap *map) { free(map->cells); }

static double utilization(const hp_row *row) { return row->parts_area / row->hull_area; }

static HeatCell *cell_at(const HeatMap *map, size_t i, size_t j) {
  return &map->cells[i < j ? i * map->side + j : j * map->side + i];
}

void heat_map_add(HeatMap *map, const hp_row *row) {
  HeatCell *cell = cell_at(map, row->a / map->block, row->b / map->block);
  cell->sum += utilization(row);
  cell->count++;
  if (map->row_count++ == 0 || utilization(row) > utilization(&map->best))
    map->best = *row;
}

/* ---- Drawing ---- */

typedef struct HeatPlan {
  const HeatMap *map;
  bool mixed;       /* the parts come from several files */
  double low, high; /* the utilizations at the two ends of the colours */
  bool clipped;     /* some cells are below `low` */
  double cell, label_width, icon;
  Vec corner; /* of the grid */
} HeatPlan;

/* Lightness falls steadily, so that the order survives colour blindness and a grey printer. */
static HexColour colour_at(double share) {
  static const double RAMP[][3] = {
      {253, 244, 214}, {190, 224, 190}, {96, 180, 196}, {42, 112, 176}, {20, 44, 96}};
  const size_t last = COUNT_OF(RAMP) - 1;
  double position = clamp(share, 0, 1) * (double)last;
  size_t i = position < (double)last ? (size_t)position : last - 1;
  unsigned rgb = 0;
  for (int k = 0; k < 3; k++)
    rgb =
        rgb << 8 | (unsigned)(RAMP[i][k] + (RAMP[i + 1][k] - RAMP[i][k]) * (position - (double)i));
  return hex_colour(rgb);
}

typedef struct AxisLabel {
  char text[1024];
} AxisLabel;

static AxisLabel label_of(const HeatPlan *plan, size_t part) {
  const hp_item *item = plan->map->items[part];
  AxisLabel label;
  snprintf(label.text, sizeof label.text, "%s%s%s", plan->mixed ? source_name(item) : "",
           plan->mixed ? "#" : "", item->id);
  return label;
}

/* In whole percents. The worst few cells are left below it, or they would take most of the colours.
 */
static void find_range(HeatPlan *plan) {
  const HeatMap *map = plan->map;
  size_t tally[100] = {0};
  size_t filled = 0;
  int high = 0;
  for (const HeatCell *cell = map->cells; cell < map->cells + map->side * map->side; cell++)
    if (cell->count > 0) {
      int percent = (int)clamp(100 * cell->sum / (double)cell->count, 0, 99);
      high = percent > high ? percent : high;
      tally[percent]++;
      filled++;
    }
  int low = 0;
  for (size_t below = 0; low < high && below + tally[low] <= filled / OUTLIER_SHARE; low++) {
    below += tally[low];
    plan->clipped = below > 0;
  }
  plan->low = low / 100.0;
  plan->high = (high + 1) / 100.0;
}

static HeatPlan plan_map(const HeatMap *map) {
  HeatPlan plan = {.map = map,
                   .mixed = !items_title(map->items, map->item_count, NULL),
                   .cell = lesser(floor(GRID_WIDTH / (double)map->side), LARGEST_CELL)};
  find_range(&plan);
  for (size_t i = 0; i < map->item_count; i += map->block)
    plan.label_width =
        clamp(8.0 * (double)strlen(label_of(&plan, i).text) + 8, plan.label_width, LABEL_WIDTH);
  plan.icon = plan.cell >= DRAWN_CELL ? plan.cell : 0;
  double axis = plan.label_width + plan.icon + 6;
  plan.corner = (Vec){MARGIN + axis, HEADER + axis};
  return plan;
}

static void write_pair_name(Out *out, const HeatPlan *plan, size_t a, size_t b, Font font) {
  svg_words(out, label_of(plan, a).text, font, LABEL_WIDTH);
  out_text(out, " + ");
  svg_words(out, label_of(plan, b).text, font, LABEL_WIDTH);
}

static void draw_heading(Out *out, const HeatPlan *plan, const char *title, double width) {
  const HeatMap *map = plan->map;
  Font font = {13, COLOUR_MUTED, false, ANCHOR_START};
  svg_label(out, (Vec){MARGIN, 48}, (Font){22, COLOUR_INK, true, ANCHOR_START}, width, title);
  svg_text_begin(out, (Vec){MARGIN, 71}, font);
  out_print(out, "Utilization of %" PRIu64, map->row_count);
  if (map->row_count < hp_matrix_size(map->item_count))
    out_print(out, " of the %" PRIu64, hp_matrix_size(map->item_count));
  out_text(out, map->item_count == 1 ? " pair" : " pairs");
  out_text(out, map->convex ? " of hulls" : "");
  if (map->block > 1)
    out_print(out, ", averaged over blocks of %zu × %zu", map->block, map->block);
  if (map->row_count > 0) {
    out_text(out, ". The best is ");
    write_pair_name(out, plan, map->best.a, map->best.b, font);
    out_text(out, ", at ");
    svg_percent(out, utilization(&map->best));
  }
  out_text(out, ".");
  svg_text_end(out);
}

static void draw_icon(Out *out, const HeatPlan *plan, size_t index, Vec centre) {
  const hp_part *part = plan->map->items[index]->part;
  Vec reach = {0.42 * plan->icon, 0.42 * plan->icon};
  View view = view_fit(ring_box(hp_part_describe(part)->hull),
                       (Box){vec_sub(centre, reach), vec_add(centre, reach)});
  svg_part(out, &view, part, NULL, (Colours){COLOUR_RULE, COLOUR_MUTED});
}

static void draw_axes(Out *out, const HeatPlan *plan) {
  const HeatMap *map = plan->map;
  double beside = 3 + plan->icon / 2;
  double beyond = 6 + plan->icon;
  size_t step = (size_t)ceil(LABEL_PITCH / plan->cell);
  for (size_t i = 0; i < map->side; i += step) {
    double along = ((double)i + 0.5) * plan->cell;
    AxisLabel label = label_of(plan, i * map->block);
    svg_label(out, vec_add(plan->corner, (Vec){-beyond, along + 4}),
              (Font){11, COLOUR_INK, false, ANCHOR_END}, plan->label_width, label.text);
    out_print(out, "<g transform=\"translate(%.1f %.1f) rotate(-90)\">", plan->corner.x + along + 4,
              plan->corner.y - beyond);
    svg_label(out, (Vec){0, 0}, (Font){11, COLOUR_INK, false, ANCHOR_START}, plan->label_width,
              label.text);
    out_text(out, "</g>\n");
    if (plan->icon > 0) {
      draw_icon(out, plan, i, vec_add(plan->corner, (Vec){-beside, along}));
      draw_icon(out, plan, i, vec_add(plan->corner, (Vec){along, -beside}));
    }
  }
}

static void draw_cell(Out *out, const HeatPlan *plan, size_t row, size_t column) {
  const HeatCell *cell = cell_at(plan->map, row, column);
  if (cell->count == 0)
    return;
  double mean = cell->sum / (double)cell->count;
  double share = (mean - plan->low) / (plan->high - plan->low);
  Vec at = vec_add(plan->corner, vec_scale((Vec){(double)column, (double)row}, plan->cell));
  Font font = {lesser(0.42 * plan->cell, 14), share > 0.6 ? "#fff" : COLOUR_INK, false,
               ANCHOR_MIDDLE};
  out_print(out, "<rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\" fill=\"%s\">", at.x, at.y,
            plan->cell, plan->cell, colour_at(share).text);
  if (plan->map->block == 1) { /* a tooltip */
    out_text(out, "<title>");
    write_pair_name(out, plan, row, column, (Font){.size = 4});
    out_print(out, ": %.1f%%</title>", 100 * mean);
  }
  out_text(out, "</rect>\n");
  if (plan->cell >= NUMBERED_CELL) {
    svg_text_begin(out, vec_add(at, (Vec){plan->cell / 2, plan->cell / 2 + 0.36 * font.size}),
                   font);
    out_print(out, "%.0f", 100 * mean);
    svg_text_end(out);
  }
}

static void draw_grid(Out *out, const HeatPlan *plan) {
  size_t side = plan->map->side;
  double extent = (double)side * plan->cell;
  out_print(out,
            "<g shape-rendering=\"crispEdges\">"
            "<rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\" " FILL_WASTE "/>\n",
            plan->corner.x, plan->corner.y, extent, extent);
  for (size_t row = 0; row < side; row++)
    for (size_t column = 0; column < side; column++)
      draw_cell(out, plan, row, column);
  out_text(out, "</g>\n");
}

static void draw_legend(Out *out, const HeatPlan *plan, Vec at) {
  double step = LEGEND_WIDTH / LEGEND_STEPS;
  for (int i = 0; i < LEGEND_STEPS; i++)
    svg_rectangle(out, (Box){{at.x + i * step, at.y}, {at.x + LEGEND_WIDTH, at.y + 12}}, 0,
                  (Colours){colour_at(i / (LEGEND_STEPS - 1.0)).text, "none"});
  for (int anchor = ANCHOR_START; anchor <= ANCHOR_END; anchor++) {
    svg_text_begin(out, (Vec){at.x + LEGEND_WIDTH * anchor / 2, at.y + 28},
                   (Font){12, COLOUR_MUTED, false, (TextAnchor)anchor});
    out_print(out, "%.3g%%", 100 * (plan->low + (plan->high - plan->low) * anchor / 2));
    out_text(out, anchor == ANCHOR_START && plan->clipped ? " or less" : "");
    svg_text_end(out);
  }
}

void heat_map_draw(Out *out, const HeatMap *map) {
  HeatPlan plan = plan_map(map);
  double extent = (double)map->side * plan.cell;
  double width = greater(plan.corner.x + extent + MARGIN, LEAST_WIDTH);
  const char *title = items_title(map->items, map->item_count, "Every pair");
  svg_begin(out, width, plan.corner.y + extent + LEGEND_HEIGHT, title);
  draw_heading(out, &plan, title, width - 2 * MARGIN);
  draw_axes(out, &plan);
  draw_grid(out, &plan);
  draw_legend(out, &plan, vec_add(plan.corner, (Vec){0, extent + 20}));
  svg_end(out);
}
